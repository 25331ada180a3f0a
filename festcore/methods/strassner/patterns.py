"""The load patterns of a frame: the worst one for a value, its name, and the end moments under it."""

from collections.abc import Sequence
from functools import cache
from itertools import groupby

import numpy as np

from festcore.errors import InputError
from festcore.methods.common.combination import Checked, record_factors
from festcore.methods.common.members import ENDS, A, B
from festcore.methods.common.patterns import MemberPatterns, Pattern, listed_names
from festcore.methods.common.round_off import without_noise
from festcore.methods.common.span import SolvedSpan, extreme_symbol, extreme_words
from festcore.methods.strassner import names
from festcore.methods.strassner.analysis import Analysis
from festcore.methods.strassner.network import End
from festcore.methods.strassner.shares import FrameShare, Shares, divided
from festcore.model.grid import Place
from festcore.trace.expression import Expr
from festcore.trace.functions import negated, total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Words, say

MAX_SHARES = 1000
_MOST_NAMED_FLOORS = 6


class Patterns:
    """One set of factors on a frame. With `own_floor`, each member feels only the beam loads of its own floor."""

    def __init__(self, sheet: Sheet, analysis: Analysis, checked: Checked, *, own_floor: bool = False) -> None:
        self.analysis, self.structure, self._own_floor = analysis, analysis.structure, own_floor
        beams = sum(place.kind != "column" for case in checked for place in analysis.solved[case].loads.across)
        if beams > MAX_SHARES:
            raise InputError(
                f"The cases of this envelope load {beams} spans in all; the limit is {MAX_SHARES}. "
                "Analyse a part of the frame, or join cases."
            )
        cases = record_factors(sheet, checked)
        self.items = [one for case in cases for one in divided(analysis, case, by_beams=case.is_patterned or own_floor)]
        self.shares = Shares(sheet, analysis, self.items)
        self.asked = sheet.asked()
        self.on, self.itemise = cache(self._on), cache(self._itemise)

    def _on(self, place: Place) -> MemberPatterns:
        moments = self.shares.end_moments(place)
        if self._own_floor:
            moments = moments * np.array([[bool(one.beam and one.beam.level == place.level)] for one in self.items])
        return MemberPatterns(self.structure.members[place], self.items, moments, lambda n: self.itemise(place)[n])

    def _itemise(self, place: Place) -> list[tuple[Value, Value]]:
        """A member's end moments under each share alone."""
        title = say("strassner.share_moments_title", member=names.where(place))
        table = names.at_member(self.asked, place).table("moments", title, say("strassner.load"))
        rows = [table.row(share.key, share_name(share), index=share.index) for share in self.items]
        return [(self._alone(row, n, (place, A)), self._alone(row, n, (place, B))) for n, row in enumerate(rows)]

    def _alone(self, row: Sheet, n: int, end: End) -> Value:
        share, side = self.items[n], ENDS[end[1]]
        symbol, words = f"M_{side}", say(f"span.moment_{side}")
        if share.is_whole:
            return row.step(symbol, _bending_moment(share, end), words, source=None, unit="moment")
        return self.numeric(row, symbol, self.shares.end_moments(end[0])[n, end[1]], "moment", words, [share])

    def numeric(
        self, sheet: Sheet, symbol: str, size: float, unit: str, words: Words, of: Sequence[FrameShare]
    ) -> Value:
        """What these shares cause, by the same rounds and unit storey states as a load case."""
        uses = [*(value for share in of for value in share.origins), self.structure.points.largest_carry]
        method = say("strassner.share_method" if self.structure.sway else "strassner.all_rounds")
        return sheet.numeric(symbol, size, unit, words, method=method, uses=uses)

    def worst(self, place: Place, sign: int, x: float | None = None) -> Pattern:
        """For the moment in a member, or at one section of it."""
        member, patterns = self.structure.members[place], self.on(place)
        if x is None:
            pattern = patterns.worst_pattern("moment", sign)
        else:
            pattern = patterns.pattern_at("moment", sign, x, "right" if x < member.l.si / 2 else "left")
        acting = (not self._own_floor or (share.beam and share.beam.level == place.level) for share in self.items)
        return tuple(factor if acts else None for factor, acts in zip(pattern, acting, strict=True))

    def end_moment(self, row: Sheet, pattern: Pattern, end: End, *, column: str = "") -> Expr:
        """The shares of a case that have one factor enter as one step. `column` puts both ends in one column."""
        groups: dict[int, tuple[Value, list[int]]] = {}
        for n, factor in enumerate(pattern):
            if factor is not None:
                groups.setdefault(id(factor), (factor, []))[1].append(n)
        side, effects, terms = ENDS[end[1]], self.shares.end_moments(end[0])[:, end[1]], []
        for factor, numbers in groups.values():
            first = self.items[numbers[0]]
            if first.is_whole:
                moment = _bending_moment(first, end)
            else:
                mark = names.case_mark(first.factors.case, self.analysis.cases.names)
                mark += "" if factor is first.factors.high else ",inf"
                title = say("strassner.pattern_part", case=first.factors.case)
                cell = row.column(mark, f"{column}^{mark}", title) if column else row
                words = say("strassner.pattern_moment", end=side, case=first.factors.case)
                size = without_noise(effects[numbers].sum(), np.abs(effects[numbers]).max())
                moment = self.numeric(cell, f"M_{side}^{mark}", size, "moment", words, [self.items[n] for n in numbers])
            if moment:
                terms.append(-factor * negated(moment) if moment.pattern[0] == "-" else factor * moment)
        return total(terms)

    def span_under(self, row: Sheet, place: Place, pattern: Pattern) -> SolvedSpan:
        M_A, M_B = (
            row.step(
                f"M_{name}",
                self.end_moment(row, pattern, (place, side)),
                say(f"span.moment_{name}"),
                source=None,
                unit="moment",
            )
            for side, name in enumerate(ENDS)
        )
        return SolvedSpan.between(row, self.structure.members[place], self.on(place).actions(pattern), M_A, M_B)

    def extreme(self, row: Sheet, span: SolvedSpan, sign: int) -> tuple[Expr, Value]:
        """Its place and the moment, which is a step of its own, also where it lies at an end."""
        x, side = span.extreme_place(row, "moment", sign)
        value = span.value(row, "moment", x, side, extreme_symbol("moment", sign), extreme_words("moment", sign))
        return x, value

    def name(self, pattern: Pattern, near: int) -> Words:
        """Where the patterned cases act with their unfavourable factor. Floors far from `near` are only counted."""
        acting = [one for one, factor in zip(self.items, pattern, strict=True) if one.is_on(factor)]
        by_case = groupby(acting, key=lambda share: share.factors.case)
        parts = [_case_name(case, list(shares), near) for case, shares in by_case]
        return listed_names(parts)


def share_name(share: FrameShare) -> Words:
    case = share.factors.case
    return case if share.is_whole else say("envelope.case_on", case=case, places=share.place)


def _bending_moment(share: FrameShare, end: End) -> Expr:
    """Of a whole case."""
    couples = [share.case.moments[end]] if end in share.case.moments else []
    return total(couples) if end[1] == B else total((), couples)


def _case_name(case: str, shares: Sequence[FrameShare], near: int) -> Words:
    if shares[0].is_whole:
        return case
    floors = sorted({share.beam.level for share in shares if share.beam}, key=lambda floor: abs(floor - near))
    far = set(floors[3:] if len(floors) > _MOST_NAMED_FLOORS else ())
    places = [share.place for share in shares if not (share.beam and share.beam.level in far)]
    places += [say("strassner.more_spans", n=len(shares) - len(places))] if far else []
    return say("envelope.case_on", case=case, places=places)
