"""Takabeya's examples and tables, and cases derived from his equations."""

import math

import pytest

from festcore import InputError, takabeya
from festcore.methods.takabeya.arithmetic import unrecorded
from festcore.methods.takabeya.coefficients import coefficients
from festcore.units import m
from tests.support import assert_sound, scratch, size_of
from tests.takabeya.walls import solved, step
from tests.validation.cases import Cases

CASES = Cases("takabeya")
REFUSED = CASES.starting("refuse")
BEAMS = [name for name, case in CASES.by_id.items() if "ends" in case["inputs"] and name not in REFUSED]


def size(unit):
    return size_of(unit.replace("kgf", "kg"))


def data_of(name):
    inputs = CASES[name]["inputs"]
    si = {key: value[0] * size(value[1]) for key, value in inputs.items() if isinstance(value, list)}
    load = {"P": si["P"]} if inputs["load"] == "point" else {"P": None, "P_q": si["P"]}
    return {key: si.get(key) for key in ("l", "E", "J", "F", "W")} | load | {
        "ends": -1 / si["k2"] if "k2" in si else "pinned" if inputs["ends"] == "pinned" else "fixed",
        "axial": -1 / si["k1"] if "k1" in si else "sliding" if inputs["axial"] == "sliding" else "held",
        "slip": -si["alpha"] if "alpha" in si else None,
        "rotation": -si["beta"] if "beta" in si else None,
        "model": inputs["model"],
    }  # fmt: skip


def confirm(name, ours):
    expected = CASES[name]["computed"]
    in_its_units = {
        key: [ours[key] / size(value[1]), value[1]] if isinstance(value, list) else ours[key]
        for key, value in expected.items()
    }
    CASES.confirm(name, in_its_units)


@pytest.mark.parametrize("name", BEAMS)
def test_beam(name):
    data = data_of(name)
    calc, result = solved(**data)
    middle, eighth = data["l"] / 2 * m, data["l"] / 8 * m
    ours = {
        "X": result.axial_force.si,
        "y_mid": result.deflection(middle).si,
        "M_mid": result.moment(middle).si,
        "Ma": -result.moment(0).si,
        "beta": -result.rotation.si,
        "alpha": -result.slip.si,
        "omega": step(calc, "functions/omega") or 0,
        "nu": step(calc, "functions/nu"),
        "sigma": data["W"] and result.stress(middle).si,
        "y_8": result.deflection(eighth).si,
        "M_8": result.moment(eighth).si,
        "Q_8": result.shear(eighth).si,
    }
    confirm(name, ours)
    assert_sound(calc)


@pytest.mark.parametrize("name", REFUSED)
def test_buckled_beam_is_refused(name):
    with pytest.raises(InputError, match=r"buckles.*10\.36 kN.*95%") as refusal:
        solved(**data_of(name))
    confirm(name, {"refuse": True, "X_cr": refusal.value.X_cr, "X": refusal.value.X})
    assert (refusal.value.X is None) == ("X" not in CASES[name]["computed"])


def test_comparison_of_the_supports():
    """Each of the book's columns has a slip and a rotation of its own, so each is a row of another comparison."""
    inputs, ours = CASES["sec14-ratios"]["inputs"], {}
    for column in inputs["columns"]:
        data = data_of(column)
        calc, result = solved(**data)
        result.compare_supports()
        ends = "turned" if data["rotation"] else data["ends"]
        row = f"ratios/{ends}-{'slipping' if data['slip'] else data['axial']}"
        for divisor in inputs["divisor"]:
            for symbol in "yM":
                ours.setdefault(f"{divisor}_{symbol}_mid", []).append(step(calc, f"{row}/eta_{symbol},{divisor}"))
    CASES.confirm("sec14-ratios", ours)


@pytest.fixture(scope="module")
def book_tables():
    calc = scratch()
    columns = takabeya.tables(calc)
    assert_sound(calc)
    return columns


@pytest.mark.parametrize("name", CASES.starting("table"))
def test_table(name, book_tables):
    ours = {key: [value.si for value in book_tables[f"f_{key[1:]}"]] for key in CASES[name]["computed"]}
    CASES.confirm(name, ours)


@pytest.mark.parametrize("load", ["point", "uniform"])
def test_coefficients(load):
    name, rows = f"coefficients-{load}", []
    for z in CASES[name]["inputs"]["z"][0]:
        of = coefficients(z, math.sqrt(abs(z)), unrecorded, point=True, uniform=True)
        rows.append(
            {key.replace("_", ""): value for key, value in (vars(of.rotation) | vars(getattr(of, load))).items()}
        )
    CASES.confirm(name, {key: [row[key] for row in rows] for key in CASES[name]["computed"]})
