"""Reads our own figures' SVG, which has only straight lines and text, into a box that can be painted.

WeasyPrint takes ten times as long over it. Whatever else an SVG holds is left to WeasyPrint, and never dropped.
"""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from xml.etree import ElementTree

from festcore.report.fonts import Fonts
from festcore.report.typeset.boxes import MM, Box, Glyphs, Outline, Part

_ATTRIBUTES = {
    "svg": {"width", "height", "viewBox"},
    "g": {"stroke-linejoin", "font-family", "font-size", "font-style", "font-weight"},
    "path": {"d", "style"},
    "text": {"x", "y", "transform", "font-family", "font-size", "font-style", "font-weight"},
    "tspan": {"x", "y", "font-family", "font-size", "font-style", "font-weight"},
}
_POINT = re.compile(r"([ML]) (-?[0-9.]+ -?[0-9.]+) ?")
_TURN = re.compile(r"rotate\(-90 (\S+) (\S+)\)")


@lru_cache(maxsize=64)
def read_svg(svg: str, fonts: Fonts) -> tuple[Box, float] | None:
    """The box in the SVG's own units, and the points that one of these takes. None if it is not that plain."""
    root = ElementTree.fromstring(svg)
    try:
        left, top, width, height = map(float, root.attrib["viewBox"].split())
        parts = [(x - left, y - top, ink) for x, y, ink in _parts(root, {}, fonts)]
        return Box(width, 0, height, parts), float(root.attrib["width"].removesuffix("mm")) * MM / width
    except (KeyError, ValueError):
        return None


def _parts(element: ElementTree.Element, inherited: Mapping[str, str], fonts: Fonts) -> Iterator[Part]:
    tag, attributes = element.tag.rpartition("}")[2], {**inherited, **element.attrib}
    if not element.attrib.keys() <= _ATTRIBUTES[tag] or (element.tail or "").strip():
        raise ValueError(tag)
    if tag == "path":
        yield 0, 0, _outline(attributes)
    elif (element.text or "").strip():
        yield _text(element.text or "", attributes, fonts)
    for child in element:
        yield from _parts(child, attributes, fonts)


def _outline(attributes: Mapping[str, str]) -> Outline:
    style = dict(entry.split(": ") for entry in attributes.get("style", "").split("; ") if entry)
    fill, stroke = _grey(style.pop("fill", "#000000")), _grey(style.pop("stroke", "none"))
    width, dashes = float(style.pop("stroke-width", 1)), style.pop("stroke-dasharray", "")
    path = attributes["d"]
    if not style.items() <= {("stroke-linecap", "round"), ("stroke-dashoffset", "0")} or _POINT.sub("", path):
        raise ValueError(path)
    steps = " ".join([f"{point} {move.lower()}" for move, point in _POINT.findall(path)])
    return Outline(steps, fill, stroke, width, tuple(map(float, dashes.split(","))) if dashes else ())


def _grey(colour: str) -> float | None:
    if colour == "none":
        return None
    if colour != f"#{colour[1:3] * 3}":
        raise ValueError(colour)
    return round(int(colour[1:3], 16) / 255, 3)


def _text(text: str, attributes: Mapping[str, str], fonts: Fonts) -> Part:
    faces = {(face.family, face.italic, face.bold): face for face in fonts.faces}
    family = attributes["font-family"].partition(",")[0]
    face = faces[family, attributes["font-style"] == "italic", attributes["font-weight"] == "bold"]
    if not face.glyphs.keys() >= set(text):
        raise ValueError(text)
    x, y, is_turned = float(attributes["x"]), float(attributes["y"]), "transform" in attributes
    if is_turned:
        [(about_x, about_y)] = (map(float, centre) for centre in _TURN.findall(attributes["transform"]))
        x, y = about_x + y - about_y, about_y - x + about_x
    return x, y, Glyphs(text, face, float(attributes["font-size"]), turned=is_turned)
