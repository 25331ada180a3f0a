from festcore import Calc, Column, Haunch, Rectangle, Span, lardy
from festcore.units import GPa, cm, kN, m

calc = Calc("Inner spans of a warehouse floor", number="H3")

haunch = Haunch(1.6 * m, h=90 * cm)
span = Span(8 * m, Rectangle(b=30 * cm, h=50 * cm), left=haunch, right=haunch)
column = Column(4 * m, Rectangle(b=30 * cm, h=40 * cm))
floor = lardy.endless_beam(calc, span, E=30 * GPa, g=20 * kN / m, p=15 * kN / m, support=column)

calc.heading("Design checks")
calc.check("Span", floor.max_span_moment, at_most=calc.given("M_adm,span", 110 * kN * m, "Allowable in the span"))
calc.check(
    "Support", abs(floor.min_support_moment), at_most=calc.given("M_adm", 300 * kN * m, "Allowable at a support")
)
