"""Strassner's tables and examples, and frames of our own that were recomputed by the stiffness method."""

import numpy as np
import pytest

from festcore import (
    Beam,
    Column,
    Frame,
    PowerHaunch,
    Rectangle,
    RigidHaunch,
    Section,
    Span,
    Spring,
    TSection,
    strassner,
)
from festcore.methods.common.members import A, B, Members
from festcore.methods.strassner import equations, wind
from festcore.methods.strassner.coefficients import Coefficients
from festcore.methods.strassner.exponent import exponent
from festcore.methods.strassner.network import Propagation
from festcore.methods.strassner.sweeps import Sweeps, record_shares
from festcore.model.frame import layout_of
from festcore.model.grid import Place
from festcore.model.sections import inertia_of
from festcore.trace.calc import journal_of, open_sheet
from festcore.trace.expression import as_expr
from festcore.units import K, Q, cm, m, t
from tests.strassner.frames import SINGER_E, chequerboard, load_singer, singer
from tests.support import scratch
from tests.validation.cases import Cases

CASES = Cases("strassner")
TONNE, E = 9806.65, 2.1e6 * t / m**2
UNIT = Section(J=1 * m**4)
FLOORS = range(1, 6)


def size(text):
    return as_expr(Q(text.replace("tf", "t"))).si


def steps_of(calc, prefix=""):
    """In newtons and metres, by their ids."""
    return {key.removeprefix(f"T/{prefix}"): value.si for key, value in journal_of(calc).values.items()}


def shape_of(haunch=None, l=1.0, J=1.0):
    sheet = open_sheet(scratch(), "test", "Test")
    span = Span(l * m, Section(J=J * m**4), haunch, haunch)
    member = Members(sheet, sheet.given("E", as_expr(E), ""), "", "").add(span, "span", "span", "")
    return Coefficients(sheet).of(member)[0].plain()


def coefficients(haunch):
    shape = shape_of(haunch)
    return {"eta": shape.eta[A], "eta_prime": shape.eta_prime}


def end_moments(result, frame):
    """Anticlockwise on the member, in t·m."""

    def of(member, length):
        return [-member.moment(0 * m).si / TONNE, member.moment(length).si / TONNE]

    storeys = list(enumerate(layout_of(frame).storeys, start=1))
    return {
        "beams": [[of(result.beam(n, bay + 1), l) for bay, l in enumerate(layout_of(frame).bays)] for n, _ in storeys],
        "columns": [[of(result.column(n, line + 1), h) for line in range(layout_of(frame).lines)] for n, h in storeys],
    }


@pytest.mark.parametrize(("case", "which"), [("eta-table", "eta"), ("eta-prime-table", "eta_prime")])
def test_table_of_the_coefficients(case, which):
    alphas, ratios, _ = CASES[case]["inputs"].values()
    haunches = [[PowerHaunch(alpha * m, n=1 / ratio) if alpha else None for ratio in ratios] for alpha in alphas]
    CASES.confirm(case, [[coefficients(haunch)[which] for haunch in row] for row in haunches])


@pytest.mark.parametrize(
    ("case", "haunch"),
    [
        ("rigid-zone", PowerHaunch(1.4 / 6 * m, n=0.1, rigid=0.05 * m)),
        ("haunch-from-axis", PowerHaunch(1.7 / 6 * m, n=0.1)),
    ],
)
def test_clamped_haunched_beam(case, haunch):
    CASES.confirm(case, coefficients(haunch) | {"a/l": equations.clamped_fixed_point(shape_of(haunch), A)})


def test_rigid_zone_alone():
    CASES.confirm("rigid-zone-only", coefficients(RigidHaunch(0.05 * m)))


def test_power_law():
    (rows,) = CASES["power-law"]["inputs"].values()
    found = [list(coefficients(PowerHaunch(alpha * m, n=n, v=v)).values()) for alpha, n, v in rows]
    CASES.confirm("power-law", {"eta, eta_prime": found})


def test_exponent():
    CASES.confirm("v-table", [exponent(xi).si for xi in CASES["v-table"]["inputs"]["xi"]])
    law = strassner.haunch_law(scratch(), J_m=1 * m**4, J_v=2.5 * m**4, J_a=5 * m**4)
    CASES.confirm("v-from-midpoint", {"xi": law.xi.si, "v": law.v.si})


