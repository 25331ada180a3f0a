"""The tables and the moment diagram of the whole frame, and what the first sheet says of them."""

from functools import partial

from festcore.methods.common.actions import about
from festcore.methods.common.bending import STEEPEST_SLOPE, warn_of_steep
from festcore.methods.common.cuts import Cut
from festcore.methods.common.drawing import unit_text
from festcore.methods.common.members import A, B
from festcore.methods.common.queries import governing
from festcore.methods.common.round_off import foremost, largest
from festcore.methods.strassner import names
from festcore.methods.strassner.checks import TOLERANCE
from festcore.methods.strassner.deflections import slope_line
from festcore.methods.strassner.response import REACTIONS, Response
from festcore.model.grid import Place
from festcore.trace.functions import negated, total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say


def work_whole_frame(response: Response) -> None:
    structure, sheet = response.structure, response.sheet
    grid = structure.grid
    spans = {place: response.span(place) for place in grid.spans}
    peaks = {place: _inner_peaks(response, place) for place in grid.spans}
    for place in grid.spans:
        for side in (A, B):
            response.at((place, side))
    for foot in grid.feet:
        for kind in REACTIONS:
            response.reaction(kind, foot.line)
    for deck in grid.decks:
        if deck in structure.storeys.held:
            response.holding_force(deck)
        if any(case.drift(Place("column", *deck.held_at)) for case in response.cases):
            response.shift(deck.held_at)
    caption = say("strassner.frame_moments_caption", unit=unit_text(sheet, "moment"))
    sheet.at(detail="summary").figure("moments", caption, partial(structure.drawing.moments, spans, peaks))


def _inner_peaks(response: Response, place: Place) -> list[tuple[float, Value]]:
    """The extremes that lie between a member's ends."""
    span, peaks = response.span(place), []
    for sign in (1, -1) if span.actions else ():
        x = span.lines["moment"].peak(sign).x
        if 2 * span.member.slack < x < span.member.l.si - 2 * span.member.slack:
            peaks.append((x, span.extreme(response.row(place), "moment", sign).value))
    return peaks


def check_reactions(sheet: Sheet, response: Response) -> None:
    """Their sum against that of the downward loads."""
    grid, members = response.structure.grid, response.structure.members
    table = sheet.table("weights", say("strassner.weights_title"), say("strassner.floor"))
    weights = []
    for floor in grid.decks_on:
        places = [place for place in grid.spans if place.level == floor]
        loads = [negated(force) for place in places if place.kind == "column" for force in response.along(place)]
        for place in (place for place in places if place.kind != "column"):
            loads += about(response.span(place).actions, Cut(members[place].l, "right", members[place].l), 0)
        if loads:
            row = names.numbered_row(table, "floor", floor)
            weights.append(row.step("G", total(loads), say("strassner.floor_weight"), source=STATICS))
    if not weights:
        return
    reactions = [response.reaction("vertical", foot.line) for foot in grid.feet]
    load = sheet.step("ΣG", total(weights), say("strassner.whole_weight"), source=STATICS)
    borne = sheet.step("ΣR", total(reactions), say("strassner.whole_reaction"), source=STATICS)
    shears = [response.shear((place, side)) for place in grid.spans for side in (A, B)]
    scale = largest([*weights, *reactions, *shears])
    sheet.compare(say("strassner.check_reactions"), borne, load, scale, tolerance=TOLERANCE)


def _reach(response: Response, sign: int, place: Place) -> float:
    return sign * response.span(place).lines["moment"].peak(sign).value


def warn_of_steep_members(sheet: Sheet, response: Response) -> None:
    steep = []
    for place, member in response.structure.members.items():
        span = response.span(place)
        chord = sum(part.si for case in response.cases for part in case.drift(place)) / member.l.si
        if (slope_line(member, span.actions, span.M_A.si, span.M_B.si) + chord).size > STEEPEST_SLOPE:
            steep.append(member.name)
    warn_of_steep(sheet, steep)


def summarise(sheet: Sheet, response: Response) -> None:
    grid = response.structure.grid
    sheet = sheet.at(where=say("strassner.all_loads") if len(response.cases) > 1 else "")
    for kind in ("beams", "columns"):
        places = [place for place in grid.spans if (place.kind == "column") == (kind == "columns")]
        for sign in (1, -1) if places else ():
            place = foremost(places, partial(_reach, response, sign))
            value = response.span(place).extreme(response.row(place), "moment", sign).value
            sheet.result(governing(sheet.at(kind), "moment", sign, [(value, names.where(place))]))
    columns = [Place("column", *deck.held_at) for deck in grid.decks]
    drifts = [response.drift(column) for column in columns if any(case.drift(column) for case in response.cases)]
    if drifts:
        sheet.result(largest(drifts))
    table = sheet.result_table("reactions", say("strassner.summary_reactions"), say("strassner.line"))
    for foot in grid.feet:
        for kind, symbol in REACTIONS.items():
            names.numbered_row(table, "line", foot.line).show(symbol, response.reaction(kind, foot.line))
    upward = {foot.line: response.reaction("vertical", foot.line) for foot in grid.feet}
    if lifted := [line for line, reaction in upward.items() if reaction.si < 0]:
        least = upward[foremost(lifted, lambda line: -upward[line].si)]
        sheet.warn(say("strassner.uplift", title=say("strassner.results_all"), lines=lifted, value=least))
    table = sheet.result_table("held", say("strassner.result_held"), say("strassner.floor"))
    for deck in response.structure.storeys.held:
        names.deck_row(table, grid, deck, "floor").show("F", response.holding_force(deck))
