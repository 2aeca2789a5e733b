"""PDF operators for rules and boxes. Lengths are in points, and `top` is measured downwards from the origin."""

from functools import cache

MM = 72 / 25.4


@cache
def rgb(colour: str) -> str:
    return " ".join(f"{channel / 255:.3f}" for channel in bytes.fromhex(colour.removeprefix("#")))


def fill(x: float, top: float, width: float, height: float, colour: str) -> str:
    return f"{rgb(colour)} rg {x:.2f} {-top:.2f} {width:.2f} {-height:.2f} re f\n"


def box(x: float, top: float, width: float, height: float, colour: str, weight: float = 0.6) -> str:
    return f"{rgb(colour)} RG {weight} w {x:.2f} {-top:.2f} {width:.2f} {-height:.2f} re S\n"


def rule(x: float, top: float, width: float, colour: str, weight: float = 0.5) -> str:
    return f"{rgb(colour)} RG {weight} w {x:.2f} {-top:.2f} m {x + width:.2f} {-top:.2f} l S\n"


def upright_rule(x: float, height: float, colour: str, weight: float = 0.5) -> str:
    return f"{rgb(colour)} RG {weight} w {x:.2f} 0 m {x:.2f} {-height:.2f} l S\n"


def dotted_rule(x: float, top: float, width: float, colour: str) -> str:
    return f"q [0.7 1.6] 0 d {rule(x, top, width, colour, 0.7)}Q\n"
