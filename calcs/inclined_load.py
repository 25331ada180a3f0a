from festcore import Beam, Calc, Rectangle, Span, esselborn
from festcore.units import cm, deg, kg, m, t

calc = Calc("Timber beam with an overhang and a strut", number="P2", units="technical")

section = Rectangle(b=20 * cm, h=28 * cm)
beam = Beam(
    [Span(5 * m, section), Span(1.5 * m, section)], E=100_000 * kg / cm**2, supports=["pinned", "pinned", "free"]
)
beam.self_weight(0.6 * t / m**3)
beam.linear(0.1 * t / m, 0.4 * t / m, span=1)
beam.point(1.2 * t, span=1, at=1.5 * m, angle=60 * deg)
beam.point(0.4 * t, span=2, at=1.5 * m)

result = esselborn.solve(calc, beam)

calc.heading("Bending stress")
W = calc.step("W", section.b * section.h**2 / 6, "Section modulus")
sigma = calc.step("sigma", result.max_moment() / W, "Bending stress")
calc.check("Bending stress", sigma, at_most=calc.given("sigma_adm", 100 * kg / cm**2, "Allowable stress"))
