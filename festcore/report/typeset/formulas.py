"""A formula's tree as atoms, between which a line may break. Brackets follow from the tree.

A fraction, root or power that is too wide for the line is written in a form that can break: (a + b)/(c + d).
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from festcore.record import numbers
from festcore.record.formula import Call, Negation, Node, Number, Operand, Operation, Sum
from festcore.record.symbols import read_symbol
from festcore.report.typeset import signs
from festcore.report.typeset.boxes import Box, beside, marked, padded, raised, stacked
from festcore.report.typeset.breaking import AT_PRODUCT, AT_SUM, NESTED, Atom, broken, joined, width_of
from festcore.report.typeset.text import Typesetter, script_size

_NAMES = {"log": "ln", "minimum": "min", "maximum": "max"}
_MOST_TIERS = 2
"""Of fractions within fractions. Deeper ones are written with a slash."""
_MOST_LINES = 3
"""Above or below one fraction bar."""
_LONGEST_LITERAL = 12


class Named(NamedTuple):
    """An operand: its symbol, and the anchor of the step that defines it."""

    symbol: str
    link: str = ""


class Place(NamedTuple):
    size: float
    tier: int = 0


class FormulaSetter:
    """With `operands`, it sets a formula in symbols; without, a substitution with exactly its digits."""

    def __init__(self, setter: Typesetter, room: float, operands: Sequence[Named] = ()) -> None:
        self.setter = setter
        self.room = room
        self.operands = operands

    def atoms(self, node: Node, place: Place, leads: bool = True) -> list[Atom]:
        """`leads` says that no operator stands before it, so that a minus sign needs no brackets."""
        if isinstance(node, Number):
            return [Atom(self.setter.quantity(self._digits(node), node.unit, place.size))]
        if isinstance(node, Operand):
            symbol, link = self.operands[node.index]
            atoms = [Atom(marked(self.setter.symbol(symbol, place.size), link=link))]
            return self._bracketed(atoms, place) if re.search(r".[-+−/·*]", read_symbol(symbol).base) else atoms
        if isinstance(node, Sum):
            return self._sum(node, place)
        if isinstance(node, Negation):
            atoms = [self._sign("−", place), *self._factor(node.operand, place, leads=False)]
            return atoms if leads else self._bracketed(atoms, place)
        if isinstance(node, Call):
            return self._call(node, place)
        if not isinstance(node, Operation):
            return [self._sign("π", place)]
        if node.operator == "*":
            dot = Atom(self._operator("·", place, 0.16), AT_PRODUCT)
            return [*self._factor(node.left, place, leads), dot, *self._factor(node.right, place, leads=False)]
        return self._quotient(node, place, leads) if node.operator == "/" else self._power(node, place)

    def _digits(self, node: Number) -> str:
        """The formula holds a literal such as 1/3 at full precision; the substitution has the digits that count."""
        is_long = self.operands and len(node.digits) > _LONGEST_LITERAL
        return numbers.rounded(float(node.digits), numbers.own_digits(float(node.digits))) if is_long else node.digits

    def _sign(self, text: str, place: Place) -> Atom:
        return Atom(self.setter.run(text, place.size))

    def _operator(self, sign: str, place: Place, space: float) -> Box:
        return padded(self.setter.run(sign, place.size), space * place.size, space * place.size)

    def _factor(self, node: Node, place: Place, leads: bool) -> list[Atom]:
        atoms = self.atoms(node, place, leads)
        is_slashed = isinstance(node, Operation) and node.operator == "/" and len(atoms) > 1
        return self._bracketed(atoms, place) if isinstance(node, Sum) or is_slashed else atoms

    def _sum(self, node: Sum, place: Place) -> list[Atom]:
        atoms: list[Atom] = []
        for sign, term in zip(node.signs, node.terms, strict=True):
            inner = self.atoms(term, place, leads=not atoms)
            if atoms:
                atoms.append(Atom(self._operator("+" if sign == "+" else "−", place, 0.22), AT_SUM))
            atoms += self._bracketed(inner, place) if isinstance(term, Sum) else inner
        return atoms

    def _bracketed(self, atoms: list[Atom], place: Place, pair: str = "()") -> list[Atom]:
        ascent, descent = max(box.ascent for box, _ in atoms), max(box.descent for box, _ in atoms)
        left, right = (Atom(signs.bracket(sign, ascent, descent, place.size)) for sign in pair)
        return [left, *(Atom(box, cost + NESTED) for box, cost in atoms), right]

    def _quotient(self, node: Operation, place: Place, leads: bool) -> list[Atom]:
        is_stacked = place.tier < _MOST_TIERS
        inner = Place(round(0.9 * place.size, 1) if place.tier and is_stacked else place.size, place.tier + 1)
        above, below = self.atoms(node.left, inner), self.atoms(node.right, inner)
        if is_stacked and (numerator := self._block(above, place)) and (denominator := self._block(below, place)):
            holds_fraction = any(
                isinstance(side, Operation) and side.operator == "/" for side in (node.left, node.right)
            )
            return [Atom(signs.fraction(numerator, denominator, inner.size, 0.35 if holds_fraction else 0.1))]
        if not (self._is_whole(node.left) or (leads and isinstance(node.left, Number) and not node.left.unit)):
            above = self._bracketed(above, place)
        if not self._is_whole(node.right):
            below = self._bracketed(below, place)
        return [*above, Atom(self._operator("/", place, 0.06), AT_PRODUCT), *below]

    def _block(self, atoms: list[Atom], place: Place) -> Box | None:
        """One side of a fraction, if it fits in a few lines."""
        room, width = self.room - 2 * place.size, width_of(atoms)
        if width <= room:
            return joined(atoms)
        if place.tier or width > _MOST_LINES * room or any(atom.box.width > room for atom in atoms):
            return None
        lines = broken(atoms, room)
        return stacked(lines, 0.3 * place.size, "centre") if len(lines) <= _MOST_LINES else None

    def _is_whole(self, node: Node) -> bool:
        """Whether it reads as one thing before a power or beside a slash."""
        if isinstance(node, Number):
            return not node.unit and "e" not in self._digits(node)
        if isinstance(node, Operand):
            return len(read_symbol(self.operands[node.index].symbol).base.lstrip("Δ")) <= 1
        return not isinstance(node, Sum | Negation | Operation)

    def _power(self, node: Operation, place: Place) -> list[Atom]:
        base = self.atoms(node.left, place)
        if not self._is_whole(node.left) or self._is_raised(node.left):
            base = self._bracketed(base, place)
        exponent = self.atoms(node.right, Place(script_size(place.size), _MOST_TIERS))
        if width_of(exponent) > self.room / 2:
            return [*base, self._sign("^", place), *self._bracketed(exponent, place)]
        last, cost = base.pop()
        small = joined(exponent)
        if isinstance(node.left, Operand) and not base:
            return [Atom(self._over_subscript(node.left, last, small, place))]
        rise = max(last.ascent - 0.32 * place.size, small.descent + 0.2 * place.size)
        return [*base, Atom(beside([last, Box(0.04 * place.size), raised(small, rise)]), cost)]

    def _over_subscript(self, node: Operand, symbol: Box, exponent: Box, place: Place) -> Box:
        left = self.setter.symbol(read_symbol(self.operands[node.index].symbol).stem, place.size).width
        exponent = raised(exponent, max(0.4 * place.size, exponent.descent + 0.26 * place.size))
        width = max(symbol.width, left + 0.04 * place.size + exponent.width)
        return Box(width, exponent.ascent, symbol.descent, [(0, 0, symbol), (left + 0.04 * place.size, 0, exponent)])

    def _is_raised(self, node: Node) -> bool:
        """Whether an exponent right after it could be misread."""
        if isinstance(node, Operand):
            return bool(read_symbol(self.operands[node.index].symbol).superscript)
        return isinstance(node, Call) and node.name != "abs"

    def _call(self, node: Call, place: Place) -> list[Atom]:
        atoms = self.atoms(node.arguments[0], place)
        for argument in node.arguments[1:]:
            first, *rest = self.atoms(argument, place)
            atoms += [self._sign(f"{self.setter.separator} ", place), Atom(first.box, AT_SUM - NESTED), *rest]
        if node.name == "abs":
            left, *inner, right = self._bracketed(atoms, place, "||")
            gap = 0.11 * place.size
            return [Atom(padded(left.box, gap, gap)), *inner, Atom(padded(right.box, gap, gap))]
        if node.name == "sqrt" and width_of(atoms) <= self.room - 2 * place.size:
            return [Atom(signs.root(joined(atoms), place.size))]
        name = "√" if node.name == "sqrt" else _NAMES.get(node.name, node.name)
        return [
            Atom(padded(self.setter.run(name, place.size), right=0.06 * place.size)),
            *self._bracketed(atoms, place),
        ]
