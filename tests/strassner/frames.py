"""Frames for the tests: the Singer factory, random ones, and a solver of the tests' own."""

import math
import random

import numpy as np

from festcore import Frame, Haunch, PowerHaunch, Profile, Rectangle, RigidHaunch, Section, TSection
from festcore.crosscheck.member import member_of
from festcore.model.frame import layout_of
from festcore.model.loads import PointLoad
from festcore.units import GPa, K, cm, deg, kg, kN, m, mm, t

SINGER_BEAMS = [2_110_000, 1_900_000, 1_900_000, 1_900_000, 552_000]
SINGER_OUTER = [2_000_000, 1_080_000, 521_000, 213_000, 67_500]
SINGER_INNER = [3_413_000, 2_000_000, 1_080_000, 342_000, 67_500]
SINGER_E = 210_000 * kg / cm**2


def singer(inner_top=3.75):
    """Inner roof columns of another height enter with the same J/h, which is all that a held frame feels."""
    frame = Frame([6 * m] * 4, [3.3 * m, 4.3 * m, 4.25 * m, 4 * m, 3.75 * m], SINGER_E)
    haunch = PowerHaunch(1.5 * m, n=0.25)
    for n in range(5):
        inner = SINGER_INNER[n] * (3.75 / inner_top if n == 4 else 1)
        frame.beams(Section(J=SINGER_BEAMS[n] * cm**4), floor=n + 1, left=haunch, right=haunch)
        frame.columns(Section(J=SINGER_OUTER[n] * cm**4), storey=n + 1, line=[1, 5])
        frame.columns(Section(J=inner * cm**4), storey=n + 1, line=[2, 3, 4])
    return frame


def load_singer(frame, pattern=None):
    """g everywhere, and p on the bays that `pattern` gives for a floor."""
    for floor in range(1, 6):
        frame.uniform((2.1 if floor < 5 else 2.0) * t / m, floor=floor, case="g")
        frame.uniform((5.5 if floor < 5 else 0.7) * t / m, floor=floor, bay=pattern and pattern(floor), case="p")
    return frame


def chequerboard(floor):
    return [1, 3] if floor % 2 else [2, 4]


def plain_frame(bays=(6,), storeys=(4,), base="fixed", **options):
    frame = Frame([l * m for l in bays], [h * m for h in storeys], 30 * GPa, base, **options)
    frame.beams(Rectangle(b=30 * cm, h=60 * cm))
    frame.columns(Rectangle(b=30 * cm, h=40 * cm))
    return frame


def _haunch(rng, l):
    length = rng.uniform(0.08, 0.35) * l * m
    zone = rng.choice([None, 0.05 * l * m])
    return rng.choice([
        None,
        None,
        Haunch(length, h=rng.uniform(0.8, 1.5) * m, shape=rng.choice(["straight", "parabolic"])),
        PowerHaunch(length, n=rng.uniform(0.05, 0.9), v=rng.choice([1, 2, 2.6]), rigid=zone),
        RigidHaunch(length / 2),
    ])  # fmt: skip


def _member(rng, l):
    """A section, both haunches and a profile."""
    b, h = rng.uniform(0.2, 0.5) * m, rng.uniform(0.25, 0.75) * m
    section = rng.choice([Rectangle(b, h), TSection(b, h, 3 * b, 0.12 * m)])
    if rng.random() < 0.1:
        return section, None, None, Profile([0 * m, 0.4 * l * m, l * m], h=[1.5 * h, h, 1.2 * h])
    left = _haunch(rng, l)
    return section, left, rng.choice([left, _haunch(rng, l)]), None


