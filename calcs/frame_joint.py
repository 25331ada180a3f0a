from festcore import Calc, Rectangle, Span, strassner
from festcore.units import GPa, K, cm, kN, m, mm

calc = Calc("One joint of a frame: temperature and settlement", number="F7")

upper = Span(3.5 * m, Rectangle(b=35 * cm, h=35 * cm))
lower = Span(4 * m, Rectangle(b=45 * cm, h=50 * cm))
short = Span(5 * m, Rectangle(b=30 * cm, h=60 * cm))
long = Span(8 * m, Rectangle(b=30 * cm, h=70 * cm))

warm = strassner.joint_temperature(
    calc, above=upper, below=lower, outer=short, heated=long, E=30 * GPa, change=25 * K, alpha=1e-5 / K
)
sunk = strassner.joint_settlement(calc, left=short, right=long, below=lower, above=upper, E=30 * GPa, settlement=4 * mm)

M = calc.step("M", abs(warm.moment("below")) + abs(sunk.moment("below")), "Head of the lower column, both effects")
calc.check("Restraint moment", M, at_most=100 * kN * m)
