import io
import math
import typing

import matplotlib
import numpy as np
import pytest

from festcore.errors import InputError
from festcore.record.drawing import Area, Contours, Dimension, Label, Line, LineLoad, Mark, Text
from festcore.report import figures
from tests.figures.reading import SVG, Picture, panel, step, svg

MEMBER = "stroke-width: 5.5"
AXIS = Line(points=((0, 0), (10, 0)), style="member")
SQUARE = ((0, 0), (1, 0), (1, 1), (0, 1))
SYMBOLS = typing.get_args(typing.get_type_hints(Mark)["symbol"])


def cone(n=41):
    x = tuple(np.linspace(-1, 1, n).tolist())
    return Contours(x=x, y=x, z=tuple(tuple(10 * math.hypot(u, v) - 4 for u in x) for v in x))


def everything():
    wave = tuple((x / 10, math.sin(x / 10)) for x in range(101))
    return (
        panel(AXIS, *(Mark(at=(n, 0), symbol=name, text=Text(symbol="A_1")) for n, name in enumerate(SYMBOLS))),
        panel(Area(points=wave, style="hatched"), Line(points=wave, style="dashed", legend="w"), axes=("x", "y")),
        panel(cone(), to_scale=True, title="Plan"),
    )


def test_a_number_prints_in_the_language_with_its_unit():
    text = Text(words="Feld", symbol="sigma_max", step="s", with_unit=True)
    picture = Picture(panel(Label(at=(0, 0), text=text)), steps={"s": step("-1.25e-5", "kg/cm^2")}, language="de")
    field, sigma, index, number = picture.root.iter(f"{SVG}tspan")
    assert [run.text for run in (field, sigma, index, number)] == ["Feld", "σ", "max", "= −1,25·10⁻⁵ kg/cm²"]
    assert sigma.get("font-style") == "italic"
    assert float(index.get("y")) > float(sigma.get("y"))


@pytest.mark.parametrize(("count", "title", "parts"), [(3, "Floor", 1), (9, "Floor", 9), (9, "", 1)])
def test_a_tall_figure_may_be_parted_between_panels_that_have_titles(count, title, parts):
    floor = panel(Area(points=SQUARE), title=title)
    assert [line.count("<svg") for line in svg(*[floor] * count).splitlines()] == [1] * parts


def test_a_changed_step_is_not_served_from_the_cache():
    shown = panel(Label(at=(0, 0), text=Text(step="s")))
    assert [Picture(shown, steps={"s": step(number)}).texts for number in ("1", "2")] == [["1"], ["2"]]


def test_users_text_stays_text():
    words = r"<b>$\frac{1$ & </svg> %s"
    picture = Picture(panel(Line(points=SQUARE, legend=words), title=f"{words}\x00\ud800"))
    assert picture.texts == [words, words]


def test_figures_can_share_a_page():
    root = Picture(*everything()).root
    assert {element.tag.removeprefix(SVG) for element in root.iter()} == {"svg", "g", "path", "text", "tspan"}
    assert not any(element.get("id") or "url(" in str(element.attrib) for element in root.iter())


def test_matplotlibs_settings_change_nothing():
    plain = svg(*everything())
    figures._drawn.cache_clear()
    changed = {
        "font.family": "monospace", "lines.linewidth": 9, "path.simplify": False, "path.simplify_threshold": 1,
        "path.sketch": (5, 5, 5), "svg.fonttype": "path", "text.usetex": True, "axes.autolimit_mode": "round_numbers",
    }  # fmt: skip
    with matplotlib.rc_context(changed):
        assert svg(*everything()) == plain


def test_labels_can_be_found_in_a_pdf():
    import pypdf
    import weasyprint

    page = svg(panel(AXIS, Label(at=(5, 0), text=Text(step="s", with_unit=True))), steps={"s": step("47.11", "kN")})
    assert "47.11 kN" in pypdf.PdfReader(io.BytesIO(weasyprint.HTML(string=page).write_pdf())).pages[0].extract_text()


def test_panels_over_one_range_are_aligned():
    clamp = Mark(at=(0, 0), symbol="fixed", angle=-90, text=Text(words="a long name"))
    picture = Picture(panel(AXIS, clamp, to_scale=True), panel(AXIS), panel(AXIS, axes=("x", "y")))
    picture.assert_legible()
    first, second, third = picture.lines(MEMBER)
    assert first[:, 0].tolist() == second[:, 0].tolist() == third[:, 0].tolist()


