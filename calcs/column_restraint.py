from festcore import Beam, Calc, Column, Haunch, Rectangle, Span, Spring, lardy
from festcore.units import GPa, cm, kN, m

calc = Calc("Beam on columns", number="H2")
E = 30 * GPa

below = Column(4.2 * m, Rectangle(b=30 * cm, h=40 * cm), near=Haunch(0.8 * m, h=70 * cm))
above = Column(3.2 * m, Rectangle(b=30 * cm, h=30 * cm), far_end="pinned", above=True)
joint = lardy.column_restraint(calc, [below, above], E=E)

section = Rectangle(b=30 * cm, h=60 * cm)
haunch = Haunch(1.5 * m, h=95 * cm)
beam = Beam(
    [Span(8.5 * m, section, right=haunch), Span(6 * m, section, left=haunch)],
    E=E,
    supports=["pinned", Spring(columns=[below, above]), "pinned"],
)
beam.uniform(32 * kN / m)
result = lardy.solve(calc, beam)

calc.heading("Design checks")
head = calc.step("M_head", joint.shares[0] * abs(result.reaction_moment(2)), "Moment at the head of the lower column")
calc.check("Lower column", head, at_most=calc.given("M_adm", 90 * kN * m, "Allowable moment"))
