"""The exact series against closed forms, Navier's double series and the principle of least energy."""

import ast

import numpy as np
import pytest
from numpy.polynomial import Legendre
from numpy.polynomial.legendre import leggauss

from festcore.crosscheck.floor import FloorSeries
from festcore.crosscheck.floor_members import response
from festcore.model.floor import layout_of
from tests.brunner.floors import EDGES, E, random_plan, regular
from tests.brunner.plate_elements import Elements
from tests.support import ROOT

GRID = np.linspace(0, 1, 101)


def test_a_hinged_panel_is_naviers():
    (lx, ly), (x, y), nu = (4, 7), (1.1, 5.2), 0.2
    kx, ky = np.arange(1, 800, 2)[:, None] * np.pi / lx, np.arange(1, 800, 2) * np.pi / ly
    w = 16e4 / (kx * lx * ky * ly * (kx**2 + ky**2) ** 2) * np.sin(kx * x) * np.sin(ky * y)
    result = regular([lx], [ly], nu=nu).solve()
    for one in (result, result.exact):
        assert one.moment("11", "x", x="1.1 m", y="5.2 m").si == pytest.approx((w * (kx**2 + nu * ky**2)).sum(), 2e-5)
        assert one.moment("11", "y", x="1.1 m", y="5.2 m").si == pytest.approx((w * (ky**2 + nu * kx**2)).sum(), 2e-5)


def test_the_middle_of_two_long_panels_is_a_continuous_beam():
    """Three-moment equation for the spans 2 m and 3 m; the second is 1.5 times as thick."""
    plan = regular([2], [40])
    plan.x, plan.panels["21"], plan.loads["g"]["21"] = [2, 3], (2, 1, 0.3), 1e4
    support = -1e4 * (2**3 + 3**3 / 1.5**3) / (8 * (2 + 3 / 1.5**3))
    exact = plan.solve().exact
    assert exact.edge_moment("11", "right").si == pytest.approx(support, 1e-3)
    assert exact.centre_moment("21", "x").si == pytest.approx(1e4 * 9 / 8 + support / 2, 1e-3)
    assert exact.centre_moment("21", "y").si == pytest.approx(0.2 * (1e4 * 9 / 8 + support / 2), 2e-3)


def test_like_panels_under_a_chequered_load_act_as_hinged():
    plan = regular([4, 4, 4], [5, 5])
    plan.loads = {"g": {name: 1e4 * (-1) ** (ix + iy) for name, (ix, iy, _) in plan.panels.items()}}
    chequered, hinged = plan.solve(), regular([4], [5]).solve().exact
    assert chequered.edge_moment("21", "top").si == chequered.exact.edge_moment("21", "top").si == 0
    assert chequered.exact.centre_moment("22", "x").si == pytest.approx(hinged.centre_moment("11", "x").si)


def assert_slab_agrees(plan, exact, elements):
    """The elements' own error is 0.3 % on the edges, and more right at the corners."""
    largest = max(abs(elements.edge_moment(*end)) for end in plan.ends())
    for end in plan.ends():
        assert exact.edge_moment(*end).si == pytest.approx(elements.edge_moment(*end), abs=5e-3 * largest)
    for name in plan.panels:
        fields = elements.moments(name, GRID, GRID)
        for direction, field in zip("xy", fields, strict=True):
            assert exact.centre_moment(name, direction).si == pytest.approx(field[50, 50], abs=1e-4 * largest)
            assert exact.max_moment(name, direction).si == pytest.approx(field.max(), abs=5e-3 * largest)
            least = min(field[5:-5].min(), field[:, 5:-5].min())
            assert exact.min_moment(name, direction).si == pytest.approx(least, abs=5e-3 * largest)
    for end in plan.columns:
        assert exact.columns(*end).column_moment.si == pytest.approx(elements.column_moment(end), 5e-4)


@pytest.mark.parametrize("seed", range(4))
def test_random_floors_agree_with_plate_elements(seed):
    plan = random_plan(seed, cells=(2, 2) if seed % 2 else (3, 2), hinges=False)
    plan.beams = {}
    assert_slab_agrees(plan, plan.solve().exact, Elements(plan))


