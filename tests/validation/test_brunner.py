"""Brunner 1957: his table and example, and floors that were recomputed from plate theory."""

import re

import pytest

from festcore import Column, Floor, Rectangle, Section, brunner
from festcore.units import Q
from tests.brunner.floors import values_of
from tests.support import assert_sound, scratch, size_of
from tests.validation.cases import Cases

CASES = Cases("brunner")
EDGE = {"x0": "left", "x1": "right", "y0": "bottom", "y1": "top"}
E = 210_000 * size_of("kg/cm^2")
T, CM2 = size_of("t"), size_of("cm^2")


def si(text):
    number, unit = text.split()
    return float(number) * size_of(unit.replace("tf", "t"))


def new_floor(x, y, nu=0):
    return Floor(x=x, y=y, E=f"{E!r} Pa", nu=nu, G=f"{3 / 7 * E!r} Pa")


def solved(floor, overrides=()):
    calc = scratch()
    result = brunner.solve(calc, floor, overrides=overrides)
    return result, values_of(calc)


def one_panel(lx, ly, nu=0, d="18 cm", q="10 kN/m^2"):
    floor = new_floor([lx], [ly], nu)
    floor.panel("a", cell=(1, 1), d=d)
    floor.uniform(q)
    return floor


def beam_constants(l, b, h, *, nu=0, d="18 cm", model=None):
    floor = one_panel(l, l, nu, d)
    floor.beam("a", "right", Rectangle(b=b, h=h), model=model)
    return {key.rpartition("/")[2]: value for key, value in solved(floor)[1].items() if key.startswith("members/")}


def confirm(case_id, ours):
    """`ours` may hold more than the case asks for."""
    CASES.confirm(case_id, {key: ours[key] for key in CASES[case_id]["computed"]})


@pytest.mark.parametrize("case_id", CASES.starting("deep-"))
def test_deep_beams(case_id):
    inputs = CASES[case_id]["inputs"]
    is_table = isinstance(inputs["l_over_h"], list)
    beams = [
        beam_constants("6 m", "18 cm", f"{6 / ratio} m", nu=inputs["nu"], model="deep")
        for ratio in (inputs["l_over_h"] if is_table else [inputs["l_over_h"]])
    ]
    ours = {"Kbar": [beam["k"] for beam in beams], "mu": [beam["mu"] for beam in beams]}
    confirm(case_id, ours if is_table else {key: column[0] for key, column in ours.items()})


@pytest.mark.parametrize("case_id", ["beam1", "beam2", "compact-wide"])
def test_beams(case_id):
    inputs = CASES[case_id]["inputs"]
    beam = beam_constants(inputs["l"], inputs["b"], inputs["h"], d=inputs.get("d", "18 cm"))
    confirm(case_id, beam | {"Kbar": beam.get("k"), "psi3": beam.get("psi_3"), "K_over_E [cm^2]": beam["K"] / E / CM2})


@pytest.mark.parametrize("case_id", CASES.starting("panel-"))
def test_panels(case_id):
    inputs = CASES[case_id]["inputs"]
    floor, edges = one_panel(inputs["lx"], inputs["ly"], inputs.get("nu", 0)), inputs["restrained"]
    floor.beam("a", [EDGE[edge] for edge in edges], Rectangle(b="30 cm", h="50 cm"))
    steps = solved(floor)[1]
    first, ql2 = f"constants/edges/a.{EDGE[edges[0]]}", 10 * min(si(inputs["lx"]), si(inputs["ly"])) ** 2
    mu = {
        f"{i}>{j}": steps[f"constants/edges/a.{EDGE[i]}/mu_{EDGE[j]}/mu^{EDGE[j][0]}"]
        for i in edges
        for j in edges
        if i != j
    }
    ours = {
        "Kbar": steps[f"{first}/k"],
        "divisor": steps[f"{first}/kappa"],
        "mu": mu if len(mu) > 2 else next(iter(mu.values()), None),
        "K_over_D [1/m]": {e: steps[f"joints/stiffnesses/a/{EDGE[e]}/K"] / steps["floor/panels/a/N"] for e in edges},
        "m_fixed [kN*m/m]": {e: -steps[f"all/fixed/a/{EDGE[e]}/m_0"] / 1e3 for e in edges},
        "centre_fixed [kN*m/m]": [steps[f"constants/centres/a/w_{d}"] * ql2 for d in "xy"],
    }
    confirm(case_id, ours)


@pytest.mark.parametrize("case_id", CASES.starting("plate-"))
def test_single_plates(case_id):
    inputs = CASES[case_id]["inputs"]
    floor = one_panel("1 m", f"{inputs['ly_over_lx']} m", inputs["nu"], d="5 cm", q="1 Pa")
    for edge in inputs["restrained"]:
        floor.clamp("a", EDGE[edge])
    result = solved(floor)[0]
    edges = {edge: -result.edge_moment("a", EDGE[edge]).si for edge in inputs["restrained"]}
    confirm(case_id, {"centre": [result.centre_moment("a", d).si for d in "xy"], "edge": edges})


