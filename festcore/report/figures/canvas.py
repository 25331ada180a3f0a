"""Ink and lettering in millimetres, y upward, and their way into SVG through matplotlib's renderer."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import IntEnum
from html import escape
from io import StringIO
from typing import Any, NamedTuple

import numpy as np
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import ArrayLike, NDArray

from festcore.report.figures.lettering import SANS, SIZE, Lettering, Run

Points = NDArray[np.float64]

_PER_MM = 10
"""SVG units. Text set in whole millimetres would be measured too coarsely by browsers and Pango."""


class Claim(IntEnum):
    """How badly a label would disturb what is drawn at a place."""

    FREE = 0
    FAINT = 1
    LINE = 2
    MARK = 3
    TEXT = 4


class Pen(NamedTuple):
    """Greys run from 0, black, to 1, white. Higher layers cover lower ones."""

    layer: int
    claim: Claim
    width: float = 0
    grey: float = 0
    fill: float | None = None
    dashes: tuple[float, ...] = ()


AREA_LAYER = 1
GRID = Pen(2, Claim.FREE, 0.1, grey=0.75)
HATCH = Pen(2, Claim.FAINT, 0.12, grey=0.3)
THIN = Pen(3, Claim.LINE, 0.15)
LINES = {
    "member": Pen(3, Claim.LINE, 0.55),
    "curve": Pen(3, Claim.LINE, 0.32),
    "thin": THIN,
    "dashed": Pen(3, Claim.LINE, 0.25, dashes=(1.5, 0.9)),
    "dotted": Pen(3, Claim.LINE, 0.3, dashes=(0.05, 0.7)),
    "dash_dot": Pen(3, Claim.LINE, 0.2, dashes=(2.6, 0.7, 0.1, 0.7)),
}
LOAD = Pen(4, Claim.MARK, 0.15)
FORCE = Pen(4, Claim.MARK, 0.4)
SPIRAL = Pen(4, Claim.MARK, 0.2)
POINTER = Pen(4, Claim.LINE, fill=0)
OUTLINE = Pen(5, Claim.MARK, 0.25, fill=1)
STROKE = Pen(6, Claim.MARK, 0.25)
SOLID = Pen(6, Claim.MARK, fill=0)
RING = Pen(7, Claim.MARK, 0.25, fill=1)
BACKING = Pen(8, Claim.FREE, fill=1)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def corners(self) -> Points:
        left, bottom, right, top = self
        return np.array([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])


def box_around(points: Points) -> Box:
    return Box(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())


class Written(NamedTuple):
    lettering: Lettering
    box: Box
    upright: bool = False


@dataclass(slots=True)
class Canvas:
    strokes: list[tuple[Pen, Points]] = field(default_factory=list)
    texts: list[Written] = field(default_factory=list)

    def draw(self, pen: Pen, *lines: ArrayLike) -> None:
        self.strokes += [(pen, points) for line in lines if len(points := np.asarray(line, dtype=float)) > 1]

    def write(self, lettering: Lettering, left: float, bottom: float, *, upright: bool = False) -> None:
        width, height = (lettering.height, lettering.width) if upright else (lettering.width, lettering.height)
        if lettering.runs:
            self.texts.append(Written(lettering, Box(left, bottom, left + width, bottom + height), upright))

    def add(self, other: "Canvas", dx: float, dy: float) -> None:
        self.strokes += [(pen, points + np.array((dx, dy))) for pen, points in other.strokes]
        for lettering, box, upright in other.texts:
            self.write(lettering, box.left + dx, box.bottom + dy, upright=upright)

    def extent(self) -> Box:
        parts = [points for _, points in self.strokes]
        parts.append(np.reshape([text.box for text in self.texts], (-1, 2)))
        points = np.concatenate(parts)
        return box_around(points) if len(points) else Box(0, 0, 0, 0)


def svg_of(canvas: Canvas, width: float, families: str) -> str:
    """The canvas from x = 0 to `width`. What would reach beyond that shrinks the drawing; it is never cut off."""
    extent = canvas.extent()
    view = Box(min(extent.left - 0.3, 0), extent.bottom - 0.5, max(extent.right + 0.3, width), extent.top + 0.5)
    across, up = view.right - view.left, view.top - view.bottom
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}mm" height="{up * width / across:.2f}mm" '
        f'viewBox="0 0 {_units(across)} {_units(up)}">{_paths(canvas, view)}'
        f'<g font-family="{families}" font-size="{_units(SIZE)}" font-style="normal" font-weight="normal">'
        f"{''.join(_text(text, view) for text in canvas.texts)}</g></svg>"
    )


def _paths(canvas: Canvas, view: Box) -> str:
    """Only the renderer's paths are kept: its header has a style sheet that would apply to a whole HTML page."""
    out, no_metadata = StringIO(), dict.fromkeys(("Creator", "Date", "Format", "Type"))
    width, height = float(_units(view.right - view.left)), float(_units(view.top - view.bottom))
    renderer: Any = RendererSVG(width, height, out, metadata=no_metadata)  # type: ignore[no-untyped-call]
    renderer.writer.flush()
    header = out.tell()
    for pen, lines in _batches(canvas):
        context = renderer.new_gc()
        context.set_foreground((pen.grey,) * 3)
        context.set_linewidth(pen.width * _PER_MM)
        context.set_capstyle("round")
        context.set_dashes(0, [dash * _PER_MM for dash in pen.dashes] or None)
        fill = None if pen.fill is None else (pen.fill,) * 3
        renderer.draw_path(context, _path(lines, view), Affine2D(), fill)
    renderer.writer.flush()
    return f'<g stroke-linejoin="round">{" ".join(out.getvalue()[header:].split())}</g>'