@pytest.mark.parametrize(("to_scale", "size"), [(True, (30, 30)), (False, (168.8, 30))])
def test_a_panel_takes_its_height(to_scale, size):
    (line,) = Picture(panel(Line(points=SQUARE), height=30, to_scale=to_scale)).lines()
    assert np.ptp(line, axis=0) == pytest.approx(size, abs=0.02)


@pytest.mark.parametrize(("angle", "tail"), [(0, (0, -1)), (90, (-1, 0)), (180, (0, 1))])
def test_a_force_points_at_its_place(angle, tail):
    picture = Picture(panel(AXIS, Mark(at=(5, 0), symbol="force", angle=angle)))
    shaft = picture.lines("stroke-width: 4")[0]
    away = shaft[0] - picture.lines(MEMBER)[0].mean(axis=0)
    assert away / np.hypot(*away) == pytest.approx(tail, abs=0.01)


@pytest.mark.parametrize(("symbol", "sense"), [("clockwise", 1), ("anticlockwise", -1)])
def test_a_couple_turns_its_way(symbol, sense):
    picture = Picture(panel(AXIS, Mark(at=(5, 0), symbol=symbol)))
    centre = picture.lines(MEMBER)[0].mean(axis=0)
    head = picture.lines()[-1] - centre
    (x, y), (u, v) = head[1:].mean(axis=0), head[0]
    assert np.sign(x * v - y * u) == sense


@pytest.mark.parametrize("sign", [1, -1])
def test_a_line_load_stands_above_and_points_by_its_sign(sign):
    picture = Picture(panel(AXIS, LineLoad(start=(0, 0), end=(10, 0), heights=(sign, sign))))
    tip, base, _ = picture.lines()[-1]
    assert np.sign(tip[1] - base[1]) == sign
    assert tip[1] < picture.lines(MEMBER)[0][0, 1]


def test_hatching_stays_inside_its_polygon():
    triangle = ((0, 0), (1, 0), (0, 1))
    picture = Picture(
        panel(Area(points=triangle, style="hatched"), Line(points=triangle, style="member"), to_scale=True)
    )
    x, y = ((picture.ink("stroke-width: 1.2") - picture.lines(MEMBER)[0][0]) / (25, -25)).T
    assert min(x.min(), y.min()) == pytest.approx(0, abs=0.002)
    assert (x + y).max() == pytest.approx(1, abs=0.002)


def test_ticks_stand_at_their_values():
    picture = Picture(
        panel(Line(points=((0, 0), (10, 0.7)), style="member"), axes=("x", "y"), height=30), language="de"
    )
    picture.assert_legible()
    start, end = picture.lines(MEMBER)[0]
    assert picture.word("4").centre[0] == pytest.approx(start[0] + 0.4 * (end[0] - start[0]), abs=0.2)
    assert picture.word("0,6").centre[1] == pytest.approx(start[1] + 6 / 7 * (end[1] - start[1]), abs=0.3)


def test_each_contour_label_stands_on_its_level():
    picture = Picture(panel(cone(), Line(points=((-1, -1), (1, 1)), style="member"), to_scale=True, height=80))
    picture.assert_legible()
    centre = picture.lines(MEMBER)[0].mean(axis=0)
    assert {"−2", "0", "2", "4"} <= set(picture.texts)
    for word in picture.words:
        assert np.hypot(*(word.centre - centre)) / 4 - 4 == pytest.approx(float(word.text.replace("−", "-")), abs=0.1)


POINT = (3.0, 3.0)
ODD_SHAPES = [
    (),
    (Line(points=()), Area(points=()), Area(points=(POINT,), style="hatched")),
    (Line(points=(POINT, POINT)), Label(at=POINT, text=Text())),
    (LineLoad(start=POINT, end=POINT, heights=(0, 0), text=Text(symbol="_^")),),
    (LineLoad(start=(0, 0), end=(0, 1), heights=(1e50, -1e50), level=100),),
    (Dimension(start=POINT, end=POINT, text=Text(words="0"), side="centre"),),
    tuple(Dimension(start=(0, 0), end=(0, 1), text=Text(words="h"), level=n) for n in range(60)),
    (Mark(at=POINT, symbol="force", angle=1e50, level=100, text=Text(words="w" * 5000, symbol="s" * 5000)),),
    (Line(points=((-1e60, 1e-300), (1e60, 2e-300))),),
    (Line(points=((1, 1e59), (1 + 1e-11, 1.0000001e59))),),
    (Contours(x=(), y=(), z=()), Contours(x=(1,), y=(1,), z=((1,),))),
    (Contours(x=(0, 1), y=(0, 1), z=((5, 5), (5, 5))),),
    (Contours(x=(1, 1), y=(1, 0), z=((0, 1e60), (-1e60, 0))),),
]


