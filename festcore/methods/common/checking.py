"""How every method sets its values beside those of the independent solver."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from festcore.methods.common.round_off import without_noise, worst_of
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Words

TOLERANCE = 1e-8
"""Of a difference against its scale, where a method states no other."""


class Compared(NamedTuple):
    ours: Value
    theirs: float
    place: Words = ""


class Independent(NamedTuple):
    """How the other value was found, and from which steps."""

    method: Words
    uses: Sequence[Value]

    def step(self, sheet: Sheet, symbol: str, si: float, unit: str, words: Words, scale: float) -> Value:
        """The value that stands against our `symbol`, which it takes with a star."""
        starred = f"{symbol}*" if "^" in symbol else f"{symbol}^*"
        size = without_noise(si, 100 * abs(scale))
        return sheet.numeric(starred, size, unit, words, method=self.method, uses=self.uses)

    def confirm(
        self,
        sheet: Sheet,
        check: Words,
        pair: Compared,
        scale: Expr,
        words: Words,
        *,
        symbol: str = "",
        tolerance: float = TOLERANCE,
    ) -> None:
        """Records their value, described by `words`, and the difference. Beyond the tolerance the build fails."""
        ours, there = pair.ours, sheet.at(where=pair.place)
        theirs = self.step(there, symbol or ours.symbol, pair.theirs, ours.unit.text, words, scale.si)
        sheet.compare(check, ours, theirs, scale, tolerance=tolerance, independent=True)


def furthest_off(pairs: Iterable[Compared], scale: float = 0.0) -> Compared:
    return worst_of(pairs, lambda pair: abs(pair.ours.si - pair.theirs), lambda pair: abs(pair.ours.si), scale)


def furthest_apart(pairs: Iterable[tuple[Value, Value]], scale: float = 0.0) -> tuple[Value, Value]:
    """Of recorded values that should be equal."""
    return worst_of(pairs, lambda pair: abs(pair[0].si - pair[1].si), lambda pair: abs(pair[0].si), scale)
