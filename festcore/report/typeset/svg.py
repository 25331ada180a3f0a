"""A box as SVG with real text, for the HTML page."""

from html import escape

from festcore.report.fonts import REGULAR
from festcore.report.typeset.boxes import Box, Glyphs, Stroke

_SPACE = 0.2
"""A wider gap parts two words, in em."""


def svg_of(box: Box) -> str:
    """It takes its font and colour from the page. All letters share one <text>, so that a search runs across them."""
    drawing = _Drawing()
    drawing.add(box, 0, box.ascent)
    width, height = _short(box.width), _short(box.height)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="set" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}"><text>{"".join(drawing.spans)}</text>{"".join(drawing.shapes)}</svg>'
    )


class _Drawing:
    def __init__(self) -> None:
        self.spans: list[str] = []
        self.shapes: list[str] = []
        self._end: tuple[float, float] | None = None

    def add(self, box: Box, left: float, base: float) -> None:
        names = "".join(
            f' {name}="{escape(text)}"' for name, text in (("id", box.anchor), ("data-step", box.step)) if text
        )
        self.spans.append((names and f"<tspan{names}>") + (box.link and f'<a href="#{box.link}">'))
        for x, y, part in box.parts:
            if isinstance(part, Box):
                self.add(part, left + x, base + y)
            elif isinstance(part, Glyphs):
                self._write(part, left + x, base + y)
            elif isinstance(part, Stroke):
                points = " ".join(f"{_short(left + x + u)},{_short(base + y + v)}" for u, v in part.points)
                self.shapes.append(
                    f'<polyline points="{points}" stroke-width="{_short(part.width)}"{_pale(part.grey)}/>'
                )
        self.spans.append((box.link and "</a>") + (names and "</tspan>"))

    def _write(self, glyphs: Glyphs, x: float, y: float) -> None:
        text = escape(glyphs.text, quote=False)
        if glyphs.stretch != 1:
            place = f'transform="matrix(1 0 0 {glyphs.stretch:g} {_short(x)} {_short(y)})"'
            self.shapes.append(f"<text {place}{_font(glyphs)}>{text}</text>")
            return
        is_apart = self._end and (x - self._end[0] > _SPACE * glyphs.size or y - self._end[1] > glyphs.size)
        self.spans.append(
            f'{" " if is_apart else ""}<tspan x="{_short(x)}" y="{_short(y)}"{_font(glyphs)}>{text}</tspan>'
        )
        self._end = x + glyphs.face.width(glyphs.text) * glyphs.size, y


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


def _short(number: float) -> str:
    return f"{round(number, 2) + 0.0:g}"
