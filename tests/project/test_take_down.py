"""Packages, and values that pass from calc to calc."""

import pytest

from festcore.project import schedule
from tests.command import steps_by_id

COUNTED = 'print("ran", calc._journal.number)\n'


def write_building(desk):
    desk.calc("job/materials.py", COUNTED + 'f = calc.given("f", 140 * MPa, "Allowable stress")')
    desk.calc("job/beam.py", COUNTED + 'from materials import f\nR = calc.step("R", f * (2 * cm**2), "Reaction")')
    lintel = 'import beam, materials\ncalc.step("A", beam.R / materials.f + beam.R / materials.f)'
    desk.calc("job/lintel.py", COUNTED + lintel)
    desk.project("lintel.py", "materials.py", "beam.py")


def test_the_order_is_worked_out_and_each_calc_runs_once(desk):
    write_building(desk)
    ran = desk.run("build", "job", "--no-pdf")
    assert sorted(line for line in ran.out.splitlines() if line.startswith("ran")) == [
        "ran BEAM",
        "ran LINTEL",
        "ran MATERIALS",
    ]
    assert [calc["number"] for calc in desk.record("job")["calcs"]] == ["LINTEL", "MATERIALS", "BEAM"]


def test_the_trail_runs_across_calcs_through_one_step(desk):
    write_building(desk)
    steps = steps_by_id(desk.record("job"))
    assert (steps["LINTEL/A"]["value"], steps["LINTEL/A"]["unit"]) == (4, "cm^2")
    taken = [steps[used] for used in steps["LINTEL/A"]["uses"]]
    assert [(step["kind"], step["uses"]) for step in taken] == [("import", ["BEAM/R"]), ("import", ["MATERIALS/f"])]
    assert (taken[0]["shown"], taken[0]["description"]) == ("28.00", "Reaction")


def test_a_change_upstream_arrives_in_the_next_build_of_the_same_process(desk):
    write_building(desk)
    desk.record("job")
    desk.calc("job/materials.py", 'f = calc.given("f", 160 * MPa, "Allowable stress")')
    assert steps_by_id(desk.record("job"))["BEAM/R"]["value"] == 32


def test_a_calc_built_alone_brings_its_suppliers_and_the_projects_title_block(desk):
    write_building(desk)
    record = desk.record("job/beam.py")
    assert [calc["number"] for calc in record["calcs"]] == ["BEAM", "MATERIALS"]
    assert (record["project"]["title"], record.get("package", False)) == ("Job", False)


def test_a_supplier_that_is_not_listed_joins_the_package_with_its_checks(desk):
    desk.calc("job/roof.py", 'g = calc.given("g", 2)\ncalc.check("Roof", g, at_most=1)')
    desk.calc("job/wall.py", 'from roof import g\ncalc.step("n", 2 * g)')
    desk.project("wall.py")
    ran = desk.run("build", "job", "--no-pdf")
    assert ran.status == 1
    assert "Roof" in ran.out


def test_a_calc_that_only_lends_plain_quantities_is_not_left_out_in_silence(desk):
    desk.calc("job/roof.py", 'g = 2 * kN\ncalc.check("Roof", g, at_most=1 * kN)')
    desk.calc("job/wall.py", 'from roof import g\ncalc.given("n", g)')
    desk.project("wall.py")
    assert "roof.py" in desk.run("build", "job", "--no-pdf").err


def test_shared_constants_and_functions_of_steps_need_no_calc(desk):
    shared = """
        from festcore.units import MPa
        ALLOWED = 140 * MPa

        def bending(calc, name, M, W):
            with calc.part(name):
                calc.check(name, calc.step("sigma", M / W), at_most=ALLOWED)
    """
    desk.write("job/office/steel.py", shared)
    body = """
        from office.steel import bending
        W = calc.given("W", 100 * cm**3)
        bending(calc, "Span", calc.given("M_1", 10 * kN * m), W)
        bending(calc, "Support", calc.given("M_2", 12 * kN * m), W)
    """
    desk.calc("job/floors/a.py", body)
    desk.project("floors/a.py")
    record = desk.record("job")
    steps = steps_by_id(record)
    assert (steps["A/Span/sigma"]["value"], steps["A/Support/sigma"]["value"]) == (100, 120)
    assert "warnings" not in record["calcs"][0]


