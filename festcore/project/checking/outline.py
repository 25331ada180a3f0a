"""What can be named and marked in a record: its calcs, sections, steps and checks."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Literal, NamedTuple, get_args

from festcore.errors import InputError, suggestion
from festcore.project.checking import spelling
from festcore.project.checking.explain import steps_of
from festcore.project.checking.fingerprints import check_fingerprint, digest, step_fingerprints, with_words
from festcore.record import data
from festcore.record.symbols import read_symbol
from festcore.record.trail import Trail, calc_key, placed_steps

Kind = Literal["step", "check", "section", "calc"]
KINDS: tuple[Kind, ...] = get_args(Kind)

_MOST_LISTED = 12


class Target(NamedTuple):
    kind: Kind
    id: str


class Outline:
    def __init__(self, record: data.Record) -> None:
        self.record = record
        self.trail = Trail(record)
        self.checks = {check.id: check for calc in record.calcs for check in calc.checks}
        self.titles: dict[Target, str] = {}
        """Of calcs and sections."""
        self.members: dict[Target, list[Target]] = {}
        """The steps and checks of each calc and section, in the order of the pages."""
        self.calc_of: dict[Target, data.CalcRecord] = {}
        for calc in record.calcs:
            self._add(calc)
        self.items = [item for calc in record.calcs for item in self.members[Target("calc", calc_key(calc))]]
        """All steps and checks: what has to be checked."""

    def _add(self, calc: data.CalcRecord) -> None:
        whole = Target("calc", calc_key(calc))
        self.titles[whole], self.members[whole], self.calc_of[whole] = calc.title, [], calc
        path: list[tuple[int, Target]] = [(0, whole)]
        for block in calc.blocks:
            if isinstance(block, data.Heading):
                section = Target("section", block.id)
                path = [*(entry for entry in path if entry[0] < block.level), (block.level, section)]
                self.titles.setdefault(section, block.text)
                self.members.setdefault(section, [])
                self.calc_of[section] = calc
            items = [Target("step", step_id) for step_id in placed_steps([block])]
            items += [Target("check", block.check)] if isinstance(block, data.CheckRow) else []
            self.calc_of.update(dict.fromkeys(items, calc))
            for _, group in path:
                self.members[group] += items

    @cached_property
    def computations(self) -> dict[Target, str]:
        """The fingerprints of steps and checks without their words."""
        steps = step_fingerprints(self.trail)
        prints = {Target("step", step_id): value for step_id, value in steps.items()}
        return prints | {Target("check", name): check_fingerprint(one, steps) for name, one in self.checks.items()}

    @cached_property
    def fingerprints(self) -> dict[Target, str]:
        """What a mark is bound to."""
        prints = {item: with_words(value, self._own_words(item)) for item, value in self.computations.items()}
        return prints | {group: digest(sorted(prints[item] for item in items)) for group, items in self.members.items()}

    def _own_words(self, item: Target) -> list[str]:
        if item.kind == "check":
            return sorted(self.calc_of[item].own_assumptions)
        step = self.trail.steps[item.id]
        return [step.description, step.source] if step.own_words else []

    def label(self, target: Target) -> str:
        """What a reader knows the target by; of one that has left the record, its id."""
        if target not in self.calc_of:
            return target.id
        if target.kind == "step":
            return spelling.named(self.trail.steps[target.id], self.trail)
        title = self.checks[target.id].name if target.kind == "check" else self.titles[target]
        number = self.calc_of[target].number
        return f"{number} {title}" if number and len(self.record.calcs) > 1 else title

    def find(self, name: str, kinds: tuple[Kind, ...] = KINDS) -> Target:
        """The one target of this id, printed number, symbol or title, perhaps after "B1:" or "section:"."""
        kind, _, rest = name.partition(":")
        if kind in kinds and rest:
            kinds, name = (kind,), rest
        known = [target for target in self.calc_of if target.kind in kinds]
        found = [target for target in known if target.id == name and target.kind != "calc"]
        found = found or [target for target in known if name in self._names(target)]
        found = found or [target for target in known if self._has_symbol(target, name)]
        if len(found) == 1:
            return found[0]
        if found:
            raise InputError(self._ambiguity(name, found))
        names = {alias for target in known[:20_000] for alias in self._short_names(target)}
        mend = suggestion(name, sorted(names))
        raise InputError(
            f"The record has no {' or '.join(kinds)} called {name!r}. "
            + (mend if mend.endswith("?") else "Give an id, a printed number such as 12 or B1:12, or a symbol.")
        )

    def run_of_steps(self, name: str) -> list[Target]:
        """The steps of "12-30" or "B1:12-30"; none where `name` is not of that form, or is a calc's number."""
        found = re.fullmatch(r"(.+:)?([0-9]{1,7})[-–]([0-9]{1,7})", name)
        if not found or Target("calc", name.removeprefix("calc:")) in self.members:
            return []
        first, last = (self.find(f"{found[1] or ''}{found[n]}", ("step",)) for n in (2, 3))
        if int(found[2]) > int(found[3]):
            raise InputError(f"The steps {name} run backwards. Give the lower number first.")
        run = self.items[self.items.index(first) : self.items.index(last) + 1]
        return [item for item in run if item.kind == "step"]

    def trail_of(self, targets: Iterable[Target]) -> list[Target]:
        """All steps that these rest on."""
        items = [item for target in targets if target in self.calc_of for item in self.members.get(target, [target])]
        checks = [self.checks[item.id] for item in items if item.kind == "check"]
        steps = [*(item.id for item in items if item.kind == "step"), *(s for c in checks for s in steps_of(c))]
        return [Target("step", step_id) for step_id in sorted(self.trail.below(*steps))]

    def _short_names(self, target: Target) -> list[str]:
        if target.kind == "step":
            step = self.trail.steps[target.id]
            return [step.symbol, str(step.number)]
        if target.kind == "check":
            return [self.checks[target.id].name]
        return [self.titles[target], *([target.id] if target.kind == "calc" else [])]

    def _names(self, target: Target) -> Iterator[str]:
        key = calc_key(self.calc_of[target])
        for name in self._short_names(target):
            for spelt in (name, f"{key}:{name}", f"{key}.{name}", f"{key}/{name}"):
                yield spelt
                yield f"({spelt})"

    def _has_symbol(self, target: Target, name: str) -> bool:
        """As the page prints it: σ for sigma."""
        symbol = name.removeprefix(f"{calc_key(self.calc_of[target])}:")
        return target.kind == "step" and read_symbol(self.trail.steps[target.id].symbol) == read_symbol(symbol)

    def _ambiguity(self, name: str, found: list[Target]) -> str:
        is_mixed = len({target.kind for target in found}) > 1
        lines = [f"{name!r} could mean {len(found)} things. Give one of these in its place:"]
        for target in found[:_MOST_LISTED]:
            about = self.trail.steps[target.id].description if target.kind == "step" else ""
            lines.append(f"  {f'{target.kind}:' * is_mixed}{target.id}    {self.label(target)}  {about}".rstrip())
        lines += [f"  and {len(found) - _MOST_LISTED} more"] if len(found) > _MOST_LISTED else []
        return "\n".join(map(spelling.harmless, lines))
