"""Light Markdown."""

import pytest

from festcore.report.prose import inline_markdown, markdown


@pytest.mark.parametrize(
    ("typed", "html"),
    [
        ("*a* **b** `c`", "<em>a</em> <strong>b</strong> <code>c</code>"),
        ("$sigma_adm$", '<span class="math"><i>σ</i><sub>adm</sub></span>'),
        ("$M_B,1 = -q l^2/8$", '<span class="math"><i>M</i><sub>B,1</sub> = −<i>q</i> <i>l</i><sup>2</sup>/8</span>'),
        ("$a_1, b'$", '<span class="math"><i>a</i><sub>1</sub>, <i>b</i>′</span>'),
        ("$a<b$", '<span class="math"><i>a</i>&lt;<i>b</i></span>'),
        ("cm⁴, m², 10⁻³", "cm<sup>4</sup>, m², 10<sup>−3</sup>"),
    ],
)
def test_markup(typed, html):
    assert inline_markdown(typed) == html


@pytest.mark.parametrize(
    "typed",
    ["$x_1", "$5 or $6", "from $5-$6", "2*3*4", "a * b * c", "M_B and M_C", "{{ 7*7 }} and {{ 7*7 }}", "![a](b.png)"],
)
def test_what_is_no_markup_prints_as_typed(typed):
    assert inline_markdown(typed) == typed


def test_html_and_entities_stay_text():
    assert markdown("<script>x</script> &amp;") == "<p>&lt;script&gt;x&lt;/script&gt; &amp;amp;</p>\n"


def test_headings_rank_below_their_part_and_lists_and_tables_are_set():
    html = markdown("# Loads\n- one\n\n| a |\n|---|\n| 1 |")
    assert all(tag in html for tag in ("<h2>Loads</h2>", "<li>one</li>", "<td>1</td>"))
