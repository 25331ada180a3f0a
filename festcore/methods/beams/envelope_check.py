"""The independent solver carries each governing pattern as real loads."""

from collections.abc import Sequence

from festcore.crosscheck.beam import BeamSolution
from festcore.methods.beams import checks
from festcore.methods.beams.design_values import DesignValue, NumberedPattern
from festcore.methods.beams.envelope_search import EnvelopeSearch
from festcore.methods.beams.shares import load_factors
from festcore.methods.common.actions import Force, Spread
from festcore.methods.common.checking import Compared
from festcore.trace.sheet import Sheet
from festcore.trace.words import say


def check_envelope(sheet: Sheet, search: EnvelopeSearch, values: Sequence[DesignValue]) -> None:
    system, loads = search.system, [load for share in search.shares for load in share.loads]
    values = [one for one in values if _can_be_carried(one)]
    solved = {pattern: _solved(search, pattern) for pattern in dict.fromkeys(one.pattern for one in values)}
    givens = [*system.givens(loads), *(search.train.givens if search.train else ())]
    sheet.text(say("envelope.check_text"))
    for effect, potential in checks.potential(system, loads).items():
        compared = [
            Compared(one.value, _effect(solved[one.pattern], one), one.site.name)
            for one in values
            if one.site.effect == effect
        ]
        if compared:
            checks.compare(sheet.at(effect), effect, compared, givens, potential, say(f"envelope.check_{effect}"))


def _can_be_carried(value: DesignValue) -> bool:
    """The solver has no parabolic line load, and cannot tell on which side of a section an axle stands."""
    parts = [load for _, load in value.pattern.parts]
    if value.site.effect == "shear" and any(isinstance(load, Force) for load in parts):
        return False
    return not any(isinstance(load, Spread) and load.bulge is not None for load in parts)


def _solved(search: EnvelopeSearch, pattern: NumberedPattern) -> BeamSolution:
    return checks.independent(search.system, load_factors(search.shares, pattern.whole), pattern.parts)


def _effect(solution: BeamSolution, value: DesignValue) -> float:
    site = value.site
    if site.effect == "reaction":
        return float(solution.reactions[site.place])
    return (solution.moment if site.effect == "moment" else solution.shear)(site.place, site.x.si, site.side)
