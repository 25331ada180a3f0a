from pathlib import Path

from PIL import Image

from tests.review.hall import RECORD


def test_the_record_alone_gives_the_same_pdf_with_its_images(hall):
    Image.new("RGB", (40, 30), "red").save("hall/site.png")
    hall.edit("roof.py", 'calc.heading("Loads")', 'calc.image("site.png", "Site")')
    hall.run("build hall -j 1")
    Path("hall").rename("gone")
    hall.run(f"render {RECORD} -o again")
    assert Path("again/hall.pdf").read_bytes() == Path("output/hall.pdf").read_bytes()
    assert b"/Subtype /Image" in Path("again/hall.pdf").read_bytes()


def test_a_checker_can_print_what_the_author_left_out(hall):
    hall.edit("roof.py", 'number="R1"', 'number="R1", detail="summary"')
    hall.edit("roof.py", 'calc.heading("Loads")', 'calc.text("Snow as {{ 7*7 }} in the brief.")')
    hall.run("render --html --no-pdf -o short", hall.build())
    hall.run(f"render {RECORD} --html --no-pdf -o long --detail full")
    short, long = (Path(folder, "hall.html").read_text(encoding="utf-8") for folder in ("short", "long"))
    assert "Snow as" not in short
    assert "Snow as {{ 7*7 }} in the brief." in long


def test_a_failed_check_gives_status_1_and_the_report(hall):
    hall.edit("steel.py", "160", "100")
    assert "FAILS" in hall.run("render --html --no-pdf", hall.build(status=1), status=1)
    assert Path("output/hall.html").exists()
