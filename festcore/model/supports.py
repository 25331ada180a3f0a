"""Supports of a beam."""

from collections.abc import Sequence
from dataclasses import dataclass

from festcore.errors import InputError, one_of
from festcore.model.haunches import AnyHaunch
from festcore.model.inputs import instance, measure, number
from festcore.model.sections import CrossSection
from festcore.model.span import Span
from festcore.trace.expression import Expr


@dataclass(frozen=True, init=False, eq=False)
class Column:
    """A column above or below a support, which restrains its rotation.

    `near` is a haunch at the beam and `far` one at the other end. That end is "fixed", "pinned", or "sliding":
    kept from turning but free to move sideways, so that the column takes no shear.
    """

    height: Expr
    section: CrossSection
    far_end: str
    above: bool
    near: AnyHaunch | None
    far: AnyHaunch | None
    E: Expr | None
    _span: Span

    def __init__(
        self,
        height: object,
        section: CrossSection,
        *,
        far_end: str = "fixed",
        above: bool = False,
        near: AnyHaunch | None = None,
        far: AnyHaunch | None = None,
        E: object = None,
    ) -> None:
        span = Span(measure(height, "length", "The column height", sign="positive"), section, near, far)
        vars(self).update(
            height=span.length,
            section=section,
            near=near,
            far=far,
            _span=span,
            far_end=one_of(far_end, ("fixed", "pinned", "sliding"), "far_end"),
            above=bool(above),
            E=None if E is None else measure(E, "stress", "The column's modulus E", sign="positive"),
        )


def span_of(column: Column) -> Span:
    """It runs from the beam to the far end."""
    return column._span


@dataclass(frozen=True, init=False, eq=False)
class Spring:
    """An elastic support. Without `vertical` it does not settle; without `rotational` or columns it turns freely."""

    rotational: Expr | None
    vertical: Expr | None
    columns: tuple[Column, ...]

    def __init__(self, rotational: object = None, vertical: object = None, *, columns: object = ()) -> None:
        vars(self).update(
            rotational=_stiffness(rotational, "rotational_stiffness", "The rotational stiffness"),
            vertical=_stiffness(vertical, "spring", "The vertical stiffness"),
            columns=tuple(
                instance(column, Column, "A column", "Column(height, section)")
                for column in (columns if isinstance(columns, list | tuple) else [columns])
            ),
        )


def _stiffness(value: object, kind: str, name: str) -> Expr | None:
    return None if value is None else measure(value, kind, name, sign="not negative")


@dataclass(frozen=True)
class Support:
    """What holds one span end, whichever way the calc file named it."""

    clamped: bool = False
    free: bool = False
    rotational: Expr | None = None
    vertical: Expr | None = None
    columns: tuple[Column, ...] = ()

    @property
    def holds(self) -> bool:
        """Whether it can take a vertical force."""
        return not self.free and (self.vertical is None or self.vertical.si > 0)

    @property
    def restrains(self) -> bool:
        """Whether it can take a moment."""
        return self.clamped or self.rotational is not None or bool(self.columns)

    @property
    def yields(self) -> bool:
        """Whether its deflection follows from the loads."""
        return self.free or self.vertical is not None


def support_from(given: object) -> Support:
    if isinstance(given, Spring):
        rotational = given.rotational if given.rotational is not None and given.rotational.si else None
        support = Support(rotational=rotational, vertical=given.vertical, columns=given.columns)
        return support if support.holds or support.restrains else Support(free=True)
    if isinstance(given, Column):
        return Support(columns=(given,))
    if given == "roller":
        raise InputError('A support cannot be "roller". Write "pinned": only one support holds the beam lengthwise.')
    word = one_of(given, ("pinned", "fixed", "free"), "A support")
    return Support(clamped=word == "fixed", free=word == "free")


def holding_support(supports: Sequence[Support], n: object) -> int:
    """The support that is asked for its reaction, counted from 0."""
    i = number(n, len(supports), "support") - 1
    if not supports[i].holds:
        nearest = min((k for k, support in enumerate(supports) if support.holds), key=lambda k: abs(k - i))
        raise InputError(
            f"Support {n} is free and has no reaction. Free ends count as supports; the nearest one that holds the "
            f"beam is {nearest + 1}."
        )
    return i
