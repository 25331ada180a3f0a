import time
from pathlib import Path

import pytest

from tests.review.browser import chromium
from tests.review.hall import ON_SNOW, RECORD


@pytest.fixture(scope="module")
def downloads(tmp_path_factory):
    return tmp_path_factory.mktemp("downloads")


@pytest.fixture(scope="module")
def running(downloads):
    with chromium(downloads) as browser:
        yield browser


@pytest.fixture
def browser(running):
    yield running
    assert running.errors() == []


def wait_for(condition):
    for _ in range(600):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("the browser did not get there")


def saved(browser, downloads):
    browser.click("#review-save")
    wait_for((downloads / "hall.review").exists)
    wait_for((downloads / "hall.review").read_bytes)
    return (downloads / "hall.review").replace("saved.review")


def rows(browser, state):
    found = f"document.querySelectorAll('[data-review={state}]:is([data-step], [data-check])')"
    return set(browser.run(f"return [...{found}].map((row) => row.dataset.step ?? row.dataset.check)"))


def test_a_checker_walks_the_trail_marks_steps_and_the_command_reads_them(hall, browser, downloads):
    hall.run("build hall --html --no-pdf -j 1")
    browser.open(Path("output/hall.html"))
    browser.click("#review-toggle")
    browser.click(".row[data-step='L1/M']")
    assert "M" in browser.text("#review-working h2")
    browser.click("#review-check")
    assert browser.text("#review-message") == "Enter your name first."
    browser.type("#review-name", "Prüfer")
    for _ in range(2):
        browser.click("#review-uses button")
    assert browser.text("#review-working h2") == "(R1:4) q"
    browser.click("#review-uses button:nth-of-type(2)")
    comment = 'Zone "2"? </script><img src=x onerror=alert(1)> \\ ü\nSecond line'
    browser.type("#review-comment", comment)
    browser.click("#review-query")
    assert "<img src=x" in browser.text("#review-working")
    browser.click("#review-back")
    browser.click("#review-check")
    assert browser.text("#review-working h2") == "(L1:1) l"
    browser.click("#review-check")
    browser.click("#review-undo")
    browser.click("[data-section='R1/#Loads']")
    browser.click("#review-check")

    hall.run(f"review import {RECORD}", saved(browser, downloads))
    assert hall.ids("checked") == rows(browser, "checked") == {"R1/g", "R1/b", "R1/q"}
    assert hall.ids("queried") == rows(browser, "queried") == {"R1/s"}
    [thread] = hall.review().threads
    assert (thread.query.by, thread.query.comment) == ("Prüfer", comment)

    browser.ask("POST", "/refresh")
    assert browser.text("#review-tally") == "3 checked, 1 queried, 0 stale, 9 open"


def test_the_checkers_copy_shows_what_is_stale_and_lets_a_query_be_closed(hall, browser, downloads):
    hall.run(f"review check {hall.build()} --all --by Checker")
    hall.run(f"review query {RECORD} W --by Checker -m '</script> Which section?'")
    hall.run(f"review answer {RECORD} W --by Author -m 'IPE 180'")
    hall.edit("loads.txt", "0.75", "0.85")
    hall.run("build hall --html --no-pdf --checker-copy -j 1")
    assert "Which section?" not in Path("output/hall.html").read_text(encoding="utf-8")
    browser.open(Path("output/hall.check.html"))
    assert rows(browser, "stale") == ON_SNOW

    browser.type("#review-name", "author")
    browser.click("#review-check")
    assert "The author cannot be the checker" in browser.text("#review-message")
    browser.type("#review-name", "\ue003" * 6 + "Checker")  # Backspace
    browser.click("#review-due")
    for _ in ON_SNOW:
        browser.click("#review-check")
    browser.click("#review-queries button")
    assert "IPE 180" in browser.text("#review-working")
    browser.click("#review-check")
    hall.run(f"review import {RECORD}", saved(browser, downloads))
    hall.run(f"review status {RECORD}")


def test_the_author_loads_a_file_and_answers_in_the_page(hall, browser, downloads):
    hall.edit("project.toml", 'title = "Hall"', 'title = "Halle"\nlanguage = "de"')
    hall.run("build hall --html --no-pdf -j 1")
    hall.run(f"review query {RECORD} L1 --by Checker -m Warum?")
    browser.open(Path("output/hall.html"))
    browser.click("#review-toggle")
    browser.type("#review-file", str(Path("hall/roof.py").resolve()))
    wait_for(lambda: "keine Datei mit Prüfvermerken" in browser.text("#review-message"))
    browser.type("#review-file", str(Path("hall.review").resolve()))
    wait_for(lambda: "Offene Rückfragen (1)" in browser.text("#review-trail"))
    browser.type("#review-name", "Author")
    browser.click("#review-queries button")
    browser.type("#review-comment", "Darum.")
    browser.click("#review-answer")
    hall.run(f"review import {RECORD}", saved(browser, downloads))
    assert [answer.comment for answer in hall.review().threads[0].answers] == ["Darum."]
