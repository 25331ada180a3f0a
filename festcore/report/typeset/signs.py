"""The signs that grow with what they hold: fraction bar, root and brackets."""

from festcore.report.fonts import REGULAR
from festcore.report.typeset.boxes import Box, Glyphs, Part, Stroke, rule

AXIS = 0.255
"""Height of the minus sign above the baseline, in em."""
_RULE = 0.05
_BRACKET_HEIGHT, _BRACKET_MIDDLE = 0.853, 0.25


def fraction(numerator: Box, denominator: Box, size: float, overhang: float = 0.1) -> Box:
    axis, gap, margin = AXIS * size, 0.15 * size, 0.08 * size
    bar = max(numerator.width, denominator.width) + 2 * overhang * size
    up, down = axis + gap + numerator.descent, gap + denominator.ascent + 0.04 * size - axis
    parts: list[Part] = [
        (margin + (bar - numerator.width) / 2, -up, numerator),
        (margin, -axis, rule(bar, _RULE * size)),
        (margin + (bar - denominator.width) / 2, down, denominator),
    ]
    return Box(bar + 2 * margin, up + numerator.ascent, down + denominator.descent, parts)


def root(radicand: Box, size: float) -> Box:
    top, foot = -radicand.ascent - 0.16 * size, radicand.descent
    hook = foot - min(0.45 * (foot - top), 0.7 * size)
    start, end = 0.72 * size, 0.82 * size + radicand.width
    thick = ((0.18 * size, hook), (0.36 * size, foot - 0.04 * size))
    thin = ((0.05 * size, hook + 0.08 * size), thick[0], (0.38 * size, foot), (0.64 * size, top), (end, top))
    parts: list[Part] = [
        (0, 0, Stroke(thin, _RULE * size)),
        (0, 0, Stroke(thick, 1.7 * _RULE * size)),
        (start, 0, radicand),
    ]
    return Box(end + 0.08 * size, 0.06 * size - top, foot, parts)


def bracket(sign: str, ascent: float, descent: float, size: float) -> Box:
    """One of ( ) [ ] |, to hold something of this ascent and descent."""
    if sign == "|":  # at its own height, it reads as the digit 1
        ascent, descent = max(ascent, 0.9 * size), max(descent, 0.42 * size)
    if ascent + descent <= 1.3 * size:
        return Box(REGULAR.width(sign) * size, 0.7 * size, 0.2 * size, [(0, 0, Glyphs(sign, REGULAR, size))])
    height = ascent + descent + 0.05 * size
    across = size * min((height / size) ** 0.35, 1.6)
    stretch = height / (_BRACKET_HEIGHT * across)
    baseline = (descent - ascent) / 2 + _BRACKET_MIDDLE * across * stretch
    glyph = Glyphs(sign, REGULAR, round(across, 2), 0, round(stretch, 3))
    return Box(REGULAR.width(sign) * across, ascent + 0.03 * size, descent + 0.03 * size, [(0, baseline, glyph)])
