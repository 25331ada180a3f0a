"""Which calc, step and check of an earlier record is which of a later one."""

import re
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import TypeVar

from festcore.project.checking.outline import Outline, Target
from festcore.project.checking.recompute import si
from festcore.record.data import CalcRecord, Step
from festcore.record.trail import calc_key

T = TypeVar("T")

_MOST_ALIGNED = 300
"""Aligning takes more than linear time; longer lists are paired by their ids."""


def family(name: str) -> str:
    """An id without the ~2, ~3 that count namesakes. Those shift when another namesake is inserted before them."""
    return re.sub(r"~[0-9]+(?=/|$)", "", name)


def pair_calcs(old: Outline, new: Outline) -> list[tuple[CalcRecord, CalcRecord]]:
    """By number, else by title. Two single calcs are each other's revision, whatever they are called."""
    earlier, later = old.record.calcs, new.record.calcs
    are_single = len(earlier) == len(later) == 1
    pairs = _pair(
        range(len(earlier)),
        range(len(later)),
        [(calc_key(calc), calc.title, are_single or object()) for calc in earlier].__getitem__,
        [(calc_key(calc), calc.title, are_single or object()) for calc in later].__getitem__,
    )
    return [(earlier[pairs[n]], later[n]) for n in sorted(pairs)]


def pair_items(old: Outline, new: Outline) -> dict[Target, Target]:
    """For each step and check of `new`, its forerunner. The same content counts before the same id."""
    pairs: dict[Target, Target] = {}
    for earlier, later in pair_calcs(old, new):
        shifted = dict(_shifted_givens(earlier, later))
        taken = set(shifted.values())
        pairs |= shifted | _pair(
            [item for item in old.members[Target("calc", calc_key(earlier))] if item not in taken],
            [item for item in new.members[Target("calc", calc_key(later))] if item not in shifted],
            _likenesses(old, calc_key(earlier)),
            _likenesses(new, calc_key(later)),
        )
    return pairs


def _shifted_givens(earlier: CalcRecord, later: CalcRecord) -> Iterator[tuple[Target, Target]]:
    """A load that is put in or taken out renumbers those after it. Their values tell which is which."""
    before = _numbered_givens(earlier)
    for name, now in _numbered_givens(later).items():
        then = before.get(name, [])
        if [step.symbol for step in then] == [step.symbol for step in now] or max(len(then), len(now)) > _MOST_ALIGNED:
            continue
        old_values, new_values = ([f"{si(step):.12g}" for step in steps] for steps in (then, now))
        for i, j, size in SequenceMatcher(None, old_values, new_values, autojunk=False).get_matching_blocks():
            for a, b in zip(then[i : i + size], now[j : j + size], strict=True):
                yield Target("step", b.id), Target("step", a.id)


def _numbered_givens(calc: CalcRecord) -> dict[str, list[Step]]:
    """By what is left of their ids without the numbers."""
    groups: dict[str, list[Step]] = {}
    for step in calc.steps:
        if step.kind == "given":
            groups.setdefault(re.sub("[0-9]+", "#", step.id.removeprefix(calc_key(calc))), []).append(step)
    return groups


def _likenesses(outline: Outline, key: str) -> Callable[[Target], Sequence[Hashable]]:
    def likenesses(item: Target) -> Sequence[Hashable]:
        name, fingerprint = item.id.removeprefix(f"{key}/"), outline.computations[item]
        return (name, fingerprint), (family(name), fingerprint), (item.kind, name), (item.kind, fingerprint)

    return likenesses


def _pair(
    old: Sequence[T],
    new: Sequence[T],
    of_old: Callable[[T], Sequence[Hashable]],
    of_new: Callable[[T], Sequence[Hashable]],
) -> dict[T, T]:
    """Pairs those whose first likeness agrees, then of the rest those whose second does, and so on."""
    earlier, later = {one: of_old(one) for one in old}, {one: of_new(one) for one in new}
    pairs: dict[T, T] = {}
    for rank in range(len(next(iter(later.values()), ()))):
        waiting: dict[Hashable, deque[T]] = defaultdict(deque)
        for one, likenesses in earlier.items():
            waiting[likenesses[rank]].append(one)
        for one, likenesses in list(later.items()):
            if candidates := waiting.get(likenesses[rank]):
                pairs[one] = candidates.popleft()
                del earlier[pairs[one]], later[one]
    return pairs
