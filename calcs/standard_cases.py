from festcore import Calc, Rectangle, esselborn
from festcore.units import GPa, MPa, cm, kN, m

calc = Calc("Joist with a balcony", number="J1")

b = calc.given("b", 10 * cm, "Width")
h = calc.given("h", 22 * cm, "Depth")
joist = esselborn.standard_case(
    calc, "overhang_uniform", l=4.5 * m, c=1.4 * m, p=2.8 * kN / m, E=11 * GPa, section=Rectangle(b=b, h=h)
)

calc.heading("Design checks")
sigma = calc.step("sigma", joist.max_moment() / (b * h**2 / 6), "Bending stress")
calc.check("Bending", sigma, at_most=calc.given("sigma_adm", 10 * MPa, "Allowable stress"))
calc.check("Deflection", joist.max_deflection(), at_most=calc.given("f_adm", 1.5 * cm, "Allowable deflection"))
