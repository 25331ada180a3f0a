"""A comparison in words: the rows of the sheet of changes, which `festcore diff` prints too."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from festcore.project.checking import spelling
from festcore.project.checking.comparison import (
    GROUPS,
    Comparison,
    Difference,
    both_values,
    is_alike,
    percent,
    working_of,
)
from festcore.project.checking.outline import Outline, Target
from festcore.project.checking.prose import presentation_changes, text_changes
from festcore.record.numbers import in_prose
from festcore.record.trail import calc_key
from festcore.record.wording import wording
from festcore.report.options import Change, Changes

_MOST_OF_A_KIND = 30
"""Beyond this, the steps that a calc gained, lost or works differently are counted and not listed."""
_LONGEST_TEXT = 300


def sheet_of_changes(comparison: Comparison) -> Changes:
    language = comparison.new.record.project.language
    revisions = comparison.old.record.project.revisions
    against = wording(language, "review.earlier_record")
    if revisions:
        against = wording(language, "review.revision", name=revisions[-1].name, date=revisions[-1].date)
    rows = tuple(_Rows(comparison, language, on_paper=True).all(every_step=False))
    reworded = {row.target for row in rows if row.target}
    return Changes(against=against, barred=frozenset(comparison.barred | reworded), rows=rows)


def lines_of_changes(comparison: Comparison, *, every_step: bool) -> tuple[list[str], bool]:
    """The lines, and whether the records differ in more than their presentation."""
    lines: list[str] = []
    group = None
    rows = list(_Rows(comparison, "en", on_paper=False).all(every_step=every_step))
    for row in rows:
        if row.group != group:
            lines += ["", row.group] if group else [row.group]
            group = row.group
        sides = " → ".join(filter(None, (row.old, row.new)))
        calc = row.calc if not row.symbol and len(comparison.new.record.calcs) > 1 else ""
        change = f"{sides}  ({row.difference})" if row.difference else sides
        lines.append("  " + "  ".join(filter(None, (calc, row.symbol, change, row.description))))
    lines = lines or ["No given, formula, result or text differs."]
    notes = presentation_changes(comparison)
    return [*lines, *([""] if notes else []), *notes], bool(rows)


class _Rows:
    def __init__(self, comparison: Comparison, language: str, *, on_paper: bool) -> None:
        self.comparison = comparison
        self.language = language
        self.on_paper = on_paper
        self.titles = {
            "givens": wording(language, "review.givens"),
            "verdicts": wording(language, "review.verdicts"),
            "results": wording(language, "review.results"),
            "formulas": wording(language, "review.formulas"),
            "added": wording(language, "review.added"),
            "removed": wording(language, "review.removed"),
            "texts": wording(language, "review.texts"),
            "moved": wording(language, "review.moved"),
        }

    def all(self, *, every_step: bool) -> Iterator[Change]:
        for group in GROUPS:
            rows = list(self.texts()) if group == "texts" else [self.row(one) for one in self.comparison.of(group)]
            if every_step or group in ("givens", "verdicts", "results"):
                yield from rows
            else:
                yield from self.shortened(rows, 0 if group == "moved" else _MOST_OF_A_KIND)

    def shortened(self, rows: list[Change], most: int) -> Iterator[Change]:
        counts: Counter[str] = Counter()
        for row in rows:
            counts[row.calc] += 1
            if counts[row.calc] <= most:
                yield row
        for calc, count in counts.items():
            if count > most:
                words = wording(self.language, "review.not_listed", count=count - most)
                yield Change(group=rows[0].group, calc=calc, description=words)

    def row(self, difference: Difference) -> Change:
        old, new = self.comparison.old, self.comparison.new
        if difference.new is None:
            assert difference.old
            row = replace(self.about(difference.group, difference.old, old), target="")
            return replace(row, old=self.outcome(difference.old, old))
        row = self.about(difference.group, difference.new, new)
        if difference.old is None:
            return replace(row, new=self.outcome(difference.new, new))
        if difference.group == "formulas":
            return replace(row, old=_cut(working_of(difference.old, old)), new=_cut(working_of(difference.new, new)))
        if difference.new.kind == "check":
            return replace(row, old=self.outcome(difference.old, old), new=self.outcome(difference.new, new))
        a, b = old.trail.steps[difference.old.id], new.trail.steps[difference.new.id]
        earlier, later = both_values(a, b)
        return replace(
            row,
            old=self.quantity(earlier, b.unit if is_alike(a, b) else a.unit),
            new=self.quantity(later, b.unit),
            difference=self.quantity(change, "%") if (change := percent(a, b)) else "",
        )

    def about(self, group: str, item: Target, outline: Outline) -> Change:
        row = Change(group=self.titles[group], calc=calc_key(outline.calc_of[item]), target=item.id)
        if item.kind == "check":
            return replace(row, description=outline.checks[item.id].name)
        step = outline.trail.steps[item.id]
        return replace(row, symbol=step.symbol if self.on_paper else outline.label(item), description=step.description)

    def outcome(self, item: Target, outline: Outline) -> str:
        if item.kind == "step":
            return self.quantity(outline.trail.steps[item.id].shown, outline.trail.steps[item.id].unit)
        if outline.checks[item.id].passed:
            return wording(self.language, "review.passed")
        return wording(self.language, "review.failed")

    def quantity(self, number: str, unit_text: str) -> str:
        return spelling.with_unit(in_prose(number, self.language) if self.on_paper else number, unit_text)

    def texts(self) -> Iterator[Change]:
        for change in text_changes(self.comparison):
            row = Change(group=self.titles["texts"], calc=change.calc)
            if change.step:
                row = replace(self.about("texts", change.step, self.comparison.new), description="")
            start = _first_difference(change.old, change.new)
            yield replace(row, old=_cut(change.old, start) or "–", new=_cut(change.new, start) or "–")


def _first_difference(a: str, b: str) -> int:
    return next((n for n, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))


def _cut(text: str, focus: int = 0) -> str:
    """Of a long text, the part around `focus`."""
    start = max(0, focus - _LONGEST_TEXT // 3) if len(text) > _LONGEST_TEXT else 0
    end = start + _LONGEST_TEXT
    return " ".join(f"{'…' * (start > 0)}{text[start:end]}{'…' * (end < len(text))}".split())
