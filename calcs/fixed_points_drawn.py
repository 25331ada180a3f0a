from festcore import Beam, Calc, Column, PowerHaunch, Section, Span, Spring, strassner
from festcore.units import cm, kg, m

calc = Calc("Strassner's four spans: the fixed points, drawn", number="F6", units="technical")

section = Section(J=1_000_000 * cm**4)
short, long = PowerHaunch(0.8 * m, n=0.1), PowerHaunch(1 * m, n=0.1)
outer, inner = Span(4 * m, section, short, short), Span(5 * m, section, long, long)
columns = Spring(columns=[Column(4 * m, section), Column(3.5 * m, section, above=True)])

beam = Beam([outer, inner, inner, outer], E=210_000 * kg / cm**2, supports=[columns] * 5)
strassner.construction(calc, beam)
