"""The files that the benchmark builds."""

import re

from tests.benchmark.formulas import FORMULAS, rounds
from tests.support import CALCS

PACKAGE = "lintel", "gerber_beam", "floor_beam", "slab", "factory_frame", "built_in_beam"


def steps_calc(steps):
    lines = ["from festcore import Calc, sqrt", "from festcore.units import kN, m", 'calc = Calc("Steps")']
    for number, givens in enumerate(rounds(steps), start=1):
        lines.append(f'with calc.part("Beam {number}"):')
        lines += [f'    {symbol} = calc.given("{symbol}", {value}, "Given")' for symbol, value in givens.items()]
        lines += [f'    {symbol} = calc.step("{symbol}", {formula}, "Step")' for symbol, formula in FORMULAS.items()]
    return "\n".join(lines)


def write_package(desk, count):
    """The example package over and over. Each copy has shorter members, so that no figure or number repeats."""
    names = []
    for index in range(count):
        copy, name = divmod(index, len(PACKAGE))
        source = (CALCS / f"{PACKAGE[name]}.py").read_text(encoding="utf-8")
        source = re.sub(r'number="(\w+)"', rf'number="\1.{copy + 1}"', source)
        source = re.sub(r"([\d.]+) \* m\b(?!\*)", rf"\1 * {1 - copy / 100} * m", source)
        names.append(desk.write(f"package{count}/calc{index + 1}.py", source).name)
    return desk.project(*names, folder=f"package{count}").parent
