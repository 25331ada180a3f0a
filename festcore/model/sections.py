"""Cross-sections. Each formula serves recorded values and arrays of depths alike."""

from dataclasses import dataclass
from typing import Any

from festcore.errors import InputError
from festcore.model.inputs import measure
from festcore.trace.expression import Expr


def rectangle_inertia(b: Any, h: Any) -> Any:
    return b * h**3 / 12


def tee_area(b: Any, h: Any, b_f: Any, h_f: Any) -> Any:
    return b * h + (b_f - b) * h_f


def tee_centroid(b: Any, h: Any, b_f: Any, h_f: Any, A: Any) -> Any:
    """Its depth below the top face."""
    return (b * h**2 + (b_f - b) * h_f**2) / (2 * A)


def tee_inertia(b: Any, h: Any, b_f: Any, h_f: Any, A: Any, e: Any) -> Any:
    return (b * h**3 + (b_f - b) * h_f**3) / 3 - A * e**2


@dataclass(frozen=True, init=False, eq=False)
class CrossSection:
    h: Expr | None

    def _set(self, **sizes: Expr | None) -> None:
        vars(self).update(sizes)


@dataclass(frozen=True, init=False, eq=False)
class Rectangle(CrossSection):
    b: Expr
    h: Expr

    def __init__(self, b: object, h: object) -> None:
        self._set(b=_size(b, "The width b"), h=_size(h, "The depth h"))


@dataclass(frozen=True, init=False, eq=False)
class TSection(CrossSection):
    """A web of width b under a flange; h is the whole depth."""

    b: Expr
    h: Expr
    flange_width: Expr
    flange_depth: Expr

    def __init__(self, b: object, h: object, flange_width: object, flange_depth: object) -> None:
        self._set(
            b=_size(b, "The web width b"),
            h=_size(h, "The depth h"),
            flange_width=_size(flange_width, "flange_width"),
            flange_depth=_size(flange_depth, "flange_depth"),
        )
        if self.flange_width < self.b:
            raise InputError(f"flange_width is {self.flange_width}, less than the web width {self.b}. Swap the two?")
        if self.flange_depth > self.h:
            raise InputError(f"flange_depth is {self.flange_depth}, more than h = {self.h}, which is the whole depth.")


@dataclass(frozen=True, init=False, eq=False)
class Section(CrossSection):
    """A section by its properties. The depth h is needed only for a temperature gradient."""

    J: Expr
    A: Expr | None
    W: Expr | None

    def __init__(self, J: object, A: object = None, W: object = None, h: object = None) -> None:
        self._set(
            J=measure(J, "inertia", "The second moment J", sign="positive"),
            A=None if A is None else measure(A, "area", "The area A", sign="positive"),
            W=None if W is None else measure(W, "section_modulus", "The section modulus W", sign="positive"),
            h=None if h is None else _size(h, "The depth h"),
        )


def inertia_of(section: CrossSection, depth: Any = None) -> Any:
    """J in m⁴, at its own depth or at others."""
    if isinstance(section, Section):
        return section.J.si
    sizes = _sizes(section, depth)
    if isinstance(section, Rectangle):
        return rectangle_inertia(*sizes)
    b, h, b_f, h_f = sizes
    A = tee_area(b, h, b_f, h_f)
    return tee_inertia(b, h, b_f, h_f, A, tee_centroid(b, h, b_f, h_f, A))


def area_of(section: CrossSection, depth: Any = None) -> Any:
    """A in m², at its own depth or at others; None if it is not known."""
    if isinstance(section, Section):
        return None if section.A is None else section.A.si
    b, h, *flange = _sizes(section, depth)
    return tee_area(b, h, *flange) if flange else b * h


def _sizes(section: CrossSection, depth: Any) -> list[Any]:
    """b and h in metres, and for a T the width and depth of its flange."""
    assert isinstance(section, Rectangle | TSection)
    flange = [section.flange_width.si, section.flange_depth.si] if isinstance(section, TSection) else []
    return [section.b.si, section.h.si if depth is None else depth, *flange]


def _size(value: object, name: str) -> Expr:
    return measure(value, "section_size", name, sign="positive")
