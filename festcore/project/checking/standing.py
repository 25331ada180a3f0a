"""A review's status in words."""

from collections.abc import Iterator

from festcore.project.checking.outline import Target
from festcore.project.checking.review import STATES, Review, Thread
from festcore.project.checking.spelling import counted
from festcore.record.numbers import date_in_prose
from festcore.record.trail import calc_key
from festcore.record.wording import wording

_MOST_LISTED = 20


def summary(review: Review, language: str = "en") -> str:
    tally = review.tally(review.items)
    counts = {state: tally[state] for state in STATES}
    words = wording(language, "review.summary", total=tally.total(), queries=len(review.open_threads), **counts)
    if not review.checkers:
        return words
    return f"{words} {wording(language, 'review.checkers', names=', '.join(review.checkers))}"


def thread_status(thread: Thread, language: str = "en") -> str:
    if thread.closed_by:
        date = date_in_prose(thread.closed_by.date, language)
        return wording(language, "review.closed", name=thread.closed_by.by, date=date)
    status = wording(language, "review.answered") if thread.answers else wording(language, "review.unanswered")
    return wording(language, "review.changed_since", status=status) if thread.has_changed else status


def status_lines(review: Review, *, every_step: bool) -> Iterator[str]:
    yield from _table(review)
    for state in ("stale", "open", "checked") if every_step else ("stale", "open"):
        found = [item for item in review.items if review.state(item) == state]
        listed = found if every_step else found[:_MOST_LISTED]
        yield from ["", state.capitalize()] if found else []
        yield from (f"  {_described(review, item)}" for item in listed)
        yield from [f"  and {len(found) - len(listed)} more; --all lists them"] if len(listed) < len(found) else []
    threads = review.threads if every_step else review.open_threads
    yield from ["", "Queries"] if threads else []
    for thread in threads:
        yield f"  {_described(review, thread.target)}: {thread_status(thread)}"
        yield from (f"    {mark.by}, {mark.date}: {mark.comment}" for mark in (thread.query, *thread.answers))
    comments = [(target, mark) for target, marks in review.checks.items() for mark in marks if mark.comment]
    yield from ["", "Comments"] if comments else []
    yield from (f"  {review.outline.label(t)}: {mark.by}, {mark.date}: {mark.comment}" for t, mark in comments)
    yield ""
    if review.by_author:
        yield f"Not counted: {counted(len(review.by_author), 'mark')} by the author."
    yield summary(review)
    yield "The review is complete." if review.is_complete else "The review is not complete."


def _table(review: Review) -> Iterator[str]:
    """Each calc, and under it its main sections."""
    outline = review.outline
    yield "".join(f"{state:>9}" for state in STATES)
    for calc in outline.record.calcs:
        main = dict.fromkeys(getattr(block, "id", "") for block in calc.blocks if getattr(block, "level", 0) == 1)
        groups = [(Target("calc", calc_key(calc)), f"{calc.number} {calc.title}".strip())]
        groups += [(Target("section", name), f"  {outline.titles[Target('section', name)]}") for name in main]
        for group, title in groups:
            if tally := review.tally(outline.members[group]):
                yield "".join(f"{tally[state]:>9}" for state in STATES) + f"   {title}"


def _described(review: Review, target: Target) -> str:
    outline = review.outline
    if target not in outline.calc_of:
        return f"{target.id} (no longer in the record)"
    if target.kind == "step":
        return f"{outline.label(target)}  {outline.trail.steps[target.id].description}".rstrip()
    return f"{target.kind} {outline.label(target)}"
