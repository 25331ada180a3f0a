"""Unrecorded numerical tools. They are our own because importing scipy takes longer than solving a beam."""

from collections.abc import Callable

from festcore.methods.common.round_off import foremost

_MOST_ROUNDS = 200
_SCAN, _MOST_SUMMITS, _SECTIONS = 8, 3, 30
_GOLDEN = (3 - 5**0.5) / 2
_LEVEL = 1e-12
"""A climb takes no step that gains less than this share, since round-off would choose its direction."""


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


def summit(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function is largest. A scan tells close summits apart, and golden sections climb each of them."""
    places = [low + (high - low) * n / _SCAN for n in range(_SCAN + 1)]
    heights = [function(x) for x in places]
    around = [(max(n - 1, 0), min(n + 1, _SCAN)) for n in range(_SCAN + 1)]
    tops = [(a, b) for n, (a, b) in enumerate(around) if not _exceeds(max(heights[a], heights[b]), heights[n])]
    return foremost((_climbed(function, places[a], places[b]) for a, b in tops[:_MOST_SUMMITS]), function)


def _climbed(function: Callable[[float], float], low: float, high: float) -> float:
    x = low + _GOLDEN * (high - low)
    height = function(x)
    for _ in range(_SECTIONS):
        other = x + _GOLDEN * (high - x if high - x > x - low else low - x)
        if _exceeds(other_height := function(other), height):
            x, other, height = other, x, other_height
        low, high = (other, high) if other < x else (low, other)
    return x


def _exceeds(height: float, other: float) -> bool:
    return height > other + _LEVEL * abs(other)
