"""Where a review stands: the marks, held against the record as it is now."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

from festcore.project.checking.marks import REMOVED, Mark
from festcore.project.checking.outline import Outline, Target
from festcore.project.checking.pairing import family

State = Literal["checked", "queried", "stale", "open"]
STATES: tuple[State, ...] = get_args(State)


@dataclass(frozen=True)
class Thread:
    """A query and the answers to it."""

    target: Target
    query: Mark
    answers: tuple[Mark, ...]
    closed_by: Mark | None
    has_changed: bool
    """The target is no longer as it was when the query was raised."""


def is_same_person(one: str, other: str) -> bool:
    return one.casefold().split() == other.casefold().split()


class Review:
    def __init__(self, outline: Outline, marks: Iterable[Mark]) -> None:
        self.outline = outline
        self.marks = sorted(set(marks), key=lambda mark: mark.order)
        self.on: dict[Target, list[Mark]] = defaultdict(list)
        """The marks that count, by the target that they mean in this record, in the order of their turns."""
        author = outline.record.project.author
        self.by_author: list[Mark] = []
        """An author's checks of their own work, which do not count."""
        for mark in self.marks:
            is_own_check = mark.action == "checked" and is_same_person(mark.by, author)
            (self.by_author if is_own_check else self.on[self._meant(mark)]).append(mark)
        for history in self.on.values():
            history.sort(key=lambda mark: mark.order[2:])

    def _meant(self, mark: Mark) -> Target:
        """A step keeps its marks when a namesake is inserted before it and takes its id."""
        target = mark.target
        if self.fingerprint(target) == mark.fingerprint:
            return target
        return self._namesakes.get((target.kind, family(target.id), mark.fingerprint), target)

    @cached_property
    def _namesakes(self) -> dict[tuple[str, str, str], Target]:
        return {(one.kind, family(one.id), value): one for one, value in self.outline.fingerprints.items()}

    def fingerprint(self, target: Target) -> str:
        return self.outline.fingerprints.get(target, REMOVED)

    @cached_property
    def removed(self) -> list[Target]:
        """Marked steps and checks that have left the record. That too is a change, which a checker has to see."""
        return [t for t in self.on if t.kind in ("step", "check") and t not in self.outline.fingerprints]

    def state(self, target: Target) -> State:
        """Of a step or check. A query stays open through any change, until a checker closes it."""
        state: State = "open"
        for mark in self.on.get(target, ()):
            if mark.action == "queried":
                state = "queried"
            elif mark.action == "checked" and state != "checked":
                state = "checked" if mark.fingerprint == self.fingerprint(target) else "stale"
        return state

    def tally(self, items: Iterable[Target]) -> Counter[State]:
        return Counter(map(self.state, items))

    @cached_property
    def threads(self) -> list[Thread]:
        """All queries, in the order of the pages."""
        place = {target: n for n, target in enumerate(self.outline.calc_of)}
        found = []
        for target in sorted(self.on, key=lambda target: place.get(target, len(place))):
            found += self._threads_on(target)
        return found

    def _threads_on(self, target: Target) -> list[Thread]:
        """An answer belongs to the queries since the answer before it; a check closes all before it."""
        found: list[Thread] = []
        answers: tuple[Mark, ...] = ()
        closing, is_after_query = None, False
        for mark in reversed(self.on[target]):
            if mark.action == "queried":
                found.append(Thread(target, mark, answers, closing, mark.fingerprint != self.fingerprint(target)))
            elif mark.action == "answered":
                answers = (mark,) if is_after_query else (mark, *answers)
            else:
                answers, closing = (), mark
            is_after_query = mark.action == "queried"
        return found[::-1]

    @cached_property
    def open_threads(self) -> list[Thread]:
        return [thread for thread in self.threads if thread.closed_by is None]

    @property
    def checkers(self) -> list[str]:
        return sorted({mark.by for history in self.on.values() for mark in history if mark.action != "answered"})

    @property
    def is_complete(self) -> bool:
        items = [*self.outline.items, *self.removed]
        return not self.open_threads and all(self.state(item) == "checked" for item in items)
