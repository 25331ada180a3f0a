"""What engineers type, against sizes that are written out here."""

import math

import pint
import pytest

from festcore import InputError, units
from festcore.trace.expression import as_expr
from festcore.units import Q, cm, kg, kN, m, t
from festcore.units.unit import pretty, unit
from tests.support import size_of

G, LBF, FOOT, INCH = 9.80665, 4.4482216152605, 0.3048, 0.0254
PURE, LENGTH, FORCE, MOMENT, LINE, STRESS = (0, 0), (1, 0), (0, 1), (1, 1), (-1, 1), (-2, 1)

UNITS = [
    ("cm⁴|cm4|cm^4|cm**4|cm ^ 4|cm^(4)|cm²·cm²", 1e-8, (4, 0)),
    ("kg/cm²|kg/cm2|kg / cm^2|kp/cm²|kgf/cm²|kg·cm⁻²|kg*cm^-2|kg/cm/cm|kg/(cm*cm)", G * 1e4, STRESS),
    ("mt|tm|t m|t*m|t·m|t⋅m|t×m|t-m|Mpm|mMp", 1000 * G, MOMENT),
    ("cmkg|kgcm|kpcm|cmkp|kg·cm", G / 100, MOMENT),
    ("mkg|kgm|kpm", G, MOMENT),
    ("kNm|kN·m|kN m|kN*m|kN-m|m·kN", 1000, MOMENT),
    ("Nm", 1, MOMENT),
    ("Nmm", 1e-3, MOMENT),
    ("kNcm", 10, MOMENT),
    ("kNm²|kNm2|kN·m²", 1000, (2, 1)),
    ("kp|kg|kgf", G, FORCE),
    ("Mp|t|tf", 1000 * G, FORCE),
    ("kNm/m|kN·m/m|kN", 1000, FORCE),
    ("daN", 10, FORCE),
    ("N/mm²|MPa|MN/m²", 1e6, STRESS),
    ("kN/m²|kPa", 1e3, STRESS),
    ("kip/ft|klf|kips/foot", 1000 * LBF / FOOT, LINE),
    ("kip-ft|kipft|ft·kip", 1000 * LBF * FOOT, MOMENT),
    ("lb/ft|plf", LBF / FOOT, LINE),
    ("psi|lbf/in²|lb/inch^2", LBF / INCH**2, STRESS),
    ("ksi", 1000 * LBF / INCH**2, STRESS),
    ("psf", LBF / FOOT**2, STRESS),
    ("ksf", 1000 * LBF / FOOT**2, STRESS),
    ("pcf", LBF / FOOT**3, (-3, 1)),
    ("°|deg", math.pi / 180, PURE),
    ("%", 0.01, PURE),
    ("‰|mrad", 0.001, PURE),
    ("rad/(kN*m)|1/kNm|1/(kN·m)", 1e-3, (-1, -1)),
    ("m^(1/2)|m^0.5", 1, (0.5, 0)),
]


@pytest.mark.parametrize(
    ("spelling", "size", "dimension"), [(one, *rest) for several, *rest in UNITS for one in several.split("|")]
)
def test_a_unit_is_read_the_same_by_every_way_in(spelling, size, dimension):
    for value in (f"2,5 {spelling}", Q(f"2.5 {spelling}"), Q(2.5, spelling), Q("2,5", spelling)):
        assert as_expr(value).si == pytest.approx(2.5 * size, rel=1e-14)
        assert as_expr(value).dimension == (*dimension, 0, 0)


@pytest.mark.parametrize(
    ("text", "si"),
    [
        ("2,4 m", 2.4), ("2.4m", 2.4), ("  2,40   m ", 2.4), (",5 m", 0.5), (".5 m", 0.5), ("5. m", 5), ("+3 m", 3),
        ("−2,5 m", -2.5), ("–2.5 m", -2.5), ("- 2.5 m", -2.5), ("0,125 m", 0.125), ("1.200 m", 1.2),
        ("1234,567 m", 1234.567), ("1,2000 m", 1.2), ("12 345,678 9 m", 12345.6789), ("2 110 000 cm4", 0.0211),
        ("1 1/2 in", 1.5 * INCH), ("-1 1/2 in", -1.5 * INCH), ("3/4 in", 0.75 * INCH), ("3/7", 3 / 7),
        ("2.1e5 N", 2.1e5), ("2,1E+5 N", 2.1e5), ("2,1·10⁵ N", 2.1e5), ("2.1 x 10^5 N", 2.1e5), ("2×10⁻³ m", 2e-3),
        ("1.2e-5/K", 1.2e-5), ("1,2e−5 1/K", 1.2e-5), ("12 1/K", 12), ("0,000 012 1/°C", 1.2e-5), ("18 °F", 10),
        ("15 °C", 15), ("30°", math.pi / 6),
        *((f"2{space}110{space}000{space}N", 2_110_000) for space in "\t\xa0\u2002\u2007\u2009\u200a\u202f\u3000"),
    ],
)  # fmt: skip
def test_a_number_is_read_as_it_is_meant(text, si):
    assert as_expr(text).si == pytest.approx(si, rel=1e-14)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("1,200 kg", "Write 1.200 or 1200"), ("-12,500 m", "ambiguous"), ("1,200,000 N", "ambiguous"),
        ("1.200,5 m", "one decimal mark"), ("2.110.000 cm4", "one decimal mark"), ("1'200 kg", "one decimal mark"),
        ("12 34 m", "groups of three"), ("1 2000 m", "groups of three"), ("1 200/3 kN", "ambiguous"),
        ("1 000/3 kN", "ambiguous"), ("1/0 m", "divides by zero"), ("1e999 m", "too large"), ("1e-999 m", "too small"),
        ("", "start with a number"), ("m", "start with a number"), ("nan m", "start with a number"),
        ("inf m", "start with a number"), ("--5 m", "start with a number"), ("5 ton", "Write t for"),
        ("5 tons", "ambiguous"), ("5 k", "kip"), ("5 KN", "Did you mean 'kN'"), ("5 Mpa", "Did you mean 'MPa'"),
        ("5 mN", "Write Nm for the moment, or MN"), ("5 parsec", "Unknown unit"),
        ("5 kN/m*m", "brackets"), ("5 kg/cm cm", "brackets"),
        ("5 mt²", "ambiguous"), ("5 cm2^2", "two powers"), ("5 kN/", "incomplete"), ("5 (m", "do not match"),
        ("5 m)", "do not match"), ("5 m^99", "beyond 24"), ("5 m^0.123", "simple fraction"),
        ("5 m 2", "cannot be read"), ("5 m 1", "cannot be read"),
        ("6 ft 1 in", "6.5 ft"), ("12 ft 6 in", "6.5 ft"), ("12'-6\"", "6.5 ft"),
        ("5 m + 2 m", "cannot be read"), ("1" * 201, "the limit is 200"), ("5 kg*m/s^2", "forces already"),
    ],
)  # fmt: skip
def test_what_is_unclear_is_refused_with_the_mend(text, says):
    with pytest.raises(InputError, match=says):
        as_expr(text)


