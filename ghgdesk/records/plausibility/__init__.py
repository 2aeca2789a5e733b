"""General checks that catch slips by comparing a record with others. docs/methods/plausibility.md describes them."""
