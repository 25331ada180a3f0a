"""Calc files as people save and mistype them."""

import codecs

import pytest

from tests.command import steps_by_id

SOURCE = """\
from festcore import Calc

calc = Calc("Träger über Tür", number="Ü1")
calc.given("W", "1160 cm³", "Größe – „groß“")
"""
SAVED = {
    "byte-order mark": codecs.BOM_UTF8 + SOURCE.encode(),
    "two marks": 2 * codecs.BOM_UTF8 + SOURCE.encode(),
    "UTF-16": SOURCE.encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + SOURCE.encode("utf-16-be"),
    "UTF-16 without a mark": SOURCE.encode("utf-16-le"),
    "UTF-32": SOURCE.encode("utf-32"),
    "Windows-1252": SOURCE.encode("cp1252"),
    "Windows-1252 that claims UTF-8": f"# coding: utf-8\n{SOURCE}".encode("cp1252"),
    "declared Mac Roman": f"# coding: mac_roman\n{SOURCE}".replace("³", "3").encode("mac_roman"),
    "CRLF": SOURCE.replace("\n", "\r\n").encode(),
    "CR": SOURCE.replace("\n", "\r").encode(),
    "Ctrl-Z": SOURCE.encode() + b"\x1a",
    "decomposed umlauts": SOURCE.replace("ä", "a\u0308").replace("Ü", "U\u0308").encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_file_gives_the_same_record_however_it_was_saved(desk, way):
    desk.write("plain.py", SOURCE)
    desk.write("Träger 1.py", SAVED[way])
    assert desk.record("Träger 1.py") == desk.record("plain.py")


def test_a_guessed_code_page_is_said_once(desk):
    desk.write("a.py", SAVED["Windows-1252"])
    assert desk.run("build", "a.py", "--no-pdf").err.count("read as Windows-1252") == 1


def test_a_local_module_may_be_saved_in_any_way_too(desk):
    desk.write("shared.py", 'NAME = "Stütze"'.encode("utf-16"))
    desk.calc("a.py", 'from shared import NAME\ncalc.given("a", 1, NAME)')
    assert steps_by_id(desk.record("a.py"))["A/a"]["description"] == "Stütze"


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ('calc.given("l", 6 * m', "never closed"),
        ('calc.given("l", 6 m)', "6 * m"),
        ('calc.given("l", 6m)', "6 * m"),
        ('calc.given("M", 6 * kNm)', "write kN * m,"),
        ("from festcore.units import cm4", "write cm**4,"),
        ('calc.step("M", "q * l**2 / 8")', "without quotes"),
        ('calc.check("Span", calc.given("l", 6 * m) < 7 * m)', "not a value"),
        ('calc.check("", 6 * m, at_most=7 * m)', "needs a name"),
        ('calc.check("Span", calc.given("l", 6 * m), at_most=7 * kN)', "l = 6 m, which is a length"),
        ('calc.given("l", 6,5 * m, "Span")', "6.5"),
        ('calc.given("l", 6,5 * m)', "6.5"),
        ("calc.given(“l”, 6 * m)", "plain quotes"),
        ('calc.given("A", 6 * cm²)', "cm**2"),
        ('calc.given("a", −6 * m)', "plain minus"),
        ('calc.given("a",\xa06 * m)', "unusual space"),
        ("if True:", "expected an indented block"),
        ('calc.given("A", 6 * cm^2)', "**"),
        ('calc.given("P", 6 * KN)', "Did you mean 'kN'"),
        ('calc.gievn("l", 6 * m)', "Did you mean 'given'"),
        ('calc.step("y", 2, units="m")', "Did you mean 'unit'"),
        ('calc.check("Span", 6 * m, 7 * m)', "at_most=..."),
        ('calc.given("l", 6 * m + 2)', "a bare number has none"),
        ('calc.given("l", 6 * m + 2 * kN)', "The units do not fit"),
        ('calc.given("l", float("nan") * m)', "not a finite number"),
        ('calc.given("P", "1,200 kg")', "ambiguous"),
        ('calc.step("y", 1 / 0)', "ZeroDivisionError"),
        ('import math; math.sqrt(calc.given("a", 2))', "without a trail"),
        ('t = 20 * cm; calc.given("P", 2 * t + 5 * kN)', "t is no longer the unit"),
        ("from festcore import kN", "from festcore.units import kN"),
        ("from festcore import Baem", "Did you mean 'Beam'"),
        ("import festcor", "Did you mean 'festcore'"),
        ('open("loads.csv")', "counts from the folder of the calc file"),
        ('calc.image("C:\\Users\\plan.png")', "Write a path with /"),
        ("raise SystemExit(0)", "no report is written"),
        ('input("Load?")', "must not ask"),
        ('Calc("Second")', "second Calc; the first is made in line 3"),
    ],
)
def test_a_mistake_is_named_with_its_file_and_line(desk, line, says):
    desk.calc("a.py")
    desk.record("a.py")
    desk.calc("a.py", line)
    message = desk.refusal("build", "a.py")
    assert message.startswith("error: a.py, line 4: ")
    assert says in message
    assert line.strip().replace("\\", "/") in message


