"""The sheet on which one standard case writes its formulas."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from festcore.errors import InputError
from festcore.methods.common.curve import Curve
from festcore.methods.common.cuts import ORIGIN
from festcore.methods.common.round_off import foremost
from festcore.methods.common.span import SENSES, extreme_symbol, extreme_words
from festcore.model.beam import Beam, layout_of
from festcore.model.beam_layout import BeamLayout
from festcore.model.sections import Section
from festcore.model.span import Span
from festcore.trace.expression import Expr, as_expr, literal
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, Source, say

Fraction = tuple[Expr, Expr | int]
"""A deflection times EJ, as numerator and divisor."""
ElasticLine = Callable[[Expr], Fraction]

LETTERS = "ABCD"


@dataclass(frozen=True)
class Placed:
    value: Value
    x: Expr
    """From the beam's left end."""


Found = Mapping[str, Sequence[Placed]]
"""By quantity: "reaction", "moment", "shear" and, where EJ is known, "deflection"."""


@dataclass(frozen=True)
class _Candidate:
    """A place where the deflection may be largest. Only those that govern are worked."""

    size: float
    work: Callable[[str], tuple[Fraction, Value]]
    """Records the place, with this index."""


class Working:
    beam: BeamLayout
    """The system and its loads, with EJ = 1 N·m²."""

    def __init__(self, givens: Sheet, sheet: Sheet, source: Source) -> None:
        self._givens, self._source = givens, source
        self._sheet = sheet
        self.measured: list[tuple[float, Expr]] = []
        """Lengths for the sketch beside those of the spans, each after its start."""
        self.supports: list[Placed] = []
        """With their reactions."""
        self.moments: list[Placed] = []
        self._spans_worked = 0
        self._candidates: list[_Candidate] = []

    def require(self, holds: bool, size: Expr, relation: str, l: Expr) -> None:
        if not holds:
            raise InputError(f"In this standard case {size} must be {relation} {l}. Check both against the sketch.")

    def remainder(self, l: Expr, a: Expr) -> Value:
        """The distance b of a point load from the right support."""
        self.require(a < l, a, "less than", l)
        b = self._givens.step("b", l - a, say("cases.b"), source=GEOMETRY, unit="length")
        self.measured += [(0.0, a), (a.si, b)]
        return b

    def system(
        self,
        lengths: Sequence[Expr],
        supports: Sequence[str] | None = None,
        *,
        hinges: Sequence[Expr] = (),
        measured: Sequence[tuple[Expr | int, Expr]] = (),
    ) -> Beam:
        section = Section(J="1 m^4")
        beam = Beam([Span(l, section) for l in lengths], "1 Pa", supports, hinges)
        self.beam = layout_of(beam)
        self.measured += [(as_expr(start).si, length) for start, length in measured]
        return beam

    def node(self, n: int) -> Expr:
        """The distance of a span's end, counted from 0, from the beam's left end."""
        return total(span.length for span in self.beam.spans[:n]) if n else ORIGIN

    def reactions(self, *formulas: Expr) -> list[Value]:
        nodes = [n for n, support in enumerate(self.beam.supports) if not support.free]
        for letter, formula, n in zip(LETTERS, formulas, nodes, strict=False):
            reaction = self._sheet.step(letter, formula, say("cases.reaction", at=letter), source=self._source)
            self.supports.append(Placed(reaction, self.node(n)))
        return [support.value for support in self.supports]

    def support_moment(self, letter: str, formula: Expr) -> None:
        moment = self._sheet.step(f"M_{letter}", formula, say("cases.support_moment", at=letter), source=self._source)
        self.moments.append(Placed(moment, self.supports[LETTERS.index(letter)].x))

    def span_moment(self, formula: Expr, *, at: Expr) -> None:
        self._spans_worked += 1
        index = "F" if self._spans_worked == 1 else f"F{self._spans_worked}"
        x = self._sheet.step(f"x_{index}", at, say("cases.dangerous"), source=self._source, unit="length")
        moment = self._sheet.step(f"M_{index}", formula, say("cases.span_moment"), source=self._source)
        self.moments.append(Placed(moment, x))

    def deflection(self, numerator: Expr, divisor: Expr | int, *, at: Expr | int) -> None:
        self.line_at(lambda _: (numerator, divisor), as_expr(at))

    def line_at(self, line: ElasticLine, at: Expr) -> None:
        """An elastic line whose level point has a closed formula."""

        def work(index: str) -> tuple[Fraction, Value]:
            x = self._place(index, at)
            return line(x), x

        self._candidates.append(_Candidate(_size(line(at)), work))

    def line(self, line: ElasticLine, length: Expr, *, place: Callable[[Expr], Expr] | None = None) -> None:
        """A polynomial piece of the elastic line, from 0 to `length`. `place` turns its own coordinate u into x."""

        def size_at(u: float) -> float:
            return _size(line(literal(u, ORIGIN.unit)))

        def work(level: float, index: str) -> tuple[Fraction, Value]:
            uses = [leaf for leaf in line(length)[0].leaves if isinstance(leaf, Value)]
            symbol, words = ("u", "cases.level_u") if place else ("x", "span.level_deflection")
            found = self._sheet.numeric(
                f"{symbol}_{index}",
                level,
                "length",
                say(words),
                method=say("span.root"),
                uses=uses,
                definition=f"f' ( {symbol} ) = 0",
            )
            return line(found), self._place(index, place(found)) if place else found

        curve = Curve.of(np.vectorize(size_at), np.array([0.0, length.si]))
        for peak in map(curve.peak, SENSES):
            if 0 < peak.x < length.si:
                self._candidates.append(_Candidate(size_at(peak.x), partial(work, peak.x)))

    def extreme_deflection(self, sign: int, EJ: Value, source: Source) -> Placed | None:
        """Works the lowest (+1) or highest (−1) point, unless that is a support. Of equal ones, the first listed."""
        best = foremost(self._candidates, lambda candidate: sign * candidate.size)
        if sign * best.size <= 1e-12 * max(abs(candidate.size) for candidate in self._candidates):
            return None
        (numerator, divisor), x = best.work(f"f,{SENSES[sign]}")
        symbol, words = extreme_symbol("deflection", sign), extreme_words("deflection", sign)
        return Placed(self._sheet.step(symbol, numerator / (divisor * EJ), words, source=source, unit="deflection"), x)

    def vanishing(self) -> dict[str, Expr]:
        """A place without a deflection and, unless both ends are clamped, one without a moment."""
        turning = [n for n, support in enumerate(self.beam.supports) if not support.clamped]
        return {"deflection": self.supports[0].x} | ({"moment": self.node(turning[-1])} if turning else {})

    def _place(self, index: str, formula: Expr) -> Value:
        return self._sheet.step(f"x_{index}", formula, say("cases.place"), source=self._source, unit="length")


def _size(fraction: Fraction) -> float:
    return (fraction[0] / fraction[1]).si
