"""Keeps round-off out of the record, which would otherwise differ from one machine to the next."""

import math
from collections.abc import Callable, Iterable
from typing import TypeVar

from festcore.trace.expression import Expr

T = TypeVar("T")
Sized = TypeVar("Sized", bound=Expr)

_NOISE, _TIE = 1e-13, 1e-10


def without_noise(value: float, scale: float) -> float:
    """A sum of many terms of size `scale`, which is 0 where they cancel."""
    return 0.0 if abs(value) <= _NOISE * scale else float(value)


def foremost(items: Iterable[T], size: Callable[[T], float], scale: float = 0.0) -> T:
    """The largest; of those that differ by round-off alone, as mirrored members do, the first.

    Round-off is judged against the largest size, or against `scale` where the sizes are differences.
    """
    sized = [(size(item), item) for item in items]
    for value, item in sized:
        if not value < math.inf:
            return item  # a check must not pass over a gap that is infinite or no number
    top = max(value for value, _ in sized)
    return next(item for value, item in sized if value >= top - _TIE * max(abs(top), scale))


def largest(values: Iterable[Sized]) -> Sized:
    """Whatever its sign."""
    return foremost(values, lambda value: abs(value.si))


def ranked(items: Iterable[T], size: Callable[[T], float]) -> list[T]:
    """The largest first; those that differ by round-off alone keep their order."""
    return sorted(items, key=lambda item: -float(f"{size(item):.8e}"))


def worst_of(items: Iterable[T], gap: Callable[[T], float], size: Callable[[T], float], scale: float = 0.0) -> T:
    """What a check prints: the item with the largest gap, or the largest item if every gap is round-off."""
    listed = list(items)
    biggest = foremost(listed, size, scale)
    return foremost([biggest, *listed], gap, max(size(biggest), scale))
