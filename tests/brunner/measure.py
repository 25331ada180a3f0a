"""Prints the measured figures of docs/brunner.md: python -m tests.brunner.measure"""

import time

import numpy as np

from tests.brunner.floors import random_plan, regular
from tests.support import record_of, scratch

FLOORS = 100
MATTERS = 0.1
"""A member whose share is less than this, of the largest edge moment, is left out of the ratios."""


def worst(hand, exact, ask, places):
    """The largest difference, in % of the largest exact value."""
    ours, theirs = (np.array([ask(one, place).si for place in places]) for one in (hand, exact))
    return 100 * np.abs(ours - theirs).max() / np.abs(theirs).max()


def slab_errors(plan, result):
    spans = [(name, direction) for name in plan.panels for direction in "xy"]
    return (
        worst(result, result.exact, lambda one, end: one.edge_moment(*end), plan.ends()),
        worst(result, result.exact, lambda one, at: one.centre_moment(*at), spans),
        worst(result, result.exact, lambda one, at: one.max_moment(*at), spans),
    )


def member_ratios(plan, result):
    """Exact over Brunner, by the kind of action."""
    least = MATTERS * max(abs(result.exact.edge_moment(*end).si) for end in plan.ends())
    for end in plan.beams:
        hand, exact = result.beam(*end), result.exact.beam(*end)
        if exact.moment.si > least:
            yield f"End torque, {'inner' if plan.beside(*end) else 'edge'} beam", exact.torque.si / hand.torque.si
            yield "Lateral moment", exact.lateral_moment.si / hand.lateral_moment.si
    for end in plan.columns:
        hand, exact = result.columns(*end), result.exact.columns(*end)
        if exact.moment.si > least:
            yield "Column moment", exact.column_moment.si / hand.column_moment.si


def row(*cells):
    print("|", " | ".join(cell if isinstance(cell, str) else f"{cell:.1f}" for cell in cells), "|")


def errors():
    for name, plan in {
        "3 × 3 squares": regular([5] * 3, [5] * 3),
        "3 × 3 panels of 1:3": regular([3] * 3, [9] * 3),
        "3 × 3, spans 4, 6, 5 m by 5, 3.5, 6 m": regular([4, 6, 5], [5, 3.5, 6]),
        "One panel of 5 × 6 m with an edge beam": regular([5], [6], nu=0, beams={("11", "right"): (0.3, 0.5)}),
    }.items():
        row(name, *slab_errors(plan, plan.solve()))
    ratios = {}
    for low, high in ((3.5, 7), (2.5, 7.5)):
        solved = [(plan, plan.solve()) for plan in (random_plan(seed, spans=(low, high)) for seed in range(FLOORS))]
        columns = np.transpose([slab_errors(*one) for one in solved])
        row(f"Random, spans {low} to {high} m", *(f"{np.median(one):.1f} / {one.max():.1f}" for one in columns))
        for kind, ratio in (pair for one in solved for pair in member_ratios(*one)):
            ratios.setdefault(kind, []).append(ratio)
    for kind, found in sorted(ratios.items()):
        row(kind, str(len(found)), *(f"{pick(found):.2f}" for pick in (min, np.median, max)))


def speed():
    plan, calc, start = random_plan(10, cells=(10, 10)), scratch(), time.process_time()
    result = plan.solve(calc)
    steps = len(record_of(calc).calcs[0].steps)
    solved = time.process_time()
    result.envelope({"g": 1.35}, {"p": 1.5})
    print(
        f"10 × 10: {solved - start:.1f} s for {steps} steps, and {time.process_time() - solved:.1f} s for an envelope"
    )


if __name__ == "__main__":
    speed()
    errors()
