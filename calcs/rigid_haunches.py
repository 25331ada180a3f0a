from festcore import Calc, Haunch, Rectangle, Span, lardy
from festcore.units import GPa, cm, m

calc = Calc("A first estimate by rigid haunches", number="H6")

haunch = Haunch(1.6 * m, h=90 * cm)
span = Span(8 * m, Rectangle(b=30 * cm, h=50 * cm), left=haunch, right=haunch)
estimate = lardy.rigid_haunches(calc, span, E=30 * GPa, c=0.8 * m)

calc.check("Error in the auxiliary lines", abs(estimate.x1_error), at_most="2 %")
