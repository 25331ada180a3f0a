"""Floors described in plain numbers (newtons and metres), so that tests can turn them and solve them apart."""

import random
from dataclasses import dataclass, field, replace

from festcore import Column, Floor, Rectangle, brunner
from festcore.trace.calc import journal_of
from tests.support import scratch

EDGES = ("left", "right", "bottom", "top")
E, COLUMN_HEIGHT = 30e9, 3.0
MIRRORED = {"left": "right", "right": "left", "bottom": "bottom", "top": "top"}
TURNED = {"left": "bottom", "bottom": "right", "right": "top", "top": "left"}


@dataclass
class Plan:
    x: list
    y: list
    panels: dict
    """By name: (column, row, d), with cells counted from 1."""
    loads: dict
    """By case, then by panel."""
    nu: float = 0.2
    clamps: list = field(default_factory=list)
    hinges: list = field(default_factory=list)
    beams: dict = field(default_factory=dict)
    """By (panel, edge): (b, h)."""
    columns: dict = field(default_factory=dict)
    """By (panel, edge): (side of the square section, count)."""

    def floor(self):
        floor = Floor(x=[f"{l} m" for l in self.x], y=[f"{l} m" for l in self.y], E=f"{E} Pa", nu=self.nu)
        for name, (ix, iy, d) in self.panels.items():
            floor.panel(name, cell=(ix, iy), d=f"{d} m")
        for end in self.clamps:
            floor.clamp(*end)
        for end in self.hinges:
            floor.hinge(*end)
        for end, (b, h) in self.beams.items():
            floor.beam(*end, Rectangle(b=f"{b} m", h=f"{h} m"))
        for end, (side, count) in self.columns.items():
            floor.columns(*end, Column(f"{COLUMN_HEIGHT} m", Rectangle(b=f"{side} m", h=f"{side} m")), count=count)
        for case, loads in self.loads.items():
            for name, q in loads.items():
                floor.uniform(f"{q} Pa", panel=name, case=case)
        return floor

    def solve(self, calc=None, **options):
        return brunner.solve(calc or scratch(), self.floor(), **options)

    def sides(self, name):
        ix, iy, _ = self.panels[name]
        return self.x[ix - 1], self.y[iy - 1]

    def ends(self):
        return [(name, edge) for name in self.panels for edge in EDGES]

    def beside(self, name, edge):
        """The panel across an edge, or None."""
        ix, iy, _ = self.panels[name]
        cell = ix + (edge == "right") - (edge == "left"), iy + (edge == "top") - (edge == "bottom")
        return next((other for other, (*at, _) in self.panels.items() if tuple(at) == cell), None)

    def mirrored(self):
        return self._moved(self.x[::-1], self.y, lambda ix, iy: (len(self.x) + 1 - ix, iy), MIRRORED)

    def turned(self):
        """Anticlockwise by a right angle."""
        return self._moved(self.y[::-1], self.x, lambda ix, iy: (len(self.y) + 1 - iy, ix), TURNED)

    def _moved(self, x, y, cell, edges):
        return replace(
            self,
            x=x,
            y=y,
            panels={name: (*cell(ix, iy), d) for name, (ix, iy, d) in reversed(self.panels.items())},
            clamps=[(name, edges[edge]) for name, edge in self.clamps],
            hinges=[(name, edges[edge]) for name, edge in self.hinges],
            beams={(name, edges[edge]): size for (name, edge), size in self.beams.items()},
            columns={(name, edges[edge]): row for (name, edge), row in self.columns.items()},
        )


def regular(x, y, *, d=0.2, q=1e4, **parts):
    """Every cell filled; "21" is the panel in column 2, row 1."""
    panels = {f"{ix + 1}{iy + 1}": (ix + 1, iy + 1, d) for iy in range(len(y)) for ix in range(len(x))}
    return Plan(x, y, panels, {"g": dict.fromkeys(panels, q)}, **parts)


def random_plan(seed, *, cells=None, spans=(3.5, 7), deep=True, hinges=True):
    """With a clamp, beams and columns; from six cells on, one corner is left empty."""
    draw = random.Random(seed)
    nx, ny = cells or (draw.randint(2, 3), draw.randint(2, 3))
    plan = regular(
        *([round(draw.uniform(*spans), 2) for _ in range(n)] for n in (nx, ny)), nu=draw.choice([0, 0.2, 0.3])
    )
    if nx * ny >= 6:
        del plan.panels[f"{nx}{ny}"]
    plan.panels = {name: (ix, iy, draw.randint(16, 24) / 100) for name, (ix, iy, _) in plan.panels.items()}
    plan.loads = {case: {name: draw.randint(20, 60) * 100 for name in plan.panels} for case in "gp"}
    outer = [end for end in plan.ends() if not plan.beside(*end)]
    inner = [end for end in plan.ends() if plan.beside(*end) and end[1] in ("right", "top")]
    (clamp, edge_beam, facade), (inner_beam, hinge) = draw.sample(outer, 3), draw.sample(inner, 2)
    plan.clamps, plan.hinges = [clamp], [hinge] if hinges and draw.random() < 0.5 else []
    for end in (edge_beam, inner_beam):
        is_deep = deep and draw.random() < 0.4
        plan.beams[end] = (0.18, draw.randint(10, 16) / 10) if is_deep else (0.3, draw.randint(4, 8) / 10)
    plan.columns[facade] = draw.choice([0.25, 0.35]), draw.randint(2, 5)
    return plan


def values_of(calc):
    """The recorded values in newtons and metres, by their id within the method."""
    return {key.partition("/brunner/")[2]: value.si for key, value in journal_of(calc).values.items()}