def test_files_of_one_name_in_two_folders_stay_apart(desk):
    for level, load in (("roof", 1), ("floor", 5)):
        desk.write(f"job/{level}/loads.py", f"q = {load}")
        desk.calc(f"job/{level}/beam.py", 'from loads import q\ncalc.given("q", q)', number=level)
    desk.calc(
        "job/wall/wall.py", 'from ..roof import loads\nimport floor.loads\ncalc.given("q", loads.q + floor.loads.q)'
    )
    desk.project("roof/beam.py", "floor\\beam.py", "wall/wall.py")
    assert [step["value"] for step in steps_by_id(desk.record("job")).values()] == [1, 5, 6]


def test_a_cycle_is_named(desk):
    for name, other in ("ab", "bc", "ca"):
        desk.calc(f"job/{name}.py", f"import {other}")
    desk.project("a.py", "b.py", "c.py")
    message = desk.refusal("build", "job")
    assert message.count("a.py -> b.py -> c.py -> a.py") == 1
    assert "job/c.py, line 4" in message


def test_all_broken_calcs_are_reported_together_and_the_good_package_stays(desk):
    names = [f"{name}.py" for name in "abcde"]
    for name in names:
        desk.calc(f"job/{name}")
    desk.project(*names)
    desk.record("job")
    desk.calc("job/a.py", "1 / 0")
    desk.calc("job/c.py", "\n\ndef (")
    desk.calc("job/d.py", "import a")
    message = desk.refusal("build", "job")
    assert "3 of 5 calcs cannot be built" in message
    assert message.count("ZeroDivisionError") == 1
    for part in ("job/a.py, line 4", "This also stops job/d.py", "job/c.py, line 4"):
        assert part in message


def test_two_calcs_with_one_number_are_refused(desk):
    desk.calc("job/a.py", number="B1")
    desk.calc("job/b.py", number="B1")
    desk.project("a.py", "b.py")
    assert "job/b.py, line 3: The calc in job/a.py is called 'B1' too" in desk.refusal("build", "job")


def test_a_calc_that_the_project_does_not_list_is_pointed_out(desk):
    for name in "ab":
        desk.calc(f"job/{name}.py")
    desk.write("job/shared.py", "g = 1")
    desk.project("a.py")
    ran = desk.run("build", "job", "--no-pdf")
    assert ran.status == 0
    assert "b.py" in ran.err
    assert "shared.py" not in ran.err


def test_values_do_not_pass_through_files(desk):
    desk.calc("job/a.py", 'import pathlib\npathlib.Path("R.txt").write_text("5")')
    desk.calc("job/b.py", 'import pathlib\npathlib.Path("R.txt").read_text()')
    desk.project("a.py", "b.py")
    assert "Pass values on with an import" in desk.refusal("build", "job")


@pytest.fixture
def large_job(desk, monkeypatch):
    monkeypatch.setattr(schedule, "WORTH_A_PROCESS", -1)
    for number in range(9):
        body = f'import os\nopen("{number}.pid", "w").write(str(os.getpid()))\nx = calc.given("x", {number} * m)'
        desk.calc(f"job/c{number}.py", body)
    desk.calc("job/top.py", 'from c8 import x\ncalc.step("y", 2 * x)')
    desk.project(*(f"c{number}.py" for number in range(9)), "top.py")


@pytest.mark.usefixtures("large_job")
def test_several_processes_give_the_same_record_as_one(desk):
    alone = desk.record("job", "--jobs", "1")
    assert len({path.read_text() for path in desk.folder.rglob("*.pid")}) == 1
    assert desk.record("job", "--jobs", "2") == alone
    assert len({path.read_text() for path in desk.folder.rglob("*.pid")}) == 2


@pytest.mark.usefixtures("large_job")
def test_a_fault_in_another_process_is_reported_like_any_other(desk):
    desk.calc("job/top.py", "1 / 0")
    assert "job/top.py, line 4: ZeroDivisionError" in desk.refusal("build", "job", "--jobs", "2")
