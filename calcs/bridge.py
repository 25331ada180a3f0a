from festcore import Axles, Beam, Calc, Haunch, Span, TSection, lardy
from festcore.units import GPa, cm, kN, m

calc = Calc("Haunched three-span bridge girder", number="B2")

section = TSection(b=45 * cm, h=110 * cm, flange_width=240 * cm, flange_depth=20 * cm)
haunch = Haunch(5 * m, h=190 * cm, shape="parabolic")
girder = Beam(
    [Span(16 * m, section, right=haunch), Span(22 * m, section, haunch, haunch), Span(16 * m, section, left=haunch)],
    E=33 * GPa,
)
girder.self_weight(25 * kN / m**3, case="g")
girder.uniform(6 * kN / m, case="g")
girder.uniform(12 * kN / m, case="p")

result = lardy.solve(calc, girder)

lorry = Axles([60 * kN, 120 * kN, 120 * kN], spacing=[3.5 * m, 1.4 * m], factor=1.5)
result.influence_moment(27 * m).max_effect(lorry)
result.influence_shear(16 * m, side="right")
result.influence_reaction(2)

envelope = result.envelope(permanent={"g": 1.35}, variable={"p": 1.5}, extent="any", axles=lorry)

calc.heading("Checks")
sagging = calc.given("M_Rd,span", 2600 * kN * m, "Resistance in the spans")
hogging = calc.given("M_Rd,sup", 4200 * kN * m, "Resistance over the piers")
calc.check("Span moment", envelope.max_moment(), at_most=sagging)
calc.check("Pier moment", abs(envelope.min_moment()), at_most=hogging)
