"""Beams for the tests, from plain numbers in newtons and metres."""

from festcore import Beam, Section, Span, Spring, takabeya
from festcore.units import N, Pa, m, rad
from tests.support import scratch


def beam_of(l=2.0, E=2.1e11, J=5e-9, F=6e-4, W=1e-6, P=100.0, P_q=None, ends="fixed"):
    """`ends` is a support's name, or a rotational stiffness."""
    section = Section(J=J * m**4, A=F * m**2, W=W and W * m**3)
    support = ends if isinstance(ends, str) else Spring(rotational=ends * N * m / rad)
    beam = Beam([Span(l * m, section)], E=E * Pa, supports=[support, support])
    if P is not None:
        beam.point(P * N, at=l / 2 * m)
    if P_q is not None:
        beam.uniform(P_q / l * N / m)
    return beam


def solved(axial="held", slip=None, rotation=None, model="plain", units="SI", **bar):
    """The calc and the result. `axial` is a word, or a stiffness."""
    calc = scratch(units=units)
    axial = axial if isinstance(axial, str) else axial * N / m
    slip = None if slip is None else slip * m
    return calc, takabeya.solve(calc, beam_of(**bar), axial, slip=slip, rotation=rotation, model=model)


def step(calc, ending):
    """The value in newtons and metres of the one step whose id ends so; None if there is none."""
    found = [value.si for key, value in calc._journal.values.items() if key.endswith(ending)]
    assert len(found) <= 1, ending
    return found[0] if found else None
