"""The solution: without X, the X-equation, its root, and what follows from it."""

from dataclasses import dataclass

from festcore.methods.common.publications import TAKABEYA
from festcore.methods.takabeya import equations, search, trials
from festcore.methods.takabeya.arithmetic import Let, plain
from festcore.methods.takabeya.book_form import BookForm
from festcore.methods.takabeya.citing import recording
from festcore.methods.takabeya.coefficients import SERIES_LIMIT, of_rotation_only
from festcore.methods.takabeya.equations import Bar, State
from festcore.methods.takabeya.graphs import draw_equation
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say


@dataclass(frozen=True, eq=False)
class Solution:
    state: State
    y_m: Value
    M_m: Value


@dataclass(frozen=True, eq=False)
class Working:
    X: Value
    first: Solution
    """First-order theory."""
    final: Solution
    """The very same where X is 0."""
    X_cr: Value | None = None
    book: BookForm | None = None


def write_working(sheet: Sheet, bar: Bar) -> Working:
    if bar.sliding:
        return _write_sliding(sheet.part("first", say("takabeya.part_sliding")), bar)
    let = recording(sheet.part("first", say("takabeya.part_first")).at(index="0"), bar, with_force=False)
    first = _at_midspan(equations.without_force(bar, let), let)

    part = sheet.part("equation", say("takabeya.part_equation"))
    equation = trials.write_equation(part, first.state)
    part = sheet.part("root", say("takabeya.part_root"))
    bracket = trials.write_bracket(part, equation)
    if bracket.end.si == 0:
        return Working(part.step("X", bracket.end, say("takabeya.X"), source=TAKABEYA.extended), first, first)
    X = trials.write_trials(part, equation, bracket.end)
    part.figure("graph", say("takabeya.figure_equation"), lambda say_it: draw_equation(part, bar.floats, X, say_it))
    return Working(X, first, _write_with_force(sheet, first.state, X), bracket.X_cr, equation.book)


def _write_sliding(sheet: Sheet, bar: Bar) -> Working:
    source = TAKABEYA.section(18 if bar.P is None else 4)
    X = sheet.step("X", 0, say("takabeya.X_sliding"), source=source, unit="force")
    alpha = None
    if bar.literal:
        alpha = sheet.numeric(
            "alpha",
            search.free_span_change(bar.floats),
            "deflection",
            say("takabeya.alpha"),
            method=say("takabeya.by_root", equation="α + Δ = 0"),
            uses=bar.recorded,
            source=source,
        )
    let = recording(sheet, bar, with_force=False)
    solution = _at_midspan(equations.first_order(bar, let, alpha), let)
    return Working(X, solution, solution)


def _write_with_force(sheet: Sheet, start: State, X: Value) -> Solution:
    bar = start.bar
    functions = sheet.part("functions", say("takabeya.part_functions"))
    z = plain(equations.tensioned(bar.floats, X.si).z)
    if z >= -SERIES_LIMIT:
        functions.text(say("takabeya.functions_series" if z <= SERIES_LIMIT else "takabeya.functions_scaled"))
    if z < 0:
        functions.text(say("takabeya.functions_circular"))
    bending = sheet.part("bending", say("takabeya.part_bending"))
    let = recording(
        functions,
        bar,
        elsewhere=dict.fromkeys(("p_P", "p_q", "R", "M_f", "M_a", "beta", "Delta", "y_m", "M_m"), bending),
        known=None if bar.literal else _constants(start),
    )
    idle = of_rotation_only(z, point=bar.P is not None, uniform=bar.P_q is not None) if start.R is None else set()
    state = equations.with_force(bar, X, lambda symbol, formula: formula if symbol in idle else let(symbol, formula))
    return _at_midspan(state, let)


def _constants(start: State) -> dict[str, Value]:
    """What the plain model has worked without X, and X does not change."""
    symbols = [symbol for symbol, P in (("p_P", start.bar.P), ("p_q", start.bar.P_q)) if P is not None]
    return {symbol: load.p for symbol, load in zip(symbols, start.loads, strict=True)} | {"R": start.R}


def _at_midspan(state: State, let: Let) -> Solution:
    return Solution(state, let("y_m", equations.midspan_deflection(state)), let("M_m", equations.midspan_moment(state)))
