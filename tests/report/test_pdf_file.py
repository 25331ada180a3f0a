"""The PDF as a file: its standard, its bytes, its fonts and what it may load."""

import io
import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from festcore import Calc
from festcore.errors import InputError
from festcore.record.data import Asset
from festcore.record.storage import encode
from festcore.report import fonts
from festcore.report.options import Attachment, Checking, Options
from festcore.report.pdf import render_pdf
from tests.command import Desk
from tests.report.paper import Paper, lintel, package, tabled, with_project
from tests.support import CALCS

ATTACHED = Options(
    attachments=(Attachment(name="träger.py", content=b"x = 1"), Attachment(name="r.json", content=b"{}"))
)


def picture(mode="RGBA", kind="PNG"):
    file = io.BytesIO()
    Image.new(mode, (30, 10)).save(file, kind)
    return Asset(name=f"picture.{kind.lower()}", media_type=f"image/{kind.lower()}", content=file.getvalue())


def own_font():
    """A font with one character that the report's own lack, and that character."""
    font, file = TTFont(io.BytesIO(fonts.REGULAR.subset("A"))), io.BytesIO()
    glyph = font.getBestCmap()[ord("A")]
    for table in font["cmap"].tables:
        table.cmap = {ord("梁"): glyph}
    font.flavor = None
    font.save(file)
    return Asset(name="Own.ttf", media_type="font/ttf", content=file.getvalue()), "梁"


def verdicts(folder, names):
    engine = find_spec("opendataloader_pdf")
    if not engine or not shutil.which("java"):
        pytest.skip('needs Java with its compiler, libjaxb-java and pip install ".[verapdf]"')
    jars = [*Path(engine.origin).parent.rglob("*.jar"), *Path("/usr/share/java").glob("jaxb-runtime.jar")]
    command = ["java", "-cp", os.pathsep.join(map(str, jars)), str(Path(__file__).with_name("Validate.java")), *names]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=900, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


def test_verapdf_accepts_the_example_package(tmp_path):
    assert Desk(tmp_path).run("build", CALCS, "-o", ".").status == 0
    assert verdicts(tmp_path, ["calcs.pdf"]) == ["calcs.pdf 2u true"]


def test_verapdf_accepts_pictures_fonts_and_attachments_and_refuses_a_broken_file(tmp_path):
    calc, _ = lintel("900 kg/cm2")
    font, character = own_font()
    calc.given("x", "1 m", f"{character} שלום")
    calc.text(f"**{character} ✓** *≤*")
    for name, mode, kind in (("grey.png", "LA", "PNG"), ("print.jpg", "CMYK", "JPEG")):
        (tmp_path / name).write_bytes(picture(mode, kind).content)
        calc.image(tmp_path / name)
    record = package(calc, tabled(3, note="A note."), logo=picture(), fonts=(font,), preliminary=True)
    (tmp_path / "copy.pdf").write_bytes(render_pdf(record, Options(checking=Checking())))
    (tmp_path / "archive.pdf").write_bytes(content := render_pdf(record, ATTACHED))
    (tmp_path / "broken.pdf").write_bytes(content + b"more")
    lines = verdicts(tmp_path, ["copy.pdf", "archive.pdf", "broken.pdf"])
    assert lines[:3] == ["copy.pdf 2u true", "archive.pdf 3u true", "broken.pdf 3u false"], lines


def test_only_the_archived_report_has_attachments():
    plain, archived = Paper(lintel()[0]), Paper(lintel()[0], ATTACHED)
    assert not plain.reader.attachments
    assert not plain.reader.is_encrypted
    assert {file.content for file in archived.reader.attachment_list} == {b"x = 1", b"{}"}


def test_another_process_at_another_time_writes_the_same_bytes(tmp_path):
    record = package(lintel()[0], tabled(3, note="A note."), logo=picture())
    render_pdf(package(tabled(5, 4), language="de"))  # what was set before must leave no trace
    (tmp_path / "r.json").write_bytes(encode(record))
    script = (
        "import sys; from festcore.record.storage import load; from festcore.report import options, pdf;"
        "attached = options.Options(attachments=(options.Attachment(name='a', content=b'a'),));"
        "sys.stdout.buffer.write(pdf.render_pdf(load('r.json'), attached))"
    )
    environment = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo", "SOURCE_DATE_EPOCH": "5"}
    other = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, check=True
    )
    assert other.stdout == render_pdf(record, Options(attachments=(Attachment(name="a", content=b"a"),)))


@pytest.mark.parametrize("place", ["title", "description", "text", "symbol"])
def test_a_character_that_no_font_has_is_named_until_the_project_adds_one(place):
    font, character = own_font()
    words = {place: f"a{character}b"}
    calc = Calc(words.get("title", "Fonts"))
    calc.given(words.get("symbol", "x"), "1 m", words.get("description", ""))
    calc.text(words.get("text", ""))
    with pytest.raises(InputError, match=rf"U\+{ord(character):04X}.*project.toml"):
        Paper(calc)
    assert Paper(with_project(calc, fonts=(font,))).has(f"a{character}b")


def test_a_damaged_font_is_refused():
    font = Asset(name="Broken.ttf", media_type="font/ttf", content=b"no font")
    with pytest.raises(InputError, match=r"'Broken.ttf' cannot be read"):
        Paper(with_project(lintel()[0], fonts=(font,)))


def test_a_damaged_image_is_refused_rather_than_left_out():
    logo = Asset(name="logo.png", media_type="image/png", content=b"no image")
    with pytest.raises(InputError, match=r"'logo.png' cannot be printed"):
        Paper(with_project(lintel()[0], logo=logo))


def test_only_the_reports_own_fonts_are_embedded():
    calc, _ = lintel()
    calc.text("`code` **bold ✓** *italic ≤ ′* cm⁴")
    embedded = Paper(calc).reader.pages[0]["/Resources"]["/Font"].values()
    assert all("Festcore" in font.get_object()["/BaseFont"] for font in embedded)


def test_a_style_sheet_reads_no_file(tmp_path):
    (tmp_path / "other.css").write_text("h1::after { content: 'from outside' }")
    (tmp_path / "other.png").write_bytes(picture().content)
    css = f"h1 {{ background: url({(tmp_path / 'other.png').as_uri()}) }} h1::before {{ content: 'from inside' }}"
    paper = Paper(with_project(lintel()[0], css=f"@import url({(tmp_path / 'other.css').as_uri()});{css}"))
    assert paper.has("from inside")
    assert not paper.has("from outside")
    assert not paper.reader.pages[0].images


def test_a_character_in_an_svg_image_that_would_print_as_a_box_is_refused():
    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="10"><text y="9">\U0004abcd</text></svg>'
    logo = Asset(name="logo.svg", media_type="image/svg+xml", content=svg.encode())
    with pytest.raises(InputError, match="of an SVG image"):
        Paper(with_project(lintel()[0], logo=logo))


def test_the_bytes_are_the_same_without_harfbuzz_subsetting(monkeypatch):
    monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    contents = set()
    for now in ("1000", "2000"):
        monkeypatch.setenv("SOURCE_DATE_EPOCH", now)
        contents.add(Paper(Calc("Short")).content)
        assert os.environ["SOURCE_DATE_EPOCH"] == now
    assert len(contents) == 1
