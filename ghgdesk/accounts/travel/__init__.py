"""Travel, flights, commuting and contracted haulage."""
