"""A step's row: number, description, symbol = formula = substitution = result, source."""

import re
from collections.abc import Iterator, Sequence

from festcore.record.data import Step
from festcore.record.formula import parse
from festcore.record.trail import calc_key
from festcore.report.pages.items import Footnotes, Row
from festcore.report.pages.margins import with_margins
from festcore.report.pages.setting import FORMULA, GREY, SMALL, TINY, Setting, number_ranges
from festcore.report.typeset.boxes import Box, beside, fitted, marked, overlaid, padded, raised, rule, strips
from festcore.report.typeset.breaking import AT_EQUALS, AT_SUM, Atom, broken
from festcore.report.typeset.characters import math_words
from festcore.report.typeset.formulas import FormulaSetter, Named, Place
from festcore.report.typeset.text import Prose, as_line

DESCRIPTION, SOURCE = 8.0, 6.5
"""Type sizes."""
_NUMBER_WIDTH, _GAP = 22.0, 6.0
_DESCRIPTION_SHARE, _SOURCE_SHARE = 0.25, 0.155
_HANG = 12.0
_MOST_USES = 24
_WIDE_INDENT = 10.0
_WIDE_IF_SHORTER_BY = 8.0


class Columns:
    """Where the parts of a row start, and the room that each has."""

    def __init__(self, width: float) -> None:
        self.description, self.description_room = _NUMBER_WIDTH, _DESCRIPTION_SHARE * width
        self.source_room = _SOURCE_SHARE * width
        self.source = width - self.source_room
        self.formula = self.description + self.description_room + _GAP
        self.formula_room = self.source - _GAP - self.formula


