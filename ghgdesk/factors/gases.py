"""Which gases the Kyoto Protocol covers, and the names under which gases are sold."""

_PERFLUOROCARBONS = {"CF4", "C2F6", "C3F8", "c-C3F6", "c-C4F8", "C4F10", "C5F12", "C6F14", "C7F16", "C8F18", "C10F18"}
_KYOTO = {"CO2", "CH4", "CH4-fossil", "N2O", "SF6", "NF3"} | _PERFLUOROCARBONS
_NUMBERED_FAMILIES = ("HFC", "HCFC", "CFC", "HFO", "HC")
_NUMBERS = {"CO2": "744", "CF4": "14", "C2F6": "116", "C3F8": "218", "c-C4F8": "C318"}


def is_kyoto(gas: str) -> bool:
    return gas in _KYOTO or gas.startswith("HFC-")


def refrigerant_number(gas: str) -> str | None:
    """The ASHRAE 34 number, such as 134a for HFC-134a."""
    family, _, number = gas.partition("-")
    return number if family in _NUMBERED_FAMILIES else _NUMBERS.get(gas)
