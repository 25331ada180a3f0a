"""A floor of rectangular slab panels on a grid, with its edge beams, columns and loads."""

from collections.abc import Iterable, Sequence
from typing import NoReturn

from festcore.errors import InputError, one_of, suggestion
from festcore.model.floor_parts import EDGES, AreaLoad, ColumnRow, EdgeBeam, Layout, Line, Panel, line_key
from festcore.model.inputs import (
    DEFAULT_CASE,
    Solvable,
    case_name,
    instance,
    listed,
    measure,
    modulus,
    nominal,
    number,
    one_or_several,
)
from festcore.model.sections import Rectangle
from festcore.model.supports import Column
from festcore.trace.expression import Expr

MAX_SPANS = 40
MAX_PANELS = 400
MAX_NAME = 24
MAX_COLUMNS = 200
MAX_SIDE_RATIO = 50
THICKEST = 5
"""A panel's shorter side is at least this many times its thickness."""

Names = str | Iterable[str]

_ONLY_UNIFORM = "each panel carries a load that is uniform over all of it. Use floor.uniform"
_BEYOND_THE_MODEL = {
    "free": "every edge of every panel rests on a line that does not deflect, so there are no free edges",
    "opening": "a panel has no openings. A whole cell may be left empty where its edges are supported",
    "column": "panels rest on lines, so there are no flat slabs. For columns along an edge, use floor.columns",
    "point": _ONLY_UNIFORM,
    "line": _ONLY_UNIFORM,
    "linear": _ONLY_UNIFORM,
    "settlement": "every edge rests on a line that does not deflect",
}


