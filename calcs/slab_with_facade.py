"""An office floor cast with its facade: lintels, parapets, and columns below and above (Brunner 1957, sec. 5)."""

from festcore import Calc, Column, Floor, Rectangle, brunner
from festcore.units import GPa, Q, cm, kN, m

calc = Calc("Office floor with a concrete facade", number="S3")

floor = Floor(x=[6 * m, 7.2 * m], y=[5.5 * m, 4 * m], E=33 * GPa, nu=0.2)
floor.panel("A", cell=(1, 1), d=22 * cm)
floor.panel("B", cell=(2, 1), d=22 * cm)
floor.panel("C", cell=(1, 2), d=18 * cm)
floor.panel("D", cell=(2, 2), d=18 * cm)
floor.clamp("C", "left")

floor.beam(["A", "B"], "bottom", Rectangle(b=25 * cm, h=55 * cm))
floor.beam(["A", "B"], "bottom", Rectangle(b=15 * cm, h=110 * cm), above=True)
pier = Rectangle(b=25 * cm, h=25 * cm)
storeys = [Column(2.8 * m, pier), Column(2.8 * m, pier, above=True)]
floor.columns("A", "bottom", storeys, count=3)
floor.columns("B", "bottom", storeys, count=4)

floor.self_weight(25 * kN / m**3, case="g")
floor.uniform(1.5 * kN / m**2, case="g")
floor.uniform(3 * kN / m**2, case="p")

result = brunner.solve(calc, floor)
design = result.envelope(permanent={"g": 1.35}, variable={"p": 1.5})

calc.heading("Checks")
m_R = calc.given("m_R", Q("55 kNm/m"), "Resistance of the slab over the wall")
calc.check("Slab between A and B", abs(design.min_edge_moment("A", "right")), at_most=m_R)
M_R = calc.given("M_R", Q("30 kNm"), "Resistance of a column")
calc.check("Column below B", design.exact.columns("B", "bottom", above=False).column_moment, at_most=M_R)
T_R = calc.given("T_R", Q("25 kNm"), "Torsional resistance of a lintel")
calc.check("Lintel of B", design.exact.beam("B", "bottom", above=False).torque, at_most=T_R)