class StepRows:
    def __init__(self, setting: Setting, footnotes: Footnotes) -> None:
        self.setting = setting
        self.setter = setting.setter
        self.footnotes = footnotes
        self.columns = Columns(setting.width)

    def row(self, step: Step) -> Row:
        """In four columns; a long formula gets the whole width below its description instead."""
        at = self.columns
        number = marked(self.setter.run(str(step.number), SMALL), anchor=self.setting.link(step.id))
        lead = (0.0, [padded(number, left=_NUMBER_WIDTH - _GAP - number.width)])
        formula = self._formula(step, at.formula_room)
        columns = [lead, (at.description, self._description(step, at.description_room)), (at.formula, formula)]
        boxes = strips([*columns, (at.source, self._source(step))], self.setting.width)
        if len(formula) > 1:
            wide = self._wide(step, lead)
            boxes = wide if _height(wide) + _WIDE_IF_SHORTER_BY < _height(boxes) else boxes
        boxes[0] = padded(boxes[0], above=1)
        last = padded(boxes[-1], below=1)
        boxes[-1] = overlaid(last, (0, last.descent - 0.1, rule(last.width, 0.25, 0.7)))
        return Row(with_margins(self.setting, boxes, [step.id]), {"data-step": step.id}, self.footnotes.take())

    def _wide(self, step: Step, lead: tuple[float, list[Box]]) -> list[Box]:
        at, width = self.columns, self.setting.width
        left, half = at.description + _WIDE_INDENT, width / 2
        sources = self._source(step, half - _GAP)
        if sum(line.width + _GAP for line in sources) < half:
            sources = [beside(padded(line, left=_GAP) for line in sources)]
        source = width - max((line.width for line in sources), default=0)
        description = self._description(step, source - _GAP - at.description)
        lines = strips([lead, (at.description, description), (source, sources)], width)
        lines[0] = padded(lines[0], above=1.2)
        return strips([(0, [*lines, *(padded(line, left) for line in self._formula(step, width - left))])], width)

    def _description(self, step: Step, room: float) -> Sequence[Box]:
        if not step.note:
            return self.setter.lines(Prose(step.description, DESCRIPTION), room)
        mark = raised(self.setter.run(f" {self.footnotes.mark(step.note)}", TINY), 2.5)
        *lines, last = self.setter.lines(Prose(step.description, DESCRIPTION), room - mark.width) or [Box(0)]
        return [*lines, beside([last, mark])]

    def _source(self, step: Step, room: float | None = None) -> list[Box]:
        room = room or self.columns.source_room
        if step.kind == "import":
            return list(self._origin(self.setting.steps[step.uses[0]], room))
        lines = list(self.setter.lines(Prose(step.source, SOURCE), room))
        return lines + list(self.setter.lines(Prose(self._uses(step), SOURCE, grey=GREY), room))

    def _uses(self, step: Step) -> str:
        numbers = [self.setting.steps[used].number for used in step.uses]
        listed = number_ranges(numbers if step.kind == "formula" else sorted(numbers))
        if listed.count(",") < _MOST_USES:
            return listed and self.setting.say("report.uses", numbers=listed)
        return self.setting.say("report.uses_many", count=len(numbers), first=min(numbers), last=max(numbers))

    def _origin(self, original: Step, room: float) -> Iterator[Box]:
        setting, calc = self.setting, self.setting.calc_of[original.id]
        link = setting.link(original.id) or setting.calc_anchor(calc)
        words = setting.say("report.imported", calc=calc_key(calc), step=original.number)
        yield from self.setter.lines(Prose(words, SOURCE, "bold", link=link), room)
        if setting.paged:
            sheet = self.setter.run(f"{setting.say('report.sheet')} ", SOURCE)
            yield beside([sheet, setting.sheet_of(link, SOURCE, "left")])

    def _formula(self, step: Step, room: float) -> list[Box]:
        symbol = fitted(self.setter.symbol(step.symbol, FORMULA), room / 2)
        indent = min(symbol.width, room / 6)
        equals = Atom(padded(self.setter.run("=", FORMULA), 0.28 * FORMULA, 0.28 * FORMULA), AT_EQUALS)
        atoms = [Atom(symbol)]
        for side in self._sides(step, room - indent - _HANG - equals.box.width):
            atoms += [equals if len(atoms) > 1 else Atom(equals.box), *side]
        atoms += [equals, Atom(self.setter.quantity(step.shown, step.unit, FORMULA, "bold"))]
        lines = [padded(line, above=1.2, below=1.2) for line in broken(atoms, room, indent, _HANG)]
        return lines + (self._method(step, room) if step.kind == "numeric" else [])

    def _sides(self, step: Step, room: float) -> Iterator[list[Atom]]:
        """What stands between symbol and result. A side that would only repeat its neighbour is left out."""
        if step.kind == "numeric" and step.definition and not _is_condition(step):
            yield self._definition(step.definition, FORMULA)
        if step.kind != "formula" or step.formula is None:
            return
        if step.uses and not (step.formula == "{0}" and self.setting.steps[step.uses[0]].symbol == step.symbol):
            operands = [Named(self.setting.steps[used].symbol, self.setting.link(used)) for used in step.uses]
            yield FormulaSetter(self.setter, room, operands).atoms(parse(step.formula), Place(FORMULA))
        if step.substitution and not _is_result(step.substitution, step):
            yield FormulaSetter(self.setter, room).atoms(parse(step.substitution), Place(FORMULA))

    def _definition(self, text: str, size: float) -> list[Atom]:
        words = math_words(re.sub(r"(?<=[(\[]) | (?=[)\]])|(?<= \|) (?=\w)| (?=\|$)|(?<=[\w'′]) (?=\()", "", text))
        boxes = ((self.setter.symbol if is_symbol else self.setter.run)(word, size) for word, is_symbol in words)
        return [Atom(box, AT_SUM) for box in boxes]

    def _method(self, step: Step, room: float) -> list[Box]:
        lines = list(self.setter.lines(Prose(step.method + ": " * _is_condition(step), SMALL, "italic"), room))
        if not _is_condition(step):
            return lines
        atoms = [Atom(padded(lines.pop(), right=3)), *self._definition(step.definition, DESCRIPTION)]
        return lines + [as_line(line, DESCRIPTION) for line in broken(atoms, room)]


def _is_condition(step: Step) -> bool:
    """The step is the root of its definition, and not its value."""
    return "=" in step.definition


def _is_result(substitution: str, step: Step) -> bool:
    found = re.fullmatch(r"(-?[0-9.]+(?:e-?[0-9]+)?)(?:\[([^]]*)\])?", substitution)
    return bool(found and float(found[1]) == float(step.shown) and ((found[2] or "") == step.unit or step.value == 0))


def _height(boxes: Sequence[Box]) -> float:
    return sum(box.height for box in boxes)
