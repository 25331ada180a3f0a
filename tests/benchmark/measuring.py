"""Times whole processes."""

import os
import statistics
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass

import psutil

from tests.support import ROOT

FESTCORE = "-m", "festcore"
PROGRAM = "-m", "tests.benchmark.programs"
# An installed program has its bytecode, as the floor and the peers have theirs.
ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONDONTWRITEBYTECODE": ""}


@dataclass
class Cost:
    seconds: float
    cores: float
    """Processor time over elapsed time."""
    megabytes: float


class Stopwatch:
    """Gives the median of several runs, in elapsed or in processor time."""

    def __init__(self, folder, repeats, by_processor):
        self.folder, self.repeats, self.by_processor = folder, repeats, by_processor

    def start(self, *arguments, **options):
        return psutil.Popen([sys.executable, *map(str, arguments)], cwd=self.folder, env=ENVIRONMENT, **options)

    def cost(self, *arguments, repeats=None):
        costs = [self._once(arguments) for _ in range(repeats or self.repeats)]
        return sorted(costs, key=lambda cost: cost.seconds)[(len(costs) - 1) // 2]

    def beside(self, ours, other):
        """Two programs in turn, as a machine's speed drifts. Gives the pair of runs with the median ratio."""
        pairs = [(self._once(ours), self._once(other)) for _ in range(self.repeats)]
        return sorted(pairs, key=lambda pair: pair[0].seconds / pair[1].seconds)[len(pairs) // 2]

    def _once(self, arguments):
        start, used, most = time.perf_counter(), _children_seconds(), 0
        with (self.folder / "said.txt").open("w+b") as said:
            process = self.start(*arguments, stdout=said, stderr=said)
            while (status := _status(process)) is None:
                with suppress(psutil.Error):
                    most = max(most, sum(one.memory_info().rss for one in (process, *process.children())))
            elapsed, processor = time.perf_counter() - start, _children_seconds() - used
            said.seek(0)
            if status:
                sys.exit(f"{arguments} failed:\n{said.read().decode(errors='replace')}")
        return Cost(processor if self.by_processor else elapsed, processor / elapsed, most / 1e6)

    def own_figures(self, *programs):
        """Of programs that print their seconds and a result, run in turn."""
        rounds = [
            [self.start(*arguments, stdout=subprocess.PIPE).communicate()[0] for arguments in programs]
            for _ in range(self.repeats)
        ]
        by_program = zip(*rounds, strict=True)
        return [statistics.median_low(tuple(map(float, line.split())) for line in said) for said in by_program]

    def save_to_pdf(self, path, versions):
        """The seconds from saving each version of a watched calc to its new PDF."""
        process = self.start(*FESTCORE, "watch", path, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)

        def clock():
            return sum(process.cpu_times()[:2]) if self.by_processor else time.perf_counter()

        def await_line(start):
            next(line for line in process.stdout if start in line)

        seconds = []
        try:
            for version in versions:
                await_line(b"Watching")
                time.sleep(1)  # the time to type a change
                start = clock()
                path.write_text(version, encoding="utf-8")
                await_line(b"Wrote")
                seconds.append(clock() - start)
        finally:
            process.kill()
            process.communicate()
        return statistics.median(seconds)


def _status(process):
    with suppress(psutil.TimeoutExpired):
        return process.wait(0.02)
    return None


def _children_seconds():
    return sum(os.times()[2:4])
