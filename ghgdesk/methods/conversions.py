"""Ratios of molecular masses, in the whole numbers that the IPCC uses, and Thai units of area."""

CO2_PER_CARBON = 44 / 12
CH4_PER_CARBON = 16 / 12
O2_PER_CARBON = 32 / 12
N2O_PER_NITROGEN = 44 / 28
CO2_PER_UREA = 44 / 60

HECTARES_PER_KM2 = 100
RAI_PER_HECTARE = 6.25
RAI_PER_UNIT = {"rai": 1.0, "ha": RAI_PER_HECTARE, "m2": 1 / 1600}
