"""A figure that is painted looks as WeasyPrint would draw its SVG."""

import pytest
from PIL import ImageChops, ImageFilter

from festcore import Calc
from festcore.record import drawing
from festcore.report import printing
from festcore.report.fonts import bundled_fonts
from festcore.report.typeset.plain_svg import read_svg
from festcore.trace.calc import open_sheet
from tests.report.paper import Paper, squeezed


def test_both_ways_give_the_same_picture_and_text(tmp_path, monkeypatch):
    calc = Calc("Figure")
    load = drawing.Text(symbol="q_1", step=calc.given("q", "2.4 kN/m").id, with_unit=True)
    shapes = (
        drawing.Area(points=((0, 0), (3, -1), (6, 0)), style="dark"),
        drawing.Line(points=((0, 0), (2, -2), (6, 0)), style="dashed", legend="closing line"),
        drawing.Mark(at=(0, 0), symbol="pinned"),
        drawing.Mark(at=(6, 0), symbol="force"),
        drawing.LineLoad(start=(0, 0), end=(4, 0), text=load),
        drawing.Dimension(start=(6, -2), end=(6, 0), text=load, side="right"),
    )
    open_sheet(calc, "method", "Method").sketch("s", "Sketch", lambda _: [drawing.Panel(shapes=shapes, title="Title")])
    read = []
    monkeypatch.setattr(printing, "read_svg", lambda *arguments: read.append(read_svg(*arguments)) or read[-1])
    painted = Paper(calc)
    assert read[0] is not None
    monkeypatch.setattr(printing, "read_svg", lambda *_: None)
    drawn = Paper(calc)
    assert squeezed(painted.text) == squeezed(drawn.text)
    pictures = (paper.picture(tmp_path, 1).filter(ImageFilter.BoxBlur(2)) for paper in (painted, drawn))
    assert ImageChops.difference(*pictures).getextrema()[1] < 50


@pytest.mark.parametrize(
    "content",
    [
        '<circle r="1"/>',
        '<path d="M 0 0 C 1 1 2 2 3 3"/>',
        '<path d="M 0 0 L 1 1" style="stroke: #ff0000"/>',
        '<path d="M 0 0 L 1 1" style="opacity: 0.5"/>',
        '<g transform="scale(2)"/>',
    ],
)
def test_whatever_is_not_plain_is_left_to_weasyprint(content):
    frame = '<svg width="10mm" height="10mm" viewBox="0 0 9 9">{}</svg>'
    assert read_svg(frame.format('<path d="M 0 0 L 1 1"/>'), bundled_fonts())
    assert read_svg(frame.format(content), bundled_fonts()) is None
