"""The user's own text, tables, images and figures, from the calc file to the sheets."""

import io

import pytest
from PIL import Image
from pypdf import PdfReader

from tests.command import sheets_of

SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20">{}</svg>'
PLOT = """
    import matplotlib.pyplot as plt
    figure, axes = plt.subplots(figsize=(4, 2))
    axes.plot([0, 1, 2], [0, 1, 4])
    axes.set_xlabel("x in m")
    plt.show()
    calc.figure(figure, "Settlement")
"""


def picture(kind):
    buffer = io.BytesIO()
    Image.effect_noise((60, 30), 50).convert("RGB").save(buffer, kind)
    return buffer.getvalue()


def test_each_kind_of_content_reaches_the_sheets_and_the_record_alone_gives_them_again(desk):
    desk.write("plan.png", picture("PNG"))
    desk.write("photos/Stütze.JPG", picture("JPEG"))
    desk.write("detail.svg", SVG.format('<path d="M0 0H40V20"/>'))
    body = """
    calc.assumption("The wall is **not** cracked.")
    calc.text("The depth $d_1$ is *measured*; <b>{{ 7*7 }}</b> stays.")
    d, g = calc.given("d_1", 6 * cm), calc.given("gamma", "22 kN/m³")
    rows = [["Screed", d, calc.step("g", d * g)], ["Tiles", None, "none"]]
    calc.table("Floor build-up", ["Layer", "Depth", "Weight"], rows)
    calc.image("plan.png", "Plan", width="80 mm")
    calc.image("photos\\\\Stütze.JPG", "Column foot")
    calc.page_break()
    calc.image("detail.svg", "Detail A", width=4 * cm)
    """
    desk.calc("a.py", body + PLOT)
    assert desk.run("build", "a.py").status == 0
    sheets = sheets_of(desk.folder / "output/a.pdf")
    before, after = " ".join(sheets[:-1]), sheets[-1]
    for words in ("is not cracked", "<b>{{ 7*7 }}</b> stays", "Floor build-up", "Screed", "1.320", "Column foot"):
        assert words in before
    assert "Detail A" in after
    assert "Settlement" in after
    assert len({image.name for page in PdfReader(desk.folder / "output/a.pdf").pages for image in page.images}) == 2

    (desk.folder / "plan.png").unlink()
    assert desk.run("render", "output/a.json", "-o", "again").status == 0
    assert (desk.folder / "again/a.pdf").read_bytes() == desk.output()["a.pdf"]


def test_a_figure_has_the_same_bytes_whatever_ran_before(desk):
    desk.calc("a.py", PLOT)
    desk.calc("b.py", 'import matplotlib\nmatplotlib.rcParams["lines.linewidth"] = 9')
    first = desk.record("a.py")
    desk.record("b.py")
    assert desk.record("a.py") == first


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ('calc.image("plna.png")', "Did you mean 'plan.png'"),
        ('calc.image("../outside.png")', "outside the project's folder"),
        ('calc.image("cut.png")', "not a whole PNG"),
        ('calc.image("scan.tif")', "Export it in one of these formats"),
        ('calc.image("linked.svg")', "loads nothing from elsewhere"),
        ('calc.image("open.svg")', "not a well-formed SVG"),
        ('calc.image("plan.png", width=80)', 'such as "80 mm"'),
        ("calc.image(3)", "needs a file name"),
        ('calc.figure("plan.png")', "use calc.image"),
        ('calc.table("T", ["Layer", "Depth"], [["Screed", 6 * cm]])', "would have no trail"),
        ('calc.table("T", ["Layer", "Depth"], [["Screed"]])', "Write None for an empty cell"),
        ('calc.table("T", ["Layer", "Depth"], [])', "has 0 rows"),
        ('calc.table("T", [["Screed", None]], ["Layer", "Depth"])', "calc.table(title, headings, rows)"),
    ],
)
def test_content_that_cannot_print_is_refused_at_its_line(desk, line, says):
    desk.write("outside.png", picture("PNG"))
    desk.write("job/plan.png", picture("PNG"))
    desk.write("job/cut.png", picture("PNG")[:200])
    desk.write("job/scan.tif", picture("TIFF"))
    desk.write("job/linked.svg", SVG.format('<image href="../outside.png"/>'))
    desk.write("job/open.svg", SVG.format("<g>"))
    desk.calc("job/a.py", line)
    message = desk.refusal("build", "job/a.py")
    assert "job/a.py, line 4: " in message
    assert says in message


def test_a_package_says_which_calc_step_and_sheet_a_value_came_from(desk):
    desk.calc("job/beam.py", 'P = calc.given("P", 9 * kN)\nR = calc.step("R", P / 2, "Reaction")', number="B7")
    desk.calc("job/lintel.py", 'from beam import R\ncalc.step("M", R * (2 * m), "Lintel moment")')
    desk.project("beam.py", "lintel.py")
    assert desk.run("build", "job").status == 0
    sheets = sheets_of(desk.folder / "output/job.pdf")
    number = next(number for number, sheet in enumerate(sheets, start=1) if "9 kN" in sheet)
    assert f"B7, step 2 sheet {number}".lower() in sheets[number].lower()
