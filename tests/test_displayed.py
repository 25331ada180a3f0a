"""Whatever a method gives displays in Jupyter, with its own values and without changing the calc."""

from functools import cache

import pytest

from festcore import Span, esselborn, lardy
from festcore.trace.calc import journal_of
from festcore.units import kN, m
from tests.support import run_calc

example = cache(run_calc)
FACTORS = {"g": 1.35}, {"p": 1.5}

# An example, a result that is taken from it, and one value of that result.
RESULTS = {
    "beam case": ("floor_beam", lambda n: n["result"].case("p"), lambda one: one.reaction(2)),
    "span": ("floor_beam", lambda n: n["result"].span(2), lambda one: one.max_moment()),
    "beam envelope": ("floor_beam", lambda n: n["result"].envelope(*FACTORS), lambda one: one.min_reaction(1)),
    "span envelope": ("floor_beam", lambda n: n["result"].envelope(*FACTORS).span(2), lambda one: one.max_moment()),
    "span constants": (
        "floor_beam",
        lambda n: lardy.span_constants(n["calc"], Span(6 * m, n["section"]), E="30 GPa"),
        lambda one: one.x1,
    ),
    "standard case": (
        "gerber_beam",
        lambda n: esselborn.standard_case(n["calc"], 1, l=4 * m, P=3 * kN),
        lambda one: one.max_moment(),
    ),
    "frame case": ("crane_hall", lambda n: n["result"].case("g"), lambda one: one.reaction(1)),
    "frame member": ("factory_frame", lambda n: n["result"].beam(1, 1), lambda one: one.max_moment()),
    "floor case": ("slab_with_facade", lambda n: n["result"].case("g"), lambda one: one.edge_moment("A", "right")),
    "floor series": ("slab", lambda n: n["result"].exact, lambda one: one.edge_moment("a", "top")),
    "floor beam": ("slab", lambda n: n["result"].beam("a", "top"), lambda one: one.torque),
    "built-in span": ("built_in_beam", lambda n: n["result"].span(1), lambda one: one.max_moment()),
    "row of a study": ("built_in_beam", lambda n: n["result"].study(P=[2 * kN])[0], lambda one: one.axial_force),
}


@pytest.mark.parametrize("kind", RESULTS)
def test_a_result_lists_its_own_values(kind):
    name, take, ask = RESULTS[kind]
    names = example(f"{name}.py")
    result, steps = take(names), journal_of(names["calc"]).values
    value, count = ask(result), len(steps)
    html = result._repr_html_()
    assert value.shown.lstrip("-") in html
    assert "Figure 1." not in html
    assert len(steps) == count


def test_a_case_does_not_show_the_values_of_all_loads():
    result = example("floor_beam.py")["result"]
    assert result.reaction(2).shown not in result.case("p")._repr_html_()


def test_a_frame_envelope_lists_its_beams():
    envelope = example("factory_frame.py")["envelope"]
    largest = envelope.beam(1, 1).max_moment().shown
    assert largest in envelope._repr_html_() and largest in envelope.beam(1, 1)._repr_html_()