class Floor(Solvable):
    """`x` and `y` are the spans of the grid. An edge is continuous where two panels meet, and otherwise hinged."""

    def __init__(
        self, x: Sequence[object], y: Sequence[object], E: object = None, nu: object = None, G: object = None
    ) -> None:
        self._x, self._y = _spans(x, "x"), _spans(y, "y")
        self._E = modulus(E)
        self._nu = measure(nu, "ratio", "Poisson's ratio nu", sign="not negative")
        if self._nu.si >= 0.5:
            raise InputError(f"Poisson's ratio nu is {self._nu}; it must be below 0.5. Concrete has 0 to 0.2.")
        self._G = None if G is None else measure(G, "stress", "The shear modulus G", sign="positive")
        if self._G is not None and self._G > self._E / 2:
            raise InputError(f"The shear modulus G is {self._G}; it can be at most half of E = {self._E}.")
        self._panels: dict[str, Panel] = {}
        self._lines: dict[tuple[str, int, int], Line] = {}
        self._loads: list[AreaLoad] = []

    def panel(self, name: str, *, cell: tuple[int, int], d: object = None) -> None:
        """A panel of thickness d. Cells count from 1, from the left and from the bottom."""
        self._refuse_if_solved()
        if not isinstance(name, str) or not name.strip() or len(name) > MAX_NAME:
            raise InputError(
                f'A panel is named by a text of 1 to {MAX_NAME} characters, such as "a", not {name!r:.40}.'
            )
        if name in self._panels:
            raise InputError(f"There is a panel {name!r} already. Give each its own name.")
        if len(self._panels) >= MAX_PANELS:
            raise InputError(f"The floor has more than {MAX_PANELS} panels, which is the limit. Split it at a joint.")
        ix, iy = self._empty_cell(cell)
        thickness = measure(d, "section_size", f"The thickness d of panel {name!r}", sign="positive")
        _refuse_outside_plate_theory(name, self._x[ix], self._y[iy], thickness)
        lx, ly = nominal(self._x[ix]), nominal(self._y[iy])
        self._panels[name] = Panel(name, len(self._panels), ix, iy, lx, ly, thickness)

    def fill(self, d: object) -> None:
        """A panel in every cell that is still empty, named by its cell: "2.3" for cell=(2, 3)."""
        taken = {(panel.ix + 1, panel.iy + 1) for panel in self._panels.values()}
        for iy in range(1, len(self._y) + 1):
            for ix in range(1, len(self._x) + 1):
                if (ix, iy) not in taken:
                    self.panel(f"{ix}.{iy}", cell=(ix, iy), d=d)

    def clamp(self, panel: Names, edge: Names) -> None:
        """Keep an edge from turning. On an inner edge this holds both panels."""
        for _, line in self._edges(panel, edge):
            line.clamped = True

    def hinge(self, panel: Names, edge: Names) -> None:
        """Let this panel's edge turn freely, apart from its neighbour and from any beam there."""
        for chosen, line in self._edges(panel, edge):
            line.hinged.add(chosen)

    def beam(
        self, panel: Names, edge: Names, section: Rectangle, *, above: bool = False, model: str | None = None
    ) -> None:
        """A beam cast with the slab; h is its whole depth. `above` makes it a parapet.

        `model` is "deep" or "compact"; left out, h/b decides.
        """
        if not isinstance(section, Rectangle):
            raise InputError(
                f"A floor's beam must be a Rectangle(b=, h=), not {type(section).__name__}: its torsion is known for "
                "no other shape. For a T-beam give the web over the whole depth; the slab is its flange."
            )
        if not isinstance(above, bool):
            raise InputError(f"above is {above!r:.40}; it must be True or False.")
        chosen = None if model is None else one_of(model, ("deep", "compact"), "model")
        for line in dict.fromkeys(line for _, line in self._edges(panel, edge)):
            line.add(EdgeBeam(section, above, chosen))

    def columns(
        self, panel: Names, edge: Names, column: Column | Sequence[Column], *, count: int, spacing: object = None
    ) -> None:
        """A row of like columns, centred on the edge; a list gives one row below and one above.

        The section's h is at right angles to the edge. Without `spacing` they part the edge into count + 1 bays.
        """
        if type(count) is not int or not 1 <= count <= MAX_COLUMNS:
            raise InputError(f"count is {count!r:.40}; it must be a whole number from 1 to {MAX_COLUMNS}.")
        a = None if spacing is None else measure(spacing, "length", "The spacing of the columns", sign="positive")
        rows = [_prismatic(one) for one in (listed(column, "column", 2) if _is_list(column) else [column])]
        for line in dict.fromkeys(line for _, line in self._edges(panel, edge)):
            if a is not None:
                _refuse_uneven_row(count, a, (self._y[line.key[2]] if line.key[0] == "x" else self._x[line.key[1]]))
            for row in rows:
                line.add(ColumnRow(row, count, a))

    def uniform(self, q: object, *, panel: Names | None = None, case: str = DEFAULT_CASE) -> None:
        self._load(measure(q, "area_load", "The uniform load"), False, panel, case)

    def self_weight(self, unit_weight: object, *, panel: Names | None = None, case: str = DEFAULT_CASE) -> None:
        """Of the slab: the unit weight times each panel's thickness."""
        self._load(measure(unit_weight, "unit_weight", "The unit weight", sign="positive"), True, panel, case)

    def __getattr__(self, name: str) -> NoReturn:
        if name in _BEYOND_THE_MODEL:
            raise InputError(f"floor.{name} is outside the limits of a Floor: {_BEYOND_THE_MODEL[name]}.")
        raise AttributeError(f"'Floor' object has no attribute {name!r}", name=name, obj=self)

    def _load(self, size: Expr, by_thickness: bool, panel: Names | None, case: str) -> None:
        self._refuse_if_solved()
        self._loads.append(AreaLoad(case_name(case), size, by_thickness, None if panel is None else self._named(panel)))

    def _named(self, names: Names) -> tuple[Panel, ...]:
        return tuple(panel_named(self._panels, name) for name in each_once(names, "panel"))

    def _edges(self, panel: Names, edge: Names) -> list[tuple[Panel, Line]]:
        self._refuse_if_solved()
        edges = [one_of(name, EDGES, "The edge") for name in each_once(edge, "edge")]
        keys = [(chosen, name, line_key(chosen, name)) for chosen in self._named(panel) for name in edges]
        return [(chosen, self._lines.setdefault(key, Line(key, chosen, name))) for chosen, name, key in keys]

    def _empty_cell(self, cell: object) -> tuple[int, int]:
        if not isinstance(cell, list | tuple) or len(cell) != 2 or any(map(_is_list, cell)):
            raise InputError(
                f"cell is {cell!r:.60}; it must be one pair such as (2, 1). A panel fills exactly one cell, "
                "because neighbours must share whole edges of equal length."
            )
        ix, iy = number(cell[0], len(self._x), "cell column") - 1, number(cell[1], len(self._y), "cell row") - 1
        for other in self._panels.values():
            if (other.ix, other.iy) == (ix, iy):
                raise InputError(f"Cell {tuple(cell)} holds panel {other.name!r} already. Cells are (column, row).")
        return ix, iy


