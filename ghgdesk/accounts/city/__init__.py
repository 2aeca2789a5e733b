"""The inventory of the whole city, by the GPC."""
