"""What changed from one record to another, judged by values and formulas rather than by their print."""

import math
from dataclasses import dataclass, field
from typing import Literal, get_args

from festcore.project.checking import spelling
from festcore.project.checking.explain import results_of, steps_of
from festcore.project.checking.fingerprints import plain_formula, round_off_steps
from festcore.project.checking.outline import Outline, Target
from festcore.project.checking.pairing import pair_calcs, pair_items
from festcore.project.checking.recompute import si
from festcore.record import numbers
from festcore.record.data import CalcRecord, Figure, Step
from festcore.record.drawing import Point, points_of, text_of
from festcore.record.trail import calc_key
from festcore.units.unit import unit

Group = Literal["givens", "verdicts", "results", "formulas", "added", "removed", "renamed", "texts", "moved"]
GROUPS: tuple[Group, ...] = get_args(Group)
"""In the order in which they are told. "moved" is the working between the givens and the results."""

_LEAST_MOVE = 1e-11


@dataclass(frozen=True)
class Difference:
    """`old` is None for what was added, and `new` for what was removed."""

    group: Group
    old: Target | None
    new: Target | None


@dataclass
class Comparison:
    old: Outline
    new: Outline
    pairs: dict[Target, Target]
    """For each step and check of the new record, its forerunner."""
    differences: list[Difference] = field(default_factory=list)
    barred: set[str] = field(default_factory=set)
    """Ids in the new record whose line reads differently, if only in an operand."""

    def of(self, group: Group) -> list[Difference]:
        return [difference for difference in self.differences if difference.group == group]


def compare(old: Outline, new: Outline) -> Comparison:
    comparison = Comparison(old, new, pair_items(old, new))
    _Judge(comparison).judge()
    return comparison


class _Judge:
    def __init__(self, comparison: Comparison) -> None:
        self.comparison = comparison
        self.old, self.new, self.pairs = comparison.old, comparison.new, comparison.pairs
        self.old_noise, self.new_noise = round_off_steps(self.old.trail), round_off_steps(self.new.trail)
        self.results = {step_id for calc in self.new.record.calcs for step_id in results_of(calc)}
        self.results |= {step_id for check in self.new.checks.values() for step_id in steps_of(check)}

    def note(self, group: Group, old: Target | None, new: Target | None) -> None:
        self.comparison.differences.append(Difference(group, old, new))
        self.comparison.barred.update([new.id] if new else [])

    def judge(self) -> None:
        for later in self.new.items:
            earlier = self.pairs.get(later)
            if earlier is None:
                self.note("added", None, later)
            elif self.old.computations[earlier] != self.new.computations[later]:
                (self.step if later.kind == "step" else self.check)(earlier, later)
        self.bar_users()
        kept = set(self.pairs.values())
        for earlier in self.old.items:
            if earlier not in kept:
                self.note("removed", earlier, None)

    def step(self, earlier: Target, later: Target) -> None:
        a, b = self.old.trail.steps[earlier.id], self.new.trail.steps[later.id]
        has_moved = has_changed(a, b) and not (a.id in self.old_noise and b.id in self.new_noise)
        if a.kind == b.kind == "given" and not has_moved and a.symbol != b.symbol:
            self.note("renamed", earlier, later)
        elif "given" in (a.kind, b.kind) and (has_moved or a.kind == b.kind):
            self.note("givens", earlier, later)
        elif has_moved:
            self.note("results" if b.id in self.results else "moved", earlier, later)
        if not self.is_worked_alike(a, b):
            self.note("formulas", earlier, later)
        elif a.symbol != b.symbol and b.kind != "given" and not has_moved:
            self.note("renamed", earlier, later)

    def is_worked_alike(self, a: Step, b: Step) -> bool:
        if a.formula is None or b.formula is None:
            return (a.kind, a.definition) == (b.kind, b.definition)
        forerunners = tuple(self.forerunner(used) for used in b.uses)
        return plain_formula(a.formula) == plain_formula(b.formula) and forerunners == a.uses

    def forerunner(self, step_id: str) -> str | None:
        earlier = self.pairs.get(Target("step", step_id))
        return earlier.id if earlier else None

    def check(self, earlier: Target, later: Target) -> None:
        a, b = self.old.checks[earlier.id], self.new.checks[later.id]
        self.comparison.barred.add(later.id)
        if a.passed != b.passed:
            self.note("verdicts", earlier, later)
        if (a.value, a.relation, a.limit) != (self.forerunner(b.value), b.relation, self.forerunner(b.limit)):
            self.note("formulas", earlier, later)

    def bar_users(self) -> None:
        """A step whose operand has moved prints another substitution, even where its result stays."""
        for difference in self.comparison.differences:
            if difference.group in ("givens", "results", "moved", "renamed") and difference.new:
                self.comparison.barred.update(self.new.trail.users[difference.new.id])


def changed_figures(comparison: Comparison) -> set[str]:
    """Ids of the figures that are new, are drawn otherwise, or are labelled with a step that has changed."""
    pairs = pair_calcs(comparison.old, comparison.new)
    before = {
        calc_key(later) + figure.id.removeprefix(calc_key(earlier)): _points(figure)
        for earlier, later in pairs
        for figure in _figures(earlier)
    }
    found = set()
    for figure in (figure for calc in comparison.new.record.calcs for figure in _figures(calc)):
        texts = (text_of(shape) for panel in figure.panels for shape in panel.shapes)
        if before.get(figure.id) != _points(figure) or any(text and text.step in comparison.barred for text in texts):
            found.add(figure.id)
    # A graph's points are in display units, so they may differ where no step does.
    return found if comparison.differences else set()


def _figures(calc: CalcRecord) -> list[Figure]:
    return [*calc.sketches, *(block for block in calc.blocks if isinstance(block, Figure))]


def _points(figure: Figure) -> list[tuple[Point, ...]]:
    return [points_of(shape) for panel in figure.panels for shape in panel.shapes]


def has_changed(a: Step, b: Step) -> bool:
    return not is_alike(a, b) or not math.isclose(si(a), si(b), rel_tol=_LEAST_MOVE)


def is_alike(a: Step, b: Step) -> bool:
    return unit(a.unit).dimension == unit(b.unit).dimension


def both_values(a: Step, b: Step) -> tuple[str, str]:
    """Both numbers in the unit of `b`, with as many digits as it takes to tell them apart."""
    size = unit(b.unit).size
    if not is_alike(a, b) or not size or not math.isfinite(si(a) / size):
        return a.shown, b.shown
    if a.unit == b.unit and (float(a.shown) != float(b.shown) or not has_changed(a, b)):
        return a.shown, b.shown
    for digits in range(4, 16):
        earlier, later = numbers.rounded(si(a) / size, digits), numbers.rounded(b.value, digits)
        if earlier != later or not has_changed(a, b):
            break
    return earlier, later


def percent(a: Step, b: Step) -> str:
    """The change in size, with its sign; empty where one is zero or the sign has turned."""
    if not is_alike(a, b) or not si(a) * si(b) > 0 or not math.isfinite(change := 100 * (si(b) / si(a) - 1)):
        return ""
    return f"{'+' * (change > 0)}{numbers.rounded(change, 3)}"


def working_of(item: Target, outline: Outline) -> str:
    """A step's formula or a check's condition, in symbols."""
    steps = outline.trail.steps
    if item.kind == "step":
        step = steps[item.id]
        return spelling.in_symbols(step, steps) or step.method or spelling.result(step)
    return spelling.condition(outline.checks[item.id], steps)
