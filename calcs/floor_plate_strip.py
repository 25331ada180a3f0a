from festcore import Beam, Calc, Rectangle, Span, takabeya
from festcore.units import GPa, MPa, kN, m, mm

calc = Calc("Floor plate bolted between two girders", number="W2")
calc.text(
    "A strip of 1 m width. The plate is too thin to carry its load by bending, so it sags and hangs from the bolts. "
    "First-order theory would overstate the deflection and miss the force that governs."
)

l = calc.given("l", 1.6 * m, "Span between the bolt rows")
E = calc.given("E_s", 210 * GPa, "Modulus of steel")
nu = calc.given("nu_s", 0.3, "Poisson's ratio")
plate_modulus = calc.step("E'", E / (1 - nu**2), "Modulus of a long plate")
strip = Beam([Span(l, Rectangle(b=1 * m, h=8 * mm))], E=plate_modulus)
strip.self_weight(78.5 * kN / m**3)
strip.uniform(5 * kN / m)

result = takabeya.solve(calc, strip, axial=900 * kN / mm, elastic_limit=235 * MPa)

result.study(q=[1 * kN / m, 2.5 * kN / m, 5 * kN / m, 7.5 * kN / m, 10 * kN / m])

calc.heading("Checks")
n = calc.given("n", 5, "Bolts in the strip, along each edge")
shear = calc.step("F_v", result.axial_force / n, "Shear force in one bolt")
calc.check("Bolts", shear, at_most=calc.given("F_adm", 26 * kN, "Allowable shear force of a bolt"))
calc.check("Stress", result.max_stress(), at_most=calc.given("sigma_adm", 160 * MPa, "Allowable stress"))
calc.check("Deflection", result.max_deflection(), at_most=l / 80)
