"""Makes marks, and refuses those that the rules of a review forbid."""

import datetime
from collections.abc import Iterable, Sequence

from festcore.errors import InputError
from festcore.project.checking.marks import Action, Mark
from festcore.project.checking.outline import Target
from festcore.project.checking.review import Review, is_same_person


def find_target(review: Review, name: str) -> Target:
    """As `Outline.find`, but also by its id what has marks and has left the record."""
    gone = [t for t in review.on if t not in review.outline.fingerprints and name in (t.id, f"{t.kind}:{t.id}")]
    return gone[0] if gone else review.outline.find(name)


class Marker:
    """One person's marks on one day."""

    def __init__(self, review: Review, by: str, comment: str = "", date: datetime.date | None = None) -> None:
        self.review = review
        self.by = by.strip()
        self.comment = comment.strip()
        self.date = (date or datetime.date.today()).isoformat()

    def _mark(self, target: Target, action: Action, comment: str) -> Mark:
        turn = 1 + max((mark.turn for mark in self.review.on.get(target, ())), default=0)
        return Mark(target, turn, action, self.review.fingerprint(target), self.date, self.by, comment)

    def check(self, named: Sequence[Target], swept: Iterable[Target] = ()) -> list[Mark]:
        """A section or calc is checked step by step, so that a later change leaves the rest of it checked.

        Only a target that is named has its query closed.
        """
        review = self.review
        queried = {thread.target for thread in review.open_threads}
        marks = [
            self._mark(target, "checked", self.comment)
            for target in dict.fromkeys(named)
            if self.comment or target in queried or (target.kind in ("step", "check") and self._is_due(target))
        ]
        within = [item for target in named for item in self._items_in(target)]
        done = set(named)
        items = [item for item in dict.fromkeys([*within, *swept]) if item not in done and self._is_due(item)]
        return allowed(review, marks + [self._mark(item, "checked", "") for item in items])

    def _is_due(self, item: Target) -> bool:
        """Not under query, and not checked by this person as it stands."""
        state = self.review.state(item)
        if state != "checked":
            return state != "queried"
        current = self.review.fingerprint(item)
        own = (mark for mark in self.review.on[item] if mark.action == "checked" and is_same_person(mark.by, self.by))
        return all(mark.fingerprint != current for mark in own)

    def _items_in(self, target: Target) -> list[Target]:
        if target.kind in ("step", "check"):
            return []
        gone = (item for item in self.review.removed if target.kind == "calc" and item.id.startswith(f"{target.id}/"))
        return [*self.review.outline.members.get(target, ()), *gone]

    def query(self, target: Target) -> list[Mark]:
        return allowed(self.review, [self._mark(target, "queried", self.comment)])

    def answer(self, target: Target) -> list[Mark]:
        if all(thread.target != target for thread in self.review.open_threads):
            raise InputError(
                f"There is no open query on {self.review.outline.label(target)}. 'festcore review status' lists them."
            )
        return allowed(self.review, [self._mark(target, "answered", self.comment)])


def allowed(review: Review, marks: list[Mark]) -> list[Mark]:
    """`marks`, unless someone would check their own work or settle a query alone."""
    author = review.outline.record.project.author
    askers: dict[Target, list[str]] = {}
    answerers: dict[Target, list[str]] = {}
    for thread in review.open_threads:
        askers.setdefault(thread.target, []).append(thread.query.by)
        answerers.setdefault(thread.target, []).extend(answer.by for answer in thread.answers)
    for mark in marks:
        if mark.action != "answered" and is_same_person(mark.by, author):
            raise InputError(f"{mark.by!r} is the author, and cannot be the checker too. The author answers queries.")
        if mark.action == "answered" and any(is_same_person(mark.by, one) for one in askers.get(mark.target, ())):
            raise InputError(f"{mark.by!r} raised this query and cannot answer it. To close it, mark it as checked.")
        if mark.action == "checked" and any(is_same_person(mark.by, one) for one in answerers.get(mark.target, ())):
            raise InputError(f"{mark.by!r} answered this query and cannot close it. That is for a checker.")
    return marks