def random_frame(seed, most_bays=3, most_storeys=3):
    """With set-backs, gaps, cantilevers and both kinds of feet."""
    rng = random.Random(seed)
    bays = [round(rng.uniform(3, 9), 2) for _ in range(rng.randint(1, most_bays))]
    storeys = [round(rng.uniform(2.5, 6), 2) for _ in range(rng.randint(1, most_storeys))]
    lines, floors = len(bays) + 1, len(storeys)
    tops = [rng.choice([floors, floors, rng.randint(1, floors)]) for _ in range(lines)]
    tops[rng.randrange(lines)] = floors
    beams = [(f, n) for f in range(1, floors + 1) for n in range(1, lines) if min(tops[n - 1 : n + 1]) >= f]
    beams = [beam for beam in beams if rng.random() > 0.15]
    tied = {line for _, n in beams for line in (n, n + 1)}
    base = [rng.choice(["fixed", "pinned"]) if line in tied else "fixed" for line in range(1, lines + 1)]
    frame = Frame([l * m for l in bays], [h * m for h in storeys], 30 * GPa, base, held_at=rng.randint(1, lines))
    for floor, h in enumerate(storeys, start=1):
        for bay, l in enumerate(bays, start=1):
            section, left, right, profile = _member(rng, l)
            frame.beams(section, floor=floor, bay=bay, left=left, right=right, profile=profile)
            if (floor, bay) not in beams:
                frame.omit_beams(floor=floor, bay=bay)
        for line in range(1, lines + 1):
            own = round(1.3 * h, 2) if floor == 1 and rng.random() < 0.2 else None
            section, foot, head, profile = (
                _member(rng, own or h) if rng.random() < 0.4 else (_member(rng, h)[0], *[None] * 3)
            )
            frame.columns(
                section, storey=floor, line=line, foot=foot, head=head, profile=profile, height=own and own * m
            )
            if floor > tops[line - 1]:
                frame.omit_columns(storey=floor, line=line)
        for side in ("left", "right"):
            if rng.random() < 0.25:
                frame.cantilever(2 * m, _member(rng, 2)[0], side=side, floor=floor, haunch=_haunch(rng, 2))
    return frame


def load_randomly(frame, seed, cases=("g", "p"), count=10):
    """With every kind of load, some of them exactly on a member's end."""
    rng, grid = random.Random(seed), layout_of(frame).grid
    for n in range(count):
        place, case = rng.choice(list(grid.spans)), cases[n % len(cases)]
        l, size = grid.spans[place].length.si, rng.uniform(-10, 30)
        at = rng.choice([0, 1, rng.random(), rng.random(), rng.random()]) * l * m
        part = rng.choice([{}, {"start": rng.uniform(0, 0.4) * l * m, "end": rng.uniform(0.5, 1) * l * m}])
        if place.kind == "column":
            _column_load(frame, rng, {"storey": place.level, "line": place.slot, "case": case}, size, at, part)
        else:
            where = {"floor": place.level, "bay": place.slot or place.kind, "case": case}
            _beam_load(frame, rng, where, size, at, part)
    return frame


def _beam_load(frame, rng, where, size, at, part):
    rng.choice([
        lambda: frame.uniform(size * kN / m, **part, **where),
        lambda: frame.linear(size * kN / m, 5 * kN / m, **part, **where),
        lambda: frame.point(3 * size * kN, at=at, angle=rng.choice([None, 55 * deg]), **where),
        lambda: frame.couple(2 * size * kN * m, at=at, **where),
        lambda: frame.self_weight(25 * kN / m**3, **where),
        lambda: frame.temperature(size * K, alpha=1e-5 / K, **where),
        lambda: frame.warming(size * K, alpha=1e-5 / K, **where),
    ])()  # fmt: skip


def _column_load(frame, rng, where, size, at, part):
    rng.choice([
        lambda: frame.column_uniform(size / 3 * kN / m, **part, **where),
        lambda: frame.column_linear(size * kN / m, 0 * kN / m, **part, **where),
        lambda: frame.column_point(size * kN, at=at, **where),
        lambda: frame.column_couple(2 * size * kN * m, at=at, **where),
        lambda: frame.column_axial(5 * size * kN, at=at, eccentricity=rng.choice([None, -0.4 * m]), **where),
        lambda: frame.horizontal(size * kN, floor=where["storey"], at_line=where["line"], case=where["case"]),
        lambda: frame.settlement(size / 5 * mm, line=where["line"], case=where["case"]),
    ])()  # fmt: skip


