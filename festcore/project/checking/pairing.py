"""Which calc, step and check of an earlier record is which of a later one."""

import re
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar

from festcore.project.checking.outline import Outline, Target
from festcore.record.data import CalcRecord
from festcore.record.trail import calc_key

T = TypeVar("T")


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
        pairs |= _pair(
            old.members[Target("calc", calc_key(earlier))],
            new.members[Target("calc", calc_key(later))],
            _likenesses(old, calc_key(earlier)),
            _likenesses(new, calc_key(later)),
        )
    return pairs


def _likenesses(outline: Outline, key: str) -> Callable[[Target], Sequence[Hashable]]:
    def likenesses(item: Target) -> Sequence[Hashable]:
        name, fingerprint = item.id.removeprefix(f"{key}/"), outline.fingerprints[item]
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
