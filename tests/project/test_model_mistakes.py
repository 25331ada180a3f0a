"""What a hurried engineer gets wrong in a model, through the command."""

import pytest

from tests.command import sheets_of

START = """\
from festcore import *
from festcore.units import *
calc = Calc("Hurried")
section, E = Rectangle(b=30 * cm, h=50 * cm), 30 * GPa
beam = Beam([Span(6 * m, section), Span(4 * m, section)], E=E, supports=["pinned", "pinned", "free"])
beam.uniform(10 * kN / m, case="g"); beam.uniform(5 * kN / m, case="snow")
frame = Frame(bays=[6 * m], storeys=[4 * m], E=E); frame.beams(section); frame.columns(section)
frame.uniform(10 * kN / m, case="g"); frame.horizontal(5 * kN, case="snow")
floor = Floor(x=[5 * m], y=[4 * m], E=E, nu=0); floor.panel("hall", cell=(1, 1), d=20 * cm)
floor.uniform(5 * kN / m**2, case="g"); floor.uniform(2 * kN / m**2, case="snow")
wall = Beam([Span(4 * m, section)], E=E, supports=["fixed", "fixed"])
wall.uniform(10 * kN / m, case="g"); wall.uniform(5 * kN / m, case="snow")
"""
LINE = START.count("\n") + 1
SOLVED = {
    "esselborn.solve(calc, beam)": "beam.point(1 * kN, span=1, at=1 * m)",
    "lardy.solve(calc, beam)": "beam.uniform(1 * kN / m)",
    "strassner.solve(calc, frame)": "frame.columns(section)",
    "brunner.solve(calc, floor)": "floor.clamp('hall', 'left')",
    "takabeya.solve(calc, wall, axial='held')": "wall.uniform(1 * kN / m)",
}
LINEAR = [solve for solve in SOLVED if "takabeya" not in solve]
MECHANISM = "b = Beam([Span(6 * m, section)], E=E, hinges=[3 * m]); b.uniform(1 * kN / m)"


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ("beam.point(5 * kN, span=2, at=5 * m)", ["5 m", "4 m"]),
        ("beam.uniform(5 * kN / m, span=1, start=4 * m, end=7 * m)", ["7 m", "6 m"]),
        ("frame.point(5 * kN, floor=1, bay=1, at=-1 * m)", ["-1 m", "6 m"]),
        ("beam.uniform(5 * kN / m, span=0)", ["span 0", "1 to 2"]),
        ("frame.uniform(5 * kN / m, floor=0)", ["floor 0", "starts at 1"]),
        ("beam.uniform(5)", ["pure number", "kN/m"]),
        ("Span(6, section)", ["pure number", "Add its unit"]),
        ("beam.uniform(5 * kN)", ["a force;", "force per length"]),
        ("floor.uniform(5 * kN / m)", ["force per length", "force per area"]),
        ("beam.uniform(2,4 * t / m)", ["2.4"]),
        ("Span(0 * m, section)", ["0 m", "greater than 0"]),
        ("Rectangle(b=-30 * cm, h=50 * cm)", ["-30 cm", "greater than 0"]),
        ("Frame(bays=[6 * m], storeys=[-4 * m], E=E)", ["-4 m", "greater than 0"]),
        ("Beam([Span(6 * m, section)], E=0)", ["greater than 0"]),
        ("beam.uniform(float('nan') * kN / m)", ["nan"]),
        ("Span(6 * m, section, left=Haunch(4 * m, h=1 * m), right=Haunch(3 * m, h=1 * m))", ["4 m", "3 m", "6 m"]),
        (f"{MECHANISM}; esselborn.solve(calc, b)", ["mechanism"]),
        ("lardy.solve(calc, Beam([Span(6 * m, section)], E=E, supports=['pinned', 'free']))", ["mechanism"]),
        ("Beam([Span(6 * m, section)], E=E, supports=['pined', 'fixed'])", ["Did you mean 'pinned'"]),
        ("floor.uniform(1 * kN / m**2, panel='hal')", ["Did you mean 'hall'"]),
        ("brunner.solve(calc, floor).edge_moment('Hall', 'left')", ["Did you mean 'hall'"]),
        ("lardy.solve(calc, beam).moment(11 * m)", ["11 m", "10 m"]),
        ("lardy.solve(calc, beam).reaction(4)", ["4", "1 to 3"]),
        ("lardy.solve(calc, beam).envelope(permanent={'g': 1}, variable={'snwo': 1})", ["Did you mean 'snow'"]),
        ("calc.check('Moment', lardy.solve(calc, beam).max_moment, at_most=1 * kN * m)", ["max_moment()"]),
        ("lardy.solve(beam, calc)", ["solve(calc, "]),
        ("lardy.solve(calc, frame)", ["Beam"]),
        ("strassner.solve(calc, beam)", ["Frame"]),
        ("Beam([Span(1 * m, section)] * 1_000_000, E=E)", ["1000000", "5000"]),
        *((f"{solve}.case('Snow')", ["Did you mean 'snow'"]) for solve in LINEAR),
        ("takabeya.solve(calc, wall, axial='held').case('g')", ["non-linear"]),
        *((f"{solve}; {change}", ["solved already"]) for solve, change in SOLVED.items()),
    ],
)
def test_it_is_refused_at_its_line_with_the_value_and_the_limit(desk, line, says):
    desk.write("a.py", START + line)
    message = desk.refusal("build", "a.py").splitlines()[0]
    assert message.startswith(f"error: a.py, line {LINE}: ")
    for words in says:
        assert words in message


@pytest.mark.parametrize("solve", LINEAR)
def test_a_case_that_no_combination_uses_is_a_warning(desk, solve):
    desk.write("a.py", f"{START}{solve}.envelope(permanent={{'g': 1.35}})")
    assert any("snow" in warning for warning in desk.record("a.py")["calcs"][0]["warnings"])


def test_a_warning_stands_on_the_first_sheet(desk):
    desk.write("a.py", START + "lardy.solve(calc, beam).envelope(permanent={'g': 1.35})")
    [warning] = desk.record("a.py")["calcs"][0]["warnings"]
    assert warning in desk.run("build", "a.py").out
    assert "".join(warning.split()) in "".join(sheets_of(desk.folder / "output/a.pdf")[0].split())
