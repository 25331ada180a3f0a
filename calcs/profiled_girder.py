from festcore import Calc, Profile, Section, Span, lardy
from festcore.units import GPa, cm, m

calc = Calc("Plate girder with cover plates", number="H8")

plain, plated, doubled = 310_000 * cm**4, 455_000 * cm**4, 620_000 * cm**4
profile = Profile(
    x=[0 * m, 12 * m, 12 * m, 15 * m, 16 * m, 18 * m],
    J=[plain, plain, plated, plated, doubled, doubled],
)
constants = lardy.span_constants(calc, Span(18 * m, Section(J=plain), profile=profile), E=210 * GPa)

calc.step("k_B", 1 / constants.beta2, "Stiffness at B, with A pinned", unit="kN*m/rad")
