from festcore import Calc, Column, PowerHaunch, Rectangle, Span, strassner
from festcore.units import GPa, cm, m

calc = Calc("Long floor on equal columns: fixed points", number="F5")

haunch = PowerHaunch(1.2 * m, n=0.2, rigid=20 * cm)
span = Span(6 * m, Rectangle(b=30 * cm, h=55 * cm), left=haunch, right=haunch)
inner = [Column(4 * m, Rectangle(b=40 * cm, h=40 * cm)), Column(3.5 * m, Rectangle(b=35 * cm, h=35 * cm), above=True)]
outer = Column(4 * m, Rectangle(b=30 * cm, h=30 * cm), far_end="pinned")

floor = strassner.endless_frame(calc, span, E=30 * GPa, columns=inner, end_columns=outer)
floor.construction()

a, b = floor.fixed_points(span=1)
calc.step("l_0", 6 * m - a - b, "Distance between the fixed points of the end span")
