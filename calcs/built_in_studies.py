from festcore import Beam, Calc, Section, Span, takabeya
from festcore.units import cm, kg, m

calc = Calc("Takabeya's beam between yielding walls", number="W3", units="technical")
calc.text("The example of the book's section 13, with its comparison of the supports and its curves of $X$.")

section = Section(J=170 * cm**4, A=10.6 * cm**2, W=34 * cm**3)
beam = Beam([Span(4 * m, section)], E=2_100_000 * kg / cm**2, supports=["fixed", "fixed"])
beam.point(100 * kg, at=2 * m)

result = takabeya.solve(calc, beam, slip=0.00002 * cm, rotation=0.002)

result.compare_supports()
result.study(P=[50 * kg, 100 * kg, 200 * kg, 300 * kg, 500 * kg])
result.study(l=[3 * m, 4 * m, 5 * m, 6 * m, 7 * m])
result.study(slip=[0 * cm, 0.0002 * cm, 0.0004 * cm, 0.0006 * cm])
result.study(rotation=[0, 0.001, 0.002, 0.0028])

takabeya.tables(calc, omega=[0.05, 0.055, 0.06, 0.1, 1, 10])
