"""Properties of the hand method on whole floors."""

import numpy as np
import pytest

from festcore import CrossCheckError
from festcore.methods.brunner.fixed_panel import FixedPanel
from tests.brunner.floors import EDGES, MIRRORED, TURNED, random_plan, regular, values_of
from tests.support import assert_sound, scratch


def answers(plan, result, edges=None, directions="xy"):
    """Keyed as the floor was before `edges` moved it."""
    before = {after: edge for edge, after in (edges or dict(zip(EDGES, EDGES, strict=True))).items()}
    found = {(name, before[edge]): result.edge_moment(name, edge).si for name, edge in plan.ends()}
    for name in plan.panels:
        for was, direction in zip("xy", directions, strict=True):
            for query in ("centre_moment", "max_moment", "min_moment"):
                found[name, was, query] = getattr(result, query)(name, direction).si
    for name, edge in plan.beams:
        for action in ("moment", "torque", "lateral_moment"):
            found[name, before[edge], action] = getattr(result.beam(name, edge), action).si
    for name, edge in plan.columns:
        found[name, before[edge], "column"] = result.columns(name, edge).column_moment.si
    return found


@pytest.mark.parametrize("seed", range(6))
def test_results_are_unchanged_when_a_floor_is_mirrored_or_turned(seed):
    plan, calc = random_plan(seed), scratch()
    result = plan.solve(calc)
    hand, exact = answers(plan, result), answers(plan, result.exact)
    for moved, edges, directions in ((plan.mirrored(), MIRRORED, "xy"), (plan.turned(), TURNED, "yx")):
        other = moved.solve()
        assert answers(moved, other, edges, directions) == pytest.approx(hand, rel=1e-6, abs=1e-3)
        assert answers(moved, other.exact, edges, directions) == pytest.approx(exact, rel=1e-6, abs=1e-3)
    assert_sound(calc)


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize(
    ("clamps", "edge", "span"), [([], 0, 1 / 8), (["left"], -1 / 8, 9 / 128), (EDGES, -1 / 12, 1 / 24)]
)
def test_a_panel_of_1_to_20_is_a_beam(turned, clamps, edge, span):
    plan, calc = regular([2], [40], nu=0, clamps=[("11", one) for one in clamps]), scratch()
    result = (plan.turned() if turned else plan).solve(calc)
    side, direction = ("bottom", "y") if turned else ("left", "x")
    at = "1.25 m" if len(clamps) == 1 else "1 m"
    place = {"x": "20 m", "y": at} if turned else {"x": at, "y": "20 m"}
    for one in (result, result.exact):
        assert one.edge_moment("11", side).si == pytest.approx(edge * 4e4, 1e-4)
        assert one.moment("11", direction, **place).si == pytest.approx(span * 4e4, 1e-4)
        assert one.max_moment("11", direction).si == pytest.approx(span * 4e4, 0.025)
    assert any("side ratio above 3" in text for text in assert_sound(calc).calcs[0].warnings)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("ratio", [20, 50])
def test_slender_panels_with_every_kind_of_member_do_not_overflow(ratio):
    beams = {("11", "left"): (0.3, 0.6), ("11", "bottom"): (0.15, 3.0)}
    plan = regular([1, 1.5], [ratio], d=0.1, beams=beams, columns={("21", "right"): (0.2, 9)})
    calc = scratch()
    result = plan.solve(calc)
    assert np.isfinite([*answers(plan, result).values(), *answers(plan, result.exact).values()]).all()
    assert result.edge_moment("11", "right").si == pytest.approx(result.exact.edge_moment("11", "right").si, 0.02)
    assert_sound(calc)


@pytest.mark.parametrize("seed", [7, 8])
def test_no_point_exceeds_the_extremes_and_edges_agree_with_points(seed):
    plan = random_plan(seed, cells=(2, 2))
    result, (lx, ly) = plan.solve(), plan.sides("11")
    for one in (result, result.exact):
        for d in "xy":
            points = [
                one.moment("11", d, x=f"{lx * i / 8} m", y=f"{ly * j / 8} m").si for i in range(9) for j in range(9)
            ]
            assert one.min_moment("11", d).si - 1e-3 <= min(points) < max(points) <= one.max_moment("11", d).si + 1e-3
            assert points[40] == pytest.approx(one.centre_moment("11", d).si)
        assert one.moment("11", "x", x=f"{lx} m", y=f"{ly / 2} m").si == pytest.approx(
            one.edge_moment("11", "right").si
        )
        assert one.moment("11", "y", x=f"{lx / 2} m", y=0).si == pytest.approx(one.edge_moment("11", "bottom").si)


