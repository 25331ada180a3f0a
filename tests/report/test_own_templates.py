"""A project's own templates and CSS."""

import pytest

from festcore.errors import InputError
from festcore.report.html import render_html
from festcore.report.options import Options
from tests.report.paper import Paper, lintel, package, with_project


@pytest.fixture
def own(tmp_path):
    def write(name, text):
        (tmp_path / "own" / "report").mkdir(parents=True, exist_ok=True)
        (tmp_path / "own" / "report" / name).write_text(text, encoding="utf-8")
        return Options(templates=tmp_path / "own")

    return write


def test_an_own_title_block_gets_the_room_that_it_needs(own):
    block = '<div style="height: 60mm">Office of {{ project.author }}</div>{% if paged %}{{ show(sheet) }}{% endif %}'
    options, record = own("title_block.html", block), with_project(lintel()[0], author="A & <B>")
    paper = Paper(record, options)
    assert paper.has("Office of A & <B>")
    assert paper.has("Sheet 1 of 1")
    heights = sorted((y for _, _, y in paper.starts()), reverse=True)
    assert heights[1] < 842 - 70 * 72 / 25.4
    assert "Office of A &amp; &lt;B&gt;" in render_html(record, options)


def test_an_own_template_can_include_ours_and_is_read_again_when_it_changes(own):
    record = package(lintel()[0])
    for words in ("For the authority", "For the client"):
        paper = Paper(record, own("cover.html", f'{{% include "festcore/report/cover.html" %}}<p>{words}</p>'))
        assert paper.sheets_with(words) == paper.sheets_with("Seal") == [1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n{% if %}", "Expected an expression"),
        ("\n{{ project.titel }}", "titel"),
        ("\n{{ project.__class__.__mro__ }}", "unsafe"),
        ("\n{{ 1 / 0 }}", "division by zero"),
        ('\n{% include "../outside.txt" %}', "no template"),
    ],
)
def test_a_fault_in_a_template_names_its_file_and_line(own, tmp_path, text, cause):
    (tmp_path / "outside.txt").write_text("outside")
    with pytest.raises(InputError, match=rf"cover\.html, line 2: .*{cause}"):
        render_html(package(lintel()[0]), own("cover.html", text))


def test_a_misspelt_template_is_not_passed_over(own):
    with pytest.raises(InputError, match=r"titleblock\.html.*Did you mean 'report/title_block\.html'"):
        render_html(package(lintel()[0]), own("titleblock.html", ""))


def test_a_title_block_that_leaves_no_room_is_refused():
    with pytest.raises(InputError, match="title block takes more than 30%"):
        Paper(with_project(lintel()[0], title="long " * 600))


def test_css_cannot_leave_its_element():
    html = render_html(with_project(lintel()[0], css="/* </style><p>out</p> */"))
    assert html.count("</style>") == 1