@pytest.mark.parametrize(
    "arguments", [("2 m", "cm"), (2 * m, "cm"), (None, "m"), (True, "m"), (1j, "m"), (2, 5), (10**400, "m")]
)
def test_q_takes_one_number_and_one_unit(arguments):
    with pytest.raises(InputError):
        Q(*arguments)


@pytest.mark.parametrize("name", sorted(set(units.__all__) - {"Q"}))
def test_each_named_unit_has_its_size(name):
    assert as_expr(3 * getattr(units, name)).si == pytest.approx(3 * size_of(name), rel=1e-14)


def test_tonnes_and_kilograms_are_forces():
    assert (2 * t / m + 5 * kN / m).to("kN/m").magnitude == pytest.approx(2 * G + 5)
    assert (1400 * kg / cm**2).to("N/mm²").magnitude == pytest.approx(14 * G)


def test_a_weight_times_an_acceleration_is_refused():
    with pytest.raises(InputError, match="leave out the factor g"):
        as_expr(100 * kg * Q("9.81 m/s²"))
    with pytest.raises(InputError, match="leave out the factor g"):
        as_expr(100 * kg) * "9.81 m/s²"


@pytest.mark.parametrize(
    ("typed", "recorded", "printed"),
    [
        ("mt", "t*m", "t·m"), ("cmkg", "kg*cm", "kg·cm"), ("kg/cm2", "kg/cm^2", "kg/cm²"), ("cm⁴", "cm^4", "cm⁴"),
        ("kNm/m", "kN*m/m", "kN·m/m"), ("inch", "in", "in"), ("°", "deg", "°"), ("1/°C", "1/degC", "1/°C"),
        ("rad/kNm", "rad/(kN*m)", "rad/(kN·m)"), ("kip-ft/ft", "kip*ft/ft", "kip·ft/ft"), ("tm/m", "t*m/m", "t·m/m"),
        ("kgcm/cm", "kg*cm/cm", "kg·cm/cm"), ("Nmm/mm", "N*mm/mm", "N·mm/mm"), ("cm²/m", "cm^2/m", "cm²/m"),
    ],
)  # fmt: skip
def test_a_unit_prints_as_typed_with_the_force_first(typed, recorded, printed):
    assert unit(typed).text == as_expr(Q(f"2 {typed}")).unit.text == recorded
    assert pretty(recorded) == printed


@pytest.fixture(scope="module")
def other():
    return pint.UnitRegistry()


def test_another_registry_is_taken_by_its_si_value(other):
    assert as_expr(other("3 kN/m")).si == pytest.approx(3000)
    assert as_expr(other("2 force_metric_ton * m")).si == pytest.approx(2000 * G)
    assert as_expr(other("5 mile")).si == pytest.approx(5 * 5280 * FOOT)
    assert as_expr(other("30 degree")).si == pytest.approx(math.pi / 6)
    assert as_expr(other("18 delta_degF")).si == pytest.approx(10)
    assert as_expr(other("210 GPa")).dimension == (*STRESS, 0, 0)


def test_an_angle_of_another_registry_stays_an_angle(other):
    assert as_expr(other("30 degree")).unit.text == "rad"
    assert as_expr(other("30 percent")).unit.text == ""


def test_masses_and_temperatures_of_another_registry_are_refused(other):
    for mass in ("2 t", "2 kg/cm**2", "2400 kg/m**3"):
        with pytest.raises(InputError, match="it is a mass"):
            as_expr(other(mass))
    with pytest.raises(InputError, match="Give a difference"):
        as_expr(other.Quantity(20, "degC"))
    with pytest.raises(InputError, match="does not know"):
        as_expr(other("2 A"))
