from festcore import Calc, lardy
from festcore.units import kN, m

calc = Calc("Clamped span by the power law", number="H7")

l = calc.given("l", 10 * m, "Span")
p = calc.given("p", 24 * kN / m, "Uniform load")
span = lardy.power_law(calc, l=l, n=0.2, r=4)

calc.heading("Moments with both ends clamped")
calc.step("M_A", -p * l * span.x1 / 4, "End moment", source="Lardy 1945, eq. (36)")
calc.step("M_m", p * span.j2 / 2, "Span moment", source="Lardy 1945, eq. (52)")
