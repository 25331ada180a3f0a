"""How a beam or a row of columns answers each harmonic of its joint's rotation."""

from dataclasses import dataclass

import numpy as np

from festcore.crosscheck.member import member_of
from festcore.crosscheck.plate import Array, at_midpoint, harmonics
from festcore.model.floor_parts import ColumnRow, EdgeBeam, Joint, Layout, Member
from festcore.model.supports import span_of

_WEB_DEPTHS = np.linspace(0, 1, 201)
"""Where the lateral moment of a deep beam is looked at, as shares of its depth."""
_ALONG = np.linspace(0, 1, 81)
"""Where the torque is looked at. It is largest at an end unless the beam's moment changes sign."""


@dataclass(frozen=True)
class Response:
    stiffness: Array
    actions: dict[str, Array]
    """By name, [place, harmonic]: an action at each of the places where it may be largest."""


def response(layout: Layout, joint: Joint, member: Member, terms: int) -> Response:
    k = harmonics(terms) * np.pi / joint.length
    if isinstance(member, ColumnRow):
        return _columns(layout, member, joint.length, k)
    return _deep(layout, member, k) if member.deep else _compact(layout, joint, member, k)


def _beam(stiffness: Array, torque: Array, lateral: Array) -> Response:
    """From the amplitudes of the torque, which runs as a cosine, and of the lateral moment, a sine."""
    middle = at_midpoint(len(stiffness))
    cosines = np.cos(np.outer(_ALONG, harmonics(len(stiffness)) * np.pi))
    actions = {"moment": middle * stiffness, "torque": cosines * torque, "lateral_moment": middle * lateral}
    return Response(stiffness, {name: np.atleast_2d(rows) for name, rows in actions.items()})


def _compact(layout: Layout, joint: Joint, beam: EdgeBeam, k: Array) -> Response:
    """A rigid section that turns about the slab's middle plane, and so twists and bends sideways."""
    b, h, E = beam.section.b.si, beam.section.h.si, layout.E.si
    G = E / (2 + 2 * layout.nu.si) if layout.G is None else layout.G.si
    thin, wide = sorted((b, h))
    torsion = G * wide * thin**3 * (1 - 0.630 * thin / wide + 0.052 * (thin / wide) ** 5) / 3
    bending = E * h * b**3 / 12
    lever = (h - sum(end.panel.d.si for end in joint.ends) / len(joint.ends)) / 2
    return _beam(torsion * k**2 + bending * lever**2 * k**4, torsion * k, bending * lever * k**2)


def _deep(layout: Layout, beam: EdgeBeam, k: Array) -> Response:
    nu = layout.nu.si
    rigidity = layout.E.si * beam.section.b.si**3 / (12 * (1 - nu**2))
    edge_moment, lateral = _web(k * beam.section.h.si, nu)
    stiffness = rigidity * k * edge_moment
    return _beam(stiffness, stiffness / k, rigidity * k * lateral)


def _web(depths: Array, nu: float) -> tuple[Array, Array]:
    """A plate that is turned by sin(k s) along one edge and is free along the other, for each k h in `depths`.

    Gives the moment on the turned edge and, at _WEB_DEPTHS, the lateral moment, both in units of D k.
    """
    held, free = _web_shapes(0 * depths, depths), _web_shapes(depths, depths)
    conditions = np.stack([held[0], held[1], free[2] - nu * free[0], free[3] - (2 - nu) * free[1]], axis=1)
    weights = np.linalg.inv(conditions)[..., 1]
    f = (_web_shapes(np.outer(_WEB_DEPTHS, depths), depths) * weights).sum(axis=-1)
    return nu * f[0, 0] - f[2, 0], f[0] - nu * f[2]


def _web_shapes(u: Array, depth: Array) -> Array:
    """[derivative, ..., solution] of the plate equation: two solutions fade from each edge."""
    v = depth - u
    near, far = np.exp(-u), np.exp(-v)
    return np.stack(
        [np.stack([(-1) ** n * near, (-1) ** n * (u - n) * near, far, (v - n) * far], axis=-1) for n in range(4)]
    )


def _columns(layout: Layout, row: ColumnRow, length: float, k: Array) -> Response:
    """The row's stiffness is spread evenly along the edge; each column turns as the edge does where it stands."""
    column = row.column
    E = layout.E if column.E is None else column.E
    one = member_of(span_of(column), E.si).restraint(column.far_end)
    a = length / (row.count + 1) if row.spacing is None else row.spacing.si
    places = length / 2 + a * (np.arange(row.count) - (row.count - 1) / 2)
    stiffness = np.full(len(k), one / a)
    actions = {"moment": np.atleast_2d(at_midpoint(len(k)) * stiffness), "column": one * np.sin(np.outer(places, k))}
    return Response(stiffness, actions)
