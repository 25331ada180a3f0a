"""Checks the shares of an envelope against the independent solver."""

from festcore.methods.common.members import A
from festcore.methods.common.patterns import Pattern, weights
from festcore.methods.strassner import names
from festcore.methods.strassner.checks import Differences, largest_moment
from festcore.methods.strassner.patterns import Patterns
from festcore.model.grid import Place
from festcore.trace.functions import negated
from festcore.trace.sheet import Sheet
from festcore.trace.words import say


def check_patterns(sheet: Sheet, patterns: Patterns) -> None:
    """Under two patterns, which between them hold every share."""
    sheet.text(say("strassner.envelope_check_text"))
    differences, shares = Differences(), patterns.items
    for first in (0, 1) if any(share.factors.is_patterned for share in shares[1:]) else (0,):
        pattern = tuple(share.factors.high if n % 2 == first else share.factors.low for n, share in enumerate(shares))
        _check(sheet.at(str(first + 1), index="I" * (first + 1)), patterns, pattern, differences)
    differences.verify(sheet)


def _check(sheet: Sheet, patterns: Patterns, pattern: Pattern, differences: Differences) -> None:
    analysis, structure, factors = patterns.analysis, patterns.structure, weights(pattern)
    by_place = {(one.factors.case, one.beam): factor for one, factor in zip(patterns.items, factors, strict=True)}
    whole = {share.factors.case for share in patterns.items if share.is_whole}
    cases = {share.factors.case: share for share in patterns.items}

    def weight(case: str, beam: Place | None) -> float:
        return float(by_place.get((case, None if case in whole else beam), 0.0))

    ours = {end: float(patterns.shares.couple(end) @ factors) for end in structure.network.ends}
    uses = [value for case, share in cases.items() for value in (share.factors.high, *structure.givens(case))]
    end, theirs = analysis.independent(sheet, ours, weight, uses)
    at_end = names.at_end(sheet, end)
    moment = patterns.end_moment(at_end, pattern, end)
    formula = negated(moment) if moment and end[1] == A else moment
    own = at_end.step("m", formula, say("strassner.end_moment"), source=None, unit="moment")
    scale = largest_moment([own, *(moment for share in cases.values() for moment in share.case.all_moments)])
    differences.note(sheet, "envelope", own - theirs, scale)
