"""project.toml as people type it."""

import codecs

import pytest

TEXT = """\
title = "Halle Süd: <b>Müller & Söhne</b> {{ 7*7 }} $x_1"
number = "2026.10"
calcs = ["a.py"]
language = "de"
paper = "Letter"
preliminary = true

[[revisions]]
name = "1"
date = 2026-12-21
note = "Erste Ausgabe"
"""
PROJECT = {
    "title": "Halle Süd: <b>Müller & Söhne</b> {{ 7*7 }} $x_1",
    "number": "2026.10",
    "revisions": [{"name": "1", "date": "2026-12-21", "note": "Erste Ausgabe"}],
    "language": "de",
    "paper": "Letter",
    "preliminary": True,
}


@pytest.fixture(autouse=True)
def one_calc(desk):
    desk.calc("job/a.py")


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode(),
        codecs.BOM_UTF8 + TEXT.encode(),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace("ü", "u\u0308").encode(),
    ],
    ids=range(8),
)
def test_it_reads_the_same_however_it_was_saved(desk, content):
    desk.write("job/project.toml", content)
    assert desk.record("job")["project"] == PROJECT


DATES = "2026-12-21|21.12.2026|21/12/2026|12/21/2026|21. Dezember 2026|Dec 21st, 2026|21-Dec-2026|2026/12/21|20261221"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(("2026-12-21", f'"{date}"') for date in DATES.split("|")),
        ("2026-12-21", "2026-12-21T08:30:00Z"),
        ("2026-12-21", '"21.12.2026 08:30"'),
        ('"2026.10"', "2026.10"),
        ('"1"', "1"),
        ('["a.py"]', '"a.py"'),
        ('["a.py"]', "['.\\a.py ']"),
        ('"de"', '"DE"'),
        ('"Letter"', '"letter"'),
        ("true", '"True"'),
        ("[[revisions]]", "[revisions]"),
    ],
)
def test_it_reads_the_same_however_a_value_is_spelt(desk, old, new):
    desk.write("job/project.toml", TEXT.replace(old, new))
    assert desk.record("job")["project"] == PROJECT


@pytest.mark.parametrize(
    ("old", "new", "line", "says"),
    [
        ("number", "numbr", 2, "Did you mean 'number'"),
        ("title", "Title", 1, "Did you mean 'title'"),
        ("note", "notes", 11, "Did you mean 'note'"),
        ("[[revisions]]", "[[revision]]", 8, "Did you mean 'revisions'"),
        ("note = ", "author = ", 11, "Move it above"),
        ("2026-12-21", '"01/02/2026"', 10, "2026-01-02 or 2026-02-01"),
        ("2026-12-21", '"31.02.2026"', 10, "not a day of the calendar"),
        ("2026-12-21", '"21.12.26"', 10, "four-digit year"),
        ("2026-12-21", "21.12.2026", 10, "like 2026-12-21"),
        ("date = 2026-12-21", "", 8, "needs a name and a date"),
        ('"2026.10"', "“2026.10”", 2, "plain quotes"),
        ('"2026.10"', "2026-014", 2, "in quotes"),
        ('"2026.10"', "2026_014", 2, "in quotes"),
        ('"2026.10"', '["x"]', 2, "must be a text"),
        ('"2026.10"', f'"{"x" * 501}"', 2, "the limit is 500"),
        ('"a.py"', '"aa.py"', 3, "Did you mean 'a.py'"),
        ('"a.py"', '"a"', 3, "Did you mean 'a.py'"),
        ('"a.py"', '"a.py", "./a.py"', 3, "twice"),
        ('"a.py"', '"project.toml"', 3, "not a calc file"),
        ('"a.py"', '"../a.py"', 3, "outside the project"),
        ('"a.py"', '"sub\\a.py"', 3, "Write a path with /"),
        ('"a.py"', '"sub\\beam.py"', 3, "Write /"),
        ('"a.py"', "", 3, "needs 1 to 1000"),
        ('"de"', '"fr"', 4, "Use one of: 'en', 'de'"),
        ('"Letter"', '"A3"', 5, "'A4'"),
        ("true", '"maybe"', 6, "true or false"),
        ("true", "True", 6, "lower case"),
        ("preliminary = true", 'paper = "A4"', 6, "only once"),
        ("preliminary = true", 'logo = "logo.png"', 6, "There is no 'logo.png'"),
        ("preliminary = true", 'logo = "a.py"', 6, "not a whole PNG, JPEG or SVG"),
        ("preliminary = true", 'fonts = ["a.py"]', 6, "TrueType or OpenType"),
        ("preliminary = true", 'basis = "basis.md"', 6, "There is no 'basis.md'"),
        ("preliminary = true", 'templates = "."', 6, "a folder inside the project"),
    ],
)
def test_a_fault_is_named_with_its_line(desk, old, new, line, says):
    desk.write("job/project.toml", TEXT.replace(old, new))
    message = desk.refusal("build", "job")
    assert f"job/project.toml, line {line}: " in message
    assert says in message


def test_all_faults_come_in_one_message(desk):
    desk.write("job/project.toml", TEXT.replace("number", "numbr").replace("a.py", "b.py").replace("note", "nte"))
    assert desk.refusal("build", "job").count("project.toml, line") == 3


def test_a_heading_above_the_keys_is_named(desk):
    desk.write("job/project.toml", f"[project]\n{TEXT}")
    assert "Remove the line [project]" in desk.refusal("build", "job")


def test_the_design_basis_and_styles_come_from_files_or_from_the_text(desk):
    desk.write("job/basis.md", "Schnee: Zone 2, Höhe 410 m".encode("utf-16"))
    desk.write("job/office.css", "h1 { color: navy }")
    desk.project("a.py", more='basis = "basis.md"\ncss = "office.css"')
    project = desk.record("job")["project"]
    assert (project["basis"], project["css"]) == ("Schnee: Zone 2, Höhe 410 m", "h1 { color: navy }")
    desk.project("a.py", more='basis = "Loads as in the survey."')
    assert desk.record("job")["project"]["basis"] == "Loads as in the survey."


def test_the_projects_language_holds_for_every_calc(desk):
    desk.calc("job/a.py", 'calc.check("Last", 1 * t, at_most=2 * t)\ncalc.text(f"{calc.given(\'l\', 2.5 * m)}")')
    desk.project("a.py", more='language = "de"')
    [calc] = desk.record("job")["calcs"]
    assert calc["language"] == "de"
    assert "Ausnutzung" in calc["steps"][2]["description"]
    assert calc["blocks"][-1]["text"] == "2,5 m"


def test_a_folder_without_it_says_what_to_do(desk):
    assert "festcore new" in desk.refusal("build", "job")
    desk.write("job/project.toml.txt", TEXT)
    assert "Rename project.toml.txt" in desk.refusal("build", "job")


def test_a_link_out_of_the_project_is_not_followed(desk):
    outside = desk.write("elsewhere.md", "Not part of the job")
    try:
        (desk.folder / "job/basis.md").symlink_to(outside)
    except OSError:
        pytest.skip("this account may not make links")
    desk.project("a.py", more='basis = "basis.md"')
    assert "outside the project" in desk.refusal("build", "job")
