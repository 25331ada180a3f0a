"""The five methods' records, as a checker meets them."""

from pathlib import Path

import pytest

from festcore.project.checking.changes import lines_of_changes
from festcore.project.checking.comparison import compare
from festcore.project.checking.marking import Marker
from festcore.project.checking.opening import open_record
from festcore.project.checking.review import Review
from tests.support import CALCS

LOADS = {
    "gerber_beam": ("8 * kN", "8.1 * kN"),
    "floor_beam": ("1.5 * t / m", "1.6 * t / m"),
    "factory_frame": ("0.7 * t / m", "0.8 * t / m"),
    "slab": ("0.5 * t / m", "0.6 * t / m"),
    "built_in_beam": ("100 * kg, at", "110 * kg, at"),
}


def outline(hall, name, source):
    Path(f"{name}.py").write_text(source, encoding="utf-8")
    hall.run(f"build {name}.py --no-pdf")
    return open_record(Path(f"output/{name}.json")).outline


@pytest.mark.parametrize("name", LOADS)
def test_another_load_gives_a_short_list_and_spares_the_marks_that_do_not_rest_on_it(hall, name):
    source = (CALCS / f"{name}.py").read_text(encoding="utf-8")
    old, new = outline(hall, "old", source), outline(hall, "new", source.replace(*LOADS[name]))
    hall.run("verify output/new.json")

    lines, _ = lines_of_changes(compare(old, new), every_step=False)
    assert lines[0] == "Changed givens"
    assert len(lines) < 70

    review = Review(new, Marker(Review(old, []), "Checker").check([], old.items))
    before, now = old.trail.steps, new.trail.steps
    loads = [step.id for step in now.values() if step.kind == "given" and step.value != before[step.id].value]
    affected = new.trail.above(*loads)
    unchecked = {item.id for item in new.items if item.kind == "step" and review.state(item) != "checked"}
    assert unchecked == affected
    assert 0 < len(affected) < len(now)
