"""What the report calls panels, edges, joints and members, and how a calc file finds them again."""

import re
from collections.abc import Sequence

from festcore.errors import InputError, one_of
from festcore.model.floor import panel_named
from festcore.model.floor_parts import EDGES, ColumnRow, EdgeBeam, End, Joint, Layout, Member, Panel, line_key
from festcore.record.symbols import GREEK
from festcore.trace.sheet import Sheet, Table
from festcore.trace.words import Source, Words, say

PLATE_THEORY = Source(say("brunner.plate_theory"))
LETTER = {"left": "l", "right": "r", "bottom": "b", "top": "t"}
EDGE_WORD = {
    "left": say("brunner.left"),
    "right": say("brunner.right"),
    "bottom": say("brunner.bottom"),
    "top": say("brunner.top"),
}

Subject = Panel | End | Member


def some(names: Sequence[Words], most: int = 6) -> Words:
    """A list of names, cut short where it would fill the page."""
    if not names:
        return say("brunner.none")
    if len(names) <= most:
        return say("brunner.list", names=names)
    return say("brunner.list_and_more", names=names[: most - 1], more=len(names) - most + 1)


def numbered(title: Words, n: int, count: int) -> Words:
    return say("brunner.part_of", title=title, number=n, of=count) if count > 1 else title


class Names:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._fit_symbols = all(re.fullmatch(r"[A-Za-z0-9.]{1,5}", n) and n not in GREEK for n in layout.by_name)
        self.restrained_edges = [edge for edge in EDGES if any(edge in held for held in layout.restrained.values())]
        """Those that are restrained in any panel, and so get a column."""
        self._joint_of = {member: joint for joint, member in layout.members}
        self._numbers = {
            member: number
            for kind in (EdgeBeam, ColumnRow)
            for number, member in enumerate((one for one in self._joint_of if isinstance(one, kind)), start=1)
        }

    def index(self, subject: Subject) -> str:
        """The subscript. Panels are numbered where a name would not print as typed."""
        if isinstance(subject, End):
            return f"{self.index(subject.panel)},{LETTER[subject.edge]}"
        if isinstance(subject, Panel):
            return subject.name if self._fit_symbols else f"P{subject.index + 1}"
        return f"{'Tr' if isinstance(subject, EdgeBeam) else 'S'}{self._numbers[subject]}"

    def key(self, subject: Subject) -> str:
        """For step ids, which stay the same when another panel or beam is added."""
        if isinstance(subject, End):
            return f"{subject.panel.name}.{subject.edge}"
        if isinstance(subject, Panel):
            return subject.name
        kind = "beam" if isinstance(subject, EdgeBeam) else "columns"
        return f"{self.joint_key(self._joint_of[subject])}.{kind}{'-above' if subject.above else ''}"

    def joint_key(self, joint: Joint) -> str:
        return self.key(joint.ends[0])

    def label(self, subject: Subject) -> Words:
        """Short, for a row or a column."""
        if isinstance(subject, End):
            return say("brunner.end_label", panel=subject.panel.name, edge=EDGE_WORD[subject.edge])
        if isinstance(subject, Panel):
            return subject.name
        if isinstance(subject, EdgeBeam):
            return say("brunner.beam_label", number=self._numbers[subject])
        return say("brunner.columns_label", number=self._numbers[subject])

    def where(self, subject: Subject) -> Words:
        if isinstance(subject, End):
            return say("brunner.at_end", panel=subject.panel.name, edge=EDGE_WORD[subject.edge])
        return say("brunner.at_panel", panel=subject.name) if isinstance(subject, Panel) else self.label(subject)

    def place(self, member: Member) -> Words:
        edge = self.label(self._joint_of[member].ends[0])
        return say("brunner.above_edge", edge=edge) if member.above else say("brunner.below_edge", edge=edge)

    def row(self, table: Table, subject: Subject) -> Sheet:
        return table.row(self.key(subject), self.label(subject), where=self.where(subject), index=self.index(subject))

    def at(self, sheet: Sheet, subject: Subject) -> Sheet:
        return sheet.at(self.key(subject), where=self.where(subject), index=self.index(subject))

    def edge_cells(self, row: Sheet, panel: Panel, symbol: str) -> dict[str, Sheet]:
        """A cell for each restrained edge of the panel, in columns that keep their order whichever row comes first."""
        cells = {e: row.column(e, symbol, EDGE_WORD[e]) for e in self.restrained_edges}
        return {edge: cells[edge].at(index=LETTER[edge]) for edge in self._layout.restrained[panel]}

    def panel(self, name: object) -> Panel:
        return panel_named(self._layout.by_name, name)

    def end(self, panel: object, edge: object) -> End:
        return End(self.panel(panel), one_of(edge, EDGES, "The edge"))

    def member(self, kind: type[Member], panel: object, edge: object, above: bool | None) -> Member:
        """By either of the panels beside it. `above` is needed only where there is one below and one above."""
        end = self.end(panel, edge)
        found = [
            member
            for member, joint in self._joint_of.items()
            if line_key(*joint.ends[0]) == line_key(*end) and isinstance(member, kind) and above in (None, member.above)
        ]
        what = "beam" if kind is EdgeBeam else "row of columns"
        there = f"the {end.edge} edge of panel {end.panel.name!r}"
        if not found:
            side = "on" if above is None else "above" if above else "below"
            raise InputError(f"There is no {what} {side} {there}. Check the panel and the edge.")
        if len(found) > 1:
            raise InputError(f"There is a {what} below and one above {there}. Choose with above=False or above=True.")
        return found[0]
