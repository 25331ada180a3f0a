from festcore import Beam, Calc, Column, Rectangle, Span, Spring, lardy
from festcore.units import GPa, cm, kN, m, mm

calc = Calc("Floor beam with a balcony, on a column and a girder", number="B3")

section = Rectangle(b=25 * cm, h=50 * cm)
column = Column(3 * m, Rectangle(b=25 * cm, h=25 * cm))
girder = Spring(vertical=40_000 * kN / m)
beam = Beam(
    [Span(5 * m, section), Span(6.5 * m, section), Span(1.8 * m, section)],
    E=30 * GPa,
    supports=[column, girder, "pinned", "free"],
)
beam.uniform(14 * kN / m, case="g")
beam.point(6 * kN, span=3, at=1.8 * m, case="g")
beam.uniform(9 * kN / m, case="p")
beam.settlement(5 * mm, support=3, case="s")

result = lardy.solve(calc, beam)
envelope = result.envelope(permanent={"g": (1.35, 1.0)}, variable={"p": 1.5, "s": 1.0})

calc.heading("Checks")
resistance = calc.given("M_Rd", 135 * kN * m, "Bending resistance")
calc.check("Span moment", envelope.max_moment(), at_most=resistance)
calc.check("Support moment", abs(envelope.min_moment()), at_most=resistance)