def test_a_name_that_was_not_imported_gets_its_import_line(desk):
    desk.write("a.py", 'from festcore import Calc\nCalc("A").given("l", 6 * m)')
    assert "Add the line: from festcore.units import m" in desk.refusal("build", "a.py")


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ("", "makes no Calc"),
        ('from festcore import Calc\nif __name__ == "__main__":\n    Calc("A")', "move the Calc out"),
        (b"PK\3\4\0\0" + bytes(range(256)), "UTF-8"),
        ("x = " + "(" * 300 + ")" * 300, "Python cannot read"),
    ],
)
def test_a_file_that_is_no_calc_is_refused(desk, content, says):
    desk.write("a.py", content)
    message = desk.refusal("build", "a.py")
    assert "a.py" in message
    assert says in message


def test_a_fault_in_a_local_module_names_both_places(desk):
    desk.write("steps.py", 'def stress(calc, M):\n    return calc.step("sigma", M / 0)')
    desk.calc("a.py", 'from steps import stress\nstress(calc, calc.given("M", 1))')
    message = desk.refusal("build", "a.py")
    assert "steps.py, line 2: Division by zero" in message
    assert "called from a.py, line 5" in message


def test_the_traceback_is_there_when_asked_for(desk):
    desk.calc("a.py", "1 / 0")
    for arguments in (["--traceback", "build", "a.py"], ["build", "a.py", "--traceback"]):
        assert 'a.py", line 4, in <module>' in desk.run(*arguments).err


def test_a_symbol_defined_twice_is_a_warning_in_the_report(desk):
    desk.calc("a.py", 'calc.given("l", 6 * m)\ncalc.given("l", 7 * m)')
    [warning] = desk.record("a.py")["calcs"][0]["warnings"]
    assert "l is defined more than once" in warning
    assert warning in desk.run("build", "a.py", "--no-pdf").out


def test_a_calc_may_have_the_name_of_a_library(desk):
    desk.calc("statistics.py", 'import statistics\ncalc.given("a", statistics.mean([1, 2]))')
    assert steps_by_id(desk.record("statistics.py"))["STATISTICS/a"]["value"] == 1.5


def test_data_files_count_from_the_calc_and_ordinary_python_works(desk):
    desk.write("sub/loads.csv", "2.5\n")
    body = """
        import dataclasses, pathlib

        @dataclasses.dataclass
        class Load:
            size: float

        calc.given("q", Load(float(pathlib.Path("loads.csv").read_text())).size * kN / m)
    """
    desk.calc("sub/a.py", body)
    assert steps_by_id(desk.record("sub/a.py"))["A/q"]["value"] == 2.5
    assert not list(desk.folder.rglob("__pycache__"))
