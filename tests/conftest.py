import math
import os

import pytest

from tests.command import Desk

# Tests run side by side, and more threads for each only slow them down.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(autouse=True)
def no_progress(monkeypatch):
    """What a command prints must not depend on how busy the machine is."""
    monkeypatch.setattr("festcore.cli.progress.QUIET_SECONDS", math.inf)


@pytest.fixture
def desk(tmp_path):
    """A working folder, with a name of the kind that trips programs up."""
    folder = tmp_path / "Büro Müller & Söhne [2026]"
    folder.mkdir()
    return Desk(folder)


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail a test that a missing tool would skip")


def _without_skip(report, config):
    if report.skipped and config.getoption("--no-skips") and not hasattr(report, "wasxfail"):
        report.outcome, report.longrepr = "failed", f"--no-skips forbids this skip: {report.longrepr[2]}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    return _without_skip((yield), item.config)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return _without_skip((yield), collector.config)
