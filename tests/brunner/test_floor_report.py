"""What the report says: warnings, stated constants, figures, and the examples."""

import re

import pytest

from festcore import Column, Floor, Rectangle, TSection, brunner
from festcore.record import data, drawing
from festcore.record.wording import catalogue
from festcore.report.figures import figure_svg
from tests.brunner.floors import random_plan, regular
from tests.support import ROOT, assert_sound, record_of, run_calc, scratch


def warnings_of(calc):
    return record_of(calc).calcs[0].warnings


def figures_of(record):
    return [*record.sketches, *(block for block in record.blocks if isinstance(block, data.Figure))]


def test_the_papers_floor_warns_of_both_torques_with_the_exact_values():
    second, first = assert_sound(run_calc("slab.py")["calc"]).calcs[0].warnings
    assert re.search(r"End torque, beam 1.*exact value is 1\.004.*0\.9197", first)
    assert re.search(r"End torque, beam 2.*exact value is 1\.412.*1\.284", second)


@pytest.mark.parametrize("name", ["slab_of_the_paper.py", "slab_with_facade.py"])
def test_the_examples_are_sound_and_pass_their_checks(name):
    (record,) = assert_sound(run_calc(name)["calc"]).calcs
    assert record.checks
    assert all(check.passed for check in record.checks)


@pytest.mark.parametrize("seed", range(20, 26))
def test_every_unsafe_value_that_matters_is_in_the_summary_and_no_safe_one(seed):
    plan, calc = random_plan(seed, spans=(2.5, 7.5)), scratch()
    result = plan.solve(calc)
    (record,) = record_of(calc).calcs
    value_of = {step.id: f"{step.value:.6g}" for step in record.steps}
    listed = {cell.step for t in record.result_tables if "unsafe" in t.id for row in t.rows for cell in row.cells}

    def values(one):
        slab = [one.edge_moment(*end) for end in plan.ends()]
        slab += [one.max_moment(name, d) for name in plan.panels for d in "xy"]
        return slab, [one.beam(*end).torque for end in plan.beams]

    (slab, torques), (exact_slab, exact_torques) = values(result), values(result.exact)
    largest = max(abs(value.si) for value in exact_slab)
    for hand, exact in zip([*slab, *torques], [*exact_slab, *exact_torques], strict=True):
        is_named = any(f"exact value is {exact.shown.replace('-', '−')}\xa0" in text for text in record.warnings)
        if exact.si and hand.si / exact.si < 1 / 1.05:
            is_listed = value_of[exact.id] in map(
                value_of.get, listed
            )  # an edge without a beam is listed from one side
            assert is_named or is_listed or (exact.symbol[0] == "m" and abs(exact.si) < 0.1 * largest)
        else:
            assert exact.id not in listed
            assert not any(f"Brunner's {hand.shown.replace('-', '−')}\xa0" in text for text in record.warnings)


def test_hogging_away_from_the_midpoints_is_in_the_summary():
    plan, calc = regular([5, 5], [3, 7], clamps=[("11", "left")], hinges=[("11", "right")]), scratch()
    result = plan.solve(calc)
    (record,) = record_of(calc).calcs
    shown = {cell.step for table in record.result_tables for row in table.rows for cell in row.cells}
    largest = max(abs(result.exact.edge_moment(*end).si) for end in plan.ends())
    understated = [
        peak
        for name in plan.panels
        for d, edges in (("x", ("left", "right")), ("y", ("bottom", "top")))
        if (peak := result.exact.min_moment(name, d)).si
        < min(-0.1 * largest, *(1.11 * result.edge_moment(name, edge).si for edge in edges))
    ]
    assert understated
    assert {peak.id for peak in understated} <= shown
    assert any("away from the midpoints" in text for text in record.warnings)


def test_the_warnings_of_a_second_floor_name_it():
    plan, calc = regular([5], [6], beams={("11", "right"): (0.3, 0.5)}), scratch()
    for _ in range(2):
        plan.solve(calc)
    assert ["floor 2" in text for text in warnings_of(calc) if "torque" in text] == [False, True]


def test_the_cross_table_keeps_each_joints_columns_together():
    (record,) = record_of(run_calc("slab.py")["calc"]).calcs
    tables = {block.id.rpartition("/")[2]: block for block in record.blocks if isinstance(block, data.Table)}
    titles = [column.title.partition(",")[0] for column in tables["cross"].columns]
    assert titles == ["Joint 1", "a right", "b left", "beam 1", "Joint 2", "a top", "c bottom", "beam 2"]
    assert [column.title for column in tables["stiffnesses"].columns] == ["left", "right", "bottom", "top"]


def test_a_small_value_is_warned_of_once_the_calc_file_asks_for_it():
    names = run_calc("slab.py")
    names["result"].exact.max_moment("b", "y")
    assert len(warnings_of(names["calc"])) == 2
    names["result"].max_moment("b", "y")
    assert "panel b" in warnings_of(names["calc"])[2]