def test_prismatic_limits():
    endless = strassner.endless_frame(scratch(), Span(1 * m, UNIT), E=E)
    stiffnesses = [equations.stiffness(shape_of(), A, far) for far in (1 / 3, 0, 1 / 4)]
    ours = {"eps*l/J, far a = l/3, 0, l/4": stiffnesses, "a/l endless beam": endless.fixed_points()[0].si}
    CASES.confirm("prismatic-limits", ours)


def endless(calc, J_column=1.0, haunch=None):
    columns = [Column(4 * m, Section(J=J_column * m**4), above=above) for above in (True, False)]
    return strassner.endless_frame(calc, Span(6 * m, UNIT, haunch, haunch), E=E, columns=columns)


@pytest.mark.parametrize("case", ["endless-1", "endless-2"])
def test_endless_frame(case):
    calc = scratch()
    frame = endless(calc, CASES[case]["inputs"]["J_column/Jm"])
    ours = {
        "tau0": steps_of(calc)["endless-frame/middle/tau_0"],
        "a_endless [m]": frame.fixed_points()[0].si,
        "a1,a2,a3 [m]": [frame.fixed_points(n)[0].si for n in (1, 2, 3)],
    }
    CASES.confirm(case, ours)


def test_endless_frame_with_haunches():
    frame = endless(scratch(), 1 / 3, PowerHaunch(1.5 * m, n=0.25))
    CASES.confirm("endless-haunched", {"a/l": frame.fixed_points()[0].si / 6})


def test_endless_frame_drawn():
    calc = scratch()
    points = [a.si for a in endless(calc).construction()]
    shares = [steps_of(calc, "endless-frame/construction/")[f"pass{n}/mu"] for n in (1, 2)]
    CASES.confirm("endless-graphical", {"mu": shares, "a [m]": points})


def test_four_spans_drawn():
    haunches = {l: PowerHaunch(l / 5 * m, n=0.1) for l in (4, 5)}
    spans = [Span(l * m, UNIT, haunches[l], haunches[l]) for l in (4, 5, 5, 4)]
    support, calc = Spring(columns=[Column(4 * m, UNIT), Column(3.5 * m, UNIT, above=True)]), scratch()
    drawn = strassner.construction(calc, Beam(spans, E, [support] * 5))
    steps = steps_of(calc, "construction/")
    ours = {
        "z_prime*J [m^2]": [steps[f"points/diagonals/{n}/z'"] for n in (1, 2)],
        "z*J [m^2]": [steps[f"points/diagonals/{n}/z"] for n in (1, 2)],
        "eps_columns/J [1/m]": steps["system/supports/support1/eps''"],
        "y*J [m^2]": steps["points/J/1/y"],
        "eps1/J [1/m]": [steps[f"points/J/{n}/eps'_B"] for n in (1, 2, 3)],
        "mu": [steps[f"points/J/{n}/mu"] for n in (1, 2, 3)],
        "a [m]": [drawn.fixed_points(n)[0].si for n in (1, 2, 3, 4)],
    }
    CASES.confirm("four-span", ours)
    assert [drawn.fixed_points(n)[1].si for n in (4, 3, 2, 1)] == pytest.approx(ours["a [m]"])


def test_crane_couple():
    """A beam whose far column is as good as absent restrains the head with 3J/l."""
    frame, calc = Frame([6 * m], [6 * m], E), scratch()
    frame.beams(Section(J=0.008 * m**4))
    frame.columns(Section(J=0.002 * m**4), line=1)
    frame.columns(Section(J=1e-10 * m**4), line=2)
    frame.column_couple(-10 * t * m, line=1, at=4.5 * m)
    column = strassner.solve(calc, frame, sway=False).column(1, 1)
    steps = steps_of(calc, "strassner/default/held_frame/cranes/S1.1/")
    ours = {
        "t_o, t_u [tf*m]": [steps["t_o"] / TONNE, steps["t_u"] / TONNE],
        "fixed points head, foot [m]": [point.si for point in reversed(column.fixed_points)],
        "bending moment head, foot [tf*m]": [column.moment(x * m).si / TONNE for x in (6, 0)],
    }
    CASES.confirm("crane-couple", ours)


