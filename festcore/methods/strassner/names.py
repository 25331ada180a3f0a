"""What the report calls members, their ends and joints: R for a beam (Riegel), S for a column (Stütze)."""

from collections.abc import Sequence
from itertools import groupby

from festcore.methods.common.loading import case_index, in_case
from festcore.methods.common.members import ENDS
from festcore.methods.strassner.network import End
from festcore.model.grid import Deck, Grid, Joint, Place
from festcore.trace.sheet import Sheet, Table
from festcore.trace.words import Words, say

POINTS = "ab"
_DIRECTIONS = {
    (False, 0): ("→", "to_right"),
    (False, 1): ("←", "to_left"),
    (True, 0): ("↑", "upward"),
    (True, 1): ("↓", "downward"),
}


def code(place: Place) -> str:
    """R2.1 is the beam of floor 2 in bay 1; R2.l and R2.r are the cantilevers of that floor."""
    letter = "S" if place.kind == "column" else "R"
    return f"{letter}{place.level}.{place.kind[0] if place.is_cantilever else place.slot}"


def where(place: Place) -> Words:
    kind = "cantilever" if place.is_cantilever else place.kind
    return say(f"strassner.at_{kind}", name=code(place))


def end_code(end: End) -> str:
    return f"{ENDS[end[1]]},{code(end[0])}"


def end_label(end: End, joint: Joint) -> str:
    return f"{joint_code(joint)}: {code(end[0])} {ENDS[end[1]]}"


def joint_code(joint: Joint) -> str:
    return f"{joint.floor}.{joint.line}"


def deck_code(grid: Grid, deck: Deck) -> str:
    """A floor's number; where a gap parts the floor, the joint at which this part is held."""
    is_whole = len(grid.decks_on[deck.floor]) == 1
    return str(deck.floor) if is_whole else joint_code(deck.held_at)


def at_member(sheet: Sheet, place: Place) -> Sheet:
    return sheet.at(code(place), where=where(place), index=code(place))


def member_row(table: Table, place: Place) -> Sheet:
    return table.row(code(place), code(place), where=where(place), index=code(place))


def at_end(sheet: Sheet, end: End) -> Sheet:
    """For a check, whose ids stay the same whichever end it picks."""
    return sheet.at(where=_where_end(end), index=end_code(end))


def end_row(table: Table, end: End, joint: Joint) -> Sheet:
    return table.row(end_code(end), end_label(end, joint), where=_where_end(end), index=end_code(end))


def _where_end(end: End) -> Words:
    return say("strassner.at_end", member=where(end[0]), end=ENDS[end[1]])


def joint_row(table: Table, joint: Joint) -> Sheet:
    name = joint_code(joint)
    return table.row(name, name, where=say("strassner.at_joint", name=name), index=name)


def numbered_row(table: Table, what: str, name: object) -> Sheet:
    """`what` is a word of the catalogue: storey, floor, line, round and the like."""
    return table.row(str(name), str(name), where=say(f"strassner.at_{what}", name=name), index=str(name))


def direction(end: End) -> tuple[str, Words]:
    """Where a member lies as seen from the joint at this end: an arrow, and words."""
    arrow, word = _DIRECTIONS[end[0].kind == "column", end[1]]
    return arrow, say(f"strassner.{word}")


def listed(places: Sequence[Place], order: Sequence[Place]) -> str:
    """Their codes; of three or more that follow each other in `order`, only the first and the last."""
    chosen = set(places)
    runs = [[code(place) for place in run] for is_in, run in groupby(order, chosen.__contains__) if is_in]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)


def deck_row(table: Table, grid: Grid, deck: Deck, what: str) -> Sheet:
    return numbered_row(table, what, deck_code(grid, deck))


def case_heading(title: str, case: str) -> Words:
    return in_case(say(f"strassner.{title}"), case)


def case_mark(case: str, cases: Sequence[str]) -> str:
    """A case's part of a symbol."""
    return case_index(case) or f"L{cases.index(case) + 1}"


def of_case(sheet: Sheet, case: str, cases: Sequence[str]) -> Sheet:
    """The steps name their case only where there are several."""
    if len(cases) == 1:
        return sheet.at(case)
    return sheet.at(case, where=say("envelope.of_case", case=case), index=case_mark(case, cases))


def numbered_part(sheet: Sheet, key: str) -> tuple[Sheet, Words]:
    """A part that a calc file may open more than once, with its heading; from the second on it has a number."""
    name = sheet.fresh_key(key)
    title, n = say(f"strassner.{key}"), name.partition("~")[2]
    title = say("strassner.numbered", title=title, n=n) if n else title
    return sheet.part(name, title).at(where=title if n else ""), title
