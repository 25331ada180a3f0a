import json
import queue
import subprocess
import sys
import threading
from contextlib import contextmanager

import pytest

from festcore.project.watching import Watch
from tests.command import steps_by_id

PATIENCE = 120


@contextmanager
def watching(desk, *arguments):
    """Gives a function that waits for the end of the next build, and returns what it printed."""
    command = [sys.executable, "-X", "utf8", "-m", "festcore", "watch", *arguments]
    process = subprocess.Popen(command, cwd=desk.folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    lines = queue.Queue()
    reader = threading.Thread(target=lambda: [lines.put(line.decode()) for line in process.stdout])
    reader.start()

    def next_build():
        said = ""
        while "Watching" not in said:
            said += lines.get(timeout=PATIENCE)
        return said

    try:
        yield next_build
    finally:
        process.kill()
        reader.join()
        process.communicate()


def value(desk, name, step):
    return steps_by_id(json.loads(desk.output()[name]))[step]["value"]


def test_it_rebuilds_on_each_save_and_survives_errors(desk):
    desk.write("loads.py", "q = 1")
    desk.calc("a.py", 'from loads import q\ncalc.given("q", q)')
    with watching(desk, "a.py") as next_build:
        assert "Wrote" in next_build()
        first = desk.output()

        desk.write("loads.py", "q = (")
        assert "loads.py, line 1" in next_build()
        assert desk.output() == first

        desk.write("loads.py", "q = 2")
        assert "Changed: loads.py" in next_build()
        assert value(desk, "a.json", "A/q") == 2
        assert desk.output()["a.pdf"] != first["a.pdf"]

        desk.write("loads.py", "q = 1")
        next_build()
        assert desk.output() == first


def test_it_follows_a_projects_files_also_those_that_are_yet_to_come(desk):
    desk.calc("job/a.py", 'import pathlib\ncalc.given("q", int(pathlib.Path("q.txt").read_text()))')
    desk.project("a.py")
    with watching(desk, "job", "--no-pdf") as next_build:
        assert "q.txt" in next_build()
        desk.write("job/q.txt", "3")
        next_build()
        assert value(desk, "job.json", "A/q") == 3

        desk.project("a.py", "b.py")
        assert "There is no 'b.py'" in next_build()
        desk.calc("job/b.py", 'calc.given("p", 4)')
        next_build()
        assert value(desk, "job.json", "B/p") == 4


def test_a_save_during_the_build_is_not_missed(desk):
    path = desk.calc("a.py")
    watch = Watch(path, desk.folder / "output")
    with watch.building():
        desk.calc("a.py", "x = 1")
    assert watch.wait(has_failed=False) == [path]


def test_a_missing_file_that_comes_right_after_the_failed_build_is_not_missed(desk):
    watch = Watch(desk.calc("a.py"), desk.folder / "output")
    with watch.building():
        pass
    path = desk.write("loads.py", "q = 1")
    assert watch.wait(has_failed=True) == [path]


def test_ctrl_c_ends_it_without_a_fault(desk, monkeypatch):
    def interrupt(*arguments, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr(Watch, "wait", interrupt)
    desk.calc("a.py")
    ran = desk.run("watch", "a.py", "--no-pdf")
    assert (ran.status, ran.err) == (0, "")


@pytest.mark.parametrize("path", ["missing.py", "."])
def test_nothing_to_watch_is_refused(desk, path):
    assert "error: " in desk.refusal("watch", path)
