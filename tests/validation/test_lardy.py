import numpy as np
import pytest

from festcore import Beam, Column, Haunch, Rectangle, RigidHaunch, Section, Span, Spring, TSection, lardy
from festcore.methods.common.numerics import root
from festcore.model.beam import layout_of
from festcore.units import Q, kN, m
from tests.support import assert_sound, record_of, scratch
from tests.validation.cases import Cases

CASES = Cases("lardy")
UNIT = {"span": Span(1 * m, Section(J="1 m^4")), "E": "1 kN/m^2"}
"""l = 1 m and EJ = 1 kN·m²."""
MOMENT = "kN*m"


def inputs_of(case_id):
    return CASES[case_id]["inputs"]


def size(value, unit=MOMENT):
    return value.to(unit).magnitude


def span_of(beam, given):
    shape, h = beam["section"], given["hm"]
    section = Rectangle(shape["b"], h) if "b" in shape else TSection(shape["bw"], h, shape["bf"], shape["hf"])
    ends = {end: given[end] for end in ("left", "right") if end in given}
    haunches = {end: Haunch(one["length"], one["ha"], beam["haunch"]) for end, one in ends.items()}
    return Span(given["l"], section, **haunches)


def add(beam, load, **where):
    if "P" in load:
        beam.point(load["P"], at=load["at"], **where)
    elif "C_clockwise" in load:
        beam.couple(load["C_clockwise"], at=load["at"], **where)
    elif "alpha_T" in load:
        beam.temperature(load["T_bottom-T_top"], alpha=load["alpha_T"], **where)
    else:
        beam.linear(load["q_start"], load["q_end"], start=load["from"], end=load["to"], **where)


def printed(calc, symbol, unit=""):
    """The values of the report's steps with this symbol in their id."""
    steps = record_of(calc).calcs[0].steps
    return [Q(step.value, step.unit).to(unit).magnitude for step in steps if step.id.endswith(f"/{symbol}")]


def load_angles(span, E, load):
    calc, beam = scratch(), Beam([span], E=E)
    add(beam, load)
    lardy.solve(calc, beam)
    return [*printed(calc, "alpha_0", "rad"), *printed(calc, "beta_0", "rad")]


def central_load_angle(span, E):
    return load_angles(span, E, {"P": "1 kN", "at": span.length / 2})[0]


@pytest.mark.parametrize("case_id", CASES.starting("approxJ"))
def test_approximate_inertia(case_id):
    result = lardy.approximate_inertia(scratch(), **inputs_of(case_id))
    ours = {"eta_s [m]": result.centroid.si, "J [m^4]": result.exact.si, "J' [m^4]": result.approximate.si}
    CASES.confirm(case_id, ours | {"Delta [%]": size(result.error, "%")})


def test_constant_section():
    calc, one = scratch(), 1 * kN / m
    span = lardy.span_constants(calc, **UNIT)
    dead, live = lardy.endless_beam(calc, **UNIT, g=one, p=0), lardy.endless_beam(calc, **UNIT, g=0, p=one)
    uniform = {"q_start": one, "q_end": one, "from": 0, "to": 1 * m}
    column = lardy.column_restraint(calc, Column(1 * m, UNIT["span"].section), E=UNIT["E"])
    ours = {
        "alpha1 EJ/l": 1000 * span.alpha1.si,
        "alpha2 EJ/l": 1000 * span.alpha2.si,
        "x1/l": span.x1.si,
        "alpha0 EJ/(p l^3)": load_angles(**UNIT, load=uniform)[0],
        "alpha0 EJ/(P l^2)": central_load_angle(**UNIT),
        "a_inf/l": dead.a.si,
        "Msup/(g l^2)": size(dead.loaded_end_moment),
        "Msup/(p l^2)": size(live.loaded_end_moment),
        "Mm/(g l^2)": size(dead.max_span_moment),
        "Mm/(p l^2)": size(live.max_span_moment),
        "eps_s EJ/l": 1000 * column.flexibility.si,
        "M2/(p l^2) propped": size(lardy.clamped_beam(calc, **UNIT, p=one, clamped="right").M_B),
        "Mm/(p l^2) fixed": size(lardy.clamped_beam(calc, **UNIT, p=one).span_moment),
        "t/f": lardy.clamped_arch(calc, l=1 * m, f=1 * m, n=1).t.si,
    }
    CASES.confirm("prismatic", ours)
    CASES.confirm("eq37-factor", {"alpha0 [rad]": ours["alpha0 EJ/(P l^2)"]})
    assert_sound(calc)


def test_what_haunches_gain_and_lose():
    rigid = RigidHaunch((1 - np.sqrt(1 - inputs_of("xi")["xi"])) / 2 * m)
    beam = lardy.clamped_beam(scratch(), Span(1 * m, UNIT["span"].section, rigid, rigid), E=UNIT["E"], p="1 kN/m")
    ours = {
        "span moment reduction [%]": -size(beam.span_change, "%"),
        "end moment increase [%]": size(beam.end_change, "%"),
    }
    CASES.confirm("xi", ours)


