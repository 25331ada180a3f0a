"""A formula on the page says what the record says, and stays inside its line."""

import random
import re
from xml.etree import ElementTree

import pytest

from festcore import Calc, sqrt
from festcore.record import formula as tree
from festcore.report.fonts import bundled_fonts
from festcore.report.options import Options
from festcore.report.pages.items import Footnotes
from festcore.report.pages.setting import Setting, number_ranges
from festcore.report.pages.steps import StepRows
from festcore.report.typeset import signs
from festcore.report.typeset.boxes import Box, Glyphs, Stroke, flattened
from festcore.report.typeset.breaking import broken, joined
from festcore.report.typeset.formulas import FormulaSetter, Named, Place
from festcore.report.typeset.svg import svg_of
from festcore.report.typeset.text import Prose, typesetter
from tests.report.paper import Paper, lintel, squeezed, tabled
from tests.support import record_of, rekey

ENGLISH = typesetter(bundled_fonts(), "en", True)


def letters(*boxes):
    return "".join(ink.text for box in boxes for _, _, ink in flattened(box) if isinstance(ink, Glyphs))


def set_out(text, *symbols, room=1000, setter=ENGLISH):
    return FormulaSetter(setter, room, [Named(symbol) for symbol in symbols]).atoms(tree.parse(text), Place(9))


def assert_inside(box, room):
    for x, y, ink in flattened(box):
        if isinstance(ink, Glyphs):
            assert -0.01 <= x <= x + ink.face.width(ink.text) * ink.size <= room + 0.05, ink
            assert 0 <= y <= box.height + 0.01, ink


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("(1 + 2) * 3", "(1+2)·3"),
        ("1 - (2 - 3)", "1−(2−3)"),
        ("5 - (-3)", "5−(−3)"),
        ("5 + -3 * 2", "5+(−3)·2"),
        ("-(-3)", "−(−3)"),
        ("-(1 + 2)", "−(1+2)"),
        ("(-3)^2", "(−3)2"),
        ("-3^2", "−32"),
        ("6[m]^2", "(6m)2"),
        ("1.2e-5^2", "(1.2·10−5)2"),
        ("(2^3)^4", "(23)4"),
        ("2^(1 / 3)", "21/3"),
        ("(1 + 2) / (3 + 4)", "1+23+4"),
        ("abs(-2[kg/cm^2])", "|−2kg/cm²|"),
        ("log(2) + minimum(1, -2)", "ln(2)+min(1,−2)"),
    ],
)
def test_brackets_follow_the_tree(text, printed):
    assert squeezed(letters(joined(set_out(text)))) == printed


def test_a_symbol_that_could_be_misread_is_bracketed():
    assert (
        letters(joined(set_out("{0}^2 * {1}^2 * {2} * {3}^2", "EJ", "m^ex", "a+b", "l_1"))) == "(EJ)2·(mex)2·(a+b)·l12"
    )


def test_german_has_the_decimal_comma_and_parts_arguments_with_a_semicolon():
    german = typesetter(bundled_fonts(), "de", True)
    assert letters(joined(set_out("maximum(1.5, 2.25e-7)", setter=german))) == "max(1,5; 2,25·10−7)"


def test_long_numbers_are_grouped_but_found_by_their_digits():
    def groups(shown):
        return [ink.text for _, _, ink in flattened(ENGLISH.number(shown, 9))]

    assert groups("-2110000.25") == ["−2", "110", "000.25"]
    assert groups("-1400") == ["−1400"]


def test_variables_are_italic_and_all_else_is_upright():
    def slants(symbol):
        return [(ink.text, ink.face.italic) for _, _, ink in flattened(ENGLISH.symbol(symbol, 9))]

    assert slants("sigma_adm") == [("σ", True), ("adm", False)]
    assert slants("Delta M'_B,1") == [("Δ", False), ("M", True), ("′", False), ("B,1", False)]
    assert slants("max M") == [("max ", False), ("M", True)]
    assert not any(ink.face.italic for _, _, ink in flattened(ENGLISH.quantity("2.4", "t/m", 9)))


def test_a_bracket_grows_with_its_content():
    left, fraction, _ = (atom.box for atom in set_out("(1 / 2)^3"))
    assert left.height >= fraction.height > 1.8 * 9


def _random_formula(rng, depth):
    if depth == 0 or rng.random() < 0.12:
        return rng.choice(["2.5", "(-1.25)", "3", "1.5e-4", "120000", "0.75[m]", "(-4[kN/m])", "pi"])
    a, b = _random_formula(rng, depth - 1), _random_formula(rng, depth - 1)
    forms = ["({} + {})", "({} - {})", "({} * {})", "({} / {})", "({} / {})", "(-{})", "({})^2", "sqrt(abs({}))"]
    return rng.choice([*forms, "2^(1 / (2 + abs({})))", "maximum({}, {})"]).format(a, b)


def _as_read(box, shapes):
    """What a reader keys in, who goes by the signs on the page and by which letters are raised."""
    if shape := shapes.get(id(box)):
        return shape[0].format(*(_as_read(part, shapes) for part in shape[1:-1]))
    return "".join(
        _as_read(part, shapes) if isinstance(part, Box) else part.text if isinstance(part, Glyphs) else ""
        for _, _, part in box.parts
    )