def test_cases_add_up_to_all_loads():
    plan, calc = random_plan(9, cells=(2, 2)), scratch(language="de", units="US")
    result = plan.solve(calc)
    for whole, g, p in (
        (result, result.case("g"), result.case("p")),
        (result.exact, result.case("g").exact, result.case("p").exact),
    ):
        for end in plan.ends():
            assert g.edge_moment(*end).si + p.edge_moment(*end).si == pytest.approx(whole.edge_moment(*end).si)
    assert result.case("g").centre_moment("11", "x") is result.case("g").centre_moment("11", "x")
    assert_sound(calc)


def test_a_hinge_parts_a_floor_and_an_inner_clamp_holds_both_panels():
    parted = regular([4, 6], [5], hinges=[("21", "left")]).solve()
    assert parted.edge_moment("11", "right").si == 0
    assert parted.max_moment("21", "y").si == pytest.approx(regular([6], [5]).solve().max_moment("11", "y").si)
    held, alone = (
        regular([4, 6], [5], clamps=[("11", "right")]).solve(),
        regular([6], [5], clamps=[("11", "left")]).solve(),
    )
    assert held.edge_moment("21", "left").si == pytest.approx(alone.edge_moment("11", "left").si)


def test_a_courtyard_has_hinged_edges_and_keeps_its_symmetry():
    plan, calc = regular([5, 5, 5], [5, 5, 5]), scratch()
    del plan.panels["22"], plan.loads["g"]["22"]
    result = plan.solve(calc)
    assert result.edge_moment("21", "top").si == 0
    assert result.edge_moment("21", "left").si == pytest.approx(result.edge_moment("32", "top").si)
    assert result.edge_moment("21", "left").si == pytest.approx(result.exact.edge_moment("21", "left").si, 0.02)
    assert_sound(calc)


@pytest.mark.parametrize("q", [0, -1e4])
def test_no_load_and_uplift(q):
    plan, calc = regular([4, 6], [5], q=q, beams={("11", "left"): (0.3, 0.6)}), scratch()
    result, downward = plan.solve(calc), regular([4, 6], [5], beams=plan.beams).solve()
    result.envelope(variable={"g": 1.5})
    assert result.min_moment("21", "y").si == pytest.approx(q / 1e4 * downward.max_moment("21", "y").si)
    assert result.beam("11", "left").torque.si == pytest.approx(-q / 1e4 * downward.beam("11", "left").torque.si)
    assert_sound(calc)


def test_a_wrong_panel_constant_fails_the_build(monkeypatch):
    true = FixedPanel.edge_moment
    monkeypatch.setattr(FixedPanel, "edge_moment", lambda panel, edge: 1.01 * true(panel, edge))
    with pytest.raises(CrossCheckError, match="fixed panels"):
        regular([4, 6], [5]).solve()


def test_step_ids_outlast_a_further_beam():
    plan, before, after = regular([4, 5, 6], [5, 4], beams={("32", "top"): (0.3, 0.6)}), scratch(), scratch()
    plan.solve(before)
    plan.beams["11", "left"] = 0.3, 0.6
    plan.solve(after)
    kept = [key for key in values_of(before) if key.startswith(("members/", "all/cross/final/", "all/results/"))]
    assert len(kept) > 50
    assert set(kept) <= set(values_of(after))


def test_a_floor_of_10_by_10_is_sound():
    plan, calc = random_plan(10, cells=(10, 10)), scratch()
    plan.solve(calc)
    (record,) = assert_sound(calc).calcs
    assert max(len(table.rows) for table in record.result_tables if "unsafe" not in table.id) == 12
    assert values_of(calc)["all/results/edge/delta"] < 0.06
