"""Makes marks, and refuses those that the rules of a review forbid."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta

from festcore.errors import InputError
from festcore.project.checking.marks import Action, Mark
from festcore.project.checking.outline import Target
from festcore.project.checking.review import Review, Thread, is_same_person

_SECOND = timedelta(seconds=1)


def find_target(review: Review, name: str) -> Target:
    """As `Outline.find`, but also by its id what has marks and has left the record."""
    gone = (target for target in (*review.removed, *review.open_on) if target not in review.outline.fingerprints)
    return next((t for t in gone if name in (t.id, f"{t.kind}:{t.id}")), None) or review.outline.find(name)


def imported(review: Review, marks: list[Mark], name: str) -> list[Mark]:
    """`marks`, unless they belong to another record or are the author's checks."""
    known, author = (
        {*review.outline.calc_of, *(mark.target for mark in review.marks)},
        review.outline.record.project.author,
    )
    if marks and known.isdisjoint(mark.target for mark in marks):
        raise InputError(
            f"{name} belongs to another record: it marks {marks[0].target.id[:200]!r}, and nothing of this one."
        )
    if any(mark.action != "answered" and is_same_person(mark.by, author) for mark in set(marks) - set(review.marks)):
        raise InputError(
            f"{name} has checks or queries by {author!r}, who is the author and cannot be the checker too."
        )
    return marks


class Marker:
    """One person's marks at one time."""

    def __init__(self, review: Review, by: str, comment: str = "") -> None:
        self.review = review
        self.by = by.strip()
        self.comment = comment.strip()
        self.now = datetime.now().astimezone().replace(microsecond=0)
        self._latest = {mark.target: mark.moment for mark in review.marks}

    def _mark(self, target: Target, action: Action, subject: str, comment: str = "") -> Mark:
        """Later than all marks on its target, whatever the clocks say, since replies name a query by its time."""
        moment = max(self.now, self._latest[target] + _SECOND) if target in self._latest else self.now
        return Mark(target, moment.astimezone(self.now.tzinfo).isoformat(), action, subject, self.by, comment)

    def _on(self, target: Target, action: Action, comment: str = "") -> Mark:
        return self._mark(target, action, self.review.fingerprint(target), comment)

    def _reply(self, thread: Thread, action: Action, comment: str = "") -> Mark:
        return self._mark(thread.query.target, action, thread.query.time, comment)

    def check(self, named: Sequence[Target], swept: Iterable[Target] = ()) -> list[Mark]:
        """A section or calc is checked step by step, so that a later change leaves the rest of it checked.

        Only a target that is named has its queries closed.
        """
        self._refuse_author()
        review, targets = self.review, dict.fromkeys(named)
        marks = [self._close(thread) for target in targets for thread in review.open_on.get(target, ())]
        marks += [
            self._on(target, "checked", self.comment)
            for target in targets
            if self.comment or (target.kind in ("step", "check") and self._is_due(target))
        ]
        within = dict.fromkeys([*(item for target in targets for item in self._items_in(target)), *swept])
        unnamed = (item for item in within if item not in targets and item not in review.open_on)
        return marks + [self._on(item, "checked") for item in unnamed if self._is_due(item)]

    def query(self, target: Target) -> list[Mark]:
        self._refuse_author()
        return [self._on(target, "queried", self.comment)]

    def answer(self, target: Target) -> list[Mark]:
        """To the open queries on `target` that have no answer yet; where all have one, to all."""
        threads = self.review.open_on.get(target, [])
        if not threads:
            raise InputError(
                f"There is no open query on {self.review.outline.label(target)!r}. 'festcore review status' lists them."
            )
        threads = [thread for thread in threads if not is_same_person(thread.query.by, self.by)]
        if not threads:
            raise InputError(f"{self.by!r} raised this query and cannot answer it. To close it, mark it as checked.")
        waiting = [thread for thread in threads if not thread.answers]
        return [self._reply(thread, "answered", self.comment) for thread in waiting or threads]

    def _close(self, thread: Thread) -> Mark:
        if any(is_same_person(answer.by, self.by) for answer in thread.answers):
            raise InputError(f"{self.by!r} answered this query and cannot close it. That is for a checker.")
        return self._reply(thread, "closed")

    def _refuse_author(self) -> None:
        if self.by and is_same_person(self.by, self.review.outline.record.project.author):
            raise InputError(f"{self.by!r} is the author, and cannot be the checker too. The author answers queries.")

    def _is_due(self, item: Target) -> bool:
        """Not checked by this person as it stands."""
        return not any(is_same_person(mark.by, self.by) for mark in self.review.current_checks(item))

    def _items_in(self, target: Target) -> list[Target]:
        if target.kind in ("step", "check"):
            return []
        gone = (item for item in self.review.removed if target.kind == "calc" and item.id.startswith(f"{target.id}/"))
        return [*self.review.outline.members.get(target, ()), *gone]