def test_beams_agree_with_plate_elements():
    """No beam meets a clamp or another beam, where the elements would undo its fork support."""
    plan = random_plan(1, cells=(3, 2), hinges=False)
    plan.clamps, plan.columns = [("31", "right")], {("12", "top"): (0.3, 4)}
    plan.beams = {("11", "left"): (0.25, 0.7), ("21", "top"): (0.6, 0.4)}
    exact, elements = plan.solve().exact, Elements(plan)
    assert_slab_agrees(plan, exact, elements)
    for end in plan.beams:  # Brunner's torsion factor is within 0.6 % of Saint-Venant's series.
        assert exact.beam(*end).torque.si == pytest.approx(elements.torque(end), 6e-3)
        assert exact.beam(*end).lateral_moment.si == pytest.approx(elements.lateral_moment(end), 6e-3)


def web_by_least_energy(k, h, nu):
    """The moment that turns the web by one, and its largest lateral moment, both over D."""
    s, weights = leggauss(30)
    shapes = [Legendre.basis(n, domain=[0, h]) * Legendre.identity(domain=[0, h]) for n in range(20)]

    def at(depths):
        return (np.array([shape.deriv(order)(depths) for shape in shapes]) for order in range(3))

    (f, slope, curvature), weights = at(h * (s + 1) / 2), weights * h / 2
    energy = curvature * weights @ (curvature - nu * k**2 * f).T + k**2 * f * weights @ (k**2 * f - nu * curvature).T
    energy += 2 * (1 - nu) * k**2 * slope * weights @ slope.T
    f, slope, curvature = at(np.linspace(0, h, 2001))
    deflection = np.linalg.solve(energy, slope[:, 0])
    moment = 1 / (slope[:, 0] @ deflection)
    return moment, moment * np.abs(deflection @ (k**2 * f - nu * curvature)).max()


@pytest.mark.parametrize(("h", "nu"), [(1.0, 0.2), (4.5, 0), (6.0, 0.3)])
def test_a_deep_beam_is_a_plate_with_a_free_edge(h, nu):
    plan = regular([4], [5], nu=nu, beams={("11", "left"): (0.15, h)})
    layout, D = layout_of(plan.floor()), E * 0.15**3 / (12 * (1 - nu**2))
    series = response(layout, *layout.members[0], 3)
    by_energy = [web_by_least_energy(n * np.pi / 5, h, nu) for n in (1, 2, 3)]
    assert series.stiffness / D == pytest.approx([moment for moment, _ in by_energy], 1e-6)
    assert np.abs(series.actions["lateral_moment"][:, 0]).max() / D == pytest.approx(by_energy[0][1], 1e-4)
    beam = plan.solve().beam("11", "left")
    assert beam.lateral_moment.si / beam.moment.si == pytest.approx(by_energy[0][1] / by_energy[0][0], 1e-5)


def test_more_harmonics_change_nothing():
    plan = random_plan(6)
    layout, loads = layout_of(plan.floor()), np.full((len(plan.panels), 1), 1e4)
    usual, finer = FloorSeries(layout).solve(loads), FloorSeries(layout, 201).solve(loads)
    largest = max(abs(moment.item()) for moment in finer.edges.values())
    for end, moment in finer.edges.items():
        assert usual.edges[end].item() == pytest.approx(moment.item(), abs=2e-4 * largest)
    for key, action in finer.actions.items():
        assert np.abs(usual.actions[key]).max() == pytest.approx(np.abs(action).max(), rel=2e-3, abs=1e-4 * largest)


def test_a_clamped_square_has_the_customary_edge_moment():
    exact = regular([5], [5], nu=0.3, clamps=[("11", edge) for edge in EDGES]).solve().exact
    assert exact.edge_moment("11", "top").si / (1e4 * 25) == pytest.approx(-0.0513, abs=5e-5)


def test_the_method_reaches_the_series_through_one_file_only():
    users = [
        path.name
        for path in (ROOT / "festcore/methods/brunner").glob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom) and "crosscheck" in node.module
    ]
    assert set(users) == {"exact.py"}
