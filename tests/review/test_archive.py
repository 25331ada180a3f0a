import hashlib
import io
import os
import re
import stat
import zipfile
from importlib.metadata import version
from pathlib import Path

import pypdf
import pytest

from festcore.project.checking.verification import drift
from festcore.trace.calc import open_sheet
from tests.review.hall import FROZEN, RECORD, unzipped, with_step, write_zip
from tests.support import record_of, scratch


@pytest.fixture(scope="module")
def frozen():
    return unzipped(FROZEN / "shed.zip")


def test_an_archive_holds_what_the_calcs_use_and_is_the_same_each_time(hall):
    Path("hall/private.txt").write_text("Not used by any calc")
    hall.run(f"review check {hall.build()} --all --by Checker")
    printed = hall.run("archive hall -o a.zip")
    os.utime("hall/roof.py", (1e9, 1e9))
    Path("elsewhere").mkdir()
    for name in ("hall", "hall.review"):
        Path(name).rename(f"elsewhere/{name}")
    hall.run("archive elsewhere/hall -o b.zip --review elsewhere/hall.review")
    assert Path("a.zip").read_bytes() == Path("b.zip").read_bytes()
    assert hashlib.sha256(Path("a.zip").read_bytes()).hexdigest() in printed

    files = unzipped("a.zip")
    sources = {f"sources/{name}" for name in ("project.toml", "roof.py", "lintel.py", "steel.py", "loads.txt")}
    assert set(files) == sources | {
        "README.txt", "MANIFEST.sha256", "archive.toml", "marks.review", "record.json", "record.schema.json",
        "report.pdf", "versions.txt",
    }  # fmt: skip
    assert files["record.json"] == Path(RECORD).read_bytes()
    assert f"weasyprint=={version('weasyprint')}" in files["versions.txt"].decode().splitlines()
    assert "Checked: 13" in files["README.txt"].decode()
    manifest = files.pop("MANIFEST.sha256").decode().splitlines()
    assert manifest == [f"{hashlib.sha256(content).hexdigest()}  {name}" for name, content in files.items()]

    report = pypdf.PdfReader(io.BytesIO(files["report.pdf"]))
    assert dict(report.attachments) == {name: [files[name]] for name in {"record.json", *sources}}
    metadata = report.root_object["/Metadata"].get_data()
    assert re.search(rb'pdfaid:part(="|>)3', metadata)
    assert re.search(rb'pdfaid:conformance(="|>)U', metadata)


def test_only_rerun_executes_code_and_it_reports_drift(hall, tmp_path, monkeypatch):
    Path("Träger 1.py").write_text(
        "import os\nfrom festcore import Calc\n"
        f"open({str(tmp_path / 'ran')!r}, 'w').close()\n"
        "Calc('Beam').given('l', os.environ['SPAN'])\n"
    )
    monkeypatch.setenv("SPAN", "4 m")
    hall.run("archive 'Träger 1.py' -o a.zip")
    Path("ran").unlink()
    for command in ("verify a.zip", "diff a.zip a.zip", "explain a.zip l", "export a.zip"):
        hall.run(command)
    assert not Path("ran").exists()
    assert "executes their code" in " ".join(hall.run("verify --help").split())
    assert "give what is recorded" in hall.run("verify a.zip --rerun")
    assert Path("ran").exists()
    monkeypatch.setenv("SPAN", "5 m")
    assert "4 m → 5 m" in hall.run("verify a.zip --rerun", status=1)
    monkeypatch.delenv("SPAN")
    assert "no longer run" in hall.run("verify a.zip --rerun", status=1)


def test_round_off_that_moves_a_self_check_is_no_drift_but_another_number_is():
    def record(place, factor):
        calc = scratch()
        sheet = open_sheet(calc, "method", "Method")
        a = calc.given("a", "2 m")
        b = sheet.step("b", factor * a, "Result", source=None)
        theirs = sheet.numeric(f"b_{place}", b.si, "length", "Independent", method="solver", uses=[a])
        sheet.compare("Against a solver", b, theirs, b, tolerance=1e-9)
        sheet.result(b)
        return record_of(calc)

    elsewhere = drift(record("left", 3), record("right", 3))
    assert elsewhere.lines
    assert not elsewhere.in_numbers
    assert drift(record("left", 3), record("right", 4)).in_numbers


def test_calcs_that_reach_outside_their_folder_are_not_archived(hall):
    Path("hall/loads.txt").rename("loads.txt")
    hall.edit("roof.py", '"loads.txt"', '"../loads.txt"')
    assert "do not run from the archive's files alone" in hall.refuses("archive hall -o a.zip")
    assert not Path("a.zip").exists()


@pytest.mark.parametrize("name", ["loads.txt", "hall/loads.txt"])
def test_calcs_that_open_an_absolute_path_are_not_archived(hall, name):
    path = Path("hall/loads.txt").rename(name).resolve()
    hall.edit("roof.py", '"loads.txt"', repr(str(path)))
    assert f"The calcs read {path.as_posix()}." in hall.refuses("archive hall -o a.zip")


