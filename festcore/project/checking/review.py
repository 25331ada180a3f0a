"""Where a review stands: the marks, held against the record as it is now."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

from festcore.project.checking.marks import REMOVED, REPLIES, Mark, in_order
from festcore.project.checking.outline import Outline, Target
from festcore.project.checking.pairing import family

State = Literal["checked", "queried", "stale", "open"]
STATES: tuple[State, ...] = get_args(State)


@dataclass(frozen=True)
class Thread:
    """A query and the replies to it."""

    target: Target
    query: Mark
    answers: tuple[Mark, ...]
    closed_by: Mark | None
    has_changed: bool
    """The target is no longer as it was when the query was raised."""


def is_same_person(one: str, other: str) -> bool:
    first, second = (unicodedata.normalize("NFKC", name).casefold().split() for name in (one, other))
    return first == second


class Review:
    def __init__(self, outline: Outline, marks: Iterable[Mark]) -> None:
        self.outline = outline
        self.marks = in_order(marks)
        self.checks: dict[Target, list[Mark]] = {}
        """By the target that they mean in this record."""
        self.by_author: list[Mark] = []
        """An author's checks of their own work, which do not count."""
        self._replies: dict[tuple[Target, str], list[Mark]] = defaultdict(list)
        for mark in self.marks:
            if mark.action in ("checked", "closed") and is_same_person(mark.by, outline.record.project.author):
                self.by_author.append(mark)
            elif mark.action == "checked":
                self.checks.setdefault(self.meant(mark), []).append(mark)
            elif mark.action in REPLIES:
                self._replies[mark.target, mark.subject].append(mark)

    def meant(self, mark: Mark) -> Target:
        """A step keeps its marks when a namesake is inserted before it and takes its id."""
        target = mark.target
        if self.fingerprint(target) == mark.subject:
            return target
        return self._namesakes.get((target.kind, family(target.id), mark.subject), target)

    @cached_property
    def _namesakes(self) -> dict[tuple[str, str, str], Target]:
        return {(one.kind, family(one.id), value): one for one, value in self.outline.fingerprints.items()}

    def fingerprint(self, target: Target) -> str:
        return self.outline.fingerprints.get(target, REMOVED)

    @cached_property
    def removed(self) -> list[Target]:
        """Checked steps and checks that have left the record. That too is a change, which a checker has to see."""
        return [t for t in self.checks if t.kind in ("step", "check") and t not in self.outline.fingerprints]

    @cached_property
    def items(self) -> list[Target]:
        """All that a complete review has checked."""
        return [*self.outline.items, *(item for item in self.removed if self.state(item) != "checked")]

    def state(self, target: Target) -> State:
        """Of a step or check. A query stays open through any change, until a checker closes it."""
        if target in self.open_on:
            return "queried"
        if target not in self.checks:
            return "open"
        return "checked" if self.current_checks(target) else "stale"

    def current_checks(self, target: Target) -> list[Mark]:
        return [mark for mark in self.checks.get(target, ()) if mark.subject == self.fingerprint(target)]

    def tally(self, items: Iterable[Target]) -> Counter[State]:
        return Counter(map(self.state, items))

    @cached_property
    def threads(self) -> list[Thread]:
        """All queries, in the order of the pages."""
        place = {target: n for n, target in enumerate(self.outline.calc_of)}
        found = [self._thread(mark) for mark in self.marks if mark.action == "queried"]
        return sorted(found, key=lambda thread: place.get(thread.target, len(place)))

    def _thread(self, query: Mark) -> Thread:
        replies = self._replies.get((query.target, query.time), [])
        target = self.meant(query)
        return Thread(
            target,
            query,
            answers=tuple(mark for mark in replies if mark.action == "answered"),
            closed_by=next((mark for mark in replies if mark.action == "closed"), None),
            has_changed=query.subject != self.fingerprint(target),
        )

    @cached_property
    def open_threads(self) -> list[Thread]:
        return [thread for thread in self.threads if thread.closed_by is None]

    @cached_property
    def open_on(self) -> dict[Target, list[Thread]]:
        found: dict[Target, list[Thread]] = {}
        for thread in self.open_threads:
            found.setdefault(thread.target, []).append(thread)
        return found

    @property
    def checkers(self) -> list[str]:
        checks = (mark for marks in self.checks.values() for mark in marks)
        return sorted({mark.by for mark in (*checks, *(thread.query for thread in self.threads))})

    @property
    def is_complete(self) -> bool:
        return not self.open_threads and all(self.state(item) == "checked" for item in self.items)
