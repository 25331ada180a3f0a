from festcore import Calc, Frame, Haunch, Rectangle, TSection, strassner
from festcore.units import GPa, K, cm, kN, m, mm

calc = Calc("Crane hall with a two-storey annex", number="F2")

# The hall's columns pass the annex floor without a beam; the annex has a canopy.
frame = Frame(bays=[12 * m, 6 * m], storeys=[4 * m, 4 * m], E=30 * GPa, base=["fixed", "fixed", "pinned"])
frame.omit_beams(floor=1, bay=1)
girder = TSection(b=35 * cm, h=90 * cm, flange_width=150 * cm, flange_depth=14 * cm)
knee = Haunch(2 * m, h=130 * cm)
frame.beams(girder, floor=2, bay=1, left=knee, right=knee)
frame.beams(Rectangle(b=30 * cm, h=55 * cm), bay=2, left=Haunch(1.2 * m, h=85 * cm))
frame.columns(Rectangle(b=40 * cm, h=70 * cm), line=[1, 2])
frame.columns(Rectangle(b=30 * cm, h=40 * cm), line=3)
frame.cantilever(2 * m, Rectangle(b=30 * cm, h=40 * cm), side="right", floor=1)

frame.uniform(24 * kN / m, case="g")
frame.settlement(4 * mm, line=2, case="g")
frame.uniform(6 * kN / m, floor=2, case="p")
frame.uniform(20 * kN / m, floor=1, case="p")
frame.column_axial(180 * kN, storey=2, line=1, at=1.8 * m, eccentricity=60 * cm, case="k")
frame.column_axial(60 * kN, storey=2, line=2, at=1.8 * m, eccentricity=-60 * cm, case="k")
frame.column_uniform(4 * kN / m, line=1, case="w")
frame.warming(20 * K, alpha=1e-5 / K, floor=2, case="t")

result = strassner.solve(calc, frame)
envelope = result.envelope(permanent={"g": 1.35}, variable={"p": 1.5, "k": 1.5, "w": 0.9, "t": 0.9})

girder_moment = envelope.beam(floor=2, bay=1).max_moment()
calc.check("Girder, span moment", girder_moment, at_most=550 * kN * m)
calc.check("Crane column, compression", -envelope.column(storey=1, line=1).min_normal_force(), at_most=900 * kN)
calc.check("Eaves under wind", result.case("w").displacement(floor=2), at_most=8 * m / 500)
