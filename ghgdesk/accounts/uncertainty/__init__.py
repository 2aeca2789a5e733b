"""`rating` gives each line its errors; `propagation` is IPCC Approach 1, and `interval` is Approach 2."""
