"""Turns the package's formulas into steps: each symbol has its description, its unit and its place in the book."""

from collections.abc import Mapping

from festcore.methods.common.publications import TAKABEYA
from festcore.methods.takabeya.arithmetic import Let, Number
from festcore.methods.takabeya.equations import Bar
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, Source, Words, say

FINE = 6
"""Digits of a coefficient or a ratio. In the book's examples X first shows in the fifth."""

_UNITS = {
    "alpha": "deflection", "Delta": "deflection", "y_m": "deflection", "beta": "rotation",
    "K": "stress", "R": "rotational_stiffness",
}  # fmt: skip
_EQUATIONS = {
    "M_f": ("8", "44"), "M_a": ("8", "44"), "beta": ("33", "44"), "Delta": ("8a", "44"),
    "y_m": ("9", "42"), "M_m": ("5a", "43"),
    "deflection": ("4", "42"), "moment": ("5", "43"), "shear": ("10", "43"),
    "M": ("5", "43"),
}  # fmt: skip
"""Under a point load, and under a uniform one."""
_AS_PRINTED = {"K": TAKABEYA.eq(1), "L": TAKABEYA.section(2), "z": TAKABEYA.eq(3), "omega": TAKABEYA.eq(3)}
_FOUR_DIGITS = {"alpha", "beta", "Delta", "y_m", "M_f", "M_a", "M_m", "M", "R", "p_P", "p_q", "xi"}


def after(number: str) -> Source:
    """For the book's equation in another form."""
    return Source(say("trace.after", name=TAKABEYA.eq(number).words), TAKABEYA.reference)


def _by_load(bar: Bar, point: str, uniform: str) -> str:
    return ", ".join(number for number, load in ((point, bar.P), (uniform, bar.P_q)) if load is not None)


def source_of(symbol: str, bar: Bar, *, with_force: bool) -> Source:
    if symbol in _AS_PRINTED:
        return _AS_PRINTED[symbol]
    if symbol == "alpha" or (bar.eps is not None and symbol in ("M_a", "beta")):
        return after("41")
    if symbol not in _EQUATIONS:
        return TAKABEYA.extended
    if with_force:
        return after(_by_load(bar, *_EQUATIONS[symbol]))
    return (
        STATICS
        if symbol == "shear"
        else Source(say("takabeya.plate", name=TAKABEYA.name, number=_by_load(bar, "1", "2")), TAKABEYA.reference)
    )


def x_equation(bar: Bar) -> str:
    """The book's number for the X-equation of this case."""
    moves, turns = bar.alpha_g is not None or bar.k_X is not None, bar.beta_g is not None or bar.eps is not None
    if bar.pinned:
        return _by_load(bar, "39" if moves else "32", "44")
    point = ("8a" if moves else "35") if turns else ("37" if moves else "28")
    return _by_load(bar, point, "44" if moves or turns else "46")


def _misprint(symbol: str, bar: Bar, with_force: bool) -> Words:
    if symbol == "Delta" and with_force:
        return say("takabeya.misprint_plate_pinned" if bar.pinned and bar.P_q is not None else "takabeya.misprint_6")
    if with_force or bar.beta_g is None:
        return ""
    if symbol == "M_a" and bar.P_q is not None:
        return say("takabeya.misprint_plate_2")
    return say("takabeya.misprint_plate_1") if symbol == "M_m" and bar.P is not None else ""


def recording(
    sheet: Sheet,
    bar: Bar,
    *,
    with_force: bool = True,
    elsewhere: Mapping[str, Sheet] | None = None,
    known: Mapping[str, Value] | None = None,
) -> Let:
    """Writes on `sheet`, but for the symbols that belong `elsewhere` and those that are `known` already."""

    def let(symbol: str, formula: Number) -> Value:
        if known and symbol in known:
            return known[symbol]
        is_power, place = symbol.startswith("c_"), elsewhere.get(symbol, sheet) if elsewhere else sheet
        return place.step(
            symbol,
            formula,
            say("takabeya.c_k", k=symbol[2:]) if is_power else say(f"takabeya.{symbol}"),
            source=source_of(symbol, bar, with_force=with_force),
            unit=_UNITS.get(symbol),
            digits=4 if symbol in _FOUR_DIGITS else FINE,
            note=_misprint(symbol, bar, with_force),
        )

    return let
