"""The beam solved again with other data, one row of a table each."""

import math
from dataclasses import dataclass

from festcore.crosscheck.stretched_beam import WalledBeam, solve_stretched_beam
from festcore.errors import InputError
from festcore.methods.common.publications import TAKABEYA
from festcore.methods.takabeya import equations, extremes, search
from festcore.methods.takabeya.checks import MOST_SLOPE, TOLERANCE
from festcore.methods.takabeya.citing import FINE
from festcore.methods.takabeya.equations import Bar, State
from festcore.trace.displayed import Displayed
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Words, say


@dataclass(frozen=True)
class Variant(Displayed):
    """What a study finds for one beam. Tension, downward deflection and sagging moments are positive."""

    axial_force: Value
    midspan_deflection: Value
    midspan_moment: Value
    end_moment: Value


class Variants:
    """The rows of one study, which are checked together."""

    def __init__(self) -> None:
        self._differences: dict[Value, float] = {}

    def solve(self, row: Sheet, bar: Bar) -> State | None:
        """None, with the reason in the row, where the method does not hold."""
        try:
            return search.solved_within_limits(bar.floats)
        except InputError as refusal:
            reason = "takabeya.row_buckles" if isinstance(refusal, search.Buckles) else "takabeya.row_beyond"
            row.remark("remark", say("takabeya.remark"), say(reason))
            return None

    def write(self, row: Sheet, bar: Bar, state: State) -> Variant:
        variant = Variant(
            found(row, bar, "X", state.X or 0, "force"),
            found(row, bar, "y_m", equations.midspan_deflection(state), "deflection"),
            found(row, bar, "M_m", equations.midspan_moment(state), "moment"),
            found(row, bar, "M_e", -(state.M_a or 0), "moment"),
        )
        if extremes.largest_slope(state) > MOST_SLOPE:
            row.remark("remark", say("takabeya.remark"), say("takabeya.row_steep"))
        self._differences[variant.axial_force] = _difference(state, variant)
        return variant

    def verify(self, sheet: Sheet, study: Words) -> None:
        if self._differences:
            description = say("takabeya.check_study", study=study)
            difference = sheet.numeric(
                "delta",
                max(self._differences.values()),
                "ratio",
                say("trace.difference", of=description),
                method=say("takabeya.by_solver"),
                uses=self._differences,
                digits=2,
            )
            sheet.verify(description, difference, tolerance=TOLERANCE, independent=True)


def found(row: Sheet, bar: Bar, symbol: str, si: float, unit: str) -> Value:
    method, source = say("takabeya.by_same_procedure"), TAKABEYA.extended
    digits = FINE if symbol in ("y_m", "M_m", "M_e") else 4
    return row.numeric(
        symbol, si, unit, say(f"takabeya.{symbol}"), method=method, uses=bar.recorded, source=source, digits=digits
    )


def _difference(state: State, ours: Variant) -> float:
    """From the independent solver, each against the largest of its kind."""
    bar = state.bar
    theirs = solve_stretched_beam(
        WalledBeam(
            bar.l, bar.E, bar.J, bar.F, bar.P or 0, (bar.P_q or 0) / bar.l,
            spring=0 if bar.pinned else 1 / bar.eps if bar.eps else math.inf,
            give=math.inf if bar.sliding else 1 / (bar.k_X or math.inf),
            approach=-(bar.alpha_g or 0),
            slope=-(bar.beta_g or 0),
            literal=bar.literal,
        )
    )  # fmt: skip
    X = (state.Delta + abs(bar.alpha_g or 0)) / equations.flexibility(bar)
    y, M = extremes.largest(state, "deflection"), extremes.largest(state, "moment")
    others = (theirs.axial_force, theirs.midspan_deflection, theirs.midspan_moment, theirs.end_moment)
    gaps = zip(vars(ours).values(), others, (X, y, M, M), strict=True)
    return float(max(abs(one.si - other) / (scale or 1) for one, other, scale in gaps))
