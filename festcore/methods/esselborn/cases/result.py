"""What a calc file may ask of a standard case."""

from collections.abc import Mapping, Sequence

from festcore.errors import InputError
from festcore.methods.common.queries import warn_of_lift
from festcore.methods.common.round_off import foremost
from festcore.methods.common.span import KINDS, SENSES, extreme_symbol, extreme_words
from festcore.methods.esselborn.cases.working import Found, Placed
from festcore.model.beam_layout import BeamLayout
from festcore.model.supports import holding_support
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, say


class StandardCase(Displayed):
    """Every answer is a recorded value. `max` is the most positive and `min` the most negative."""

    def __init__(
        self, sheet: Sheet, beam: BeamLayout, found: Found, extremes: Mapping[tuple[str, int], Placed]
    ) -> None:
        self._sheet, self._beam, self._found, self._extremes = sheet, beam, found, extremes

    def reaction(self, n: int) -> Value:
        """Upward. As on a Beam, a free end counts as a support."""
        supports = self._beam.supports
        return self._found["reaction"][sum(support.holds for support in supports[: holding_support(supports, n)])].value

    def max_moment(self) -> Value:
        return self._extreme("moment", 1)

    def min_moment(self) -> Value:
        return self._extreme("moment", -1)

    def max_shear(self) -> Value:
        return self._extreme("shear", 1)

    def min_shear(self) -> Value:
        return self._extreme("shear", -1)

    def max_deflection(self) -> Value:
        """The largest downward one."""
        down = self._extreme("deflection", 1)
        warn_of_lift(self._sheet, down, self.min_deflection, -min(one.value.si for one in self._found["deflection"]))
        return down

    def min_deflection(self) -> Value:
        """The largest upward one, which is negative."""
        return self._extreme("deflection", -1)

    def position(self, value: Value) -> Value:
        """Where one of the answers above occurs, from the beam's left end."""
        known = [*(one for some in self._found.values() for one in some), *self._extremes.values()]
        x = next((one.x for one in known if one.value is value), None)
        if x is None:
            raise InputError(f"{value!r:.60} is no answer of this case. Write result.position(result.max_moment()).")
        if isinstance(x, Value):
            return x
        words = say("cases.position_of", what=value.origin.description)
        return self._sheet.at(value.symbol).step("x", x, words, source=GEOMETRY, unit="length")

    def _extreme(self, quantity: str, sign: int) -> Value:
        if quantity not in self._found:
            raise InputError("The deflection needs the stiffness. Give standard_case both E= and section=.")
        return self._extremes[quantity, sign].value

    def _listed(self) -> list[Value]:
        return [one.value for one in (*self._found["reaction"], *self._extremes.values())]


def work_extremes(sheet: Sheet, found: Found, vanishing: Mapping[str, Expr]) -> dict[tuple[str, int], Placed]:
    """`vanishing` gives a place at which a quantity is 0, for a case in which it has one sign only."""
    quantities = [quantity for quantity in found if quantity != "reaction"]
    return {
        (quantity, sign): _extreme(sheet, quantity, sign, found[quantity], vanishing.get(quantity))
        for quantity in quantities
        for sign in SENSES
    }


def _extreme(sheet: Sheet, quantity: str, sign: int, among: Sequence[Placed], zero_at: Expr | None) -> Placed:
    best = foremost(among, lambda one: sign * one.value.si)
    symbol, words = extreme_symbol(quantity, sign), extreme_words(quantity, sign)
    if best.value.symbol == symbol:
        return best
    formula, x = (0, zero_at) if sign * best.value.si < 0 and zero_at is not None else (best.value, best.x)
    return Placed(sheet.step(symbol, formula, words, source=None, unit=KINDS[quantity]), x)
