"""Running text as HTML: plain text, and light Markdown with symbols between dollar signs."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markupsafe import Markup

from festcore.record.symbols import read_symbol
from festcore.report.typeset.characters import ON_THE_LINE, RAISED, SCRIPTS, math_words, printable, slanted_parts

# A dollar sign that touches no letter inside, or a digit outside, is a price.
_MATH = re.compile(r"\$(?=\S)([^$\n]{1,200})(?<=[^\s\\])\$(?![0-9A-Za-z])")
_TOP_HEADING = 2
_TIMES = re.compile(r"(?<=[\w)])\*(?=[\w(])")


def plain(text: str) -> Markup:
    """As typed."""
    pieces = SCRIPTS.split(printable(text))
    for index in range(1, len(pieces), 2):
        tag = "sup" if pieces[index][0] in RAISED else "sub"
        pieces[index] = Markup(f"<{tag}>{pieces[index].translate(ON_THE_LINE)}</{tag}>")
    return Markup().join(pieces)


def symbols(text: str) -> Markup:
    """Symbols, with the signs and numbers between them."""
    pieces = (_symbol(word) if is_symbol else plain(word) for word, is_symbol in math_words(text))
    return Markup('<span class="math">{}</span>').format(Markup().join(pieces))


def _symbol(text: str) -> Markup:
    symbol = read_symbol(text)
    pieces = [Markup("<i>{}</i>").format(part) if slanted else part for part, slanted in slanted_parts(symbol.base)]
    pieces.append(symbol.primes)
    pieces += [Markup("<sub>{}</sub>").format(symbol.subscript)] if symbol.subscript else []
    pieces += [Markup("<sup>{}</sup>").format(symbol.superscript.replace("-", "−"))] if symbol.superscript else []
    return Markup().join(pieces)


@lru_cache(maxsize=1024)
def markdown(text: str) -> Markup:
    return Markup(_parser().render(printable(text.expandtabs(4))))


@lru_cache(maxsize=1024)
def inline_markdown(text: str) -> Markup:
    return Markup(_parser().renderInline(printable(text)))


@cache
def _parser() -> MarkdownIt:
    """No HTML, entities, links or images: what looks like them prints as typed."""
    parser = MarkdownIt("zero").enable(
        ["heading", "list", "table", "fence", "blockquote", "emphasis", "backticks", "escape", "newline"]
    )
    parser.inline.ruler.before("emphasis", "math", _read_math)
    parser.inline.ruler.before("emphasis", "times", _read_times)
    parser.add_render_rule("math", lambda _, tokens, index, *__: str(symbols(tokens[index].content)))
    parser.add_render_rule("text", lambda _, tokens, index, *__: str(plain(tokens[index].content)))
    parser.add_render_rule("heading_open", _heading)
    parser.add_render_rule("heading_close", _heading)
    return parser


def _read_math(state: StateInline, silent: bool) -> bool:
    found = _MATH.match(state.src, state.pos, state.posMax)
    if found:
        state.pos = found.end()
        if not silent:
            state.push("math", "", 0).content = found[1]
    return bool(found)


def _read_times(state: StateInline, silent: bool) -> bool:
    """The stars of 2*3*4 are no emphasis."""
    found = _TIMES.match(state.src, state.pos, state.posMax)
    if found:
        state.pos += 1
        state.pending += "" if silent else "*"
    return bool(found)


def _heading(_: Any, tokens: Sequence[Token], index: int, *__: Any) -> str:
    """The user's headings rank below the title of their part."""
    token = tokens[index]
    level = min(int(token.tag[1]) + _TOP_HEADING - 1, 6)
    return f"<h{level}>" if token.nesting == 1 else f"</h{level}>\n"
