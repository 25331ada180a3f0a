"""A comparison in words: the rows of the sheet of changes, which `festcore diff` prints too."""

import sys
from collections.abc import Iterator
from dataclasses import replace

from festcore.project.checking import spelling
from festcore.project.checking.comparison import (
    GROUPS,
    Comparison,
    Difference,
    Group,
    both_values,
    changed_figures,
    is_alike,
    percent,
    working_of,
)
from festcore.project.checking.explain import steps_of
from festcore.project.checking.outline import Outline, Target
from festcore.project.checking.prose import presentation_changes, revision_in_words, text_changes
from festcore.project.checking.recompute import si
from festcore.record.numbers import in_prose
from festcore.record.trail import calc_key
from festcore.record.wording import wording
from festcore.report.options import Change, Changes
from festcore.units.unit import unit

_MOST_LISTED = {"results": 20, "formulas": 10, "added": 10, "removed": 10, "renamed": 5, "moved": 0}
"""Of one calc. The rest is counted, but for givens, checks and their steps, which are always listed."""
_LONGEST_TEXT = 300


def sheet_of_changes(comparison: Comparison) -> Changes:
    language = comparison.new.record.project.language
    against = revision_in_words(comparison.old.record, language) or wording(language, "review.earlier_record")
    rows = tuple(_Rows(comparison, language, on_paper=True).all(every_step=False))
    barred = comparison.barred | {row.target for row in rows if row.target} | changed_figures(comparison)
    texts = frozenset(change.new for change in text_changes(comparison) if not change.step)
    return Changes(against=against, barred=frozenset(barred), rows=rows, texts=texts)


def lines_of_changes(comparison: Comparison, *, every_step: bool) -> tuple[list[str], bool]:
    """The lines, and whether the records differ in more than their presentation."""
    lines: list[str] = []
    group = None
    has_several = max(len(comparison.old.record.calcs), len(comparison.new.record.calcs)) > 1
    rows = list(_Rows(comparison, "en", on_paper=False).all(every_step=every_step))
    for row in rows:
        if row.group != group:
            lines += ["", row.group] if group else [row.group]
            group = row.group
        sides = " → ".join(filter(None, (row.old, row.new)))
        calc = row.calc if not row.symbol and has_several else ""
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
        self.titles = {group: wording(language, f"review.{group}") for group in GROUPS}

    def all(self, *, every_step: bool) -> Iterator[Change]:
        for group in GROUPS:
            if group == "texts":
                yield from self.texts()
            elif every_step or group not in _MOST_LISTED:
                yield from map(self.row, self.comparison.of(group))
            else:
                yield from self.shortened(group)

    def shortened(self, group: Group) -> Iterator[Change]:
        outline = self.comparison.old if group == "removed" else self.comparison.new
        by_calc: dict[str, dict[Target, Difference]] = {}
        for difference in self.comparison.of(group):
            item = difference.new or difference.old
            assert item
            by_calc.setdefault(calc_key(outline.calc_of[item]), {})[item] = difference
        checked = {Target("step", step_id) for check in outline.checks.values() for step_id in steps_of(check)}
        for calc, differences in by_calc.items():
            whole = Target("calc", calc)
            if group in ("added", "removed") and len(differences) == len(outline.members[whole]):
                words = wording(self.language, "review.whole_calc", title=outline.titles[whole])
                yield Change(group=self.titles[group], calc=calc, description=words)
                yield from (self.row(one) for item, one in differences.items() if item.kind == "check")
                continue
            others = [item for item in differences if item.kind == "step" and item not in checked]
            others = [item for item in others if group == "renamed" or outline.trail.steps[item.id].kind != "given"]
            unlisted = set((self.largest_first(others) if group == "results" else others)[_MOST_LISTED[group] :])
            yield from (self.row(one) for item, one in differences.items() if item not in unlisted)
            if unlisted:
                key = "review.smaller" if group == "results" else "review.not_listed"
                words = wording(self.language, key, count=len(unlisted))
                yield Change(group=self.titles[group], calc=calc, description=words)

    def largest_first(self, items: list[Target]) -> list[Target]:
        """Each change against the largest value of its dimension, so that a small number that doubles does not lead."""
        old, new, pairs = self.comparison.old.trail.steps, self.comparison.new.trail.steps, self.comparison.pairs
        moves = {item: (unit(new[item.id].unit).dimension, si(old[pairs[item].id]), si(new[item.id])) for item in items}
        largest: dict[object, float] = {}
        for dimension, a, b in moves.values():
            largest[dimension] = max(abs(a), abs(b), largest.get(dimension, sys.float_info.min))
        shares = {item: abs(b - a) / largest[dimension] for item, (dimension, a, b) in moves.items()}
        return sorted(items, key=shares.__getitem__, reverse=True)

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
        if difference.group == "renamed":
            return replace(row, old=a.symbol, new=b.symbol)
        earlier, later = both_values(a, b)
        return replace(
            row,
            old=self.quantity(earlier, b.unit if is_alike(a, b) else a.unit),
            new=self.quantity(later, b.unit),
            difference=self.quantity(change, "%") if (change := percent(a, b)) else "",
        )

    def about(self, group: Group, item: Target, outline: Outline) -> Change:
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
