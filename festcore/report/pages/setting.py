"""What all parts of one report share: its record, type, width, anchors and words."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from festcore.record import data
from festcore.record.trail import Trail, calc_key, placed_steps
from festcore.record.wording import wording
from festcore.report.fonts import fonts_with
from festcore.report.options import Options
from festcore.report.pages.selection import select
from festcore.report.typeset.boxes import MM, Align, Box, LateNumber, marked, offset
from festcore.report.typeset.text import as_line, typesetter

WIDTH_MM = 178
CHECKER_MARGIN_MM = 26

FORMULA, TEXT, SMALL, TINY = 9.0, 8.5, 7.0, 5.5
"""Type sizes in points."""
GREY = 0.3


class Setting:
    """`paged` is for sheets of paper, which have numbers and need every character in the report's own fonts."""

    def __init__(self, record: data.Record, options: Options, *, paged: bool) -> None:
        self.record = record
        self.options = options
        self.paged = paged
        self.language = record.project.language
        self.fonts = fonts_with(record.project.fonts)
        self.setter = typesetter(self.fonts, self.language, paged)
        self.width_mm = WIDTH_MM - (CHECKER_MARGIN_MM if options.checking else 0)
        self.width = self.width_mm * MM
        trail = Trail(record)
        self.steps, self.calc_of = trail.steps, trail.calc_of
        self.selections = {calc_key(calc): select(calc, self.steps) for calc in record.calcs}
        self._places = {calc_key(calc): place for place, calc in enumerate(record.calcs, start=1)}
        self.in_working = {step for chosen in self.selections.values() for step in placed_steps(chosen.blocks)}
        self._in_summary = {step for calc in record.calcs for step in _summarised(calc)} - self.in_working
        self._claimed: set[str] = set()

    def say(self, key: str, /, **fields: object) -> str:
        return wording(self.language, key, **fields)

    def calc_anchor(self, calc: data.CalcRecord) -> str:
        return f"c{self._places[calc_key(calc)]}"

    def check_anchor(self, calc: data.CalcRecord, index: int) -> str:
        return f"{self.calc_anchor(calc)}-check{index + 1}"

    def link(self, step_id: str) -> str:
        """The anchor of a step; empty where its calc's level of detail leaves it out."""
        if step_id in self.in_working or step_id in self._in_summary:
            return f"{self.calc_anchor(self.calc_of[step_id])}-{self.steps[step_id].number}"
        return ""

    def mention(self, box: Box, step_id: str) -> Box:
        """A link to the step. A step that only the summary prints has its anchor at its first mention."""
        if step_id in self._in_summary and step_id not in self._claimed:
            self._claimed.add(step_id)
            return marked(box, anchor=self.link(step_id), step=step_id)
        return marked(box, link=self.link(step_id))

    def left_out(self, calc: data.CalcRecord) -> int:
        return sum(step.id not in self.in_working for step in calc.steps)

    def sheet_of(self, anchor: str, size: float = TEXT, align: Align = "right") -> Box:
        width = 2 * size
        number = Box(width, parts=[(offset(0, width, align), 0, LateNumber((anchor,), size, align))])
        return marked(as_line(number, size), link=anchor)


def _summarised(calc: data.CalcRecord) -> Iterator[str]:
    yield from calc.results
    yield from (cell.step for table in calc.result_tables for row in table.rows for cell in row.cells if cell.step)


def number_ranges(numbers: Iterable[int]) -> str:
    """In the given order: "7, 1–3, 9"."""
    texts = []
    for _, group in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in group]
        texts += run if len(run) < 3 else [f"{run[0]}–{run[-1]}"]
    return ", ".join(texts)
