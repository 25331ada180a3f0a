"""What many tests need: a calc's record, and a checker who re-keys it with a calculator of their own."""

import math
import re
import runpy
from pathlib import Path

from festcore import Calc
from festcore.record import data
from festcore.trace.calc import journal_of
from festcore.trace.recording import build_record, calc_record, with_suppliers

ROOT = Path(__file__).parent.parent
CALCS = ROOT / "calcs"

# Sizes in newtons and metres, written apart from the registry under test.
_G, _LBF, _INCH, _FOOT = 9.80665, 4.4482216152605, 0.0254, 0.3048
_SIZES = {
    "m": 1, "km": 1e3, "dm": 0.1, "cm": 0.01, "mm": 0.001, "inch": _INCH, "ft": _FOOT,
    "N": 1, "kN": 1e3, "MN": 1e6, "kg": _G, "kp": _G, "t": 1e3 * _G, "Mp": 1e3 * _G, "lbf": _LBF, "kip": 1e3 * _LBF,
    "Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "psi": _LBF / _INCH**2, "ksi": 1e3 * _LBF / _INCH**2,
    "psf": _LBF / _FOOT**2, "pcf": _LBF / _FOOT**3,
    "K": 1, "degC": 1, "degF": 5 / 9, "rad": 1, "mrad": 1e-3, "deg": math.pi / 180, "percent": 0.01,
}  # fmt: skip
_KEYS = {
    name: getattr(math, name) for name in ("sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "log", "pi")
}
_KEYS |= {"abs": abs, "minimum": min, "maximum": max}


def size_of(unit):
    spelt = re.sub(r"\bin\b", "inch", unit).replace("%", "percent").replace("^", "**")
    return eval(spelt or "1", {"__builtins__": {}}, _SIZES)


def rekey(substitution):
    """The value of a printed substitution, in newtons and metres."""
    plain = re.sub(r"([0-9.]+(?:e-?[0-9]+)?)\[([^\]]+)\]", lambda q: f"({q[1]}*{size_of(q[2])!r})", substitution)
    return eval(plain.replace("^", "**"), {"__builtins__": {}}, _KEYS)


def assert_rekeys(step):
    mantissa, _, power = step.shown.partition("e")
    one_unit = 10.0 ** (int(power or 0) - len(mantissa.partition(".")[2]))
    assert abs(step.value - float(step.shown)) <= 0.5001 * one_unit + 1e-14 * abs(step.value), step
    if step.substitution is not None:
        assert abs(rekey(step.substitution) / size_of(step.unit) - float(step.shown)) <= one_unit, step


def record_of(calc):
    return build_record([journal_of(calc)])


def assert_sound(calc):
    """Every line re-keys, every number has a trail, and both languages have all their words. Gives the record."""
    record = record_of(calc)
    ids = {step.id for one in record.calcs for step in one.steps}
    assert len(ids) == sum(len(one.steps) for one in record.calcs)
    for one in record.calcs:
        assert sorted(step.number for step in one.steps) == list(range(1, len(one.steps) + 1))
        for step in one.steps:
            assert_rekeys(step)
            assert set(step.uses) <= ids, step
            assert step.kind != "numeric" or (step.method and step.uses), step
        assert _steps_in_figures(one) <= ids
    for journal in with_suppliers([journal_of(calc)]):
        calc_record(journal, "en" if journal.language == "de" else "de")
    return record


def _steps_in_figures(calc):
    figures = [*calc.sketches, *(block for block in calc.blocks if isinstance(block, data.Figure))]
    texts = [getattr(shape, "text", None) for figure in figures for panel in figure.panels for shape in panel.shapes]
    return {text.step for text in texts if text and text.step}


def run_calc(name):
    """The names that a file in calcs/ defines."""
    return runpy.run_path(str(CALCS / name))


def scratch(**options):
    return Calc("Test", number="T", **options)