def floor_of(inputs):
    floor = new_floor(inputs["x_spans"], inputs["y_spans"], inputs["nu"])
    cells = [(i + 1, j + 1) for i in range(len(inputs["x_spans"])) for j in range(len(inputs["y_spans"]))]
    panels = inputs.get("panels") or {f"p{i}{j}": inputs | {"cell": (i, j)} for i, j in cells}
    for name, panel in panels.items():
        floor.panel(name, cell=panel["cell"], d=panel["d"])
        floor.uniform(panel["q"], panel=name)
    for place in inputs.get("clamped", []):
        floor.clamp(*end(place))
    for place, beam in inputs.get("beams", {}).items():
        floor.beam(*end(place), Rectangle(b=beam["b"], h=beam["h"]))
    return floor


def end(place):
    panel, edge = place.split(".")
    return panel, EDGE[edge]


def beam_actions(result):
    first, second = result.beam("a", "right"), result.beam("a", "top")
    return {
        "T1 [t*m]": first.torque.si / T,
        "m_lat1 [t*m/m]": first.lateral_moment.si / T,
        "T2 [t*m]": second.torque.si / T,
        "M_lat2 [t*m]": second.lateral_moment.si / T,
    }


@pytest.mark.parametrize("case_id", ["example-brunner", "example-exact", *CASES.starting("floor-")])
def test_floors(case_id):
    case = CASES[case_id]
    result = solved(floor_of(CASES[case["inputs"].get("same_as", case_id)]["inputs"]))[0]
    result = result.exact if case_id.endswith("exact") else result
    ours = beam_actions(result) if case_id.startswith("example") else {}
    read = {
        "edge": lambda place, size: -result.edge_moment(*end(place)).si / size,
        "centre": lambda panel, size: [result.centre_moment(panel, d).si / size for d in "xy"],
        "beam": lambda place, size: result.beam(*end(place)).moment.si / size,
    }
    for key, places in case["computed"].items():
        kind, unit = re.fullmatch(r"(\w+) \[(.*)\]", key).groups()
        if kind in read:
            ours[key] = {place: read[kind](place, size_of(unit)) for place in places}
    confirm(case_id, ours)


def stated(constant, value, panel, edge, **more):
    return brunner.Override(constant, value, panel=panel, edge=edge, reason="As printed", **more)


def test_the_example_from_its_printed_constants():
    inputs = CASES["example-printed-inputs"]["inputs"]
    K = {name: f"{si(K) * E!r} N" for joint in inputs["K_over_E"].values() for name, K in joint.items()}
    edges, ql2 = {"a": ["right", "top"], "b": ["left", "right"], "c": ["bottom"]}, {"a": 50, "b": 8, "c": 12.5}
    overrides = [
        *(stated("divisor", ql2[p] * T / si(m), p, edges[p]) for p, m in inputs["m_fixed"].items()),
        stated("K", K["a"], "a", edges["a"]),
        stated("K", K["b"], "b", "left"),
        stated("K", K["c"], "c", "bottom"),
        stated("K_Tr", K["beam1"], "a", "right"),
        stated("K_Tr", K["beam2"], "a", "top"),
        stated("mu", inputs["mu_a"], "a", "right", to="top"),
        stated("mu", inputs["mu_a"], "a", "top", to="right"),
        stated("mu", inputs["mu_b"], "b", "left", to="right"),
    ]
    calc = scratch()
    result = brunner.solve(calc, floor_of(CASES["example-brunner"]["inputs"]), overrides=overrides)
    assert_sound(calc)
    ours = {place: -result.edge_moment(*end(place)).si for place in ("a.x1", "a.y1", "b.x0", "b.x1", "c.y0")}
    ours |= {"beam1": result.beam("a", "right").moment.si, "beam2": result.beam("a", "top").moment.si}
    confirm("example-printed-inputs", {f"{key} [t*m/m]": value / T for key, value in ours.items()})
    steps = values_of(calc)
    shares = {
        joint: [steps[f"joints/shares/a.{edge}/{arm}/v"] for arm in ("v_1", "v_2", "v_Tr")]
        for joint, edge in (("joint1", "right"), ("joint2", "top"))
    }
    confirm("example-shares", shares)


def test_the_beams_of_the_example_under_its_printed_moments():
    inputs = CASES["example-beam-actions"]["inputs"]
    result = solved(floor_of(CASES["example-brunner"]["inputs"]))[0]
    scale = {n: si(inputs[f"m{n}"]) / result.beam("a", edge).moment.si for n, edge in (("1", "right"), ("2", "top"))}
    confirm("example-beam-actions", {key: one * scale[key.split()[0][-1]] for key, one in beam_actions(result).items()})


@pytest.mark.parametrize("case_id", CASES.starting("columns-"))
def test_columns(case_id):
    inputs = CASES[case_id]["inputs"]
    floor = one_panel(inputs["l"], inputs["l"])
    column = Column("4 m", Section(J=Q(si(inputs["K_cross"]) / E, "m^4")))
    floor.columns("a", "right", column, count=inputs["columns"], spacing=inputs["a"])
    result, steps = solved(floor)
    row, columns = "members/spread/a.right.columns", result.columns("a", "right")
    ours = {
        "eta1": steps[f"{row}/eta_1"],
        "eta2": steps.get(f"{row}/eta_2", 1.0),
        "K [kN*m/m]": steps[f"{row}/K"] / 1e3,
        "M_column [kN*m]": columns.column_moment.si / columns.moment.si * si(inputs["m"]) / 1e3,
    }
    confirm(case_id, ours)