def layout_of(floor: Floor) -> Layout:
    """The finished floor as the solvers read it."""
    instance(floor, Floor, "The second argument", "Floor(x=[5 * m], y=[6 * m], E=E, nu=0.2)")
    if not floor._panels:
        raise InputError('The floor has no panel. Add one with floor.panel("a", cell=(1, 1), d=20 * cm).')
    if not floor._loads:
        raise InputError("The floor has no load. Add one with floor.uniform(q) above the solve.")
    return Layout(floor._x, floor._y, floor._E, floor._nu, floor._G, floor._panels, floor._lines, floor._loads)


def panel_named(panels: dict[str, Panel], name: object) -> Panel:
    if not isinstance(name, str) or name not in panels:
        raise InputError(f"There is no panel {name!r:.40}. {suggestion(name, panels):.200}")
    return panels[name]


def each_once(names: Names, kind: str) -> list[str]:
    """One name or a list of them."""
    chosen = one_or_several(names)
    if not chosen or any(chosen.count(name) > 1 for name in chosen):
        raise InputError(f"{kind}={chosen!r:.80} must name at least one {kind}, and each only once.")
    return chosen


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple)


def _spans(lengths: object, axis: str) -> tuple[Expr, ...]:
    given = enumerate(listed(lengths, axis, MAX_SPANS), start=1)
    return tuple(measure(length, "length", f"Span {n} in {axis}", sign="positive") for n, length in given)


def _refuse_outside_plate_theory(name: str, lx: Expr, ly: Expr, d: Expr) -> None:
    shorter, longer = sorted((lx, ly))
    if shorter < THICKEST * d:
        raise InputError(
            f"Panel {name!r} is {d} thick, more than 1/{THICKEST} of its shorter side of {shorter}. "
            "The theory of thin plates does not hold for it. Check the units of both."
        )
    if longer > MAX_SIDE_RATIO * shorter:
        raise InputError(
            f"Panel {name!r} is {lx} by {ly}; the limit of the side ratio is {MAX_SIDE_RATIO}. "
            "It spans one way: work it as a Beam."
        )


def _prismatic(given: object) -> Column:
    column = instance(given, Column, "A column", "Column(3 * m, Rectangle(b=30 * cm, h=30 * cm))")
    if column.near is not None or column.far is not None:
        raise InputError("A floor's columns must be prismatic. Leave out the haunches near= and far=.")
    return column


def _refuse_uneven_row(count: int, a: Expr, length: Expr) -> None:
    """Both solvers spread the row along the whole edge, so it must cover the edge and stay on it."""
    if max(count - 1, 1) * a > length:
        raise InputError(f"{count} columns at a spacing of {a} do not fit on an edge of {length}. Check both.")
    if 1.05 * (count + 1) * a < length:
        raise InputError(
            f"{count} columns at a spacing of {a} leave more than one spacing bare at each end of an edge of "
            f"{length}. The row must stand evenly along the whole edge: check count and spacing."
        )