ARMS = [Span(l * m, Section(J=J * m**4)) for l, J in ((4, 0.001), (3.5, 0.004), (5, 0.006), (6, 0.006))]
JOINT_MOMENTS = "M1,M2,M3,M4,M1',M2',M3' [tf*m]"


def joint_moments(joint, names):
    return np.array([*(joint.moment(name).si for name in names), *(joint.far_moment(name).si for name in names[:3])])


def test_temperature_at_one_joint():
    names = ["above", "below", "outer", "heated"]
    arms = dict(zip(names, ARMS, strict=True))
    joint = strassner.joint_temperature(scratch(), **arms, E=E, change=20 * K, alpha=1e-5 / K)
    moments = list(joint_moments(joint, names) / TONNE)
    CASES.confirm(
        "temperature", {"lambda [m]": joint.movement.si, "tau [rad]": joint.rotation.si, JOINT_MOMENTS: moments}
    )


def test_settlement_at_one_joint():
    names = ["left", "right", "below", "above"]
    joint = strassner.joint_settlement(scratch(), **dict(zip(names, ARMS, strict=True)), E=E, settlement=0.5 * cm)
    hogging_beams = np.array([-1, -1, 1, 1, -1, -1, 1])
    moments = list(joint_moments(joint, names) * hogging_beams / TONNE)
    CASES.confirm("settlement", {"tau [rad]": joint.rotation.si, JOINT_MOMENTS: moments})


def test_zero_point_of_a_wind_column():
    h, J = 4, 0.002
    kappas = 0.001 * h / J, 0.004 * h / J
    ours = {"zero point below head [m]": wind.zero_point(h, *kappas), "K/E [m]": wind.shear_stiffness(J, h, *kappas)}
    CASES.confirm("wind-zero-point", ours)


def test_singer_sections():
    rows = []
    for sizes in CASES["singer-t-sections"]["inputs"]["flange width, slab, web width, web depth below slab"]:
        width, slab, web, below = map(Q, sizes)
        frame, calc = Frame([6 * m], [4 * m], E), scratch()
        frame.beams(TSection(web, slab + below, width, slab))
        frame.columns(UNIT)
        strassner.solve(calc, frame)
        F, x, J = (steps_of(calc, "strassner/system/sections/R1.1/")[symbol] for symbol in "AeJ")
        rows.append([F * 1e4, F * x * 1e6, x * 1e2, J * 1e8])
    CASES.confirm("singer-t-sections", rows)
    (sides,) = CASES["singer-column-sections"]["inputs"].values()
    CASES.confirm("singer-column-sections", {"J [cm^4]": [inertia_of(Rectangle(side, side)) * 1e8 for side in sides]})


def test_singer_basics():
    moments = []
    for q in CASES["singer-basics"]["inputs"]["loads"]:
        frame = Frame([6 * m], [4 * m], E)
        frame.beams(UNIT)
        frame.columns(UNIT)
        frame.uniform(size(q) / TONNE * t / m)
        beam = strassner.solve(scratch(), frame).beam(1, 1)
        moments.append((beam.max_moment().si - beam.moment(0 * m).si) / TONNE)
    CASES.confirm("singer-basics", coefficients(PowerHaunch(0.25 * m, n=0.25)) | {"M0 [tf*m]": moments})


@pytest.mark.parametrize(
    ("case", "equation", "key", "per_unit"),
    [
        ("singer-steps-stiffness", equations.stiffness, "eps [cm^3]", 1e6),
        ("singer-steps-fixed-points", equations.fixed_point, "a [cm]", 1e2),
    ],
)
def test_singer_worked_steps(case, equation, key, per_unit):
    (rows,) = CASES[case]["inputs"].values()
    haunch = PowerHaunch(1.5 * m, n=0.25)
    ours = [
        equation(shape_of(haunch if haunched else None, size(l), size(J)), A, size(x)) for l, J, haunched, x in rows
    ]
    CASES.confirm(case, {key: [value * per_unit for value in ours]})


@pytest.fixture(scope="module")
def factory():
    calc = scratch()
    return strassner.solve(calc, load_singer(singer(inner_top=4.15)), sway=False), steps_of(calc, "strassner/factors/")


