"""Every example in calcs/, and their package. Each is built once for all the tests here."""

import json
import os
from functools import cache

import pytest
from pypdf import PdfReader

from festcore.record import storage
from tests.command import Desk
from tests.support import CALCS, assert_rekeys

PATHS = {
    "calcs": CALCS,
    **{path.stem: path for path in sorted(CALCS.glob("*.py"))},
    **{path.parent.name: path.parent for path in sorted(CALCS.glob("*/project.toml"))},
}
each_example = pytest.mark.parametrize("name", PATHS)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("examples"))

    @cache
    def build(name):
        ran = desk.run("build", PATHS[name])
        assert ran.status == 0, ran.err + ran.out
        return desk.folder / "output" / f"{name}.pdf"

    return build


@each_example
def test_it_builds_and_passes_its_checks(built, name):
    record = storage.load(built(name).with_suffix(".json"))
    title = record.project.title if record.package else record.calcs[0].title
    assert "".join(title.split()) in "".join(PdfReader(built(name)).pages[0].extract_text().split())


@each_example
def test_every_line_rekeys_from_the_written_record(built, name):
    steps = [step for calc in storage.load(built(name).with_suffix(".json")).calcs for step in calc.steps]
    assert any(step.substitution for step in steps)
    for step in steps:
        assert_rekeys(step)


@pytest.mark.parametrize("name", ["lintel", "floor_beam", "calcs"])
def test_another_process_in_another_place_writes_the_same_bytes(built, desk, name):
    for path in (CALCS / "project.toml", *CALCS.glob("*.py")):
        desk.write(f"calcs/{path.name}", path.read_bytes())
    elsewhere = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Pacific/Auckland", "LANGUAGE": "de"}
    assert desk.spawn("build", PATHS[name].relative_to(CALCS.parent), env=elsewhere).status == 0
    for first in (built(name), built(name).with_suffix(".json")):
        assert desk.output()[first.name] == first.read_bytes(), first.name


def test_a_calc_has_the_same_steps_alone_and_in_the_package(built):
    def calcs(name):
        return json.loads(built(name).with_suffix(".json").read_bytes())["calcs"]

    names = "lintel", "gerber_beam", "floor_beam", "slab", "factory_frame", "built_in_beam"
    assert calcs("calcs") == [calc for name in names for calc in calcs(name)]
