import pytest

from festcore import InputError
from festcore.units import cm, kN, m
from festcore.units.display import SYSTEMS, _tables, display_system
from tests.support import scratch


@pytest.mark.parametrize(
    ("left", "right", "shown"),
    [
        ("10 kN", "2 m", ("20.00 kN·m", "2.039 t·m", "14.75 kip·ft")),
        ("5 kN/m", "4 m", ("20.00 kN", "2.039 t", "4.496 kip")),
        ("5 kN/m²", "4 m", ("20.00 kN/m", "2.039 t/m", "1.370 kip/ft")),
        ("25 kN/m³", "20 cm", ("5.000 kN/m²", "0.5099 t/m²", "104.4 psf")),
        ("210 GPa", "1 ‰", ("210.0 N/mm²", "2141 kg/cm²", "30.46 ksi")),
        ("6 m", "0.002", ("12.00 mm", "1.200 cm", "0.4724 in")),
        ("30 cm", "0.5 m", ("1500 cm²", "1500 cm²", "232.5 in²")),
        ("4 m", "500 cm", ("20.00 m²", "20.00 m²", "215.3 ft²")),
        ("200 cm³", "10 cm", ("2000 cm⁴", "2000 cm⁴", "48.05 in⁴")),
        ("2 kN", "3 kN", ("6.000 kN²", "0.06239 t²", "0.3032 kip²")),
    ],
)
def test_a_result_gets_a_unit_by_its_dimension_and_size(left, right, shown):
    for system, expected in zip(("SI", "technical", "US"), shown, strict=True):
        calc = scratch(units=system)
        product = calc.step("x", calc.given("a", left) * calc.given("b", right))
        if left == "6 m":  # a multiple of one length keeps its unit where the system has it
            product = calc.step("y", product * "1 cm" / "0.01 m")
        assert product.with_unit == expected


def test_all_systems_have_the_same_kinds_in_the_same_dimensions():
    for system in SYSTEMS:
        assert _tables()[system].keys() == _tables()["SI"].keys()
        for kind in _tables()[system]:
            assert display_system(system).unit(kind).dimension == display_system("SI").unit(kind).dimension, (
                system,
                kind,
            )


def test_a_given_keeps_its_unit_and_a_sum_that_of_its_terms():
    calc = scratch(units="SI")
    h, c = calc.given("h", 50 * cm), calc.given("c", "4,5 cm")
    assert (h.with_unit, c.with_unit, calc.step("d", h - c).with_unit) == ("50 cm", "4.5 cm", "45.50 cm")
    assert calc.given("q", "2,4 t/m").with_unit == "2.4 t/m"


def test_a_slab_moment_stays_per_metre():
    calc = scratch()
    assert calc.step("m_d", 1.5 * calc.given("m", "20 kNm/m")).with_unit == "30.00 kN·m/m"


@pytest.mark.parametrize("wrong", ["kN", "kN/m", "", kN, 10 * kN * m, 5])
def test_a_wrong_unit_is_always_an_error(wrong):
    calc = scratch()
    moment = calc.given("M", 10 * kN * m)
    with pytest.raises(InputError):
        calc.step("x", 2 * moment, unit=wrong)
    with pytest.raises(InputError):
        moment.to(wrong)