@pytest.fixture
def shapes(monkeypatch):
    """What each fraction bar, root sign, raised box and quantity means, by the identity of its box."""
    found = {}

    def watch(target, meaning):
        module, _, name = target.rpartition(".")
        original = getattr(pytest.importorskip(module), name)

        def watched(*arguments):
            box = original(*arguments)
            found[id(box)] = (*meaning(*arguments), box)
            return box

        monkeypatch.setattr(target, watched)

    watch(f"{signs.__name__}.fraction", lambda above, below, *_: ("(({})/({}))", above, below))
    watch(f"{signs.__name__}.root", lambda inner, _: ("sqrt({})", inner))
    watch("festcore.report.typeset.formulas.raised", lambda inner, _: ("^({})", inner))
    watch("festcore.report.typeset.text.raised", lambda inner, _: ("^({})", inner))
    return found


def _keyed(text):
    for sign, key in {
        "−": "-",
        "·": "*",
        "π": "pi",
        "√": "sqrt",
        " kN/m": "*1000",
        "5 m": "5",
        "max": "maximum",
    }.items():
        text = text.replace(sign, key)
    keyed = ""
    for character in text:
        is_closing = character == "|" and re.search(r"[\d)i]$", keyed)
        keyed += character if character != "|" else ")" if is_closing else "abs("
    return keyed


@pytest.mark.parametrize("room", [1000, 150, 60])
def test_a_random_substitution_read_off_the_page_has_the_recorded_value(shapes, room):
    rng, compared = random.Random(room), 0
    setter = type(ENGLISH)(bundled_fonts(), "en", True)
    for _ in range(250):
        text = _random_formula(rng, rng.randint(1, 5))
        try:
            expected = rekey(text)
        except ArithmeticError:
            continue
        atoms = set_out(text, room=room, setter=setter)
        assert rekey(_keyed(_as_read(joined(atoms), shapes))) == pytest.approx(expected, rel=1e-9, abs=1e-9), text
        lines = broken(atoms, room, 8, 4)
        assert letters(*lines) == letters(joined(atoms))
        for line in lines:
            assert_inside(line, room)
        compared += 1
    assert compared > 200


def _unwieldy():
    calc = Calc("Unwieldy")
    terms = [calc.given(f"P_{n}", f"{n}.5 kN") for n in range(300)]
    total = sum(terms[1:], terms[0])
    calc.step("R", sqrt(total / (total + terms[1])), "word " * 400 + "x" * 300, source="source " * 200)
    nested = ratio = calc.given("n", 0.5)
    for _ in range(25):
        nested = 1 / (1 + sqrt(nested)) ** ratio
    calc.step("W" * 40, nested)
    return calc


def test_nothing_is_clipped_or_shrunk_however_long():
    record = record_of(_unwieldy())
    setting = Setting(record, Options(), paged=True)
    for step in record.calcs[0].steps[300:]:
        strips = StepRows(setting, Footnotes()).row(step).strips
        for strip in strips:
            assert_inside(strip, setting.width)
            assert strip.height < 300
            assert all(ink.size >= 5 for _, _, ink in flattened(strip) if isinstance(ink, Glyphs))
    assert letters(*StepRows(setting, Footnotes()).row(record.calcs[0].steps[300]).strips).count("299.5 kN") == 2


def test_a_step_longer_than_a_sheet_runs_on_and_stays_on_the_paper():
    paper = Paper(_unwieldy())
    assert len(paper.sheets_with("+150.5 kN")) == 2
    assert all(50 < x < 565 and 15 < y < 820 for _, x, y in paper.starts())


def test_text_wraps_at_words_and_loses_nothing():
    lines = ENGLISH.lines(Prose("Fixed-end moment of the span " + "x" * 60, 8), 55)
    assert [letters(line) for line in lines[:2]] == ["Fixed-end", "moment of the"]
    assert squeezed(letters(*lines)) == "Fixed-endmomentofthespan" + "x" * 60
    assert max(line.width for line in lines) <= 55.01


@pytest.mark.parametrize("calc", [lintel()[0], tabled(3, 3), _unwieldy()], ids=["lintel", "table", "unwieldy"])
def test_both_back_ends_give_the_same_text(calc, monkeypatch):
    from festcore.report import printing

    boxes, original = [], printing._Paper.box
    monkeypatch.setattr(printing._Paper, "box", lambda paper, box: boxes.append(box) or original(paper, box))
    painted = squeezed(Paper(calc).text)
    rows = [box for box in boxes if all(isinstance(ink, Box | Glyphs | Stroke) for *_, ink in flattened(box))]
    assert len(rows) > 4
    for box in rows:
        drawn = squeezed("".join(ElementTree.fromstring(svg_of(box)).itertext()))
        assert sorted(drawn) == sorted(squeezed(letters(box)))
        assert squeezed(letters(box)) in painted


def test_step_numbers_keep_their_order_and_shrink_to_ranges():
    assert number_ranges([7, 1, 2, 3, 9, 10]) == "7, 1–3, 9, 10"
