"""What festcore and the peer both work, round after round with new givens. The peer must not import festcore."""

GIVENS = {"l": "{} * m", "q": "12.5 * kN / m", "b": "0.3 * m", "h": "0.55 * m", "E": "30e6 * kN / m**2"}
FORMULAS = {
    "A": "b * h",
    "J": "b * h**3 / 12",
    "W": "2 * J / h",
    "V": "q * l / 2",
    "M": "q * l**2 / 8",
    "sigma": "M / W",
    "tau": "3 * V / (2 * A)",
    "sigma_v": "sqrt(sigma**2 + 3 * tau**2)",
    "f": "5 * q * l**4 / (384 * E * J)",
    "eta": "(sigma_v - sigma) / (sigma_v + tau)",
}


def rounds(steps):
    """For each round, its givens as source text."""
    for number in range(steps // len(FORMULAS)):
        yield {symbol: value.format(round(4 + number / 100, 2)) for symbol, value in GIVENS.items()}