def test_singer_fixed_points(factory):
    _, steps = factory

    def row(name, stretch=1.0):
        a = steps.get(f"points/{name}/a", 1.1)
        stiffnesses = [steps[f"points/{name}/eps'_{end}"] * 1e6 for end in "AB"]
        return [*stiffnesses, a * 100 * stretch, steps[f"points/{name}/b"] * 100 * stretch]

    CASES.confirm("singer-beams", [row(f"R{floor}.{bay}") for bay in (1, 2) for floor in FLOORS])
    columns = [row(f"S{n}.{line}", 4.15 / 3.75 if (n, line) == (5, 2) else 1) for line in (1, 2) for n in FLOORS]
    for line in (1, 2):
        columns[5 * line - 5][:3:2] = None, factory[0].column(1, line).fixed_points[0].si * 100
    CASES.confirm("singer-columns", columns)


def test_singer_shares():
    """The expected shares come from the book's printed stiffnesses, so these stand in for ours."""
    beams, columns = CASES["singer-beams"]["printed"], CASES["singer-columns"]["printed"]
    network = strassner.solve(scratch(), singer())._analysis.structure.network
    sheet = open_sheet(scratch(), "test", "Test")
    printed = {(Place("beam", 1 + n % 5, 1 + n // 5), side): beams[n][side] for n in range(10) for side in (A, B)}
    printed |= {(Place("column", 1 + n % 5, 1 + n // 5), side): columns[n][side] for n in range(10) for side in (A, B)}
    given = {end: sheet.given("eps'", as_expr((printed.get(end) or 1) * cm**3), "") for end in network.ends}
    shares = record_shares(sheet, network, given)

    def row(floor):
        def mu(giver, taker):
            return shares[giver, taker].si if (giver, taker) in shares else 0

        beam, left, right = (Place("beam", floor, 1), A), (Place("beam", floor, 1), B), (Place("beam", floor, 2), A)
        (A_down, B_down), (A_up, B_up) = (
            [(Place("column", floor + up, line), A if up else B) for line in (1, 2)] for up in (0, 1)
        )

        def split(giver, onward, *others):
            return [mu(giver, onward), *(mu(giver, other) / (1 - mu(giver, onward)) for other in others)]

        at_A = [mu(beam, A_up), mu(beam, A_down), mu(A_up, A_down)]
        from_above, from_below = split(B_up, B_down, right, left), split(B_down, B_up, right, left)
        return [*split(left, right, B_up, B_down), *at_A, *from_above, mu(A_down, A_up), *from_below]

    CASES.confirm("singer-distribution", [row(floor) for floor in FLOORS])


@pytest.mark.parametrize(("case", "floors"), [("singer-span-maxima", "own"), ("singer-span-maxima-all-floors", "all")])
def test_singer_span_maxima(factory, case, floors):
    maxima = factory[0].span_maxima(permanent={"g": 1}, variable={"p": 1}, floors=floors)
    CASES.confirm(case, [[maxima.divisor(floor=floor, bay=bay).si for floor in FLOORS] for bay in (1, 2)])


def test_chequerboard():
    frame = load_singer(singer(), chequerboard)
    held, free = (strassner.solve(scratch(), frame, sway=sway) for sway in (False, True))
    before, after = end_moments(held, frame), end_moments(free, frame)
    CASES.confirm("benchmark-chequerboard-held", before)
    ours = {
        "holding forces I-V, to the right [tf]": [held.holding_force(floor).si / TONNE for floor in FLOORS],
        "E*storey drift [tf/m]": [(SINGER_E * free.drift(storey)).si / TONNE for storey in FLOORS],
        "largest change of an end moment [tf*m]": max(np.abs(np.subtract(after[k], before[k])).max() for k in after),
    }
    CASES.confirm("benchmark-chequerboard-sway", ours)


def errors_when_cut_short(frame):
    analysis = strassner.solve(scratch(), frame, sway=False)._analysis
    structure, solved = analysis.structure, analysis.solved.values()
    network, ends, points = structure.network, structure.network.ends, structure.points
    exact = np.array([sum(case.moments[end].si for case in solved) for end in ends])
    start = np.array(
        [[sum(case.start.by_loads[end].si for case in solved if end in case.start.by_loads)] for end in ends]
    )
    after_rounds = start + np.cumsum([one.passed + one.carried for one in points.propagation.rounds(start)], axis=0)

    # Each floor's moments travel along its beams, and stop at the far ends of its columns.
    shares = {pair: mu.si * (pair[0][0].kind == "beam") for pair, mu in points.share.items()}
    by_floors = Propagation(network, shares, {end: c.si for end, c in points.carry.items()}).total(start)

    sheet = open_sheet(scratch(), "test", "Test")
    sweeps = Sweeps(sheet, network, structure.shapes)
    sweeps.sweep(1)
    rough = {end: point.si for end, point in sweeps.point.items()}
    stiffness = {end: value.si for end, value in sweeps.stiffness.items()}
    shares = {(i, k): stiffness[k] / sum(stiffness[other] for other in network.takers[i]) for i, k in points.share}
    carry = {end: equations.carry_over(structure.shapes[end[0]].l.si, rough[end]) for end in ends}
    rough_start = np.zeros(start.shape)
    for place, load in layout_of(frame).loads:
        a, b, l = rough[place, A], rough[place, B], 6
        for side, near, far, sign in ((A, a, b, 1), (B, b, a, -1)):
            rough_start[network.index[place, side]] += sign * load.q1.si * l / 4 * near * (l - 2 * far) / (l - a - b)
    one_sweep = Propagation(network, shares, carry).total(rough_start)

    errors = [np.abs(moments[:, 0] - exact).max() for moments in (by_floors, one_sweep, *after_rounds[1:6:2])]
    return [value / TONNE for value in (np.abs(exact).max(), *errors)]


def test_errors_of_a_procedure_cut_short():
    one_span = singer()
    one_span.uniform(5.5 * t / m, floor=3, bay=1)
    frames = load_singer(singer(), chequerboard), load_singer(singer()), one_span
    names = CASES["benchmark-propagation-errors"]["computed"]
    CASES.confirm("benchmark-propagation-errors", dict(zip(names, map(errors_when_cut_short, frames), strict=True)))


def held_and_free(frame):
    held, free = (strassner.solve(scratch(), frame, sway=sway) for sway in (False, True))
    floors = range(1, len(layout_of(frame).storeys) + 1)
    forces, drifts = (
        [held.holding_force(n).si / TONNE for n in floors],
        [(E * free.drift(n)).si / TONNE for n in floors],
    )
    return {"held": end_moments(held, frame), "free": end_moments(free, frame)}, forces, drifts


def test_portal_with_unlike_columns():
    frame = Frame([6 * m], [4 * m], E)
    frame.beams(Section(J=0.004 * m**4))
    frame.columns(Section(J=0.001 * m**4), line=1)
    frame.columns(Section(J=0.004 * m**4), line=2)
    frame.uniform(2 * t / m)
    moments, (force,), (drift,) = held_and_free(frame)
    CASES.confirm("sway-portal", moments | {"holding force, to the right [tf]": force, "E*drift [tf/m]": drift})


def test_two_storeys_with_unlike_bays():
    frame = Frame([8 * m, 4 * m], [4 * m, 3.5 * m], E)
    frame.beams(Section(J=0.008 * m**4))
    frame.columns(Section(J=0.002 * m**4))
    frame.uniform(3 * t / m, bay=1)
    moments, forces, drifts = held_and_free(frame)
    CASES.confirm(
        "sway-two-storey", moments | {"holding forces, to the right [tf]": forces, "E*storey drift [tf/m]": drifts}
    )


def test_wind():
    frame = singer()
    frame.horizontal(1 * t)
    result = strassner.solve(scratch(), frame)
    estimate = result.wind_estimate()
    ours = {
        "approximate shear [tf]": [[estimate.column(n, line).shear.si / TONNE for line in (1, 2, 3)] for n in FLOORS],
        "exact shear [tf]": [[result.column(n, line).max_shear().si / TONNE for line in (1, 2, 3)] for n in FLOORS],
        "exact": end_moments(result, frame),
    }
    CASES.confirm("benchmark-wind", ours)
    assert estimate.error.si == pytest.approx(0.33, abs=0.005)
    assert result.wind_estimate(zero_point="restraints", shares="stiffness").error.si == pytest.approx(0.045, abs=0.001)
