"""A fingerprint of each step and of all that it rests on.

Review files hold these, so what goes into one is part of their format and must never change. In go the kind, symbol,
dimension and formula of a step, the fingerprints of its operands, and any value that does not follow from those.
Numbers, ids and display units stay out. The author's own words join in last, and do not pass up the trail.
"""

import hashlib
import math
from collections.abc import Iterable
from functools import lru_cache

from festcore.errors import InputError
from festcore.project.checking.recompute import agrees, recompute, si, sign_of
from festcore.record import formula
from festcore.record.data import Check, Step
from festcore.record.trail import Trail
from festcore.units import dimension as dim
from festcore.units.dimension import Dimension
from festcore.units.unit import unit

_TYPED_BITS = 35
"""Tells apart any two numbers of ten digits."""
_NUMERIC_BITS = 27
"""Eight digits: solvers differ in more than the last bit from one machine to the next."""
_ROUND_OFF = 1e-12
_OFF_CENTRE = 0.4637
"""Rounding turns here and not at one half, where round numbers lie and the last bit would decide."""


def digest(parts: Iterable[str]) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:16]


def round_off_steps(trail: Trail) -> set[str]:
    """Steps whose value is noise: next to nothing beside their like, or the difference of a check that is met."""
    found: set[str] = set()
    for calc in trail.record.calcs:
        sizes = [(step, unit(step.unit).dimension, abs(si(step))) for step in calc.steps]
        largest: dict[Dimension, float] = {}
        for _, dimension, size in sizes:
            largest[dimension] = 1.0 if dimension == dim.NONE else max(size, largest.get(dimension, 0.0))
        found.update(
            step.id for step, dimension, size in sizes if step.uses and size <= _ROUND_OFF * largest[dimension]
        )
        found.update(
            entry.difference
            for entry in calc.verifications
            if entry.tolerance is not None and abs(si(trail.steps[entry.difference])) <= entry.tolerance
        )
    return found


def step_fingerprints(trail: Trail) -> dict[str, str]:
    noise = round_off_steps(trail)
    prints: dict[str, str] = {}
    for step in trail.in_order():
        operands = [prints[used] for used in step.uses]
        if step.formula is None:
            value = "0" if step.id in noise else _coarse(si(step), _NUMERIC_BITS if step.uses else _TYPED_BITS)
            content = [step.definition, value, *sorted(operands)]
        else:
            # A value that its formula gives adds nothing, and leaving it out keeps its last bits out.
            value = "" if _follows(step, trail) else _coarse(si(step), 52)
            content = [plain_formula(step.formula), value, *operands]
        prints[step.id] = digest([step.kind, step.symbol, _dimension(step.unit), *content])
    return prints


def check_fingerprint(check: Check, prints: dict[str, str]) -> str:
    return digest([prints[check.value], check.relation, prints[check.limit], "passed" if check.passed else "failed"])


def with_words(fingerprint: str, words: Iterable[str]) -> str:
    """Spaces and line breaks do not count."""
    said = [" ".join(text.split()) for text in words]
    return digest([fingerprint, *said]) if any(said) else fingerprint


@lru_cache(maxsize=4096)
def plain_formula(text: str) -> str:
    """A formula without what is only spelling: spaces, spare brackets, and 50[cm] rather than 0.5[m]."""
    return _plain(formula.parse(text))


def _plain(node: formula.Node) -> str:
    if isinstance(node, formula.Operand):
        return f"{{{node.index}}}"
    if isinstance(node, formula.Number):
        return f"{_coarse(float(node.digits) * unit(node.unit).size, _TYPED_BITS)}[{_dimension(node.unit)}]"
    return f"{sign_of(node)}({' '.join(map(_plain, formula.parts(node)))})"


def _follows(step: Step, trail: Trail) -> bool:
    try:
        return agrees(step, recompute(step, trail.steps))
    except InputError:
        return False


@lru_cache(maxsize=1024)
def _dimension(unit_text: str) -> str:
    return ",".join(map(str, unit(unit_text).dimension))


def _coarse(value: float, bits: int) -> str:
    if value == 0 or not math.isfinite(value):
        return "0" if value == 0 else "infinite"
    mantissa, exponent = math.frexp(abs(value))
    whole = math.floor(mantissa * 2**bits + _OFF_CENTRE)
    if whole == 2**bits:
        whole, exponent = whole // 2, exponent + 1
    return f"{'-' if value < 0 else ''}{whole}p{exponent}"
