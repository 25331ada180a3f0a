"""What a calc file may ask of a built-in beam."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NoReturn

from festcore.errors import InputError
from festcore.methods.common.queries import asked_at, side_of, turns_freely, warn_of_lift
from festcore.methods.takabeya import extremes, scope
from festcore.methods.takabeya.along import Along
from festcore.methods.takabeya.comparison import Case, write_comparison
from festcore.methods.takabeya.givens import Givens
from festcore.methods.takabeya.outcome import write_stress
from festcore.methods.takabeya.studies import write_study
from festcore.methods.takabeya.variants import Variant
from festcore.methods.takabeya.working import Working
from festcore.model.inputs import number, position
from festcore.trace.displayed import Displayed, Summarised
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, Words, say


def _refuse_to_superpose(what: str) -> NoReturn:
    raise InputError(
        f"The axial force makes the beam non-linear, so loads act together and {what} cannot superpose them. "
        "Solve one Beam for each combination, with its factors in the loads."
    )


class BuiltInSpan(Displayed):
    """x runs from the left wall. Under the load at midspan, `side` chooses the section."""

    def __init__(
        self, sheet: Sheet, givens: Givens, working: Working, along: Along, name: str, worked: dict[str, Value]
    ) -> None:
        self._sheet, self._givens, self._working, self._along, self._name = sheet, givens, working, along, name
        self._worked = worked

    @property
    def fixed_points(self) -> NoReturn:
        raise InputError(
            "A beam with an axial force has no fixed points. Ask for those of a span between supports, after "
            "lardy.solve or strassner.solve."
        )

    def moment(self, x: object, *, side: str = "right") -> Value:
        return self._value("moment", x, side)

    def shear(self, x: object, *, side: str = "right") -> Value:
        """dM/dx, across the deflected axis. The axial force carries the rest of the vertical force."""
        return self._value("shear", x, side)

    def deflection(self, x: object) -> Value:
        return self._value("deflection", x, "left")

    def max_moment(self) -> Value:
        return self._along.peak("moment", 1, self._sheet).value

    def min_moment(self) -> Value:
        return self._along.peak("moment", -1, self._sheet).value

    def max_shear(self) -> Value:
        return self._once("Q_max", abs(self._along.largest("shear")), say("span.max_shear"))

    def min_shear(self) -> Value:
        return self._once("Q_min", -abs(self._along.largest("shear")), say("span.min_shear"))

    def max_deflection(self) -> Value:
        """The largest downward one."""
        down = self._along.peak("deflection", 1, self._sheet).value
        lift = -min(y for _, y in extremes.candidates(self._working.final.state.floats, "deflection"))
        warn_of_lift(self._sheet, down, self.min_deflection, lift)
        return down

    def min_deflection(self) -> Value:
        """The largest upward one, which is negative."""
        return self._along.peak("deflection", -1, self._sheet).value

    def _section(self, what: str, x: object) -> tuple[Sheet, Value]:
        return asked_at(self._sheet, position(x, self._givens.bar.l.si, "The section x", self._name), what)

    def _value(self, quantity: str, x: object, side: str) -> Value:
        chosen = side_of(side)
        sheet, at = self._section(quantity, x)
        return self._along.value(sheet, quantity, at, chosen)

    def _once(self, symbol: str, formula: Expr | int, words: Words, unit: str | None = None) -> Value:
        if symbol not in self._worked:
            self._worked[symbol] = self._sheet.step(symbol, formula, words, source=STATICS, unit=unit)
        return self._worked[symbol]

    def _listed(self) -> list[Value]:
        return [peak.value for quantity in ("moment", "shear", "deflection") for peak in self._along.marked(quantity)]


class BuiltInBeam(Summarised, BuiltInSpan):
    """The beam under all its loads together."""

    def __init__(
        self, sheet: Sheet, givens: Givens, working: Working, along: Along, reaction: Value, stress: Value | None
    ) -> None:
        super().__init__(sheet.asked(), givens, working, along, "the beam", {})
        self._method_sheet, self._reaction, self._stress = sheet, reaction, stress
        self._span = BuiltInSpan(self._sheet, givens, working, along, "span 1", self._worked)

    @property
    def axial_force(self) -> Value:
        """Tension is positive."""
        return self._working.X

    @property
    def slip(self) -> Value:
        """How far the ends approach each other, by sliding or with the walls."""
        state = self._working.final.state
        alpha = state.bar.alpha_g if state.alpha is None else state.alpha
        formula = state.Delta if state.bar.sliding else 0 if alpha is None else -alpha
        return self._once("u_tot", formula, say("takabeya.total_slip"), "deflection")

    @property
    def rotation(self) -> Value:
        """Of each end; positive as it turns with a sagging beam."""
        beta = self._working.final.state.beta
        return self._once("theta_tot", 0 if beta is None else -beta, say("takabeya.total_rotation"), "rotation")

    def span(self, n: int) -> BuiltInSpan:
        number(n, 1, "span")
        return self._span

    def reaction(self, n: int) -> Value:
        """Upward."""
        number(n, 2, "support")
        return self._reaction

    def reaction_moment(self, n: int) -> Value:
        """The clockwise moment that a wall puts on the beam."""
        is_left, M_a = number(n, 2, "support") == 1, self._working.final.state.M_a
        if M_a is None:
            raise turns_freely(n)
        return self._once(f"M_s,{n}", -M_a if is_left else M_a, say("beam.reaction_moment"))

    def horizontal_reaction(self) -> Value:
        """To the right, at the support `held_at`. The other wall pulls the opposite way."""
        X = self.axial_force
        return self._once("H", X if self._givens.system.beam.held_at else -X, say("beam.horizontal"))

    def normal_force(self, x: object, *, side: str = "right") -> Value:
        """The axial force, which is the same in every section."""
        side_of(side)
        sheet, _ = self._section("axial", x)
        return sheet.step("N", self.axial_force, say("takabeya.X"), source=STATICS)

    def stress(self, x: object) -> Value:
        """|X|/A + |M|/W."""
        W = self._modulus()
        sheet, at = self._section("stress", x)
        return write_stress(sheet, "sigma", self._working.final, self._along.value(sheet, "moment", at), W)

    def max_stress(self) -> Value:
        self._modulus()
        assert self._stress is not None
        return self._stress

    def _modulus(self) -> Value:
        if self._givens.W is None:
            raise InputError("A stress needs the section modulus. Give it as Section(J=..., A=..., W=...).")
        return self._givens.W

    def study(
        self,
        *,
        P: Sequence[object] | None = None,
        q: Sequence[object] | None = None,
        l: Sequence[object] | None = None,
        slip: Sequence[object] | None = None,
        rotation: Sequence[object] | None = None,
    ) -> list[Variant | None]:
        """A table and a graph of X against one of the data. A value beyond the method's limits gives None."""
        lists: dict[str, object] = {"P": P, "q": q, "l": l, "slip": slip, "rotation": rotation}
        return write_study(self._method_sheet, self._givens.bar, lists)

    def compare_supports(self, *, slip: object = None, rotation: object = None) -> dict[Case, Variant | None]:
        """This bar and load with pinned, turned and fixed ends, each sliding, slipping and held."""
        givens = self._givens
        u = givens.slip if slip is None else scope.read_slip(slip, givens.bar.l)
        theta = givens.rotation if rotation is None else scope.read_rotation(rotation)
        return write_comparison(self._method_sheet, givens.bar, u, theta)

    def case(self, name: str) -> NoReturn:
        _refuse_to_superpose("case()")

    def envelope(self, *_: object, **__: object) -> NoReturn:
        _refuse_to_superpose("envelope()")

    def influence_moment(self, *_: object, **__: object) -> NoReturn:
        _refuse_to_superpose("an influence line")

    influence_shear = influence_reaction = influence_moment
