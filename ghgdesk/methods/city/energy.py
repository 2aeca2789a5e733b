"""A city's energy use and leaks: GPC chapters 3, 6 and 7, and IPCC 2006 Volume 2."""

SCF_PER_M3 = 1 / 0.3048**3


def scaled_to_city(wider_amount: float, city_driver: float, wider_driver: float) -> float:
    """GPC's scaling method: the amount × the city's size ÷ the size of the area that the amount is for."""
    return wider_amount * city_driver / wider_driver


def grid_losses(used: float, loss_pct: float) -> float:
    """GPC chapter 6: consumption × the grid loss factor."""
    return used * loss_pct / 100


def mine_methane_m3(raw_coal_t: float, m3_per_t: float, recovered_m3: float = 0.0) -> float:
    """IPCC 2006 Volume 2, equations 4.1.2 to 4.1.4, 4.1.7 and 4.1.8, before conversion to mass."""
    return raw_coal_t * m3_per_t - recovered_m3


def leak_kg_per_m3(tonnes: float, per_m3: float) -> float:
    """The factor of IPCC 2006 Volume 2, equation 4.2.1, from tonnes per so many m³ of throughput."""
    return tonnes * 1000 / per_m3
