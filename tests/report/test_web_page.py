"""The HTML page and the notebook's output, in a real browser."""

import re

import pytest

from festcore import Calc
from festcore.report.html import render_html
from festcore.report.options import Options
from tests.report.paper import lintel, package, tabled
from tests.review.browser import chromium
from tests.support import record_of, run_calc

TYPED = "</script><b>Müller & Söhne</b> {{ 7*7 }} $x_1"


@pytest.fixture(scope="module")
def visit(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")
    with chromium(folder) as browser:

        def opened(html):
            (folder / "page.html").write_text(html, encoding="utf-8")
            browser.open(folder / "page.html")
            browser.run("return document.fonts.ready.then(() => true)")
            return browser

        yield opened


@pytest.fixture(scope="module")
def page():
    calc, M = lintel()
    wall = Calc(TYPED, number="W1")
    wall.step("F", M / wall.given("a", "2 m", TYPED), "Force")
    return render_html(package(calc, tabled(60), wall))


def test_the_page_is_whole_in_itself(visit, page):
    browser = visit(page)
    assert browser.run("return performance.getEntriesByType('resource').length") == 0
    assert not re.search(r"(src|href)=\"(?!data:|#)|url\((?!data:)", page)
    assert browser.run("return [...document.fonts].filter(font => font.status == 'loaded').length") >= 3
    assert browser.errors() == []


def test_every_link_has_one_target_and_every_step_one_place(visit, page):
    browser = visit(page)
    ids = browser.run("return [...document.querySelectorAll('[id]')].map(found => found.id)")
    targets = browser.run("return [...document.querySelectorAll('a')].map(a => a.getAttribute('href').slice(1))")
    assert len(ids) == len(set(ids))
    assert len(targets) > 20
    assert set(targets) <= set(ids)
    steps = browser.run("return [...document.querySelectorAll('[data-step]')].map(found => found.dataset.step)")
    assert len(steps) == len(set(steps)) == 7 + 120 + 3


def test_a_click_on_an_operand_leads_to_its_step(visit, page):
    browser = visit(page)
    browser.click("[data-step='L1/M'] a")
    assert browser.run("return document.querySelector(':target').closest('[data-step]').dataset.step") == "L1/q"


def test_the_browser_sets_each_letter_as_wide_as_it_was_measured(visit, page):
    overhang = visit(page).run(
        "return Math.max(...[...document.querySelectorAll('svg.set tspan[x]')].map("
        "span => span.getBoundingClientRect().right - span.ownerSVGElement.getBoundingClientRect().right))"
    )
    assert abs(overhang) < 1.5


def test_text_is_found_as_typed(visit, page):
    browser = visit(page)
    assert browser.text("[data-calc=W1] h1").endswith(TYPED)
    assert browser.run("return [find('Midspan moment'), find('2.4 t/m')]") == [True, True]
    assert "Line load q = 2.4 t/m" in browser.run("return document.querySelector('[data-step=\"L1/q\"]').textContent")


def test_a_script_gets_its_data_and_nothing_else_runs(visit):
    script = "document.title = JSON.parse(document.getElementById('report-data').textContent).name + '</script>'"
    html = render_html(record_of(lintel()[0]), Options(script=script, data={"name": TYPED}))
    browser = visit(html.replace("</body>", "<script>document.title = 'another'</script></body>"))
    assert browser.run("return document.title") == TYPED + "</script>"
    assert "Content Security Policy" in browser.errors()[0]


def test_a_calc_and_a_value_display_in_a_notebook_without_restyling_it(visit):
    calc, M = lintel()
    browser = visit(f"<meta charset=utf-8><h1 id=own>Notebook</h1>{calc._repr_html_()}<hr>{M._repr_html_()}")
    sizes = browser.run("return [...document.querySelectorAll('h1')].map(h => getComputedStyle(h).fontSize)")
    assert sizes == ["32px", "20px"]
    assert "10.80 t·m" in browser.run("return document.querySelector('hr + div .row').textContent")


@pytest.mark.parametrize("name", ["gerber_beam.py", "slab.py", "factory_frame.py", "built_in_beam.py"])
def test_a_result_displays_its_summary_without_the_working(name):
    html = run_calc(name)["result"]._repr_html_()
    assert all(words in html for words in ("Figure 1.", ">Results<", ">Checks of the analysis<"))
    assert "data-section" not in html
