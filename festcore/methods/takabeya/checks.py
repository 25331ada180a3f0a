"""The hand checks, the independent solver, and the limits of the theory."""

import math
from dataclasses import replace

from festcore.crosscheck.stretched_beam import between_rigid_walls, solve_stretched_beam
from festcore.methods.common.checking import Compared, Independent
from festcore.methods.common.publications import TAKABEYA
from festcore.methods.takabeya import equations, extremes
from festcore.methods.takabeya.along import Along
from festcore.methods.takabeya.arithmetic import Number
from festcore.methods.takabeya.book_form import BookForm, left_side
from festcore.methods.takabeya.citing import FINE, after, recording, x_equation
from festcore.methods.takabeya.equations import State
from festcore.methods.takabeya.scope import Options
from festcore.methods.takabeya.working import Working
from festcore.model.beam_layout import BeamLayout
from festcore.trace.expression import Expr
from festcore.trace.functions import maximum
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say

TOLERANCE = 1e-9
MOST_SLOPE = 0.1


def write_hand_checks(sheet: Sheet, working: Working, along: Along) -> None:
    _check_equilibrium(sheet.at("equilibrium"), working, along)
    state = working.final.state
    if state.X is not None:
        _check_length(sheet.at("length"), state)
        if working.book:
            _check_book_form(sheet.at("book"), state, working.book)


def _check_equilibrium(sheet: Sheet, working: Working, along: Along) -> None:
    """(2) at midspan."""
    final, state = working.final, working.final.state
    M_0 = sheet.step("M_0", equations.free_moment(state), say("takabeya.M_0"), source=STATICS, digits=FINE)
    carried: Expr = final.M_m if state.M_a is None else final.M_m + state.M_a
    if state.X is not None:
        carried = carried + state.X * final.y_m
    M_R = sheet.step("M_R", carried, say("takabeya.M_R"), source=TAKABEYA.eq(2), digits=FINE)
    scale = maximum(abs(M_0), abs(along.largest("moment")))
    sheet.compare(say("takabeya.check_equilibrium"), M_R, M_0, scale, tolerance=TOLERANCE)


def _check_length(sheet: Sheet, state: State) -> None:
    spare = sheet.step(
        "Delta_X", equations.stretch(state), say("takabeya.Delta_X"), source=after("6"), unit="deflection"
    )
    scale = state.Delta if state.alpha is None else state.Delta + abs(state.alpha)
    sheet.compare(say("takabeya.check_length"), spare, state.Delta, scale, tolerance=TOLERANCE)


def _check_book_form(sheet: Sheet, state: State, book: BookForm) -> None:
    value, terms = left_side(book, state, recording(sheet, state.bar))
    scale = book.k_0 if len(terms) == 1 else maximum(book.k_0, *map(abs, terms))
    sheet.compare(say("takabeya.check_book", number=x_equation(state.bar)), value, book.k_0, scale, tolerance=TOLERANCE)


def write_independent_check(sheet: Sheet, beam: BeamLayout, options: Options, working: Working, along: Along) -> None:
    give = math.inf if options.sliding else 0.0 if options.stiffness is None else 1 / options.stiffness.si
    approach, slope = (0.0 if given is None else given.si for given in (options.slip, options.rotation))
    theirs = solve_stretched_beam(
        replace(between_rigid_walls(beam), give=give, approach=approach, slope=slope, literal=options.literal)
    )
    final, state, bar = working.final, working.final.state, working.final.state.bar
    sheet.text(say("takabeya.solver_text"))
    solver = Independent(say("takabeya.by_solver"), bar.recorded)

    def compare(symbol: str, ours: Value, other: float, scale: Number) -> None:
        place, words = sheet.at(f"solver/{symbol}"), say("takabeya.solver", what=say(f"takabeya.{symbol}"))
        check = say("takabeya.check_solver", what=say(f"takabeya.checked_{symbol}"))
        solver.confirm(place, check, Compared(ours, other), scale, words, symbol=symbol, tolerance=TOLERANCE)

    if bar.sliding:
        compare("Delta", state.Delta, theirs.shortening, state.Delta)
    else:
        # Where a slip takes up nearly all of Δ, X is a small difference of large terms.
        gross = working.X if bar.alpha_g is None else (state.Delta + abs(bar.alpha_g)) / equations.flexibility(bar)
        compare("X", working.X, theirs.axial_force, gross)
    compare("y_m", final.y_m, theirs.midspan_deflection, along.largest("deflection"))
    compare("M_m", final.M_m, theirs.midspan_moment, along.largest("moment"))
    if state.M_a is not None:
        compare("M_a", state.M_a, -theirs.end_moment, along.largest("moment"))


def warn_of_limits(sheet: Sheet, working: Working) -> None:
    state, bar = working.final.state, working.final.state.bar
    if (slope := extremes.largest_slope(state.floats)) > MOST_SLOPE:
        description, method = say("takabeya.slope_max"), say("takabeya.by_search")
        steepest = sheet.numeric(
            "y'_max", slope, "rotation", description, method=method, uses=[working.X, *bar.recorded]
        )
        sheet.warn(say("takabeya.warn_slope", slope=steepest))
    if working.X_cr is not None:
        share = sheet.step(
            "eta_cr",
            -working.X / working.X_cr,
            say("takabeya.eta_cr"),
            source=TAKABEYA.extended,
            unit="percent",
            digits=3,
        )
        sheet.warn(say("takabeya.warn_compression", share=share, X_cr=working.X_cr))
    if bar.beta_g is not None and state.M_a.si * bar.beta_g.si > 0:
        sheet.warn(say("takabeya.warn_driven", M_a=state.M_a))
