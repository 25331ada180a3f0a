from festcore import Calc, Frame, Rectangle, strassner
from festcore.units import GPa, cm, kN, m

calc = Calc("Office frame with a set-back, in wind", number="F3")

frame = Frame(bays=[6 * m, 4.5 * m, 6 * m], storeys=[4.2 * m, 3.4 * m, 3.4 * m], E=30 * GPa)
frame.omit_beams(floor=3, bay=3)
frame.omit_columns(storey=3, line=4)
frame.beams(Rectangle(b=30 * cm, h=60 * cm))
frame.columns(Rectangle(b=35 * cm, h=35 * cm), line=[1, 4])
frame.columns(Rectangle(b=45 * cm, h=45 * cm), line=[2, 3])
frame.uniform(28 * kN / m, case="g")
frame.horizontal(22 * kN, floor=[1, 2], case="w")
frame.horizontal(11 * kN, floor=3, case="w")

result = strassner.solve(calc, frame)
wind = result.case("w")

# Strassner's estimate, printed beside the exact result with its error.
wind.wind_estimate()

calc.check("Drift of storey 1", wind.drift(storey=1), at_most=4.2 * m / 500)
