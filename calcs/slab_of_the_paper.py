"""The example of Brunner 1957, sec. 4, replayed with the constants that he read from tables and a chart."""

from festcore import Calc, Floor, Rectangle, brunner
from festcore.units import cm, kg, m, t

calc = Calc("Brunner's example with his own constants", number="S2", units="technical")

E = 210_000 * kg / cm**2
floor = Floor(x=[5 * m, 4 * m], y=[5 * m, 6.5 * m], E=E, nu=0, G=3 / 7 * E)
floor.panel("a", cell=(1, 1), d=20 * cm)
floor.panel("b", cell=(2, 1), d=16 * cm)
floor.panel("c", cell=(1, 2), d=16 * cm)
floor.clamp("b", "right")
floor.beam("a", "right", Rectangle(b=18 * cm, h=100 * cm))
floor.beam("a", "top", Rectangle(b=30 * cm, h=60 * cm))
floor.uniform(2 * t / m**2, panel="a")
floor.uniform(0.5 * t / m**2, panel=["b", "c"])

chart = "Read from the chart in Brunner 1957, sec. 4.32"
as_printed = [
    brunner.Override("divisor", 15.5, panel="a", edge=["right", "top"], reason="Printed in Brunner 1957, sec. 4.5"),
    brunner.Override("alpha", 11.85, panel="a", edge="top", reason=chart),
    brunner.Override("beta", 0.31, panel="a", edge="top", reason=chart),
    brunner.Override("gamma", 0.41, panel="a", edge="top", reason=chart),
]
result = brunner.solve(calc, floor, overrides=as_printed)

calc.heading("Against the printed end torques")
for number, edge, printed in ((1, "right", 0.88 * t * m), (2, "top", 1.19 * t * m)):
    T = calc.given(f"T_print,{number}", printed, f"Printed for beam {number}", source="Brunner 1957, sec. 4.6")
    gap = calc.step(f"delta_{number}", abs(result.beam("a", edge).torque / T - 1), "Difference", unit="%", digits=2)
    calc.check(f"Beam {number} agrees with the paper", gap, at_most="2 %")
