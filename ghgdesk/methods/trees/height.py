"""A tree's height from clinometer readings, by trigonometry. Readings are positive upwards."""

import math


def slope_of_degrees(angle: float) -> float:
    return math.tan(math.radians(angle))


def slope_of_percent(reading: float) -> float:
    return reading / 100


def height_from_two_sights_m(distance_m: float, top_slope: float, base_slope: float) -> float:
    """H = L (tan top − tan base), with L the horizontal distance."""
    return distance_m * (top_slope - base_slope)


def height_from_one_sight_m(distance_m: float, top_slope: float, eye_height_m: float) -> float:
    """H = L tan top + eye height, on level ground."""
    return distance_m * top_slope + eye_height_m
