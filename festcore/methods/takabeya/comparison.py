"""The book's comparison of the support conditions (sec. 14): the three by three cases of its formula plates."""

from dataclasses import replace
from itertools import product

from festcore.methods.common.publications import TAKABEYA
from festcore.methods.takabeya import equations
from festcore.methods.takabeya.citing import FINE
from festcore.methods.takabeya.equations import Bar
from festcore.methods.takabeya.variants import Variant, Variants, found
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import say

Case = tuple[str, str]

_ENDS = ("pinned", "turned", "fixed")
_AXIAL = ("sliding", "slipping", "held")
_DIVISORS = {"I": ("pinned", "sliding"), "II": ("fixed", "sliding"), "III": ("fixed", "held")}


def _rows(table: Table) -> dict[Case, Sheet]:
    rows = {}
    for n, (ends, axial) in enumerate(product(_ENDS, _AXIAL), start=1):
        label = say("takabeya.case", n=n, ends=say(f"takabeya.case_{ends}"), axial=say(f"takabeya.case_{axial}"))
        rows[ends, axial] = table.row(f"{ends}-{axial}", label, where=say("takabeya.case_n", n=n), index=str(n))
    return rows


def write_comparison(sheet: Sheet, bar: Bar, slip: Expr | None, rotation: Expr | None) -> dict[Case, Variant | None]:
    sheet = sheet.part(sheet.fresh_key("comparison"), say("takabeya.comparison"), detail="summary")
    sheet.text(say("takabeya.comparison_text"))
    comparison = _Comparison(sheet, bar, slip, rotation)
    outcomes = {case: comparison.outcomes.get(case) for case in product(_ENDS, _AXIAL)}
    _write_ratios(sheet, outcomes)
    comparison.variants.verify(sheet, say("takabeya.comparison"))
    return outcomes


def _movement(sheet: Sheet, symbol: str, given: Expr | None, name: str, unit: str) -> Value | None:
    if given is None or isinstance(given, Value):
        return given
    return sheet.given(symbol, given, say(f"takabeya.varied_{name}"), unit=unit)


class _Comparison:
    """A movement that is not given is half of what a neighbouring case shows, so the order of solving matters."""

    def __init__(self, sheet: Sheet, bar: Bar, slip: Expr | None, rotation: Expr | None) -> None:
        self.bar = replace(bar, alpha_g=None, beta_g=None, k_X=None, eps=None, pinned=False, sliding=False)
        self.variants, self.outcomes = Variants(), dict[Case, Variant]()
        self.rotations: dict[Case, Value] = {}
        u = _movement(sheet, "u", slip, "slip", "deflection")
        theta = _movement(sheet, "theta", rotation, "rotation", "rotation")
        table = sheet.table("cases", say("takabeya.comparison"), say("takabeya.supports"))
        self.rows = _rows(table)

        self._three("pinned", replace(self.bar, pinned=True), u, None)
        if theta is None and ("pinned", "held") in self.rotations:
            half = self.rotations["pinned", "held"] / 2
            theta = sheet.step("theta", half, say("takabeya.half_rotation"), source=None, unit="rotation")
        if theta is not None:
            self._three("turned", replace(self.bar, beta_g=-theta), u, theta)
        self._three("fixed", self.bar, u, None)

    def _three(self, ends: str, bar: Bar, u: Value | None, theta: Value | None) -> None:
        self._one((ends, "held"), bar, None, theta)
        self._one((ends, "sliding"), replace(bar, sliding=True), None, theta)
        held = self.outcomes.get((ends, "held"))
        if u is not None:
            self._one((ends, "slipping"), replace(bar, alpha_g=-u), u, theta)
        elif held:
            half = held.axial_force * equations.flexibility(bar) / 2
            self._one((ends, "slipping"), replace(bar, alpha_g=-half), half, theta)

    def _one(self, case: Case, bar: Bar, u: Expr | None, theta: Value | None) -> None:
        row = self.rows[case]
        state = self.variants.solve(row, bar)
        if state is None:
            return
        self.outcomes[case] = self.variants.write(row, bar, state)
        if bar.sliding:
            found(row, bar, "u", state.Delta, "deflection")
        elif isinstance(u, Value):
            row.show("u", u, say("takabeya.u"))
        elif u is not None:
            row.step("u", u, say("takabeya.half_slip"), source=None, unit="deflection")
        if bar.pinned:
            self.rotations[case] = found(row, bar, "theta", -state.beta, "rotation")
        elif theta is not None:
            row.show("theta", theta, say("takabeya.theta"))


def _write_ratios(sheet: Sheet, outcomes: dict[Case, Variant | None]) -> None:
    sheet.text(say("takabeya.comparison_ratios_text"))
    rows = _rows(sheet.table("ratios", say("takabeya.comparison_ratios"), say("takabeya.supports")))
    for (case, outcome), (name, divisor) in product(outcomes.items(), _DIVISORS.items()):
        if outcome is None or (one := outcomes[divisor]) is None:
            continue
        pairs = {
            "y": (outcome.midspan_deflection, one.midspan_deflection),
            "M": (outcome.midspan_moment, one.midspan_moment),
        }
        for symbol, (above, below) in pairs.items():
            if below:
                words, source = say(f"takabeya.ratio_to_{symbol}", name=name), TAKABEYA.section(14)
                rows[case].step(f"eta_{symbol},{name}", above / below, words, source=source, digits=FINE)
