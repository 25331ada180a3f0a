"""`Calc`: what a calc file writes on."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import cast

from festcore.errors import InputError, one_of
from festcore.record import data
from festcore.record.base import DETAILS, Detail
from festcore.record.wording import LANGUAGES
from festcore.trace import surroundings
from festcore.trace.checks import record_check, warn_of_bare_angles
from festcore.trace.expression import Expr, Leaf, as_expr
from festcore.trace.journal import Journal, Section
from festcore.trace.recording import build_record
from festcore.trace.sheet import Sheet
from festcore.trace.tables import place_table
from festcore.trace.value import Origin, Value
from festcore.trace.words import Source, Words, say
from festcore.units import dimension as dim
from festcore.units.display import SYSTEMS
from festcore.units.unit import Unit

MAX_DIGITS = 12
MAX_SYMBOL = 40
WIDTHS_MM = 5, 1000


class Calc:
    """One calculation: its headings, text, givens, steps and checks, in the order written."""

    def __init__(
        self, title: str, *, number: str | int = "", units: str = "SI", language: str = "en", detail: str = "standard"
    ) -> None:
        if not text_of(title, "The title of a Calc").strip():
            raise InputError('A Calc needs a title, such as Calc("Steel lintel").')
        self._journal = Journal(
            number=str(number) if type(number) is int else text_of(number, "The number of a Calc").strip(),
            title=title,
            units=one_of(units, SYSTEMS, "units"),
            language=one_of(language, LANGUAGES, "language"),
            detail=cast(Detail, one_of(detail, DETAILS, "detail")),
        )
        self._sheet = Sheet(self._journal, self._journal.key)
        self._part: Section | None = None
        surroundings.announce(self._journal)

    def heading(self, text: str) -> None:
        title = text_of(text, "A heading")
        journal = self._journal
        journal.own_section = Section(journal.unique(f"{self._sheet.scope}/#{title}"), title, self._part)
        journal.open(journal.own_section)

    def text(self, text: str) -> None:
        """A paragraph in light Markdown, with symbols between dollar signs."""
        self._sheet.text(text_of(text, "A text"))

    def assumption(self, text: str) -> None:
        """A line for the assumptions on the calc's first sheet."""
        self._sheet.assume(text_of(text, "An assumption"))

    def given(self, symbol: str, value: object, description: str = "", *, source: str = "") -> Value:
        """An input. It prints in the unit that it was typed in."""
        sheet = self._sheet.at(detail="summary")
        description = text_of(description, f"The description of {self._symbol(symbol)}")
        given = as_expr(value)
        if isinstance(given, Leaf):
            return self._as_own(sheet.given(symbol, given, description, source=_source(source)))
        origin = Origin("formula", description, _source(source))
        return self._as_own(sheet.record(symbol, given, self._unit_for(given), 4, origin))

    def step(
        self,
        symbol: str,
        expression: object,
        description: str = "",
        *,
        unit: object = None,
        digits: int = 4,
        source: str = "",
    ) -> Value:
        """Work a formula of recorded values. `digits` are significant digits."""
        description = text_of(description, f"The description of {self._symbol(symbol)}")
        if type(digits) is not int or not 1 <= digits <= MAX_DIGITS:
            raise InputError(f"digits is {digits!r}; it must be a whole number from 1 to {MAX_DIGITS}.")
        if isinstance(expression, str) and expression.lstrip(" (")[:1].isalpha():
            raise InputError(f"The formula of {symbol} is a text. Write it without quotes: {expression:.80}")
        formula = as_expr(expression)
        shown_in = self._unit_for(formula) if unit is None else formula.checked_unit(unit)
        value = self._sheet.record(symbol, formula, shown_in, digits, Origin("formula", description, _source(source)))
        self._journal.own_steps.append(value)
        return self._as_own(value)

    def check(self, name: str, value: object, *, at_most: object = None, at_least: object = None) -> bool:
        """Compare a value with its limit, signs included. Gives whether the check passes."""
        return record_check(self._sheet, text_of(name, "The name of a check"), value, at_most, at_least).passed

    @contextmanager
    def part(self, name: str) -> Iterator[None]:
        """A heading with symbols of its own, so that a function of steps can be called more than once."""
        outer = self._sheet, self._part, self._journal.own_section
        scope = self._journal.unique(f"{self._sheet.scope}/{text_of(name, 'The name of a part')}")
        self._part = Section(scope, name, self._sheet.section if self._part is None else self._part)
        self._sheet, self._journal.own_section = Sheet(self._journal, scope), self._part
        try:
            yield
        finally:
            self._sheet, self._part, self._journal.own_section = outer

    def table(self, title: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        """Recorded values side by side. A row starts with its name; a cell is a recorded value, a text or None."""
        place_table(self._sheet, text_of(title, "The title of a table"), headings, rows)

    def image(self, path: str | PathLike[str], caption: str = "", *, width: object = None) -> None:
        """A PNG, JPEG or SVG file of the project. `width` is a length on the page, such as "80 mm"."""
        from festcore.trace.pictures import image_asset

        if not isinstance(path, str | PathLike):
            raise InputError(f"calc.image needs a file name, not {path!r:.60}. For a plot, use calc.figure.")
        build = surroundings.CURRENT.get()
        asset = image_asset(surroundings.local_file(path, Path.cwd(), build.root if build else None))
        self._sheet.place(data.Image(asset=asset, caption=text_of(caption, "A caption"), width=_millimetres(width)))

    def figure(self, figure: object, caption: str = "", *, width: object = None) -> None:
        """A matplotlib figure as it stands now, at its own size unless `width` is given."""
        from festcore.trace.pictures import figure_asset

        asset, own_width = figure_asset(figure)
        on_page = _millimetres(width) or own_width
        self._sheet.place(data.Image(asset=asset, caption=text_of(caption, "A caption"), width=on_page))

    def page_break(self) -> None:
        self._sheet.place(data.PageBreak())

    def write_pdf(self, path: str | PathLike[str]) -> None:
        from festcore.report.pdf import write_pdf

        write_pdf(build_record([self._journal]), Path(path))

    def _repr_html_(self) -> str:
        from festcore.report.notebook import calc_html

        return calc_html(build_record([self._journal]))

    def _symbol(self, symbol: str) -> str:
        if not isinstance(symbol, str) or not 0 < len(symbol.strip()) <= MAX_SYMBOL:
            raise InputError(
                f'A symbol must be a text of 1 to {MAX_SYMBOL} characters, such as "M_B", not {symbol!r:.60}. '
                "The symbol comes first, then the value, then the description."
            )
        return symbol

    def _as_own(self, value: Value) -> Value:
        value.origin.has_own_words = True
        if value.origin.formula is not None:
            warn_of_bare_angles(self._sheet, value.origin.formula)
        if value.id != f"{self._sheet.scope}/{value.symbol}":
            self._sheet.warn(say("trace.symbol_twice", symbol=value.symbol))
        return value

    def _unit_for(self, formula: Expr) -> Unit:
        """Centimetres added to centimetres stay so; otherwise dimension and size decide."""
        display = self._journal.display
        units = [leaf.unit for leaf in formula.leaves if leaf.unit.text]
        if units and all(unit == units[0] for unit in units) and units[0].dimension == formula.dimension:
            is_ratio = formula.dimension == dim.NONE and not _is_linear(formula)
            if display.holds(units[0]) and not is_ratio:
                return units[0]
        return display.for_size(formula.dimension, formula.si)


def _is_linear(formula: Expr) -> bool:
    """Only sums and differences: an angle stays an angle, which sin or a quotient would not leave it."""
    return not formula.pattern.strip("{}+- ")


def _millimetres(width: object) -> float | None:
    if width is None:
        return None
    length, (least, most) = as_expr(width), WIDTHS_MM
    if length.dimension != dim.LENGTH or not least <= length.si * 1000 <= most:
        raise InputError(f'width is {length}; it must be a length from {least} to {most} mm, such as "80 mm".')
    return round(length.si * 1000, 3)


def _source(text: str) -> Source | None:
    return Source(text) if text_of(text, "A source") else None


def text_of(text: object, name: str) -> str:
    if not isinstance(text, str):
        raise InputError(f"{name} must be a text in quotes, not {text!r:.60}. Check the order of the arguments.")
    return text


def journal_of(calc: Calc) -> Journal:
    return calc._journal


def open_sheet(calc: Calc, key: str, heading: Words) -> Sheet:
    """The sheet for one run of a method, under a heading of its own."""
    if not isinstance(calc, Calc):
        raise InputError(f"The first argument must be the Calc, not {calc!r:.60}. Write it like solve(calc, beam).")
    scope = calc._journal.unique(f"{calc._sheet.scope}/{key}")
    return Sheet(calc._journal, scope, Section(scope, heading, calc._part))
