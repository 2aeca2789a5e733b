"""The equations: plain functions over plain values, each citing its source."""