@pytest.mark.parametrize("case_id", CASES.starting("member"))
def test_member(case_id):
    given, calc = inputs_of(case_id), scratch()
    span, E = span_of(given, given), given["E"]
    one, l = lardy.span_constants(calc, span, E=E), span.length.si
    (J,) = printed(calc, "sections/span/J", "m^4")
    EJ = Q(E).to("Pa").magnitude * J
    column = Column(span.length, span.section, near=span.left, far=span.right)
    both, right = (lardy.clamped_beam(calc, span, E=E, p=given["p"], clamped=end) for end in ("both", "right"))
    ours = {
        "Jm [m^4]": J,
        "F [m]": one.F.si,
        "l1 [m]": one.l1.si,
        "Y [m^3]": one.Y.si,
        "EJm*(alpha1,alpha2,beta2) [m]": [EJ * angle.si for angle in (one.alpha1, one.alpha2, one.beta2)],
        "x1 [m]": one.x1.si,
        "x2 [m]": one.x2.si,
        "EJm*eps eq.47, head=left [m]": EJ * lardy.column_restraint(calc, column, E=E).flexibility.si,
        "fixed-fixed M1,M2 [kN*m]": [size(both.M_A), size(both.M_B)],
        "pinned-fixed M2 [kN*m]": size(right.M_B),
    }
    if given.get("left") == given["right"]:
        rigid = lardy.rigid_haunches(calc, span, E=E)
        ours |= {
            "eta": 6 * EJ * (one.alpha1 + one.alpha2).si / l,
            "eta'": 6 * EJ * one.alpha2.si / l,
            "Y by eq.1 [m^3]": lardy.approximate_y_area(calc, span, E=E).approximate.si,
            "lambda_R": rigid.lambda_R.si,
            "lambda_x": rigid.lambda_x.si,
            "Sl' [m^2]": 2 * EJ * central_load_angle(span, E) / 1000,
        }
    CASES.confirm(case_id, ours)
    assert_sound(calc)


def test_load_terms():
    given = inputs_of("load-terms")
    angles = [load_angles(span_of(given, given), given["E"], load) for load in given["loads"]]
    ours = {f"load {n} alpha0,beta0 [mrad]": [1000 * one for one in pair] for n, pair in enumerate(angles, start=1)}
    CASES.confirm("load-terms", ours)


def endless(case_id, calc, support="pinned"):
    given = inputs_of(case_id)
    return lardy.endless_beam(calc, span_of(given, given), E=given["E"], g=given["g"], p=given["p"], support=support)


def test_endless_beam_on_free_supports():
    beam = endless("endless-free", scratch())
    ours = {
        "a_inf [m]": beam.a.si,
        "M support, alternate spans [kN*m]": size(beam.loaded_end_moment),
        "Mm [kN*m]": size(beam.max_span_moment),
        "M support, worst pattern [kN*m]": size(beam.min_support_moment),
    }
    CASES.confirm("endless-free", ours)


def test_endless_beam_on_elastic_supports():
    calc = scratch()
    beam = endless("endless-elastic", calc, Spring(rotational=1 / Q(inputs_of("endless-elastic")["eps_s"])))
    ours = {
        "kappa": printed(calc, "kappa")[0],
        "a_inf [m]": beam.a.si,
        "M2 [kN*m]": size(beam.loaded_end_moment),
        "Mm [kN*m]": size(beam.max_span_moment),
        "|Ms| [kN*m]": size(beam.column_moment),
        "M2 of the span without p [kN*m]": size(beam.unloaded_end_moment),
    }
    CASES.confirm("endless-elastic", ours)


def test_power_law():
    span = lardy.power_law(scratch(), **inputs_of("power-law"))
    CASES.confirm(
        "power-law", {"F [m]": span.F.si, "Y [m^3]": span.Y.si, "j^2 [m^2]": span.j2.si, "x1 [m]": span.x1.si}
    )


def test_arch():
    given = inputs_of("arch")
    arch = lardy.clamped_arch(scratch(), l=given["l"], f=given["f"], n=0.3, r=2)
    CASES.confirm("arch", {"j'^2 [m^2]": arch.j2.si, "a [m]": arch.a.si, "t [m]": arch.t.si})


def test_rigid_haunches():
    given = inputs_of("rigid-haunch")
    haunch = RigidHaunch(given["c"])
    span = Span(given["l"], UNIT["span"].section, haunch, haunch)
    result = lardy.rigid_haunches(scratch(), span, E="1 Pa", c=given["c"])
    ours = {f"EJm*{name} [m]": getattr(result, name).si for name in ("alpha1", "alpha2", "R1")}
    ours |= {"x1 [m]": result.x1.si, "lambda_R": result.lambda_R.si, "lambda_x": result.lambda_x.si}
    CASES.confirm("rigid-haunch", ours)


