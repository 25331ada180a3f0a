import pytest

from festcore.project.starters import KINDS


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_builds_and_passes_its_check(desk, kind, language):
    assert desk.run("new", "Neu/Träger 1.py", "--kind", kind, "--language", language).status == 0
    [calc] = desk.record("Neu/Träger 1.py")["calcs"]
    assert (calc["language"], len(calc["checks"]), calc.get("warnings")) == (language, 1, None)


def test_a_new_project_builds_as_a_package(desk):
    ran = desk.run("new", "Halle Süd")
    assert 'festcore build "Halle Süd"' in ran.out
    ran = desk.run("build", "Halle Süd")
    assert (ran.status, desk.output().keys()) == (0, {"Halle Süd.pdf", "Halle Süd.json"})


def test_a_new_project_takes_in_the_calcs_that_are_there(desk):
    desk.calc("job/mine.py", number="L1")
    desk.write("job/shared.py", "g = 1")
    desk.run("new", "job", "--kind", "steps")
    assert [calc["number"] for calc in desk.record("job")["calcs"]] == ["L1", "L2"]


def test_a_new_calc_in_a_project_gets_a_free_number_and_the_projects_language(desk):
    desk.run("new", "job", "--language", "de")
    assert 'add "second.py" to calcs' in desk.run("new", "job/second.py").out
    [calc] = desk.record("job/second.py")["calcs"]
    assert (calc["number"], calc["language"]) == ("L2", "de")
    assert calc["title"] == desk.record("job")["calcs"][0]["title"]


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["job/a.py"], "nothing is overwritten"),
        (["job"], "nothing is overwritten"),
        (["notes.txt"], "is a file"),
        (["b.py", "--kind", "slap"], "Did you mean 'slab'"),
        (["b.py", "--kind", "slab", "--kind", "frame"], "one kind"),
        (["b.py", "--language", "fr"], "'de'"),
    ],
)
def test_a_refusal_changes_nothing(desk, arguments, says):
    files = [desk.calc("job/a.py"), desk.project("a.py"), desk.write("notes.txt", "x")]
    before = {path: path.read_bytes() for path in files}
    assert says in desk.refusal("new", *arguments)
    assert {path: path.read_bytes() for path in desk.folder.rglob("*") if path.is_file()} == before