def test_a_stated_constant_shows_with_its_reason_and_leaves_the_series_alone():
    plan, calc = regular([5], [6], clamps=[("11", "left")]), scratch()
    plain = plan.solve()
    result = plan.solve(calc, overrides=brunner.Override("divisor", 20, panel="11", edge="left", reason="Old *table*"))
    assert result.edge_moment("11", "left").si == pytest.approx(-1e4 * 25 / 20)
    assert result.moment("11", "x", x=0, y="3 m").si == pytest.approx(-1e4 * 25 / 20)
    assert result.exact.edge_moment("11", "left").si == plain.exact.edge_moment("11", "left").si
    (record,) = assert_sound(calc).calcs
    assert any(r"Reason: Old \*table\*" in text for text in record.assumptions)
    assert any("left edge" in text and "unsafe" in text for text in record.warnings)


@pytest.mark.parametrize(
    ("constant", "value", "edge"),
    [("k", 9, "left"), ("k_Tr", 1, "left"), ("mu_Tr", 0.9, "left"), ("K_Cross", "900 kNm", "top")],
)
def test_each_stated_constant_reaches_the_results(constant, value, edge):
    plan, calc = regular([5], [6], beams={("11", "left"): (0.15, 1.2)}, columns={("11", "top"): (0.3, 2)}), scratch()
    stated = plan.solve(calc, overrides=[brunner.Override(constant, value, panel="11", edge=edge, reason="Test")])
    assert stated.beam("11", "left").lateral_moment.si != pytest.approx(
        plan.solve().beam("11", "left").lateral_moment.si, 0.01
    )
    assert_sound(calc)


def test_the_five_members_of_a_facade_balance_the_slab():
    result = run_calc("slab_with_facade.py")["result"]
    for one in (result, result.exact):
        shares = [
            query("B", "bottom", above=above).moment.si for query in (one.beam, one.columns) for above in (False, True)
        ]
        assert sum(shares) == pytest.approx(-one.edge_moment("B", "bottom").si)


def test_recorded_inputs_keep_their_trail_and_any_name_stays_text():
    calc = scratch()
    d, q = calc.given("d", "20 cm"), calc.given("q", "5 kN/m^2")
    floor = Floor(x=["4 m", "5 m"], y=["5 m"], E="30 GPa", nu=0.2)
    floor.panel("<b>$x_1$ {0}", cell=(1, 1), d=d)
    floor.fill(d + "2 cm")
    floor.columns("2.1", "top", Column("3 m", TSection("20 cm", "40 cm", "50 cm", "15 cm"), far_end="pinned"), count=1)
    floor.beam("2.1", "left", Rectangle(b="30 cm", h="60 cm"))
    floor.uniform(q, case="{a}/*b*")
    envelope = brunner.solve(calc, floor).envelope(variable={"{a}/*b*": 1.5})
    assert_sound(calc)
    for value in (envelope.beam("2.1", "left").torque, envelope.exact.max_moment("2.1", "x")):
        trail = [value]
        for step in trail:
            trail += [used for used in step.origin.uses if id(used) not in map(id, trail)]
        assert {id(d), id(q)} <= set(map(id, trail))


def test_every_figure_is_there_and_has_room_for_its_labels():
    (record,) = record_of(run_calc("slab_with_facade.py")["calc"]).calcs
    figures, steps = figures_of(record), {step.id: step for step in record.steps}
    kinds = {re.search("plan|scheme|moments|lines/.|contours/.|pattern", figure.id)[0] for figure in figures}
    assert kinds == {"plan", "scheme", "moments", "lines/x", "lines/y", "contours/x", "contours/y", "pattern"}
    left_out = catalogue("en", "figures")["left_out"].partition("{")[0]
    assert all(left_out not in figure_svg(figure, steps, "en", 170) for figure in figures)


def test_contours_and_moment_lines_show_the_results():
    calc = scratch()
    result = regular([4], [6], clamps=[("11", "left")]).solve(calc)
    figures = {figure.id.partition("results/")[2]: figure for figure in figures_of(record_of(calc).calcs[0])}
    (field,) = (shape for shape in figures["contours/x"].panels[0].shapes if isinstance(shape, drawing.Contours))
    edge = result.edge_moment("11", "left").si
    assert field.z[len(field.y) // 2][0] == pytest.approx(edge / 1e3, 1e-3)
    (line,) = (shape for shape in figures["lines/x"].panels[0].shapes if getattr(shape, "legend", "") == "Brunner")
    heights = dict(line.points[1:-1])
    assert heights[0] > 0 > heights[2]
    assert heights[2] / heights[0] == pytest.approx(result.centre_moment("11", "x").si / edge, 1e-3)


def test_every_phrase_is_used():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "festcore/methods/brunner").glob("*.py"))
    assert set(re.findall(r'"brunner\.(\w+)"', source)) == set(catalogue("en", "brunner"))
