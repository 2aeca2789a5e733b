"""Planning estimates: a forecast, a target and measures. Plain arithmetic on the steps of TGO's city manuals."""


def grown(base: float, growth_pct: float, years: int) -> float:
    return base * (1 + growth_pct / 100) ** years


def driver_growth_pct(first: float, last: float, years: int) -> float:
    """The steady yearly rate that takes a driver from its first value to its last."""
    return float(100 * ((last / first) ** (1 / years) - 1))


def allowed_t(reference_t: float, cut: float, in_percent: bool) -> float:
    """A percentage is of the reference's size, so that a cut lowers a net sink too."""
    return reference_t - (abs(reference_t) * cut / 100 if in_percent else cut)


def on_path(first: float, last: float, years_gone: int, years: int) -> float:
    return first + (last - first) * years_gone / years


def led_saving_kwh(old_w: float, new_w: float, lamps: float, hours_a_day: float) -> float:
    return (old_w - new_w) * lamps * hours_a_day * 365 / 1000


def cost_per_tonne(investment: float, net_cost_a_year: float, years: int, reduced_t: float) -> float | None:
    """Not discounted. None where nothing is reduced."""
    return (investment + net_cost_a_year * years) / reduced_t if reduced_t > 0 else None