def _batches(canvas: Canvas) -> Iterator[tuple[Pen, list[Points]]]:
    """One path for each pen, since WeasyPrint pays by the element. Areas cover each other, so each has its own."""
    batches: dict[tuple[Pen, int], list[Points]] = {}
    for n, (pen, points) in enumerate(canvas.strokes):
        batches.setdefault((pen, n if pen.layer == AREA_LAYER else 0), []).append(points)
    for pen, n in sorted(batches, key=lambda key: key[0].layer):
        yield pen, batches[pen, n]


def _path(lines: list[Points], view: Box) -> Path:
    lines = [_simplified(line) if len(line) > 24 else line for line in lines]
    vertices = np.round((np.concatenate(lines) - view[:2]) * _PER_MM, 1)
    codes = np.full(len(vertices), Path.LINETO)
    codes[np.cumsum([0, *map(len, lines[:-1])])] = Path.MOVETO
    path = Path(vertices, codes)
    path.should_simplify = False
    return path


def _simplified(line: Points) -> Points:
    path = Path(line)
    path.simplify_threshold = 0.01
    return np.asarray(path.cleaned(simplify=True).vertices)[:-1]


def _text(text: Written, view: Box) -> str:
    lettering, box, upright = text
    x, y = (box.right if upright else box.left) - view.left, view.top - box.bottom
    turned = f' transform="rotate(-90 {_units(x)} {_units(y)})"' if upright else ""
    if len(lettering.runs) == 1:
        return _run("text", lettering.runs[0], x, y, turned)
    return f"<text{turned}>{''.join(_run('tspan', run, x, y) for run in lettering.runs)}</text>"


def _run(tag: str, run: Run, x: float, y: float, more: str = "") -> str:
    for name, value, usual in (
        ("family", run.face.family, SANS.family),
        ("style", "italic" if run.face.italic else "", ""),
        ("weight", "bold" if run.face.bold else "", ""),
        ("size", _units(run.size), _units(SIZE)),
    ):
        if value != usual:
            more += f' font-{name}="{value}"'
    return f'<{tag} x="{_units(x + run.x)}" y="{_units(y - run.y)}"{more}>{escape(run.text, quote=False)}</{tag}>'


def _units(millimetres: float) -> str:
    return f"{round(millimetres * _PER_MM, 1) + 0.0:g}"
