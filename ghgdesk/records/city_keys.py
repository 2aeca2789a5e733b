"""The kinds whose latest year is the city inventory's default. Named by key, so that asking loads none of them."""

_OWN = (
    *("lines", "electricity", "fuel", "heat", "coal-mines", "oil-gas"),
    *("road-fuel", "vehicles", "transport-fuel", "transport-electricity"),
    *("refrigeration", "lubricants", "gas-products", "sf6", "minerals", "chemicals", "metals", "electronics"),
    *("other-industry", "livestock", "rice", "fertiliser", "fertiliser-share", "crop-residues", "fires", "lime"),
    *("forest", "tree-crops", "land-stock", "land-conversion", "mineral-soil", "organic-soil"),
)
_TOWN_WASTE = (
    *("landfill", "waste-unknown-route", "composting", "incineration", "open-burning"),
    *("domestic-wastewater", "industrial-wastewater"),
)
CITY_DATA = (*(f"city-{name}" for name in _OWN), *_TOWN_WASTE)
