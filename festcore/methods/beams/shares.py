"""Divides the loads of an envelope into shares that act or not, and solves each by itself."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from festcore.methods.beam_system.system import Load, Loading, Named, System
from festcore.methods.beams.desk import Desk
from festcore.methods.beams.state import Solver, State
from festcore.methods.common.actions import Spread
from festcore.methods.common.combination import Factors
from festcore.methods.common.loading import case_index
from festcore.methods.common.patterns import Pattern, Share, weights
from festcore.trace.sheet import Sheet
from festcore.trace.words import Words, say

_MOST_ROWS_IN_BRIEF = 60


@dataclass(frozen=True, eq=False)
class BeamShare(Share):
    loads: Sequence[Load]
    state: State
    divisible_span: int | None
    """Its span, if it may act on any parts of it."""


def solved_shares(
    sheet: Sheet, system: System, solver: Solver, cases: Sequence[Factors], any_extent: bool
) -> list[BeamShare]:
    groups = [
        (factors, case_index(factors.case) or f"c{n}", *group)
        for n, factors in enumerate(cases, start=1)
        for group in _groups(system, factors, any_extent and factors.low is None)
    ]
    sheet = sheet.part("shares", say("envelope.shares"))
    sheet.text(say("envelope.shares_text"))
    desk = Desk(sheet.at(detail="full" if len(groups) * len(system.members) > _MOST_ROWS_IN_BRIEF else None))
    shares = []
    for factors, index, key, place, loads in groups:
        name = say("envelope.case_on", case=factors.case, places=place) if factors.is_patterned else factors.case
        loading = Loading.of(loads)
        state = solver(desk.shared_by(Named(f"{factors.case}/{key}", name, index + key)), loading)
        divisible = any_extent and factors.low is None and _is_spread(loads[0])
        actions = {system.members[i]: actions for i, actions in loading.actions.items()}
        shares.append(BeamShare(factors, place, actions, loads, state, loads[0].place if divisible else None))
    return shares


def load_factors(shares: Sequence[BeamShare], pattern: Pattern) -> dict[Load, float]:
    weighted = zip(shares, weights(pattern).tolist(), strict=True)
    return {load: weight for share, weight in weighted for load in share.loads}


def _is_spread(load: Load) -> bool:
    return any(isinstance(action, Spread) for action in load.actions)


def _groups(system: System, factors: Factors, singly: bool) -> list[tuple[str, Words, list[Load]]]:
    """The key, place and loads of each share of a case. `singly` parts the other loads from a span's line loads."""
    loads = system.loads_of(factors.case)
    if not factors.is_patterned:
        return [("", "", loads)]
    groups: dict[str, tuple[str, Words, list[Load]]] = {}
    for load in sorted(loads, key=lambda load: load.place):
        n = load.place + 1
        key, place = str(n), cast(Words, str(n))
        if load.settlement is not None:
            key, place = f"s{n}", say("envelope.support_place", n=n)
        elif singly and not _is_spread(load):
            m = 1 + sum(other.startswith(f"{n}.") for other in groups)
            key, place = f"{n}.{m}", say("envelope.load_place", n=n, m=m)
        groups.setdefault(key, (key, place, []))[2].append(load)
    return list(groups.values())