class Continuous:
    """The beam of a case under g. Spans count from 1 as in the case, which leaves out the overhangs."""

    def __init__(self, case_id):
        self.given = given = inputs_of(case_id)
        spans = [span_of(given, one) for one in given["spans"]]
        supports = given.get("supports", ["pinned"] * (len(spans) + 1))
        supports = [one if isinstance(one, str) else Spring(rotational=one["1/eps_s"]) for one in supports]
        self.numbers = [n + 1 + ("left overhang" in given) for n in range(len(spans))]
        if "left overhang" in given:
            spans, supports = [Span(given["left overhang"], spans[0].section), *spans], ["free", *supports]
        if "right overhang" in given:
            spans, supports = [*spans, Span(given["right overhang"], spans[0].section)], [*supports, "free"]
        self.calc, self.beam = scratch(), Beam(spans, E=given["E"], supports=supports)
        self.beam.uniform(given["g"], case="g")
        for n, d in enumerate(given.get("settlement", ()), start=1):
            self.beam.settlement(d, support=n, case="settlement")

    def solve(self):
        """Gives the values that do not depend on the loads."""
        self.result = lardy.solve(self.calc, self.beam)
        assert_sound(self.calc)
        ours = {}
        for name, symbol, unit in (("F [m]", "F", "m"), ("l1 [m]", "l_A", "m"), ("Y [m^3]", "Y", "m^3")):
            ours[name] = [printed(self.calc, f"span{n}/{symbol}", unit)[0] for n in self.numbers]
        for end, name in enumerate(("a [m]", "b [m]")):
            ours[name] = [self.result.span(n).fixed_points[end].si for n in self.numbers]
        return ours

    def end_moments(self, case):
        result = self.result.case(case)
        return [
            [size(result.span(n).moment(x)) for x in (0, layout_of(self.beam).spans[n - 1].length)]
            for n in self.numbers
        ]

    def per_span(self, *cases):
        return {f"{case}: end moments per span [kN*m]": self.end_moments(case) for case in cases}

    def per_support(self, *cases):
        ours = {"x3 [m]": printed(self.calc, "x_3", "m")}
        for case in cases:
            ends = self.end_moments(case)
            ours[f"{case}: support moments [kN*m]"] = [ends[0][0], *(right for _, right in ends)]
        return ours


def test_three_spans():
    case = Continuous("3span-straight-rect")
    for n in (1, 2):
        case.beam.uniform(case.given["p"], span=n, case=f"p on span {n}")
    CASES.confirm("3span-straight-rect", case.solve() | case.per_support("g", "p on span 1", "p on span 2"))


def test_four_spans_under_every_kind_of_load():
    case = Continuous("4span-parabolic-T")
    for load in case.given["mixed"]:
        add(case.beam, load, span=load["span"], case="mixed")
    add(case.beam, case.given["temperature"], case="temperature")
    CASES.confirm("4span-parabolic-T", case.solve() | case.per_support("g", "mixed", "settlement", "temperature"))


def test_three_spans_on_columns():
    case = Continuous("3span-straight-T-columns")
    add(case.beam, case.given["P"], span=case.given["P"]["span"], case="P")
    case.beam.point(case.given["tip"], span=4, at=case.given["right overhang"], case="tip")
    CASES.confirm("3span-straight-T-columns", case.solve() | case.per_span("g", "P", "tip", "settlement"))


def test_four_spans_with_an_overhang_on_a_column():
    case = Continuous("4span-parabolic-rect")
    case.beam.uniform(case.given["p"], span=case.numbers[1:3], case="p on spans 2 and 3")
    CASES.confirm("4span-parabolic-rect", case.solve() | case.per_span("g", "p on spans 2 and 3"))


def load_divide(result, start, l, x):
    """Where the influence line of the moment at x changes its sign within that span."""
    line = result.influence_moment((start + x) * m)

    def ordinate(at):
        return line.ordinate((start + at) * m).si

    inside = 0.001 * l, 0.999 * l
    return root(ordinate, *inside) if ordinate(inside[0]) * ordinate(inside[1]) < 0 else None


def test_envelope():
    given = inputs_of("envelope")
    case, places, ours = Continuous(given["beam"]), given["x"], {}
    case.beam.uniform(given["p"], case="p")
    case.solve()
    for extent, suffix in (("any", ""), ("spans", ", whole spans only")):
        span = case.result.envelope(variable={"p": 1}, extent=extent).span(given["span"])
        ours[f"max M{suffix} [kN*m]"] = [size(span.max_moment(x)) for x in places]
        ours[f"min M{suffix} [kN*m]"] = [size(span.min_moment(x)) for x in places]
    ours["load divide in span 2 [m]"] = [load_divide(case.result, 6, 8, size(Q(x), "m")) for x in places]
    CASES.confirm("envelope", ours)


def test_influence_lines():
    given = inputs_of("influence")
    case = Continuous(given["beam"])
    case.solve()
    places = [layout_of(case.beam).nodes[load["span"] - 1] * m + Q(load["at"]) for load in given["unit load at"]]
    ours = {}
    for name, x in (("M at support 2 [m]", 6 * m), ("M at middle of span 2 [m]", 10 * m)):
        line = case.result.influence_moment(x)
        ours[name] = [line.ordinate(place).si for place in places]
    CASES.confirm("influence", ours)