@pytest.mark.parametrize("shapes", ODD_SHAPES)
@pytest.mark.parametrize("options", [{}, {"to_scale": True}, {"axes": ("x", "y"), "height": -1}, {"height": 1e9}])
@pytest.mark.filterwarnings("error")
def test_degenerate_shapes_are_harmless(shapes, options):
    picture = Picture(panel(*shapes, **options))
    assert 0 < picture.size[1] < 1500
    assert all(np.isfinite(line).all() for line in picture.lines())


def test_a_figure_without_panels_is_blank():
    assert Picture().lines() == []


@pytest.mark.parametrize(
    ("panels", "options", "message"),
    [
        ([panel(Line(points=((0, math.nan),)))], {}, "not a number"),
        ([panel(Mark(at=POINT, symbol="dot", angle=math.inf))], {}, "not a number"),
        ([panel(Line(points=((0, 1e300),)))], {}, "beyond 1e"),
        ([panel(Mark(at=POINT, symbol="force", level=10**30))], {}, "tiers run from 0 to 100"),
        ([panel(Contours(x=(0, 1), y=(0, 1), z=((1, 2), (3,))))], {}, "2 rows of 2 values"),
        ([panel(Label(at=POINT, text=Text(step="gone")))], {}, "'gone', which the record does not hold"),
        ([panel(*[AXIS] * 20_001)], {}, "20001 shapes"),
        ([panel()] * 201, {}, "201 panels"),
        ([panel()], {"columns": 0}, "0 columns"),
        ([panel()], {"width": math.nan}, "its width"),
    ],
)
def test_what_cannot_be_drawn_is_refused(panels, options, message):
    with pytest.raises(InputError, match=f"The figure 'f' cannot be drawn: .*{message}"):
        svg(*panels, **options)


@pytest.mark.parametrize("symbol", ["fixed", "sliding"])
def test_a_wall_is_longer_than_the_face_that_it_holds(symbol):
    body = Area(points=((0, 0), (0, -2), (10, -1), (10, 0)), style="body")
    picture = Picture(panel(body, Mark(at=(0, -1), symbol=symbol, angle=-90), to_scale=True, height=20))
    (wall,) = picture.lines("stroke-width: 4;")
    assert np.ptp(wall[:, 1]) == pytest.approx(22.4, abs=0.1)


def test_a_label_at_a_support_stands_below_it():
    name = Label(at=(5, 0), text=Text(words="B"), side="below")
    picture = Picture(panel(AXIS, name, Mark(at=(5, 0), symbol="roller")))
    lowest = max(line[:, 1].max() for line in picture.lines())
    assert picture.word("B").box[1] > lowest
    assert picture.word("B").centre[0] == pytest.approx(85, abs=0.3)


def test_a_number_on_a_curve_has_a_dot_there():
    def dots(at):
        shapes = Line(points=((0, 0), (10, 1))), Label(at=at, text=Text(step="s"))
        return [line.mean(axis=0)[0] for line in Picture(panel(*shapes), steps={"s": step("1")}).lines()[1:]]

    assert dots((5, 0.5)) == [pytest.approx(85, abs=0.1)]
    assert dots((5, 0.9)) == []


@pytest.mark.parametrize(("top", "ticks"), [(0.002, {"0.0005", "0.0010"}), (2e-7, {"5·10⁻⁸", "1·10⁻⁷"})])
def test_an_axis_keeps_to_one_notation(top, ticks):
    picture = Picture(panel(Line(points=((0, 0), (1, top))), axes=("x", "y"), height=30))
    assert ticks <= set(picture.texts)


def test_a_label_of_a_graph_stays_clear_of_its_ticks():
    shapes = Line(points=((0, 0.93), (1, 0))), Label(at=(0, 0.93), text=Text(words="start"), side="left")
    picture = Picture(panel(*shapes, axes=("x", "y"), height=40))
    assert picture.word("start").box[0] > picture.lines("stroke-width: 3.2")[0][0, 0]
