"""A box as SVG with real text, for the HTML page."""

from collections.abc import Iterator
from html import escape

from festcore.report.fonts import REGULAR
from festcore.report.typeset.boxes import Box, Glyphs, Stroke


def svg_of(box: Box) -> str:
    """It takes its font and colour from the page. All letters share one <text>, so that a search runs across them."""
    shapes: list[str] = []
    spans = "".join(_spans(box, 0, box.ascent, shapes))
    width, height = _short(box.width), _short(box.height)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="set" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}"><text>{spans}</text>{"".join(shapes)}</svg>'
    )


def _spans(box: Box, left: float, base: float, shapes: list[str]) -> Iterator[str]:
    if box.anchor or box.step:
        names = {"id": box.anchor, "data-step": box.step}
        yield f"<tspan{''.join(f' {name}={_quoted(value)}' for name, value in names.items() if value)}>"
    if box.link:
        yield f'<a href="#{box.link}">'
    for dx, dy, part in box.parts:
        x, y = left + dx, base + dy
        if isinstance(part, Box):
            yield from _spans(part, x, y, shapes)
        elif isinstance(part, Stroke):
            points = " ".join(f"{_short(x + u)},{_short(y + v)}" for u, v in part.points)
            shapes.append(f'<polyline points="{points}" stroke-width="{_short(part.width)}"{_pale(part.grey)}/>')
        elif isinstance(part, Glyphs) and part.stretch != 1:
            place = f'transform="matrix(1 0 0 {part.stretch:g} {_short(x)} {_short(y)})"'
            shapes.append(f"<text {place}{_font(part)}>{part.text}</text>")
        elif isinstance(part, Glyphs):
            yield f'<tspan x="{_short(x)}" y="{_short(y)}"{_font(part)}>{escape(part.text, quote=False)}</tspan>'
    if box.link:
        yield "</a>"
    if box.anchor or box.step:
        yield "</tspan>"


def _font(glyphs: Glyphs) -> str:
    face = glyphs.face
    return (
        f' font-size="{_short(glyphs.size)}"'
        + (f' font-family="{face.family}"' if face.family != REGULAR.family else "")
        + (' font-style="italic"' if face.italic else "")
        + (' font-weight="bold"' if face.bold else "")
        + _pale(glyphs.grey)
    )


def _pale(grey: float) -> str:
    return f' fill-opacity="{1 - grey:.2g}" stroke-opacity="{1 - grey:.2g}"' if grey else ""


def _quoted(text: str) -> str:
    return f'"{escape(text)}"'


def _short(number: float) -> str:
    return f"{round(number, 2) + 0.0:g}"
