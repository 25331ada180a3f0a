import pytest

from festcore import Beam, Section, Span, esselborn
from festcore.units import GPa, Q, m
from tests.support import assert_sound, scratch
from tests.validation.cases import Cases

CASES = Cases("esselborn")
STIFFNESS = {"E": 200 * GPa, "section": Section(J="6000 cm^4")}
"""EJ = 12 000 kN·m², as in every case."""


def quantities(case_id):
    inputs = CASES[case_id]["inputs"]
    return {name: Q(text.replace("tf", "t")) for name, text in inputs.items() if name != "system"}


def size(value, unit):
    return value.to(unit).magnitude


def solved(given, supports=None):
    calc = scratch()
    beam = Beam([Span(given.get("l", given.get("a")), STIFFNESS["section"])], E=STIFFNESS["E"], supports=supports)
    loads = [name[1:] for name in given if name.startswith("P")]
    for n in loads:
        beam.point(given[f"P{n}"], at=given[f"a{n}"], angle=given.get("alpha") if n == loads[-1] else None)
    result = esselborn.solve(calc, beam)
    assert_sound(calc)
    return result


def standard(case_id, n):
    given, calc = quantities(case_id), scratch()
    assert given.pop("EJ") == Q("12000 kN*m^2")
    case = esselborn.standard_case(calc, n, **{name.replace("C", "M"): q for name, q in given.items()}, **STIFFNESS)
    assert_sound(calc)
    return case


def place_of(moment):
    """The position that the step of an extreme moment rests on."""
    while not (places := [used for used in moment.origin.uses if used.symbol[0] in "xc"]):
        moment = moment.origin.uses[0]
    return max(place.si for place in places)


def test_fig366():
    result = solved(quantities("fig366"))
    A, B = (size(result.reaction(n), "t") for n in (1, 2))
    CASES.confirm("fig366", {"A [tf]": A, "B [tf]": B, "A+B [tf]": A + B})
    ours = {
        "Q by segment [tf]": [size(result.shear(x * m), "t") for x in (0.5, 2, 5)],
        "M under P1 [tf*m]": size(result.moment(1 * m), "t*m"),
        "Mmax [tf*m]": size(result.max_moment(), "t*m"),
        "x_Mmax [m]": place_of(result.max_moment()),
    }
    CASES.confirm("fig366-moments", ours)


def test_fig364():
    result = solved(quantities("fig364"))
    ours = {
        "A [kN]": size(result.reaction(1), "kN"),
        "B [kN]": size(result.reaction(2), "kN"),
        "H [kN]": -size(result.horizontal_reaction(), "kN"),
        "Mmax [kN*m]": size(result.max_moment(), "kN*m"),
        "x_Mmax [m]": place_of(result.max_moment()),
    }
    CASES.confirm("fig364", ours)


def test_fig367():
    result = solved(quantities("fig367"), ["fixed", "free"])
    ours = {
        "A [kN]": size(result.reaction(1), "kN"),
        "H [kN]": -size(result.horizontal_reaction(), "kN"),
        "M at wall [kN*m]": size(result.moment(0), "kN*m"),
    }
    CASES.confirm("fig367", ours)


@pytest.mark.parametrize(("n", "moment"), [(1, "M/(P l)"), (3, "M/(p l^2)")])
def test_the_books_deflections(n, moment):
    given, case = quantities(f"deflection-{n}"), standard(f"deflection-{n}", n)
    l, P = given["l"], given["P"] if n == 1 else given["p"] * given["l"]
    M, bent = case.max_moment(), case.max_deflection() * given["EJ"]
    ours = {"f EJ/(P l^3)": bent / (P * l**3), "f EJ/(M l^2)": bent / (M * l**2), moment: M / (P * l)}
    CASES.confirm(f"deflection-{n}", {name: ratio.si for name, ratio in ours.items()})


def test_fig374():
    given = quantities("fig374")
    ratio = abs(standard("fig374", 10).min_moment()) / (given["p"] * given["l"] ** 2)
    CASES.confirm("fig374", {"|M|/(p l^2)": ratio.si})


@pytest.mark.parametrize("case_id", CASES.starting("case-"))
def test_standard_case(case_id):
    case = standard(case_id, int(case_id[-2:]))
    supports = len(CASES[case_id]["computed"]["reactions [kN]"])
    first = 2 if case_id == "case-14" else 1  # its left end is free
    ours = {"reactions [kN]": [size(case.reaction(first + n), "kN") for n in range(supports)]}
    for name, unit, value in (
        ("Mmax", "kN*m", case.max_moment()),
        ("Mmin", "kN*m", case.min_moment()),
        ("f_down", "mm", case.max_deflection()),
        ("f_up", "mm", case.min_deflection()),
    ):
        if value:
            ours |= {f"{name} [{unit}]": size(value, unit), f"x_{name} [m]": case.position(value).si}
    CASES.confirm(case_id, ours)
