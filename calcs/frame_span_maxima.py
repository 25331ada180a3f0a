from festcore import Calc, Frame, PowerHaunch, Section, strassner
from festcore.units import cm, kg, m, t

calc = Calc("Braced warehouse frame: span moments as q·l²/k", number="F4", units="technical")

# The haunch's law follows from the T-beam in the span, half-way up the haunch and at the column.
law = strassner.haunch_law(calc, J_m=1_388_000 * cm**4, J_v=3_500_000 * cm**4, J_a=6_955_000 * cm**4)
haunch = PowerHaunch(1.3 * m, n=law.n, v=law.v)

frame = Frame(bays=[6 * m] * 3, storeys=[4 * m, 3.6 * m], E=210_000 * kg / cm**2)
frame.beams(Section(J=1_388_000 * cm**4), left=haunch, right=haunch)
frame.columns(Section(J=520_000 * cm**4), storey=1)
frame.columns(Section(J=213_000 * cm**4), storey=2)
frame.uniform(2.1 * t / m, case="g")
frame.uniform(4 * t / m, case="p")

result = strassner.solve(calc, frame, sway=False)
maxima = result.span_maxima(permanent={"g": 1}, variable={"p": 1})

calc.check("End span, roof", maxima.moment(floor=2, bay=1), at_most=18 * t * m)
