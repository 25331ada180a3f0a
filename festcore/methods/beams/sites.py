"""What is asked for, and where: the moment or shear at a section, or a reaction."""

from dataclasses import dataclass
from typing import Literal

from festcore.methods.beam_system.system import System
from festcore.methods.common.curve import Side
from festcore.methods.common.cuts import ORIGIN
from festcore.methods.common.queries import asked_at, side_of
from festcore.methods.common.span import Quantity, inside
from festcore.model.inputs import position
from festcore.model.supports import holding_support
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.words import Words, say

Effect = Quantity | Literal["reaction"]


@dataclass(frozen=True)
class Site:
    effect: Effect
    place: int
    """The span or the support, from 0."""
    name: Words
    x: Expr = ORIGIN
    """Within the span."""
    side: Side = "right"


def reaction_site(system: System, n: object) -> Site:
    i = holding_support(system.beam.supports, n)
    return Site("reaction", i, system.nodes[i].name)


def span_site(system: System, quantity: Quantity, i: int, x: Expr, side: Side) -> Site:
    member = system.members[i]
    return Site(quantity, i, member.name, x, inside(member, x, side).side)


def on_beam(system: System, x: object, name: str = "The section x") -> Expr:
    """A distance from the beam's left end, as the calc file gave it."""
    return position(x, system.beam.nodes[-1], name, "the beam")


def asked_on_beam(sheet: Sheet, system: System, at: Expr, what: str, side: Side) -> tuple[Sheet, int, Expr]:
    """The place for a query's steps, the span just to that side of the section, and x within it."""
    sheet, x = asked_at(sheet, at, what)
    return sheet, *system.within_span(sheet, x, side)


def section_site(sheet: Sheet, system: System, quantity: Quantity, x: object, side: str) -> tuple[Sheet, Site]:
    """For x from the beam's left end. Also gives the place for the steps that follow."""
    chosen, beam = side_of(side), system.beam
    at = on_beam(system, x)
    sheet, i, within = asked_on_beam(sheet, system, at, quantity, chosen)
    other, _ = beam.locate(at.si, "left" if chosen == "right" else "right")
    support = beam.supports[max(i, other)]
    if other != i and (support.holds if quantity == "shear" else support.restrains):
        sheet = sheet.at(chosen, where=say(f"beam.{chosen}_of", place=system.nodes[max(i, other)].name))
    return sheet, span_site(system, quantity, i, within, chosen)
