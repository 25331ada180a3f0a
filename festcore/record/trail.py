"""The steps of a record as a graph. Trails run thousands deep, so nothing here recurses."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from festcore.errors import InputError
from festcore.record.data import Block, CalcRecord, Record, Step, StepRow, Table


def calc_key(calc: CalcRecord) -> str:
    """What names a calc in its record, and what its ids start with."""
    return calc.number or calc.title


def placed_steps(blocks: Iterable[Block]) -> Iterator[str]:
    """The steps that have their place in these blocks, in the order of the pages."""
    for block in blocks:
        if isinstance(block, StepRow):
            yield block.step
        elif isinstance(block, Table):
            yield from (cell.step for row in block.rows for cell in row.cells if cell.defines and cell.step)


class Trail:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.steps = {step.id: step for calc in record.calcs for step in calc.steps}
        self.calc_of = {step.id: calc for calc in record.calcs for step in calc.steps}

    @cached_property
    def users(self) -> dict[str, list[str]]:
        """For each step, those that use it directly."""
        users: dict[str, list[str]] = {step_id: [] for step_id in self.steps}
        for step in self.steps.values():
            for used in dict.fromkeys(step.uses):
                users[used].append(step.id)
        return users

    def in_order(self) -> list[Step]:
        """Each step after all that it uses, whichever calc they are in."""
        waiting = {step.id: len(set(step.uses)) for step in self.steps.values()}
        ready = [step_id for step_id, count in waiting.items() if not count]
        for step_id in ready:
            for user in self.users[step_id]:
                waiting[user] -= 1
                if not waiting[user]:
                    ready.append(user)
        if len(ready) < len(waiting):
            stuck = next(step_id for step_id, count in waiting.items() if count)
            raise InputError(f"The trail of the step {stuck!r:.200} runs in a circle.")
        return [self.steps[step_id] for step_id in ready]

    def below(self, *step_ids: str) -> set[str]:
        """These steps and all that they rest on."""
        return _reached(step_ids, lambda step_id: self.steps[step_id].uses)

    def above(self, *step_ids: str) -> set[str]:
        """These steps and all that rest on them."""
        return _reached(step_ids, self.users.__getitem__)


def _reached(start: Iterable[str], neighbours: Callable[[str], Iterable[str]]) -> set[str]:
    queue = list(start)
    found = set(queue)
    for step_id in queue:
        fresh = [other for other in neighbours(step_id) if other not in found]
        found.update(fresh)
        queue += fresh
    return found
