"""What runs in a process of its own: python -m tests.benchmark.programs NAME [SIZE]."""

import subprocess
import sys
import time
from pathlib import Path


def floor():
    import jinja2  # noqa: F401
    import matplotlib.backends.backend_svg  # noqa: F401
    import pint  # noqa: F401
    import weasyprint

    weasyprint.HTML(string="<p>One line</p>").write_pdf("floor.pdf")


def peer(steps):
    """handcalcs with pint, then one pass of pdflatex."""
    import pint
    from handcalcs.handcalcs import LatexRenderer

    from tests.benchmark.formulas import FORMULAS, rounds

    registry = pint.UnitRegistry()
    registry.formatter.default_format = "~"
    names = {"kN": registry.kN, "m": registry.m, "sqrt": lambda value: value**0.5}
    working = "\n".join(f"{symbol} = {formula}  # Step" for symbol, formula in FORMULAS.items())
    cells = []
    for givens in rounds(steps):
        stated = "\n".join(f"{symbol} = {value}" for symbol, value in givens.items())
        for source, layout in ((stated, "params"), (working, "")):
            exec(source, names)
            cells.append(LatexRenderer(source, names, {"override": layout, "precision": 3, "sci_not": True}).render())
    document = [r"\documentclass{article}\usepackage{amsmath}\begin{document}", *cells, r"\end{document}"]
    Path("peer.tex").write_text("\n".join(document), encoding="utf-8")
    subprocess.run(["pdflatex", "-interaction=batchmode", "peer.tex"], check=True)


LONG_BEAM = """
from festcore import Beam, Calc, Section, Span, lardy

calc = Calc("Long beam")
beam = Beam([Span("5 m", Section(J="1e-3 m^4"))] * {spans}, E="30 GPa")
beam.uniform("10 kN/m")
calc.step("M_B", lardy.solve(calc, beam).moment("5 m"), unit="kN*m")
"""


def long_beam(spans):
    """Prints the seconds to solve and record it, and the first support moment. A short beam pays for the imports."""
    from festcore.project.process import dedicate

    dedicate()
    from festcore.project.build import run

    for count in (2, spans):
        Path("beam.py").write_text(LONG_BEAM.format(spans=count), encoding="utf-8")
        start = time.process_time()
        record = run(Path("beam.py")).record
    print(time.process_time() - start, record.calcs[0].steps[-1].value)


def tall_frame():
    """Solves and records 20 storeys of 10 haunched bays, under three load cases."""
    from festcore import Calc, Frame, Haunch, Rectangle, strassner
    from tests.support import record_of

    calc, haunch = Calc("Tall frame"), Haunch("1 m", h="90 cm")
    frame = Frame([f"{6 + n % 3 / 2} m" for n in range(10)], ["3.5 m"] * 20, E="30 GPa")
    frame.beams(Rectangle("30 cm", "60 cm"), left=haunch, right=haunch)
    for storey in range(1, 21):
        frame.columns(Rectangle("50 cm", f"{90 - 2 * storey} cm"), storey=storey)
    frame.uniform("30 kN/m", case="g")
    frame.uniform("20 kN/m", case="p")
    frame.horizontal("20 kN", case="w")
    strassner.solve(calc, frame)
    record_of(calc)


def pycba_beam(spans):
    """The same beam and the same two numbers."""
    from pycba import BeamAnalysis

    start = time.process_time()
    analysis = BeamAnalysis([5.0] * spans, 30e3, [-1, 0] * (spans + 1), [[n + 1, 1, 10.0] for n in range(spans)])
    analysis.analyze()
    print(time.process_time() - start, min(analysis.beam_results.vRes[0].M))


if __name__ == "__main__":
    globals()[sys.argv[1]](*map(int, sys.argv[2:]))
