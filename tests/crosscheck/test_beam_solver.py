"""The independent beam solver against closed forms."""

import math
import subprocess
import sys

import numpy as np
import pytest

from festcore import Beam, Column, Haunch, PowerHaunch, Profile, Rectangle, RigidHaunch, Section, Span, Spring
from festcore.crosscheck.beam import solve_beam
from festcore.crosscheck.member import member_of
from festcore.errors import CrossCheckError
from festcore.model.beam import layout_of
from festcore.units import K, N, Pa, deg, m

E, J = 3e10, 0.002
EJ = E * J
PLAIN = Section(J=J * m**4, A=0.2 * m**2, h=0.5 * m)
WEB = Rectangle(b=0.3 * m, h=0.5 * m)


def close(expected, scale=0.0):
    return pytest.approx(expected, rel=2e-12, abs=2e-12 * scale)


def beam_of(lengths, supports=None, hinges=()):
    return Beam([Span(l * m, PLAIN) for l in lengths], E=E * Pa, supports=supports, hinges=[x * m for x in hinges])


def test_prismatic_stiffness_and_fixed_end_forces():
    l = 5
    beam = beam_of([l])
    beam.uniform(7 * N / m)
    beam.point(10 * N, at=2 * m, angle=30 * deg)
    beam.couple(9 * N * m, at=2.5 * m)
    beam.linear(0, 6 * N / m)
    beam.temperature(10 * K, alpha=1e-5 / K)
    member = member_of(layout_of(beam).spans[0], E)
    matrix = [[12, 6 * l, -12, 6 * l], [6 * l, 4 * l**2, -6 * l, 2 * l**2]]
    matrix += [[-12, -6 * l, 12, -6 * l], [6 * l, 2 * l**2, -6 * l, 4 * l**2]]
    assert member.stiffness == close(EJ / l**3 * np.array(matrix))
    expected = [
        [-7 * l / 2, -7 * l**2 / 12, -7 * l / 2, 7 * l**2 / 12],
        [-5 * 9 * 9 / l**3, -5 * 2 * 9 / l**2, -5 * 4 * 11 / l**3, 5 * 4 * 3 / l**2],
        [1.5 * 9 / l, 9 / 4, -1.5 * 9 / l, 9 / 4],
        [-0.15 * 6 * l, -6 * l**2 / 30, -0.35 * 6 * l, 6 * l**2 / 20],
        [0, -EJ * 2e-4, 0, EJ * 2e-4],
    ]
    for (_, load), forces in zip(layout_of(beam).loads, expected, strict=True):
        assert member.fixed_end_forces(load) == close(forces, max(map(abs, forces)))


@pytest.mark.parametrize("v", [0.1, 0.5, 1, 2, 20])
def test_power_law_flexibility(v):
    law = PowerHaunch(2 * m, n=0.05, v=v, rigid=0.3 * m)
    member = member_of(Span(8 * m, PLAIN, law, law), E)
    area = 8 - 2 * 0.3 - 2 * 2 * 0.95 * v / (v + 1)
    assert member.flexibility[0] == close((-area / EJ, -4 * area / EJ))


@pytest.mark.parametrize("ratio", [2, 1e3, 1e-3])
def test_linear_inertia_gives_a_logarithm(ratio):
    span = Span(4 * m, PLAIN, profile=Profile(x=[0, 4 * m], J=[J * m**4, ratio * J * m**4]))
    assert member_of(span, E).restraint("sliding") == close(EJ * (ratio - 1) / (4 * math.log(ratio)))


def test_like_members_are_shared_and_unlike_ones_are_not():
    def member(shape, modulus=E):
        return member_of(Span(6 * m, WEB, Haunch(1 * m, h=1 * m, shape=shape)), modulus)

    assert member("straight") is member("straight")
    assert len({member("straight"), member("parabolic"), member("straight", 2 * E)}) == 3


@pytest.mark.parametrize(("shape", "share", "lever"), [("straight", 1 / 2, 1 / 3), ("parabolic", 1 / 3, 1 / 4)])
def test_self_weight_follows_the_depth(shape, share, lever):
    beam = Beam([Span(5 * m, WEB, Haunch(2 * m, h=0.9 * m, shape=shape))], E=E * Pa, supports=["fixed", "free"])
    beam.self_weight(25e3 * N / m**3)
    plain, haunch = 25e3 * 0.15 * 5, 25e3 * 0.3 * 0.4 * 2 * share
    solution = solve_beam(layout_of(beam))
    assert solution.reactions == close([plain + haunch, 0], plain)
    assert solution.moment(0, 0) == close(-plain * 2.5 - haunch * 2 * lever)
    assert solution.moment(0, 3) == close(-plain / 5 * 2)


def test_gradient_follows_the_depth_and_spares_rigid_zones():
    span = Span(5 * m, WEB, Haunch(2 * m, h=1 * m), RigidHaunch(1 * m))
    beam = Beam([span], E=E * Pa)
    beam.temperature(20 * K, alpha=1e-5 / K)
    assert member_of(span, E).effect(layout_of(beam).loads[0][1]).turn == close(-2e-4 * (4 * math.log(2) + 2 / 0.5))


