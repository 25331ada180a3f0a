"""A recorded value: one given or step of a calc."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from festcore.trace.expression import Expr, Leaf
from festcore.trace.words import Source, Words
from festcore.units.unit import Unit, pretty

if TYPE_CHECKING:
    from festcore.trace.journal import Journal


@dataclass(slots=True)
class Origin:
    """How a value came about, and what the page says of it."""

    kind: Literal["given", "formula", "numeric", "import"]
    description: Words
    source: Source | None = None
    formula: Expr | None = None
    uses: tuple[Value, ...] = ()
    method: Words = ""
    definition: str = ""
    note: Words = ""
    where: tuple[Words, ...] = ()
    has_own_words: bool = False
    """The calc file typed the description and source."""


class Value(Leaf):
    """Usable in any formula or model; `to` gives it as a pint quantity."""

    __slots__ = ("id", "journal", "origin", "symbol")

    def __init__(
        self, journal: Journal, step_id: str, symbol: str, si: float, shown_in: Unit, digits: int, origin: Origin
    ) -> None:
        # Fifteen digits drop the last-bit noise of the unit conversion, and nothing else.
        super().__init__(si, float(f"{si / shown_in.size:.15g}"), shown_in, digits)
        self.journal = journal
        self.id = step_id
        self.symbol = symbol
        self.origin = origin

    @property
    def name(self) -> str:
        return self.symbol

    def __str__(self) -> str:
        return f"{self.symbol} = {self.with_unit}"

    def __format__(self, spec: str) -> str:
        """In an f-string: the number and its unit."""
        number = f"{self.magnitude:{spec}}" if spec else self.shown
        if self.journal.language == "de":
            number = number.translate(str.maketrans(".,", ", "))
        return f"{number} {pretty(self.unit.text)}".rstrip()

    def __copy__(self, *_: object) -> Value:
        """A step exists once: a copy would be a second one with the same id."""
        return self

    __deepcopy__ = __copy__

    def _repr_html_(self) -> str:
        from festcore.report.notebook import step_html
        from festcore.trace.recording import build_record

        return step_html(build_record([self.journal]), self.id)