class Exact:
    """Each node moves to the right, downward and clockwise. Lengths and supports are conditions with multipliers.

    `factor` weighs a load by its case and its beam, which is None off the beams.
    """

    def __init__(self, frame, sway=True, factor=lambda case, beam: 1.0):
        self.grid = grid = layout_of(frame).grid
        self.members = {place: member_of(span, layout_of(frame).E.si) for place, span in grid.spans.items()}
        self.nodes = {place: [joint or (place, "tip") for joint in ends] for place, ends in grid.ends.items()}
        self.first = {node: 3 * n for n, node in enumerate(dict.fromkeys(n for ns in self.nodes.values() for n in ns))}
        self.loads, self.along = {place: [] for place in grid.spans}, {place: [] for place in grid.spans}
        for place, load in layout_of(frame).loads:
            weight = factor(load.case, None if place.kind == "column" else place)
            self.loads[place].append((weight, load))
            if isinstance(load, PointLoad) and load.angle is not None:
                self.along[place].append((weight * load.P.si * math.cos(load.angle.si), load.at.si))
        for place, load in layout_of(frame).axial_loads:
            self.along[place].append((-factor(load.case, None) * load.P.si, load.at.si))
        conditions = self._conditions(frame, sway, factor)
        matrix, right = self._equilibrium(frame, factor)
        rows, scale = np.array([row for row, _ in conditions.values()]), np.abs(matrix).max()
        whole = np.block([[matrix, scale * rows.T], [scale * rows, np.zeros((len(rows), len(rows)))]])
        found = np.linalg.solve(whole, np.concatenate([right, [scale * value for _, value in conditions.values()]]))
        self.movements = found[: len(matrix)]
        self.multipliers = dict(zip(conditions, scale * found[len(matrix) :], strict=True))

    def _across(self, place):
        return [self.first[node] + n for node in self.nodes[place] for n in (place.kind != "column", 2)]

    def _lengthwise(self, place):
        """The numbers of both ends' movements along the member, and the sign that points to B."""
        return [self.first[node] + (place.kind == "column") for node in self.nodes[place]], (-1) ** (
            place.kind == "column"
        )

    def _locked(self, place):
        return sum(
            (weight * self.members[place].fixed_end_forces(load) for weight, load in self.loads[place]), np.zeros(4)
        )

    def _equilibrium(self, frame, factor):
        size = 3 * len(self.first)
        matrix, right = np.zeros((size, size)), np.zeros(size)
        for place, member in self.members.items():
            matrix[np.ix_(self._across(place), self._across(place))] += member.stiffness
            right[self._across(place)] -= self._locked(place)
            (_, at_B), sign = self._lengthwise(place)
            right[at_B] += sign * sum(force for force, _ in self.along[place])
        for joint, force in layout_of(frame).forces:
            right[self.first[joint]] += factor(force.case, None) * force.H.si
        return matrix, right

    def _conditions(self, frame, sway, factor):
        unit, conditions = np.eye(3 * len(self.first)), {}
        for place, member in self.members.items():
            (at_A, at_B), sign = self._lengthwise(place)
            strain = sum(
                factor(w.case, None) * w.alpha.si * w.change.si for on, w in layout_of(frame).warmings if on == place
            )
            conditions[place] = sign * (unit[at_B] - unit[at_A]), strain * member.length
        for foot, clamped in self.grid.feet.items():
            sinking = sum(
                factor(s.case, None) * s.d.si for line, s in layout_of(frame).settlements if line == foot.line
            )
            conditions |= {(foot, n): (unit[self.first[foot] + n], sinking * (n == 1)) for n in range(2 + clamped)}
        for deck in self.grid.decks:
            if not sway and not deck.is_bare:
                conditions[deck.held_at, 0] = unit[self.first[deck.held_at]], 0.0
        return conditions

    def support(self, joint, n):
        """What holds a joint: to the right, downward or clockwise."""
        return -self.multipliers.get((joint, n), 0.0)

    def shift(self, joint):
        return self.movements[self.first[joint]]

    def _start(self, place):
        forces = self._locked(place) + self.members[place].stiffness @ self.movements[self._across(place)]
        return forces[1], -forces[0], self.loads[place]

    def forces(self, place, x, side="right"):
        """The bending moment and the shear."""
        return self.members[place].forces(*self._start(place), x, side)

    def normal_force(self, place, x):
        return self.multipliers[place] - sum(force for force, at in self.along[place] if at < x)

    def deflection(self, place, x):
        start, slope, *_ = self.movements[self._across(place)]
        return start + slope * x + self.members[place].drop(*self._start(place), x)


def member(result, place):
    if place.kind == "column":
        return result.column(storey=place.level, line=place.slot)
    return result.beam(floor=place.level, bay=place.slot or place.kind)
