"""Journeys and haulage in vehicles that the organisation does not own."""
