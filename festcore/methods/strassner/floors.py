"""The moment envelopes of all beams, floor by floor."""

from functools import partial
from itertools import groupby

from festcore.methods.common.actions import Couple
from festcore.methods.common.cuts import ORIGIN
from festcore.methods.common.drawing import Axis, diagram, even_runs, unit_text
from festcore.methods.common.members import ENDS, A, B
from festcore.methods.common.round_off import foremost
from festcore.methods.common.span import extreme_words
from festcore.methods.strassner import names
from festcore.methods.strassner.figures import moment_label
from festcore.methods.strassner.patterns import Patterns
from festcore.model.grid import Place
from festcore.record.drawing import AnyShape, Line, Mark, Panel
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Translate, Words, say

_BAYS_PER_PANEL, _PANELS_PER_FIGURE = 6, 6


class FloorEnvelopes:
    """Works each beam's largest moment, and its smallest at both ends."""

    def __init__(self, sheet: Sheet, patterns: Patterns) -> None:
        self._patterns, self._structure = patterns, patterns.structure
        self._beams = [place for place in self._structure.members if place.kind != "column"]
        member = say("strassner.member")
        self._ends = sheet.table("ends", say("strassner.end_extremes_title"), member)
        self._spans = sheet.table("spans", say("strassner.span_extremes_title"), member)
        self._loaded = sheet.table("patterns", say("strassner.span_patterns_title"), member)
        self._marked = {
            place: (self._at_end(place, A), self._in_span(place), self._at_end(place, B)) for place in self._beams
        }
        self._figures(sheet)

    def _at_end(self, place: Place, side: int) -> tuple[float, Value]:
        patterns, member, name = self._patterns, self._structure.members[place], ENDS[side]
        x = member.l if side == B else ORIGIN
        pattern = patterns.worst(place, -1, x.si)
        row = self._ends.row(f"{member.key}/{name}", f"{member.key} {name}", where=member.name, index=member.index)
        formula = patterns.end_moment(row, pattern, (place, side), column="M")
        # A couple on the very end lies between the joint and the first section.
        for couple in patterns.on(place).actions(pattern):
            if isinstance(couple, Couple) and abs(couple.at.si - x.si) <= member.slack:
                formula = formula - couple.size if side == B else formula + couple.size
        words = say("strassner.min_end_moment", end=name)
        cell = row.column("min", "M_min", extreme_words("moment", -1))
        value = cell.step(f"M_min,{name}", formula, words, source=None, unit="moment")
        row.remark("pattern", say("strassner.governing_pattern"), patterns.name(pattern, place.level))
        return x.si, value

    def _in_span(self, place: Place) -> tuple[float, Value]:
        patterns, row = self._patterns, names.member_row(self._spans, place)
        pattern = patterns.worst(place, 1)
        x, value = patterns.extreme(row, patterns.span_under(row, place, pattern), 1)
        named = names.member_row(self._loaded, place)
        named.show("M_max", value, extreme_words("moment", 1))
        named.remark("pattern", say("strassner.governing_pattern"), patterns.name(pattern, place.level))
        return x.si, value

    def values(self, place: Place) -> list[Value]:
        """A column has none until they are asked for."""
        return [value for _, value in self._marked.get(place, ())]

    def summarise(self, sheet: Sheet, title: Words) -> None:
        """The extremes of each floor, for the first sheet."""
        table = sheet.result_table("floors", say("strassner.floor_extremes_title", title=title), say("strassner.floor"))
        for floor, places in groupby(self._beams, key=lambda place: place.level):
            row, beams = names.numbered_row(table, "floor", floor), list(places)
            for symbol, sign, marks, words in (
                ("M_max", 1, (1,), "span_maximum"),
                ("M_min", -1, (0, 2), "end_minimum"),
            ):
                found = [(sign * self._marked[place][n][1].si, place, n) for place in beams for n in marks]
                _, place, n = foremost(found, lambda one: one[0])
                value = self._marked[place][n][1]
                row.show(symbol, value, say(f"strassner.{words}"))
                row.remark(symbol + "in", say("strassner.member"), names.code(place))

    def _figures(self, sheet: Sheet) -> None:
        strips = []
        for _, places in groupby(reversed(self._beams), key=lambda place: place.level):
            beams = list(places)[::-1]
            strips += [beams[run.start : run.stop] for run in even_runs(len(beams), _BAYS_PER_PANEL)]
        caption = say("strassner.envelopes_caption", unit=unit_text(sheet, "moment"))
        for first in range(0, len(strips), _PANELS_PER_FIGURE):
            some = strips[first : first + _PANELS_PER_FIGURE]
            sheet.at(detail="summary").figure(f"floors{first + 1}", caption, partial(self._panels, some))

    def _panels(self, strips: list[list[Place]], translate: Translate) -> list[Panel]:
        return [self._panel(beams, translate) for beams in strips]

    def _panel(self, beams: list[Place], translate: Translate) -> Panel:
        drawing = self._structure.drawing
        shapes: list[AnyShape] = []
        for place in beams:
            axis, l = Axis((drawing.axis(place).start[0], 0.0)), self._structure.members[place].l.si
            for sign in (1, -1):
                curve = self._patterns.on(place).envelope("moment", sign)
                shapes += diagram(curve.outline(), axis, dashed=sign < 0)
            shapes.append(Line(points=(axis.point(0), axis.point(l)), style="member"))
            joints = zip((0, l), self._structure.grid.ends[place], strict=True)
            shapes += [Mark(at=axis.point(x), symbol="dot") for x, joint in joints if joint]
            for (x, value), side in zip(self._marked[place], (A, None, B), strict=True):
                shapes += moment_label(axis, x, value, 1.0, side)
        title = say("strassner.floor_strip", floor=beams[0].level, beams=names.listed(beams, beams))
        return Panel(shapes=tuple(shapes), title=translate(title), height=22)
