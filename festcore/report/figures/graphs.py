"""Axes with ticks, and contours. Their round numbers are a scale to read by, not results."""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np
from contourpy import contour_generator
from matplotlib.ticker import MaxNLocator

from festcore.record.drawing import Contours
from festcore.record.numbers import in_prose
from festcore.report.figures.canvas import GRID, THIN, Box, Canvas, Claim, Pen, Points
from festcore.report.figures.lettering import SMALL, Lettering, lettered
from festcore.report.figures.placing import Placer
from festcore.report.figures.scale import Scale, spread

_TICK = 0.9
_LEVELS = 12
_MOST_DECIMALS, _MOST_DIGITS = 5, 7
_SHORTEST_LABELLED = 9.0
_LEVEL_PENS = {
    1: Pen(3, Claim.FAINT, 0.18),
    0: Pen(3, Claim.FAINT, 0.35),
    -1: Pen(3, Claim.FAINT, 0.18, dashes=(1.0, 0.6)),
}


class LevelLine(NamedTuple):
    level: str
    points: Points


def graph_bounds(bounds: Box, height: float) -> Box:
    """A graph has an area, and its y axis ends on ticks."""
    left, right = _opened(bounds.left, bounds.right)
    ticks = _round_values(*_opened(bounds.bottom, bounds.top), height / 7)
    return Box(left, ticks[0], right, ticks[-1])


def draw_axes(canvas: Canvas, scale: Scale, titles: tuple[str, str], language: str, room: float) -> None:
    bounds, frame = scale.bounds, scale.frame
    canvas.draw(THIN, frame.corners)
    xs = _ticks(bounds.left, bounds.right, (frame.right - frame.left) / 14, language, room)
    widest = max((text.width for _, text in xs), default=0)
    if len(xs) > 1:
        xs = xs[:: math.ceil((widest + 1.5) / max((xs[1][0] - xs[0][0]) * scale.per_x, 0.1))]
    for value, text in xs:
        x = scale.left + (value - bounds.left) * scale.per_x
        canvas.draw(GRID, [(x, 0), (x, frame.top)])
        canvas.draw(THIN, [(x, 0), (x, -_TICK)])
        canvas.write(text, x - text.width / 2, -_TICK - 0.6 - text.height)
    ys = _ticks(bounds.bottom, bounds.top, frame.top / 6, language, room)
    for value, text in ys if frame.top > 3 * len(ys) else ys[:1]:
        y = (value - bounds.bottom) * scale.per_y
        canvas.draw(GRID if value else THIN, [(frame.left, y), (frame.right, y)])
        canvas.draw(THIN, [(frame.left, y), (frame.left - _TICK, y)])
        canvas.write(text, frame.left - _TICK - 0.6 - text.width, y - text.height / 2)
    below = lettered(titles[0], room=room / 2)
    canvas.write(below, (frame.left + frame.right - below.width) / 2, -_TICK - 2 - SMALL - below.height)
    beside = lettered(titles[1], room=max(frame.top + 4, 30))
    edge = frame.left - _TICK - 2 - max((text.width for _, text in ys), default=0)
    canvas.write(beside, edge - beside.height, (frame.top - beside.width) / 2, upright=True)


def draw_contours(canvas: Canvas, fields: Sequence[Contours], scale: Scale, language: str) -> list[LevelLine]:
    """Positive levels are solid, negative ones dashed, and zero is heavy."""
    grids = [(field, np.array(field.z, dtype=float)) for field in fields if len(field.x) > 1 and len(field.y) > 1]
    low, high = min((z.min() for _, z in grids), default=0), max((z.max() for _, z in grids), default=0)
    if not spread(low, high):
        return []
    noise = 1e-6 * (high - low)
    levels = [level for level in _round_values(low, high, _LEVELS) if low + noise < level < high - noise]
    lines = []
    for field, z in grids:
        tracer = contour_generator(field.x, field.y, _without_zero_edges(z, noise), line_type="Separate")
        for level, text in zip(levels, _spelt(levels, language), strict=True):
            found = [scale(np.asarray(line)) for line in tracer.lines(level)]
            canvas.draw(_LEVEL_PENS[int(np.sign(level))], *found)
            lines += [LevelLine(text, points) for points in found]
    return lines


def _without_zero_edges(z: Points, noise: float) -> Points:
    """Along an edge where the field vanishes, the zero line would run in scraps: give it its neighbours' sign."""
    inner = np.pad(z[1:-1, 1:-1], 1, mode="edge") if min(z.shape) > 2 else z
    return np.where(abs(z) < noise, noise * np.where(inner < -noise, -1, 1), z)


def label_contours(placer: Placer, lines: Sequence[LevelLine], room: float) -> None:
    """A label may interrupt its own line only, or the reader could not tell whose it is."""
    everything = np.concatenate([line.points for line in lines]) if lines else np.empty((0, 2))
    levels = np.repeat([line.level for line in lines], [len(line.points) for line in lines])
    for n, line in enumerate(lines[:500]):
        if np.hypot(*np.diff(line.points, axis=0).T).sum() > _SHORTEST_LABELLED:
            text = lettered("", "", line.level, room=room, size=SMALL)
            placer.place_on_line(text, _roomy_points(line.points, n, everything[levels != line.level], text))


def _roomy_points(points: Points, n: int, others: Points, text: Lettering) -> Iterator[tuple[float, float]]:
    # Neighbouring lines start their search at different places, which staggers their labels.
    for share in (np.arange(24) * 0.381966 + 0.5 + 0.13 * (n % 3)) % 1:
        x, y = points[int(share * len(points))].tolist()
        if not ((abs(others[:, 0] - x) < text.width / 2 + 0.3) & (abs(others[:, 1] - y) < text.height / 2 + 0.3)).any():
            yield x, y


def _opened(low: float, high: float) -> tuple[float, float]:
    margin = 0 if spread(low, high) else abs(high) / 10 if abs(high) > 1e-30 else 1
    return low - margin, high + margin


def _ticks(low: float, high: float, count: float, language: str, room: float) -> list[tuple[float, Lettering]]:
    slack = 1e-9 * (high - low)
    values = [value for value in _round_values(low, high, count) if low - slack <= value <= high + slack]
    texts = [lettered("", "", text, room=room, size=SMALL) for text in _spelt(values, language)]
    return list(zip(values, texts, strict=True))


def _round_values(low: float, high: float, count: float) -> list[float]:
    """Round numbers that cover the range in about `count` intervals."""
    size = 10.0 ** math.floor(math.log10(high - low))
    locator = MaxNLocator(min(max(int(count), 2), 12), steps=[1, 2, 2.5, 5, 10])
    return [
        float(f"{value * size:.14g}") if abs(value) > 1e-9 else 0.0
        for value in locator.tick_values(low / size, high / size)
    ]


def _spelt(values: Sequence[float], language: str) -> list[str]:
    """All with equally many decimals, or else all with a power of ten."""
    exact = [Decimal(repr(value)).normalize() for value in values if value]
    decimals = max((-int(number.as_tuple().exponent) for number in exact), default=0)
    is_short = decimals <= _MOST_DECIMALS and all(number.adjusted() < _MOST_DIGITS for number in exact)

    def spelt(value: float) -> str:
        if is_short:
            return f"{value:.{max(decimals, 0)}f}"
        return f"{Decimal(repr(value)).normalize():e}".replace("e+", "e")

    return [in_prose(spelt(value) if value else "0", language) for value in values]
