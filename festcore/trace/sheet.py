"""The sheet on which a method, or the calc file, writes its steps."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable
from typing import Self

from festcore.errors import CrossCheckError, InputError
from festcore.record import numbers
from festcore.record.base import Detail
from festcore.record.symbols import with_index
from festcore.trace.expression import Expr, Leaf, as_expr, is_bare_zero, literal
from festcore.trace.journal import (
    Draw,
    Entry,
    FigureEntry,
    Journal,
    RowEntry,
    Section,
    TableEntry,
    TextEntry,
    VerificationEntry,
)
from festcore.trace.substitution import tree_of
from festcore.trace.value import Origin, Value
from festcore.trace.words import Source, Words, say, translate
from festcore.units.display import display_system
from festcore.units.unit import Unit

METHOD_NOISE = 1e-11
"""A method's step this small against its terms is the round-off of the steps before it."""


class Sheet:
    """A place in a calc. It gives the steps written on it their ids, their index and their heading.

    `unit` is a kind from units/display.toml, such as "deflection"; left out, the dimension decides.
    """

    def __init__(self, journal: Journal, scope: str, section: Section | None = None) -> None:
        self.journal = journal
        self.scope = scope
        self._section = section
        """None follows the calc file's own headings."""
        self.detail: Detail = "standard"
        self._index = ""
        self._where: tuple[Words, ...] = ()
        self._row: tuple[TableEntry, RowEntry] | None = None
        self._column = ""

    # Places

    @property
    def section(self) -> Section | None:
        return self._section or self.journal.own_section

    def under_heading_of(self, other: Sheet) -> Self:
        """This place with its ids, printed where another one is."""
        moved = copy.copy(self)
        moved._section = other._section
        return moved

    def asked(self) -> Self:
        """The place for the answers to the calc file's queries: they print among its own steps."""
        inner = self.at("asked")
        inner._section = inner._row = None
        return inner

    def at(self, key: str = "", *, where: Words = "", index: str = "", detail: Detail | None = None) -> Self:
        """A place within this one: `key` joins the ids, `where` the descriptions, `index` the symbols."""
        inner = copy.copy(self)
        inner.scope = f"{self.scope}/{key}" if key else self.scope
        inner._where = (*self._where, where) if where else self._where
        inner._index = ",".join(filter(None, (self._index, index)))
        inner.detail = detail or self.detail
        return inner

    def part(self, key: str, heading: Words, *, detail: Detail | None = None) -> Self:
        """A place with a heading of its own, which is printed before the first thing written there."""
        inner = self.at(key, detail=detail)
        inner._section = Section(inner.scope, heading, self.section)
        inner._row = None
        return inner

    def table(self, key: str, title: Words, row_title: Words) -> Table:
        """A table of like steps, which stands here and may be filled later."""
        entry = TableEntry(self.journal.unique(f"{self.scope}/{key}"), title, row_title)
        self.place(entry)
        return Table(self.at(key), entry)

    def fresh_key(self, key: str) -> str:
        """`key` the first time that it is used on this sheet, then key~2."""
        return self.journal.unique(f"{self.scope}/{key}").removeprefix(f"{self.scope}/")

    def place(self, entry: Entry) -> None:
        self.journal.place(entry, self.section, self.detail)

    def unit(self, kind: str) -> Unit:
        return self.journal.display.unit(kind)

    # Steps

    def given(
        self, symbol: str, value: Expr, description: Words, *, source: Source | None = None, unit: str | None = None
    ) -> Value:
        """An input, in the unit that it was typed in. If it is recorded already, the trail runs on through it."""
        if isinstance(value, Value):
            return self.record(symbol, value, value.unit, value.digits, Origin("formula", description, source))
        if not isinstance(value, Leaf):
            return self.step(symbol, value, description, source=source, unit=unit)
        shown_in = self.unit(unit) if unit and value.si == 0 else value.unit
        return self._add(symbol, value.si, shown_in, value.digits, Origin("given", description, source))

    def step(
        self,
        symbol: str,
        formula: Expr | int,
        description: Words,
        *,
        source: Source | None,
        unit: str | None = None,
        digits: int = 4,
        note: Words = "",
    ) -> Value:
        """Work a formula. A bare 0 takes any unit; `note` becomes a footnote."""
        formula = as_expr(formula)
        shown_in = self.journal.display.usual(formula.dimension) if unit is None else self.unit(unit)
        if shown_in.dimension != formula.dimension and not is_bare_zero(formula):
            formula.checked_unit(shown_in.text)
        origin = Origin("formula", description, source, note=note)
        return self.record(symbol, formula, shown_in, digits, origin, noise=METHOD_NOISE)

    def numeric(
        self,
        symbol: str,
        si: float,
        unit: str,
        description: Words,
        *,
        method: Words,
        uses: Iterable[Value],
        source: Source | None = None,
        definition: str = "",
        digits: int = 4,
        note: Words = "",
    ) -> Value:
        """A value that no closed formula gives: a quadrature, a root, a series, the independent solver."""
        used = tuple(dict.fromkeys(self.own(value) for value in uses))
        origin = Origin("numeric", description, source, None, used, method, definition, note)
        return self._add(symbol, float(si) + 0.0, self.unit(unit), digits, origin)

    def record(
        self, symbol: str, formula: Expr, shown_in: Unit, digits: int, origin: Origin, *, noise: float = 1e-13
    ) -> Value:
        tree_of(formula.pattern)  # refuses a formula too deep to print, at the line that wrote it
        if any(isinstance(leaf, Value) and leaf.journal is not self.journal for leaf in formula.leaves):
            leaves = tuple(self.own(leaf) if isinstance(leaf, Value) else leaf for leaf in formula.leaves)
            formula = Expr(formula.si, formula.dimension, formula.pattern, leaves, formula.binding, formula.gross)
        origin.formula = formula
        origin.uses = tuple(dict.fromkeys(leaf for leaf in formula.leaves if isinstance(leaf, Value)))
        si = 0.0 if abs(formula.si) < noise * formula.gross < math.inf else formula.si
        return self._add(symbol, si, shown_in, digits, origin)

    def _add(self, symbol: str, si: float, shown_in: Unit, digits: int, origin: Origin) -> Value:
        if not math.isfinite(si / shown_in.size):
            raise InputError(f"{symbol} is too large to compute. Check the sizes and units of its inputs.")
        origin.where = self._where
        step_id = self.journal.unique(f"{self.scope}/{symbol}")
        value = Value(self.journal, step_id, with_index(symbol, self._index), si, shown_in, digits, origin)
        self.journal.add(value)
        if self._row:
            self._fill(symbol, origin.description, value, defines=True)
        else:
            self.place(value)
        return value

    def own(self, value: Value) -> Value:
        """A value of another calc enters through one step that says where it came from."""
        journal = self.journal
        if value.journal is journal:
            return value
        if value not in journal.imports:
            origin = Origin("import", value.origin.description, None, value, (value,), where=value.origin.where)
            step_id = journal.unique(f"{journal.key}/from/{value.id}")
            repeated = Value(journal, step_id, value.symbol, value.si, value.unit, value.digits, origin)
            journal.imports[value] = repeated
            journal.add(repeated)
            journal.place(repeated, self.section, "summary")
        return journal.imports[value]

    # Cells of a table's row

    def column(self, key: str, symbol: str, title: Words) -> Self:
        """This row's cell in the column `key`, for a column that holds steps of several symbols."""
        assert self._row, "only a table's row has cells"
        self._row[0].columns.setdefault(key, (symbol, title))
        self._row[0].is_laid_out = True
        cell = self.at(key)
        cell._column = key
        return cell

    def show(self, symbol: str, value: Value, title: Words = "") -> None:
        """Repeat a step from elsewhere in this row."""
        self._fill(symbol, title or value.origin.description, self.own(value), defines=False)

    def remark(self, key: str, title: Words, words: Words) -> None:
        """Put words in this row, in the column `key`."""
        self._fill("", title, words, defines=False, column=key)

    def _fill(self, symbol: str, title: Words, content: Value | Words, *, defines: bool, column: str = "") -> None:
        assert self._row, "only a table's row has cells"
        table, row = self._row
        column = self._column or column or symbol
        while column in row.cells:
            column += "~"
        table.columns.setdefault(column, (symbol, title))
        row.cells[column] = (content, defines)

    # Text and figures

    def text(self, words: Words) -> None:
        self.place(TextEntry(words))

    def figure(self, key: str, caption: Words, draw: Draw, *, columns: int = 1) -> None:
        """`draw` is called when the record is made, and records no step."""
        self.place(FigureEntry(self.journal.unique(f"{self.scope}/{key}"), caption, draw, columns))

    # The calc's opening

    def sketch(self, key: str, caption: Words, draw: Draw) -> None:
        self.journal.sketches.append(FigureEntry(self.journal.unique(f"{self.scope}/{key}"), caption, draw, 1))

    def assume(self, words: Words) -> None:
        self.journal.assumptions.append(words)

    def warn(self, words: Words) -> None:
        self.journal.warnings.append(words)

    def result(self, *values: Value) -> None:
        self.journal.results += values

    def result_table(self, key: str, title: Words, row_title: Words) -> Table:
        """A table of the summary, to be filled with `show`."""
        entry = TableEntry(self.journal.unique(f"{self.scope}/{key}"), title, row_title)
        self.journal.result_tables.append(entry)
        return Table(self.at(key), entry)

    # Checks of the analysis

    def verify(
        self, description: Words, difference: Value, *, tolerance: float | None, independent: bool = False
    ) -> None:
        """List a relative difference in the summary. Beyond its tolerance the build fails."""
        if tolerance is not None and not abs(difference.si) <= tolerance:
            raise CrossCheckError(
                f"The analysis fails its own check ({translate(description, 'en')}): the difference is "
                f"{numbers.rounded(difference.si, 2)}, the limit {tolerance:g}. No report is written. Look for "
                "stiffnesses or lengths that differ by many powers of ten; if there are none, this is a fault of "
                "festcore."
            )
        self.journal.verifications.append(VerificationEntry(description, difference, tolerance, independent))

    def compare(
        self,
        description: Words,
        ours: Expr,
        theirs: Expr,
        scale: Expr,
        *,
        tolerance: float | None,
        independent: bool = False,
    ) -> Value:
        """Record how far two values differ, relative to `scale`, and `verify` it."""
        gap = abs(ours - theirs)
        one_unit = literal(1.0, display_system("SI").usual(gap.dimension))
        formula = gap / (one_unit if scale.si == 0 else scale if scale.si > 0 else abs(scale))
        difference = self.step("delta", formula, say("trace.difference", of=description), source=None, digits=2)
        self.verify(description, difference, tolerance=tolerance, independent=independent)
        return difference


class Table:
    def __init__(self, sheet: Sheet, entry: TableEntry) -> None:
        self._sheet = sheet
        self._entry = entry
        self._rows: dict[str, Sheet] = {}

    def row(self, key: str, label: Words, *, where: Words = "", index: str = "") -> Sheet:
        """The row `key`, made on first use. Each symbol written on it is a column.

        `where` follows the description of a step that is worked in full; left out, the label does.
        """
        if key not in self._rows:
            row = RowEntry(label)
            self._entry.rows.append(row)
            self._rows[key] = self._sheet.at(key, where=where or label, index=index)
            self._rows[key]._row = (self._entry, row)
        return self._rows[key]
