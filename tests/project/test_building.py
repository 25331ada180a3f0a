"""What a build writes and says, and what it leaves behind when the machine gets in its way."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

import festcore
from festcore.cli import progress
from tests.command import sheets_of

CHECKED = 'calc.check("Bending stress", calc.given("sigma", {} * MPa), at_most=140 * MPa)'


def test_a_calc_gives_a_report_a_record_and_a_table_of_checks(desk):
    desk.calc("Träger 1.py", CHECKED.format(70), number="T1")
    ran = desk.run("build", "Träger 1.py", "-o", "für die Prüfung/neu")
    assert (ran.status, ran.err) == (0, "")
    assert ran.out.splitlines()[1].split() == ["T1", "Bending", "stress", "70", "MPa", "≤", "140", "MPa", "0.500", "ok"]
    folder = desk.folder / "für die Prüfung/neu"
    assert sorted(path.name for path in folder.iterdir()) == ["Träger 1.json", "Träger 1.pdf"]
    assert "Bending stress" in sheets_of(folder / "Träger 1.pdf")[0]


def test_a_failed_check_gives_status_1_and_still_a_report(desk):
    desk.calc("a.py", CHECKED.format(150))
    ran = desk.run("build", "a.py")
    assert ran.status == 1
    assert "1 of 1 checks FAILED" in ran.out
    assert desk.output().keys() == {"a.pdf", "a.json"}


def test_a_long_table_keeps_the_failures(desk):
    desk.calc("a.py", 'for n in range(100):\n    calc.check(f"Bolt {n}", 150 if n == 77 else n, at_most=100)')
    lines = desk.run("build", "a.py", "--no-pdf").out.splitlines()
    assert len(lines) < 25
    assert [line.split()[2] for line in lines if "FAILS" in line] == ["77"]


def test_of_several_files_each_is_built_and_the_worst_status_counts(desk):
    desk.calc("a.py", "1 / 0")
    desk.calc("b.py", CHECKED.format(150))
    desk.calc("c.py")
    assert desk.run("build", "*.py", "--no-pdf").status == 2
    assert desk.output().keys() == {"b.json", "c.json"}
    assert desk.run("build", "b.py", "c.py", "--no-pdf").status == 1


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["build", "lintle.py"], "Did you mean 'lintel.py'"),
        (["build", "lintel"], "Did you mean 'lintel.py'"),
        (["build", "output/lintel.json"], "festcore render"),
        (["build", "lintel.py", "old/lintel.py"], "would both be written"),
        (["build", "lintel.py", "-o", "lintel.py"], "cannot be written"),
        (["build", "lintel.py", "--jobs", "0"], "1 or more"),
        (["build"], "PATH"),
        (["biuld", "lintel.py"], "invalid choice"),
        (["lintel.py"], "invalid choice"),
        ([], "COMMAND"),
    ],
)
def test_a_wrong_command_line_gives_status_2(desk, arguments, says):
    desk.calc("lintel.py")
    desk.calc("old/lintel.py")
    desk.record("lintel.py")
    assert says in desk.refusal(*arguments)


def test_the_output_never_replaces_an_input(desk):
    desk.write("a.json", "[1]")
    desk.calc("a.py", 'import pathlib\npathlib.Path("a.json").read_text()')
    assert "which the calc reads" in desk.refusal("build", "a.py", "--no-pdf", "-o", ".")


def test_pages_that_a_build_leaves_behind_are_called_out_of_date(desk):
    desk.calc("a.py", CHECKED.format(70))
    desk.run("build", "a.py", "--html")
    assert desk.run("build", "a.py", "--no-pdf").err == ""
    desk.calc("a.py", CHECKED.format(80))
    assert desk.run("build", "a.py", "--no-pdf").err.count("out of date") == 2


def failing(function, error, call):
    """`function`, except that its call number `call` raises."""
    calls = iter(range(1, 100))

    def stand_in(*arguments):
        if next(calls) == call:
            raise error
        return function(*arguments)

    return stand_in


@pytest.mark.parametrize("is_first_build", [False, True])
@pytest.mark.parametrize("call", [1, 2])
@pytest.mark.parametrize(
    ("owner", "name", "error", "status", "says"),
    [
        (Path, "replace", PermissionError(errno.EACCES, "Access is denied"), 2, "Close it if a viewer has it open"),
        (os, "fsync", OSError(errno.ENOSPC, "No space left on device"), 2, "Free some space"),
        (os, "fsync", KeyboardInterrupt(), 130, "Interrupted"),
        (Path, "replace", KeyboardInterrupt(), 130, "Interrupted"),
    ],
    ids=["locked by a viewer", "full disk", "Ctrl-C while writing", "Ctrl-C while renaming"],
)
def test_the_last_good_output_stays_whole(desk, monkeypatch, owner, name, error, status, says, call, is_first_build):
    monkeypatch.setattr("festcore.report.pdf.render_pdf", lambda record, options: repr(record).encode())
    desk.calc("a.py", CHECKED.format(70))
    if not is_first_build:
        desk.run("build", "a.py")
    before = desk.output()
    desk.calc("a.py", CHECKED.format(80))
    monkeypatch.setattr(owner, name, failing(getattr(owner, name), error, call))
    ran = desk.run("build", "a.py")
    assert (ran.status, ran.out) == (status, "")
    assert says in ran.err
    assert desk.output() == before


def test_a_disk_that_fills_while_the_pages_are_set_is_named(desk, monkeypatch):
    monkeypatch.setattr("festcore.report.pdf.render_pdf", failing(None, OSError(errno.ENOSPC, "No space left"), 1))
    desk.calc("a.py")
    assert "Free some space" in desk.refusal("build", "a.py")


def test_ctrl_c_in_a_calc_ends_the_process_quietly(desk):
    desk.calc("a.py", "import signal\nsignal.raise_signal(signal.SIGINT)")
    ran = desk.spawn("build", "a.py")
    assert (ran.status, ran.err.splitlines()[-1]) == (130, "Interrupted. Files from earlier runs are unchanged.")


def test_the_process_leaves_nothing_unwritten_and_nothing_behind(desk):
    desk.calc("a.py", 'file = open("own.txt", "w")\ndef note(text):\n    file.write(text)\nnote("kept")')
    temporary = desk.folder / "temporary"
    temporary.mkdir()
    assert desk.spawn("build", "a.py", env=os.environ | {"TMPDIR": str(temporary)}).status == 0
    assert (desk.folder / "own.txt").read_text() == "kept"
    assert not list(temporary.iterdir())


WITHOUT_PANGO = """
import runpy, cffi