def test_two_spans_with_factors_and_a_settlement():
    beam = beam_of([6, 6])
    beam.uniform(1000 * N / m)
    beam.settlement(0.01 * m, support=2, case="s")
    loaded = solve_beam(layout_of(beam), lambda load, i: 2.0 * (load.case != "s" and i == 0))
    assert loaded.end_moments == close(np.array([[0, -4500], [-4500, 0]]), 4500)
    assert loaded.reactions == close([5250, 7500, -750])
    assert loaded.deflection(0, 3) == close(7 * 2000 * 6**4 / (768 * EJ))
    settled = solve_beam(layout_of(beam), lambda load, i: float(load.case == "s"))
    assert settled.moment(0, 6) == close(3 * EJ * 0.01 / 36)
    assert settled.deflections == close([0, 0.01, 0], 0.01)


def test_a_spring_and_the_settlement_of_its_foot():
    k = 2e6
    beam = beam_of([4, 4], ["pinned", Spring(vertical=k * N / m), "pinned"])
    beam.uniform(1e4 * N / m)
    beam.settlement(0.002 * m, support=2)
    force = (5e4 * 8**4 / (384 * EJ) - 0.002) / (8**3 / (48 * EJ) + 1 / k)
    solution = solve_beam(layout_of(beam))
    assert solution.reactions[1] == close(force)
    assert solution.deflections[1] == close(0.002 + force / k)


@pytest.mark.parametrize(("far_end", "factor"), [("fixed", 4), ("pinned", 3), ("sliding", 1)])
def test_columns_and_a_spring_restrain_together(far_end, factor):
    column = Column(3 * m, PLAIN, far_end=far_end, E=2 * E * Pa)
    beam = beam_of([6], [Spring(rotational=1e7 * N * m, columns=[column]), "pinned"])
    beam.uniform(1000 * N / m)
    k = 1e7 + factor * 2 * EJ / 3
    assert solve_beam(layout_of(beam)).moment(0, 0) == close(-4500 / (1 + 3 * EJ / (k * 6)))


@pytest.mark.parametrize("a", [2, 1e-3, 1e-8, 0])
def test_a_hinge_however_near_the_support(a):
    beam = beam_of([6, 8], hinges=[6 + a])
    beam.uniform(1000 * N / m)
    solution = solve_beam(layout_of(beam))
    assert solution.end_moments[0, 1] == close(-500 * 8 * a, 1e3)
    assert solution.reactions[2] == close(500 * (8 - a))
    tip = (1000 * a**4 / 8 + 500 * (8 - a) * a**3 / 3 + (4000 * a * 6 / 3 - 1000 * 6**3 / 24) * a) / EJ
    assert solution.deflection(1, (8 + a) / 2) == close(tip / 2 + 5000 * (8 - a) ** 4 / (384 * EJ))


def test_loads_at_a_span_end_are_inside_it():
    beam = beam_of([4, 4], hinges=[4])
    beam.couple(80 * N * m, span=1, at=4 * m)
    beam.point(7 * N, span=2, at=0)
    solution = solve_beam(layout_of(beam))
    assert solution.end_moments == close(np.zeros((2, 2)), 80)
    assert solution.moment(0, 4, "left") == close(-80)
    assert solution.reactions == close([-20, 27, 0], 20)
    assert [solution.shear(1, 0, side) for side in ("left", "right")] == close([7, 0], 7)


def test_a_long_chain_of_free_nodes_and_a_tiny_span_lose_no_digits():
    lengths = [0.01] * 500 + [1e-7] + [0.01] * 500
    beam = beam_of(lengths, ["fixed", *["free"] * 1000, "pinned"])
    beam.uniform(1000 * N / m)
    assert solve_beam(layout_of(beam)).moment(0, 0) == close(-1000 * math.fsum(lengths) ** 2 / 8)


def test_many_spans_approach_the_endless_beam():
    beam = beam_of([6] * 1000)
    beam.uniform(1000 * N / m)
    moments = solve_beam(layout_of(beam)).end_moments[:, 1]
    assert moments[[0, 500]] == close([-3000 * (3 - math.sqrt(3)), -3000])


def test_many_springs_act_like_an_elastic_bed():
    k, l = 1e6, 0.02
    beam = beam_of([l] * 2000, [Spring(vertical=k * N / m)] * 2001)
    beam.point(1000 * N, span=1001, at=0)
    wave = (k / l / (4 * EJ)) ** 0.25
    assert solve_beam(layout_of(beam)).deflections[1000] == pytest.approx(1000 * wave * l / (2 * k), rel=1e-8)


def test_a_mechanism_is_no_answer():
    with pytest.raises(CrossCheckError, match="can move"):
        solve_beam(layout_of(beam_of([4], ["pinned", "free"])))


def test_scipys_solvers_stay_unloaded():
    code = "import sys, festcore.crosscheck.beam; sys.exit('scipy.linalg' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