def test_a_module_that_is_found_by_an_absolute_path_is_not_archived(hall):
    Path("office").mkdir()
    Path("hall/steel.py").rename("office/steel.py")
    hall.edit("lintel.py", "from steel", f"import sys\nsys.path.append({str(Path('office').resolve())!r})\nfrom steel")
    assert "office/steel.py" in hall.refuses("archive hall -o a.zip")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"sources/lintel.py": b"open('ran', 'w')"}, "File sources/lintel.py has changed"),
        ({"report.pdf": b"%PDF"}, "File report.pdf has changed"),
        ({"record.json": b"{"}, "File record.json has changed"),
        ({"archive.toml": b"["}, "File archive.toml has changed"),
        ({"marks.review": None}, "File marks.review is missing"),
        ({"MANIFEST.sha256": None}, "File MANIFEST.sha256 is missing"),
        ({"MANIFEST.sha256": b""}, "File record.json is not in the manifest"),
        ({"sources/numpy.py": b""}, "File sources/numpy.py is not in the manifest"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_verify_names_the_file_and_runs_nothing_from_a_changed_archive(hall, frozen, changes, message):
    printed = hall.run("verify --rerun", write_zip("bad.zip", frozen | changes), status=1)
    assert message in printed
    assert "The calcs are not run" in printed


def test_a_mended_manifest_does_not_hide_a_change(hall, frozen):
    write_zip("bad.zip", frozen | {"sources/lintel.py": b"# another"}, mend_manifest=True)
    assert "sources/lintel.py is not the one that is attached" in hall.run("verify bad.zip", status=1)
    write_zip("bad.zip", frozen | {"report.pdf": None}, mend_manifest=True)
    assert "report.pdf is missing" in hall.run("verify bad.zip", status=1)


def test_a_flipped_bit_is_traced_to_its_file(hall):
    content = bytearray((FROZEN / "shed.zip").read_bytes())
    content[content.index(b"report.pdf") + 2000] ^= 1
    Path("bad.zip").write_bytes(content)
    assert "File report.pdf is damaged" in hall.run("verify bad.zip", status=1)


def test_no_command_takes_a_changed_file_from_an_archive(hall, frozen):
    write_zip("bad.zip", frozen | {"record.json": with_step(frozen["record.json"], "L1/sigma", description="Other")})
    assert "record.json in bad.zip has changed" in hall.refuses("render bad.zip")
    write_zip("bad.zip", frozen | {"marks.review": None})
    assert "marks.review in bad.zip is missing" in hall.refuses("review status bad.zip")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"../outside.py": b""}, "leaves the archive"),
        ({"sources/../../outside.py": b""}, "leaves the archive"),
        ({"sources\\..\\..\\outside.py": b""}, "leaves the archive"),
        ({"/outside.py": b""}, "leaves the archive"),
        ({"C:outside.py": b""}, "not every system"),
        ({"sources//outside.py": b""}, "not every system"),
        ({"sources/NUL.txt": b""}, "not every system"),
        ({"Record.json": b""}, "two files"),
        ({"archive.toml": b'format = 1\nname = "shed"\nentry = "../outside.py"'}, "leaves the archive"),
        ({"archive.toml": b'format = 1\nname = "/outside"\nentry = "project.toml"'}, "not every system"),
        ({"archive.toml": b"format = 2"}, "Install a newer festcore"),
        ({"archive.toml": b"format = " + b"[" * 5000}, "damaged"),
        ({"archive.toml": None}, "not a festcore archive"),
        ({"record.json": b"{"}, "not a festcore record"),
    ],
    ids=lambda value: "" if isinstance(value, str) else next(iter(value)),
)
def test_a_malformed_archive_is_refused(hall, frozen, changes, message):
    write_zip("bad.zip", frozen | changes, mend_manifest=True)
    for command in ("verify bad.zip --rerun", "explain bad.zip sigma"):
        assert message in hall.refuses(command)


def test_what_is_cut_short_or_too_large_is_refused(hall, frozen):
    Path("bad.zip").write_bytes((FROZEN / "shed.zip").read_bytes()[:-30])
    assert "cut short" in hall.refuses("verify bad.zip")
    assert "the limit is 100 times" in hall.refuses("verify", write_zip("bad.zip", frozen | {"0": bytes(40 * 2**20)}))
    assert "more than 10000 files" in hall.refuses("verify", write_zip("bad.zip", {str(n): b"" for n in range(10_001)}))


def test_links_and_unusual_packing_are_refused(hall, frozen):
    link, unusual = zipfile.ZipInfo("sources/link.py"), zipfile.ZipInfo("sources/data")
    link.external_attr, unusual.compress_type = stat.S_IFLNK << 16, zipfile.ZIP_BZIP2
    for entry in (link, unusual):
        with zipfile.ZipFile(write_zip("bad.zip", frozen), "a") as zipped:
            zipped.writestr(entry, "lintel.py")
        assert entry.filename in hall.refuses("verify bad.zip")
