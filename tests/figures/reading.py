"""Reads a figure's SVG back, in millimetres with y downward. FreeType measures the text anew."""

import re
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from matplotlib import get_data_path
from matplotlib.ft2font import FT2Font, LoadFlags

from festcore.record.data import Figure, Step
from festcore.record.drawing import Panel
from festcore.report.figures import figure_svg

SVG = "{http://www.w3.org/2000/svg}"


def step(shown, unit=""):
    return Step(
        id="s", number=1, kind="given", symbol="", description="", value=float(shown), unit=unit, shown=shown,
        substitution=None, uses=(), source="",
    )  # fmt: skip


def panel(*shapes, **options):
    return Panel(shapes=shapes, **options)


def svg(*panels, steps=None, language="en", width=170, columns=1):
    return figure_svg(Figure(id="f", caption="", panels=panels, columns=columns), steps or {}, language, width)


@dataclass
class Word:
    text: str
    box: tuple
    """Of its ink: left, top, right, bottom."""

    @property
    def centre(self):
        return np.reshape(self.box, (2, 2)).mean(axis=0)

    def covers(self, points):
        return bool(((points > self.box[:2]) & (points < self.box[2:])).all(axis=1).any())

    def distance(self, point):
        return float(np.hypot(*(np.clip(point, self.box[:2], self.box[2:]) - point)))

    def overlaps(self, other):
        return all(self.box[n] < other.box[n + 2] and other.box[n] < self.box[n + 2] for n in (0, 1))


class Picture:
    def __init__(self, *panels, **options):
        self.source = svg(*panels, **options)
        self.root = ElementTree.fromstring(self.source)
        self.size = np.array([float(self.root.get(name).removesuffix("mm")) for name in ("width", "height")])
        self.words = [_word(text) for text in self.root.iter(f"{SVG}text")]
        self.texts = [word.text for word in self.words]

    def word(self, text):
        return self.words[self.texts.index(text)]

    def lines(self, style=""):
        """The polylines of the paths whose style contains `style`."""
        paths = [path.get("d") for path in self.root.iter(f"{SVG}path") if style in path.get("style", "") + ";"]
        parts = [part for path in paths for part in path.split("M")[1:]]
        return [np.array(part.replace("L", "").split(), dtype=float).reshape(-1, 2) / 10 for part in parts]

    def ink(self, style):
        """Points close together along those lines."""
        pairs = [pair for line in self.lines(style) for pair in pairwise(line)]
        return np.concatenate([np.linspace(a, b, int(np.hypot(*(b - a)) * 5) + 2) for a, b in pairs])

    def assert_legible(self):
        for n, word in enumerate(self.words):
            assert min(word.box) >= 0 and (word.box[2:] <= self.size).all(), f"{word} is clipped"
            assert not any(word.overlaps(other) for other in self.words[:n]), f"{word} collides"
        for line in self.lines():
            assert (line >= 0).all() and (line <= self.size).all()


def _word(text):
    runs = list(text) or [text]
    corners = np.concatenate([_ink(run) for run in runs])
    if turned := re.fullmatch(r"rotate\(-90 (\S+) (\S+)\)", text.get("transform", "")):
        pivot = np.array(turned.groups(), dtype=float)
        corners = (corners - pivot) @ [(0, -1), (1, 0)] + pivot
    return Word("".join(run.text for run in runs), (*corners.min(axis=0) / 10, *corners.max(axis=0) / 10))


def _ink(run):
    cut = "Italic" if run.get("font-style") else "Bol" if run.get("font-weight") else ""
    font = _font(f"STIXGeneral{cut}" if run.get("font-family") else "DejaVuSans")
    x, y, size = float(run.get("x")), float(run.get("y")), float(run.get("font-size", 24)) / 100
    corners = []
    for character in run.text:
        glyph = font.load_char(ord(character), LoadFlags.NO_HINTING)
        corners.append(np.reshape(glyph.bbox, (2, 2)) / 64 * (size, -size) + (x, y))
        x += glyph.linearHoriAdvance / 65536 * size
    return np.concatenate(corners)


@cache
def _font(name):
    font = FT2Font(str(Path(get_data_path(), "fonts", "ttf", f"{name}.ttf")))
    font.set_size(100, 72)
    return font
