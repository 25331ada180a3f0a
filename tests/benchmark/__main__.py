"""Measures festcore beside the floor and its peers in one run, and prints the table of docs/speed.md."""

import argparse
import math
import os
import platform
import tempfile

from tests.benchmark.measuring import FESTCORE, PROGRAM, Stopwatch
from tests.benchmark.workloads import steps_calc, write_package
from tests.command import Desk
from tests.support import CALCS

FLOOR = (*PROGRAM, "floor")
LINEAR = 1.1
"""How much more each part of a large job may cost than each part of a small one."""


def row(work, measured, target, is_met):
    return f"| {work} | {measured} | {target} | {'yes' if is_met else 'no'} |"


def in_floors(work, seconds, floor, most):
    measured = f"{seconds:.2f} s = {seconds / floor:.2f} floors of {floor:.2f} s"
    return row(work, measured, f"{most} floors", seconds / floor <= most)


class Benchmark:
    def __init__(self, desk, stopwatch):
        self.desk, self.stopwatch = desk, stopwatch

    def build(self, path, **options):
        return self.stopwatch.cost(*FESTCORE, "build", path, **options)

    def beside_floor(self, work, arguments, most):
        ours, floor = self.stopwatch.beside((*FESTCORE, *arguments), FLOOR)
        return in_floors(work, ours.seconds, floor.seconds, most)

    def steps(self):
        short, long = ((*FESTCORE, "build", self.desk.write(f"steps{n}.py", steps_calc(n))) for n in (300, 3000))
        few, peer = (cost.seconds for cost in self.stopwatch.beside(short, (*PROGRAM, "peer", 300)))
        share = few / peer
        measured = f"{few:.2f} s = {share:.2f} of the peer's {peer:.2f} s"
        yield row("300 steps to PDF", measured, "1/3 of the peer", share <= 1 / 3)
        many, again = self.stopwatch.beside(long, short)
        times = many.seconds / again.seconds
        measured = f"{many.seconds:.1f} s = {times:.1f} times 300 steps, {many.megabytes:.0f} MB"
        yield row("3000 steps", measured, "11 times, 500 MB", times <= 11 and many.megabytes < 500)

    def examples(self):
        for name, most in (("floor_beam.py", 2), ("factory_frame.py", 4)):
            yield self.beside_floor(f"`{name}`", ("build", CALCS / name), most)
        yield self.beside_floor("The example package", ("build", CALCS), 8)

    def watch(self):
        source = (CALCS / "floor_beam.py").read_text(encoding="utf-8")
        versions = [source.replace("1.5 * t / m", f"1.4{digit} * t / m") for digit in range(5)]
        seconds = self.stopwatch.save_to_pdf(self.desk.write("watched.py", source), versions)
        floor = self.stopwatch.cost(*FLOOR).seconds
        yield in_floors("`watch`: from saving a new load in `floor_beam.py` to its PDF", seconds, floor, 0.5)

    def package(self):
        few, many = (self.build(write_package(self.desk, count), repeats=1) for count in (12, 60))
        times = many.seconds / few.seconds
        measured = f"{many.seconds:.0f} s = {times:.1f} times 12 calcs, {many.megabytes:.0f} MB, {many.cores:.2f} cores"
        is_met = times <= 5 * LINEAR and many.megabytes < 2000 and many.cores > 1
        yield row("A package of 60 calcs", measured, "linear, 2000 MB, more than one core", is_met)

    def beam(self):
        runs = ("long_beam", 100), ("long_beam", 1000), ("pycba_beam", 1000)
        (few, _), (many, ours), (pycba, theirs) = self.stopwatch.own_figures(*((*PROGRAM, *run) for run in runs))
        assert math.isclose(ours, theirs, rel_tol=1e-9), (ours, theirs)
        measured = f"{many:.2f} s = {many / few:.1f} times 100 spans, {many / pycba:.1f} times PyCBA's {pycba:.2f} s"
        yield row("1000 spans, solved and recorded", measured, "linear", many / few <= 10 * LINEAR)

    def frame(self):
        cost = self.stopwatch.cost(*PROGRAM, "tall_frame")
        measured, is_met = f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB", cost.seconds < 10 and cost.megabytes < 1000
        yield row("20 storeys of 10 bays, three cases, solved and recorded", measured, "10 s, 1000 MB", is_met)

    def help(self):
        yield self.beside_floor("`festcore --help`", ("--help",), 0.1)


def main():
    parts = ["steps", "examples", "watch", "package", "beam", "frame", "help"]
    parser = argparse.ArgumentParser(prog="python -m tests.benchmark", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--repeats", type=int, default=3, help="runs of each; the median counts")
    parser.add_argument("--cpu", action="store_true", help="count processor time, for a machine that is busy")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        desk = Desk(folder)
        benchmark = Benchmark(desk, Stopwatch(desk.folder, args.repeats, args.cpu))
        benchmark.build(CALCS / "lintel.py", repeats=1)  # fills the caches of Python, matplotlib and fontconfig
        machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
        print(f"{machine}, Python {platform.python_version()}.\n")
        print("| Work | Measured | Target, at most | Met |\n|---|---|---|---|")
        for part in args.only:
            for line in getattr(benchmark, part)():
                print(line, flush=True)


if __name__ == "__main__":
    main()
