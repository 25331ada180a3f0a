"""Decides where a project's calcs run: here, and for a large one in further processes as well."""

import signal
import time
import warnings
from collections import deque
from collections.abc import Callable, Sequence
from itertools import count
from pathlib import Path

from festcore.errors import InputError, Note
from festcore.project.groups import Outcome, run_group
from festcore.project.process import dedicate
from festcore.project.sources import independent_groups

WORTH_A_PROCESS = 2.0
"""Seconds of work that must lie ahead, since another process needs about one to start."""


def run_calcs(
    calcs: Sequence[Path], root: Path, language: str | None, jobs: int, progress: Callable[[str], None]
) -> list[Outcome]:
    """One outcome for each independent group of calcs, the same wherever it ran."""
    groups = independent_groups(calcs, root) if len(calcs) > 1 else [list(calcs)]
    numbers = count(1)

    def on_start(path: Path) -> None:
        progress(f"Calc {next(numbers)} of {len(calcs)}: {path.name}")

    outcomes: list[Outcome] = []
    seconds: list[float] = []
    for done, group in enumerate(groups):
        # The median leaves out what the first calc of each method spends on imports.
        ahead = sorted(seconds)[(done - 1) // 2] * (len(groups) - done) if done >= 3 else 0
        if jobs > 1 and ahead > WORTH_A_PROCESS and done < len(groups) - 1:
            return outcomes + _in_parallel(groups[done:], root, language, jobs, on_start)
        start = time.process_time()
        outcomes.append(run_group(group, root, language, on_start))
        seconds.append(time.process_time() - start)
        language = language or next((one.calc.language for one in outcomes[-1].recorded), None)
    return outcomes


def _in_parallel(
    groups: Sequence[list[Path]], root: Path, language: str | None, jobs: int, on_start: Callable[[Path], None]
) -> list[Outcome]:
    """This process works on from the front, while the others take groups from the back."""
    import multiprocessing
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    waiting = deque(enumerate(groups))
    here: dict[int, Outcome] = {}
    there: dict[int, Future[Outcome]] = {}
    others = min(jobs, len(groups), 8) - 1
    pool = ProcessPoolExecutor(others, multiprocessing.get_context("spawn"), _start_worker)
    try:
        while waiting:
            while len(waiting) > 1 and sum(not future.done() for future in there.values()) < 2 * others:
                index, group = waiting.pop()
                there[index] = pool.submit(run_group, group, root, language)
                for path in group:
                    on_start(path)
            index, group = waiting.popleft()
            here[index] = run_group(group, root, language, on_start)
        return [here[index] if index in here else there[index].result() for index in range(len(groups))]
    except BrokenExecutor as error:
        raise InputError("A process that ran calcs ended without a word. Try --jobs 1 to find the calc.") from error
    except BaseException:
        # The pool has no public way to stop a calc that is running, before Python 3.14.
        for process in pool._processes.values():
            process.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """The parent takes Ctrl-C, and has given its notes on these files when it looked for their imports."""
    dedicate()
    warnings.simplefilter("ignore", Note)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
