"""The envelope of a frame: all beams' moments in brief, and each value that is asked for in full."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

from festcore.methods.common.curve import Side
from festcore.methods.common.cuts import ORIGIN, Cut
from festcore.methods.common.patterns import Pattern, combined, pattern_for, pattern_key, weights
from festcore.methods.common.queries import warn_of_lift
from festcore.methods.common.round_off import foremost
from festcore.methods.common.span import SENSES, Quantity, SolvedSpan, extreme_symbol, extreme_words, inside
from festcore.methods.strassner import names
from festcore.methods.strassner.deflections import ShareLines
from festcore.methods.strassner.floors import FloorEnvelopes
from festcore.methods.strassner.pattern_check import check_patterns
from festcore.methods.strassner.patterns import Patterns, share_name
from festcore.methods.strassner.response import REACTIONS, Response
from festcore.model.geometry import Floats
from festcore.model.grid import Place
from festcore.record.drawing import Panel
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, Words, say


@dataclass(frozen=True)
class Linear:
    """A value that is one number for each share: a reaction, a drift, an axial force, a deflection."""

    symbol: str
    words: Words
    unit: str
    floor: int
    effects: Floats
    of_case: Callable[[Response], Expr]


class WorkedEnvelope:
    def __init__(self, sheet: Sheet, title: Words, patterns: Patterns, response: Callable[[str], Response]) -> None:
        self.patterns, self.structure, self._response = patterns, patterns.structure, response
        self.asked = patterns.asked
        self._numbers: dict[tuple[int, ...], int] = {}
        self._spans: dict[tuple[Place, int], SolvedSpan] = {}
        self.in_member, self.reaction = cache(self._in_member), cache(self._reaction)
        self.drift, self.normal_force = cache(self._drift), cache(self._normal_force)
        self.deflection, self._lines = cache(self._deflection), cache(partial(ShareLines, patterns.shares))
        self.floors = FloorEnvelopes(sheet.part("beams", say("strassner.beam_envelopes")), patterns)
        self.floors.summarise(sheet, title)
        check_patterns(sheet.part("check", say("strassner.checks")), patterns)
        self._warn_of_uplift(sheet, title)

    # Moments and shears

    def _in_member(self, place: Place, quantity: Quantity, sign: int) -> Value:
        pattern = self.patterns.on(place).worst_pattern(quantity, sign)
        span, sheet = self._span_under(place, pattern)
        x, side = span.extreme_place(sheet, quantity, sign)
        return span.value(sheet, quantity, x, side, extreme_symbol(quantity, sign), extreme_words(quantity, sign))

    def at_section(self, sheet: Sheet, place: Place, quantity: Quantity, sign: int, x: Value, side: Side) -> Value:
        cut = inside(self.structure.members[place], x, side)
        pattern = self.patterns.on(place).pattern_at(quantity, sign, x.si, cut.side)
        span, _ = self._span_under(place, pattern)
        sheet = sheet.at(where=say("strassner.pattern", n=self._number(pattern, place.level)))
        return span.value(sheet, quantity, x, cut.side, extreme_symbol(quantity, sign), extreme_words(quantity, sign))

    def _span_under(self, place: Place, pattern: Pattern) -> tuple[SolvedSpan, Sheet]:
        self.patterns.itemise(place)
        n = self._number(pattern, place.level)
        sheet = names.at_member(
            self.asked.at(f"pattern-{pattern_key(pattern)}", where=say("strassner.pattern", n=n)), place
        )
        if (place, n) not in self._spans:
            self._spans[place, n] = self.patterns.on(place).under(sheet, pattern)
        return self._spans[place, n], sheet

    # Values that are one number for each share

    def _normal_force(self, place: Place, sign: int) -> Value:
        """Of all sections: it is constant between the loads along the member."""
        member = self.structure.members[place]
        stops = [force.at for share in self.patterns.items for force in share.loads.along(place)]
        cuts = [inside(member, x, "right") for x in (ORIGIN, *stops)]
        worst = foremost(cuts, lambda cut: sign * self.extreme_normal_force(place, sign, cut))
        return self.normal_force_at(names.at_member(self.asked, place), place, sign, worst)

    def extreme_normal_force(self, place: Place, sign: int, cut: Cut) -> float:
        effects = self.patterns.shares.normal_force(place, cut)
        return float(effects @ weights(pattern_for(self.patterns.items, effects, sign)))

    def normal_force_at(self, sheet: Sheet, place: Place, sign: int, cut: Cut) -> Value:
        effects, words = self.patterns.shares.normal_force(place, cut), say("strassner.axial_force")
        linear = Linear("N", words, "force", place.level, effects, lambda case: case.normal_force(place, cut))
        return self._linear(sheet, linear, sign)

    def _reaction(self, kind: str, line: int, sign: int) -> Value:
        sheet = self.asked.at(f"line{line}", where=say("strassner.at_line", name=line), index=str(line))
        effects, words = self.patterns.shares.reaction(kind, line), say(f"strassner.reaction_{kind}")
        unit = "moment" if kind == "clamping" else "force"
        linear = Linear(REACTIONS[kind], words, unit, 1, effects, lambda case: case.reaction(kind, line))
        return self._linear(sheet, linear, sign)

    def extreme_reaction(self, kind: str, line: int, sign: int) -> float:
        effects = self.patterns.shares.reaction(kind, line)
        return float(effects @ weights(pattern_for(self.patterns.items, effects, sign)))

    def _drift(self, column: Place, sign: int) -> Value:
        effects, words = self.patterns.shares.drift(column), say("strassner.drift")
        linear = Linear("Delta", words, "deflection", column.level, effects, lambda case: case.drift(column))
        return self._linear(names.at_member(self.asked, column), linear, sign)

    def _deflection(self, place: Place, sign: int) -> Value:
        member, lines = self.structure.members[place], self._lines(place)
        sheet, x = names.at_member(self.asked, place), lines.peak(sign).x
        at = member.end_near(x)
        if member.is_inner(x):
            words, shares = say("envelope.worst_section"), self.patterns.items
            uses = [value for share in shares for value in (share.factors.high, *share.origins)]
            uses.append(self.structure.points.largest_carry)
            at = sheet.numeric(f"x_f,{SENSES[sign]}", x, "length", words, method=say("influence.search"), uses=uses)
        value = self.deflection_at(sheet, place, sign, at)
        if sign > 0:
            warn_of_lift(sheet, value, lambda: self.deflection(place, -1), -lines.peak(-1).value)
        return value

    def deflection_at(self, sheet: Sheet, place: Place, sign: int, x: Expr) -> Value:
        def of_case(case: Response) -> Value:
            return case.line(place).value(names.at_member(case.sheet, place).at(f"f@{x.si:.9g}"), x)

        effects = self._lines(place).at(x.si)
        return self._linear(
            sheet, Linear("f", say("span.deflection"), "deflection", place.level, effects, of_case), sign
        )

    def _linear(self, sheet: Sheet, linear: Linear, sign: int) -> Value:
        shares, sheet = self.patterns.items, sheet.at(f"{linear.symbol}_{SENSES[sign]}")
        pattern = pattern_for(shares, linear.effects, sign)
        of_cases = {share: linear.of_case(self._response(share.factors.case)) for share in shares if share.is_whole}
        n = self._number(pattern, linear.floor)
        table = sheet.table(
            "shares", say("strassner.share_effects_title", what=linear.words, n=n), say("strassner.load")
        )

        def effect(k: int) -> Value:
            share = shares[k]
            row = table.row(share.key, share_name(share), index=share.index)
            if share.is_whole:
                return row.step(linear.symbol, of_cases[share], linear.words, source=None, unit=linear.unit)
            return self.patterns.numeric(row, linear.symbol, linear.effects[k], linear.unit, linear.words, [share])

        words, symbol = say(f"strassner.{SENSES[sign]}_of", what=linear.words), f"{linear.symbol}_{SENSES[sign]}"
        sheet = sheet.at(where=say("strassner.pattern", n=n))
        return sheet.step(symbol, combined(pattern, effect), words, source=STATICS, unit=linear.unit)

    def _warn_of_uplift(self, sheet: Sheet, title: Words) -> None:
        least = {foot.line: self.extreme_reaction("vertical", foot.line, -1) for foot in self.structure.grid.feet}
        if lifted := [line for line, reaction in least.items() if reaction < 0]:
            worst = self.reaction("vertical", foremost(lifted, lambda line: -least[line]), -1)
            sheet.warn(say("strassner.uplift", title=title, lines=lifted, value=worst))

    # Patterns

    def _number(self, pattern: Pattern, near: int) -> int:
        """Names and sketches a pattern when it first governs."""
        key = tuple(map(id, pattern))
        if key not in self._numbers:
            n = self._numbers[key] = len(self._numbers) + 1
            caption = say("strassner.pattern_caption", n=n, name=self.patterns.name(pattern, near))
            self.asked.figure(f"pattern-{pattern_key(pattern)}", caption, lambda _: self._sketch(pattern))
        return self._numbers[key]

    def _sketch(self, pattern: Pattern) -> list[Panel]:
        drawing = self.structure.drawing
        acting = [share for share, factor in zip(self.patterns.items, pattern, strict=True) if share.is_on(factor)]
        return [
            drawing.panel([shape for one in acting for shape in drawing.loads(one.loads, labelled=False)], share=0.3)
        ]
