"""Review marks and diffs rest on the steps, so neither the display units nor round-off may change one."""

import ast
import math
import random
from functools import cache

import pytest

from festcore import units
from festcore.project.checking.fingerprints import step_fingerprints
from festcore.record.trail import Trail
from tests.support import CALCS, record_of

each_example = pytest.mark.parametrize("name", [path.stem for path in sorted(CALCS.glob("*.py"))])


def display_in(system, tree):
    for call in ast.walk(tree):
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "Calc":
            others = [keyword for keyword in call.keywords if keyword.arg != "units"]
            call.keywords = [*others, ast.keyword("units", ast.Constant(system))]


def move_last_bits(seed, tree):
    """Of each number that stands before a unit."""
    draw = random.Random(seed)
    products = [node for node in ast.walk(tree) if isinstance(node, ast.BinOp) and isinstance(node.left, ast.Constant)]
    typed = [node.left for node in products if getattr(node.right, "id", "") in units.__all__ and node.left.value]
    assert typed
    for number in typed:
        number.value = math.nextafter(number.value, draw.choice([0, math.inf]))


@cache
def steps_of(name, change=None, *arguments):
    """In the order of the pages: each step's id, and the fingerprint of its formula, its operands and its value."""
    tree, names = ast.parse((CALCS / f"{name}.py").read_text(encoding="utf-8")), {}
    if change:
        change(*arguments, tree)
    exec(compile(ast.fix_missing_locations(tree), name, "exec"), names)
    record = record_of(names["calc"])
    prints = step_fingerprints(Trail(record))
    return [(step.id, prints[step.id]) for step in sorted(record.calcs[0].steps, key=lambda step: step.number)]


@each_example
@pytest.mark.parametrize("system", ["SI", "US"])
def test_other_display_units_change_no_step(name, system):
    assert steps_of(name, display_in, system) == steps_of(name)


@each_example
@pytest.mark.parametrize("seed", (1, 2))
def test_the_last_bit_of_the_inputs_changes_no_step(name, seed):
    assert steps_of(name, move_last_bits, seed) == steps_of(name)
