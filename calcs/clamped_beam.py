from festcore import Calc, Haunch, Span, TSection, lardy
from festcore.units import GPa, cm, kN, m

calc = Calc("Haunched T-beam between two walls", number="H4")

section = TSection(b=30 * cm, h=60 * cm, flange_width=150 * cm, flange_depth=15 * cm)
haunch = Haunch(2.5 * m, h=120 * cm, shape="parabolic")
beam = lardy.clamped_beam(calc, Span(10 * m, section, left=haunch, right=haunch), E=30 * GPa, p=35 * kN / m)

calc.check("End moment", abs(beam.M_A), at_most=calc.given("M_adm", 400 * kN * m, "Allowable end moment"))
