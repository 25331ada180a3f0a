from festcore import Calc, Haunch, Rectangle, Span, lardy
from festcore.units import GPa, cm, m

calc = Calc("Second moments from the centroid alone", number="H1")

wall = lardy.approximate_inertia(calc, B=4 * m, H=3 * m, h=1.8 * m, n=2)
calc.check("Error for the parabolic area", abs(wall.error), at_most="1 %")

haunch = Haunch(1.6 * m, h=90 * cm)
span = Span(8 * m, Rectangle(b=30 * cm, h=50 * cm), left=haunch, right=haunch)
y_area = lardy.approximate_y_area(calc, span, E=30 * GPa)
calc.check("Error for the haunched span", abs(y_area.error), at_most="1 %")
