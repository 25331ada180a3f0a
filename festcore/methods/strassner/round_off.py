"""Keeps round-off out of the record, which would otherwise differ from one machine to the next."""

from collections.abc import Callable, Iterable
from typing import TypeVar

T = TypeVar("T")
_NOISE, _TIE = 1e-13, 1e-10


def without_noise(value: float, scale: float) -> float:
    """A sum of many terms of size `scale`, which is 0 where they cancel."""
    return 0.0 if abs(value) <= _NOISE * scale else float(value)


def foremost(items: Iterable[T], size: Callable[[T], float]) -> T:
    """The largest; of those that differ by round-off alone, as mirrored members do, the first."""
    sized = [(size(item), item) for item in items]
    top = max(value for value, _ in sized)
    return next(item for value, item in sized if value >= top - _TIE * abs(top))


def worst_of(items: Iterable[T], gap: Callable[[T], float], size: Callable[[T], float]) -> T:
    """What a check prints: the item with the largest gap, or the largest item if every gap is round-off."""
    listed = list(items)
    worst, largest = max(listed, key=gap), foremost(listed, size)
    return worst if gap(worst) > _TIE * size(largest) else largest
