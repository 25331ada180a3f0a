"""The notation of `formula` and `substitution`: read into a tree and evaluated, never run as Python."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from festcore.errors import InputError
from festcore.units.unit import unit

MAX_DEPTH = 120
NOISE = 1e-13
"""A sum this small against its largest term is round-off, and counts as zero."""

FUNCTIONS: dict[str, Callable[..., float]] = {
    "abs": abs,
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "exp": math.exp,
    "log": math.log,
    "minimum": lambda *values: min(values),
    "maximum": lambda *values: max(values),
}


@dataclass(frozen=True, slots=True)
class Number:
    digits: str
    unit: str


@dataclass(frozen=True, slots=True)
class Operand:
    index: int


@dataclass(frozen=True, slots=True)
class Pi:
    pass


@dataclass(frozen=True, slots=True)
class Negation:
    operand: "Node"


@dataclass(frozen=True, slots=True)
class Sum:
    """`signs` has "+" or "-" for each term; the first is always "+"."""

    signs: str
    terms: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Operation:
    operator: str
    """One of * / ^"""
    left: "Node"
    right: "Node"


@dataclass(frozen=True, slots=True)
class Call:
    name: str
    arguments: tuple["Node", ...]


Node = Number | Operand | Pi | Negation | Sum | Operation | Call

_TOKEN = re.compile(r"[0-9]+(?:\.[0-9]+)?(?:e-?[0-9]{1,3})?(?:\[[^\[\]]{1,80}\])?|\{[0-9]{1,6}\}|[a-z]+|\S")


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    """The tree of a formula or substitution. Brackets leave no node: they follow from the tree."""
    reader = _Reader(text)
    tree = reader.sum(0)
    reader.expect("")
    return tree


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = ["", *reversed(_TOKEN.findall(text))]

    def refuse(self, token: str) -> InputError:
        return InputError(f"The formula {self.text[:80]!r} cannot be read at {token[:20] or 'its end'!r}.")

    def expect(self, token: str) -> None:
        if self.tokens[-1] != token:
            raise self.refuse(self.tokens[-1])
        self.tokens.pop()

    def sum(self, depth: int) -> Node:
        signs, terms = ["+"], [self.product(depth)]
        while self.tokens[-1] in ("+", "-"):
            signs.append(self.tokens.pop())
            terms.append(self.product(depth))
        return Sum("".join(signs), tuple(terms)) if len(terms) > 1 else terms[0]

    def product(self, depth: int) -> Node:
        node = self.signed(depth)
        while self.tokens[-1] in ("*", "/"):
            depth += 1
            node = Operation(self.tokens.pop(), node, self.signed(depth))
        return node

    def signed(self, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise InputError(f"A formula is nested more than {MAX_DEPTH} deep. Split it into several steps.")
        if self.tokens[-1] == "-":
            self.tokens.pop()
            return Negation(self.signed(depth + 1))
        base = self.atom(depth)
        if self.tokens[-1] == "^":
            return Operation(self.tokens.pop(), base, self.signed(depth + 1))
        return base

    def atom(self, depth: int) -> Node:
        token = self.tokens.pop()
        if token == "(":
            inner = self.sum(depth + 1)
            self.expect(")")
            return inner
        if token in FUNCTIONS:
            self.expect("(")
            arguments = [self.sum(depth + 1)]
            while self.tokens[-1] == "," and token in ("minimum", "maximum"):
                self.tokens.pop()
                arguments.append(self.sum(depth + 1))
            self.expect(")")
            return Call(token, tuple(arguments))
        if token == "pi":
            return Pi()
        if token[:1] == "{" and len(token) > 1:
            return Operand(int(token[1:-1]))
        if token and token[0] in "0123456789":
            digits, _, unit_text = token.rstrip("]").partition("[")
            return Number(digits, unit_text)
        raise self.refuse(token)


def parts(node: Node) -> tuple[Node, ...]:
    """The nodes right below this one, from left to right."""
    if isinstance(node, Operation):
        return node.left, node.right
    if isinstance(node, Sum):
        return node.terms
    if isinstance(node, Negation):
        return (node.operand,)
    return node.arguments if isinstance(node, Call) else ()


def call(name: str, arguments: Sequence[float]) -> float:
    """A function's value, with the round-off of cos(90°) and its like removed."""
    value = FUNCTIONS[name](*arguments)
    return 0.0 if name in ("sin", "cos", "tan") and abs(value) < min(1e-15 * abs(arguments[0]), NOISE) else value


def evaluate(node: Node, operands: Sequence[float] = ()) -> float:
    """The value in newtons and metres. Raises ArithmeticError or ValueError outside a function's domain."""
    if isinstance(node, Operand):
        return operands[node.index]
    if isinstance(node, Operation):
        left, right = evaluate(node.left, operands), evaluate(node.right, operands)
        if node.operator == "*":
            return left * right
        return left / right if node.operator == "/" else math.pow(left, right)
    if isinstance(node, Sum):
        total = largest = 0.0
        for sign, term in zip(node.signs, node.terms, strict=True):
            value = evaluate(term, operands)
            total += value if sign == "+" else -value
            largest = max(largest, abs(value))
        return 0.0 if abs(total) < NOISE * largest else total
    if isinstance(node, Negation):
        return -evaluate(node.operand, operands)
    if isinstance(node, Call):
        return call(node.name, [evaluate(argument, operands) for argument in node.arguments])
    if isinstance(node, Number):
        return float(node.digits) * unit(node.unit).size
    return math.pi
