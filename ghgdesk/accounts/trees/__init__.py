"""Stocks of biomass and carbon, and their change between surveys."""
