"""What a frame's results leave unsaid is either settled on the safe side, or stated on the first sheet."""

import pytest

from festcore import Frame, PowerHaunch, Rectangle, strassner
from festcore.record import data
from tests.support import assert_sound, scratch

SECTION = Rectangle("30 cm", "50 cm")


def portal(**haunches):
    frame = Frame(["6 m"], ["4 m"], "30 GPa")
    frame.beams(SECTION, **haunches)
    frame.columns(SECTION)
    return frame


def test_at_a_jump_an_envelope_gives_the_worse_side():
    frame = portal()
    frame.point("20 kN", at="3 m", case="p")
    frame.column_axial("50 kN", storey=1, line=[1, 2], at="2 m", case="c")
    result = strassner.solve(scratch(), frame)
    envelope = result.envelope(variable={"p": 1, "c": 1})
    beam, column = envelope.beam(1, 1), envelope.column(1, 1)
    assert [beam.max_shear("3 m").si, beam.min_shear("3 m").si] == pytest.approx([10e3, -10e3])
    assert column.min_normal_force("2 m").si == pytest.approx(-60e3)
    assert column.min_normal_force("2 m", side="right").si == pytest.approx(-10e3)
    assert beam.fixed_points == result.beam(1, 1).fixed_points


def test_the_first_sheet_says_what_self_weight_and_a_gradient_leave_out():
    frame = portal(left=PowerHaunch("2 m", n=0.2))
    frame.self_weight("25 kN/m^3")
    frame.temperature("20 K", alpha="1e-5 1/K")
    calc = scratch()
    strassner.solve(calc, frame)
    assumptions = " ".join(assert_sound(calc).calcs[0].assumptions)
    assert "that of the beams alone" in assumptions
    assert "keeps the plain depth" in assumptions


def test_only_the_summary_calls_its_reactions_those_of_all_loads():
    frame = portal()
    frame.uniform("10 kN/m", case="g")
    frame.uniform("5 kN/m", case="p")
    calc = scratch()
    strassner.solve(calc, frame).case("g").reaction(1)
    (record,) = assert_sound(calc).calcs
    tables = [block for block in record.blocks if isinstance(block, data.Table) and block.id.endswith("/reactions")]
    assert [table.title for table in tables] == ["Reactions", "Reactions"]
    assert "all loads" in record.result_tables[0].title