def dlopen(self, name, *flags):
    raise OSError(f"cannot load library {name!r}")

cffi.FFI.dlopen = dlopen
runpy.run_module("festcore", run_name="__main__")
"""


def test_without_pango_a_pdf_gets_the_install_lines_and_a_web_page_is_written(desk):
    desk.calc("a.py", CHECKED.format(70))
    ran = desk.spawn("build", "a.py", python=["-c", WITHOUT_PANGO])
    assert (ran.status, ran.out, desk.output()) == (2, "", {})
    for line in ("apt install libpango", "brew install pango", "pacman -S"):
        assert line in ran.err
    ran = desk.spawn("build", "a.py", "--html", python=["-c", WITHOUT_PANGO])
    assert (ran.status, desk.output().keys()) == (0, {"a.html", "a.json"})
    assert "No PDF is written" in ran.err


def test_a_console_without_unicode_gets_plain_letters(desk):
    desk.calc("a.py", 'calc.check("σ über Tür", 1 * kN * m, at_most=2 * kN * m)')
    ran = desk.spawn("build", "a.py", "--no-pdf", env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert ran.status == 0
    assert "sigma uber Tur 1 kN*m <= 2 kN*m" in " ".join(ran.out.split())


def test_a_long_build_shows_its_progress(desk, monkeypatch):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    desk.calc("job/a.py")
    desk.calc("job/b.py")
    desk.project("a.py", "b.py")
    said = desk.run("build", "job").err
    for stage in ("Calc 2 of 2: b.py", "Setting sheet 2", "Writing the PDF"):
        assert stage in said


def test_help_needs_no_heavy_import():
    command = [sys.executable, "-X", "importtime", "-m", "festcore", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()}
    assert "argparse" in imported
    assert not imported & {"jinja2", "matplotlib", "msgspec", "numpy", "pint", "scipy", "weasyprint"}
    for name in ("archive", "build", "diff", "explain", "new", "render", "review", "verify", "watch"):
        assert f"    {name} " in done.stdout


def test_the_version_is_printed(desk):
    assert desk.run("--version").out == f"festcore {festcore.__version__}\n"


def test_a_file_name_is_not_taken_for_the_output_folder(desk):
    desk.calc("a.py")
    assert "Give the folder" in desk.refusal("build", "a.py", "-o", "a.pdf")
    assert not (desk.folder / "a.pdf").exists()


def test_the_bare_command_lists_the_commands(desk):
    assert all(name in desk.refusal() for name in ("build", "explain", "verify"))


def test_the_table_of_checks_bears_out_its_verdict_in_one_unit(desk):
    desk.calc(
        "a.py", 'calc.check("Stress", calc.step("sigma", 1.00001 * calc.given("s", "0.14 GPa")), at_most=140 * MPa)'
    )
    ran = desk.run("build", "a.py", "--no-pdf")
    assert ran.status == 1
    assert "140.001 MPa  ≤ 140 MPa" in ran.out
