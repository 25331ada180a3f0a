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


def long_beam(spans):
    """Prints the seconds to solve and record it, imports aside, and the first support moment in kN·m."""
    from festcore import Beam, Calc, Section, Span, lardy
    from festcore.trace.calc import journal_of
    from festcore.trace.recording import build_record

    start = time.process_time()
    calc = Calc("Long beam")
    beam = Beam([Span("5 m", Section(J="1e-3 m^4"))] * spans, E="30 GPa")
    beam.uniform("10 kN/m")
    moment = lardy.solve(calc, beam).moment("5 m")
    build_record([journal_of(calc)])
    print(time.process_time() - start, moment.to("kN*m").magnitude)


def pycba_beam(spans):
    """The same beam and the same two numbers."""
    from pycba import BeamAnalysis

    start = time.process_time()
    analysis = BeamAnalysis([5.0] * spans, 30e3, [-1, 0] * (spans + 1), [[n + 1, 1, 10.0] for n in range(spans)])
    analysis.analyze()
    print(time.process_time() - start, min(analysis.beam_results.vRes[0].M))


if __name__ == "__main__":
    globals()[sys.argv[1]](*map(int, sys.argv[2:]))
