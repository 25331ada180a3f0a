"""Unrecorded numerical tools. They are our own because importing scipy takes longer than solving a beam."""

from collections.abc import Callable

_MOST_ROUNDS = 200


def root(function: Callable[[float], float], low: float, high: float) -> float:
    """The zero between two places of unlike sign, to the last bit (Ridders 1979)."""
    f_low, f_high = function(low), function(high)
    for _ in range(_MOST_ROUNDS):
        middle = (low + high) / 2
        if f_low == 0 or f_high == 0 or not low < middle < high:
            break
        f_middle = function(middle)
        scale = max(abs(f_low), abs(f_high))
        spread = ((f_middle / scale) ** 2 - (f_low / scale) * (f_high / scale)) ** 0.5
        shift = (middle - low) * f_middle / scale / spread if spread else 0.0
        guess = min(max(middle + (shift if f_low > f_high else -shift), low), high)
        for x, f in ((middle, f_middle), (guess, function(guess))):
            if low < x < high:
                low, f_low, high, f_high = (x, f, high, f_high) if (f > 0) == (f_low > 0) else (low, f_low, x, f)
    return low if abs(f_low) <= abs(f_high) else high
