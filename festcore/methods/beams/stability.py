"""The rigid parts between a beam's hinges, and what holds each of them."""

from dataclasses import dataclass

from festcore.errors import InputError
from festcore.model.beam_layout import BeamLayout


@dataclass(frozen=True)
class Part:
    """Part n lies between the hinges n − 1 and n. Parts, hinges and supports count from 0."""

    n: int
    supports: tuple[int, ...]
    """Those that take a vertical force from it."""
    hinges: tuple[int, ...]
    """Those on which it rests, because the part beyond them is held without it."""
    restraints: tuple[int, ...]
    """The supports that keep it from turning."""

    @property
    def is_held(self) -> bool:
        return len(self.supports) + len(self.hinges) + bool(self.restraints) >= 2


def held_parts(beam: BeamLayout) -> list[Part]:
    """Each after the parts that carry it. A mechanism is refused."""
    nodes = _nodes_of_parts(beam)
    held: dict[int, Part] = {}
    waiting = list(reversed(range(len(nodes))))
    while waiting:
        n = waiting.pop()
        if n not in held and 0 <= n < len(nodes) and (part := _part(beam, n, nodes, held)).is_held:
            held[n] = part
            waiting += [n + 1, n - 1]
    if len(held) < len(nodes):
        raise _mechanism(beam, [n for n in range(len(nodes)) if n not in held])
    return list(held.values())


def _nodes_of_parts(beam: BeamLayout) -> list[range]:
    """A node under a hinge belongs to the parts on both sides."""
    firsts = [0, *(hinge.span + 1 for hinge in beam.hinges)]
    lasts = [hinge.span + (hinge.at == beam.spans[hinge.span].length.si) for hinge in beam.hinges]
    return [range(first, last + 1) for first, last in zip(firsts, [*lasts, len(beam.spans)], strict=True)]


def _part(beam: BeamLayout, n: int, nodes: list[range], held: dict[int, Part]) -> Part:
    carriers = [other for other in (n - 1, n + 1) if other in held]
    own = [node for node in nodes[n] if not any(node in nodes[other] for other in carriers)]
    return Part(
        n,
        tuple(node for node in own if beam.supports[node].holds),
        tuple(min(n, other) for other in carriers),
        tuple(node for node in own if beam.supports[node].restrains),
    )


def _mechanism(beam: BeamLayout, loose: list[int]) -> InputError:
    first = last = loose[0]
    while last + 1 in loose:
        last += 1
    start = "the left end" if first == 0 else f"the hinge at {beam.hinges[first - 1].distance}"
    end = "the right end" if last == len(beam.hinges) else f"the hinge at {beam.hinges[last].distance}"
    mend = "Add a support, or fix one" + (", or take out a hinge." if beam.hinges else ".")
    return InputError(
        f"The beam is a mechanism: the part from {start} to {end} can move without bending. Each part needs two "
        f"bearings, or one that is fixed. {mend}"
    )


def unknowns(beam: BeamLayout) -> tuple[int, int]:
    """How many vertical forces and how many moments the supports can give."""
    return sum(support.holds for support in beam.supports), sum(support.restrains for support in beam.supports)


def redundants(beam: BeamLayout) -> int:
    return sum(unknowns(beam)) - 2 - len(beam.hinges)
