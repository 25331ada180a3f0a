"""The X-equation with its numbers, the bracket of its root, the trials and the root."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from festcore.methods.common.publications import TAKABEYA
from festcore.methods.common.typed_units import typed_system
from festcore.methods.takabeya import equations, search
from festcore.methods.takabeya.arithmetic import Number
from festcore.methods.takabeya.book_form import BookForm, book_form, left_side
from festcore.methods.takabeya.citing import FINE, after, recording, x_equation
from festcore.methods.takabeya.equations import State
from festcore.trace.functions import maximum, pi
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Words, say

_TRIAL_DIGITS = (1, 2, 4)


@dataclass(frozen=True, eq=False)
class Equation:
    start: State
    """The solution without X."""
    phi: Value
    book: BookForm | None


@dataclass(frozen=True, eq=False)
class Bracket:
    end: Value
    """The other end is 0."""
    X_cr: Value | None = None


def write_equation(sheet: Sheet, start: State) -> Equation:
    bar, number = start.bar, x_equation(start.bar)
    sheet.text(say("takabeya.equation_text", number=number))
    phi = sheet.step(
        "phi", equations.flexibility(bar), say("takabeya.phi"), source=after(number), unit=_per_force(sheet)
    )
    if bar.literal:
        sheet.text(say("takabeya.equation_literal"))
    elif bar.alpha_g is None:
        sheet.text(say("takabeya.equation_numbers", phi=phi))
    else:
        sheet.text(say("takabeya.equation_numbers_slip", phi=phi, alpha=bar.alpha_g))

    def constant(symbol: str, formula: Number) -> Value:
        return sheet.step(symbol, formula, say(f"takabeya.{symbol}"), source=TAKABEYA.eq(number), digits=FINE)

    book = book_form(bar, constant)
    if book:
        sheet.text(_book_form_in_words(book))
    return Equation(start, phi, book)


def _per_force(sheet: Sheet) -> str:
    return f"{sheet.unit('deflection').text}/{sheet.unit('force').text}"


def _book_form_in_words(book: BookForm) -> Words:
    terms = "" if book.k_3a is None else say("takabeya.book_rotation_terms", k_3a=book.k_3a, k_3b=book.k_3b)
    return say(
        f"takabeya.book_{book.function}",
        rotation=terms,
        slip="" if book.k_alpha is None else say("takabeya.book_slip_term", k_alpha=book.k_alpha),
        k_0=book.k_0,
        rotation_functions="" if book.k_3a is None else say("takabeya.book_f_3"),
    )


def write_bracket(sheet: Sheet, equation: Equation) -> Bracket:
    bar, source = equation.start.bar, TAKABEYA.extended
    X_1 = sheet.step("X_1", equations.first_estimate(equation.start, equation.phi), say("takabeya.X_1"), source=source)
    if X_1.si == 0:
        sheet.text(say("takabeya.bracket_none"))
        return Bracket(X_1)
    found, end, X_cr = search.bracket_end(bar.floats, X_1.si), X_1, None
    if X_1.si < 0:
        X_cr = _write_buckling_load(sheet, equation.start)
        end = sheet.step("X_e", maximum(X_1, -search.BUCKLING_SHARE * X_cr), say("takabeya.X_e"), source=source)
    if not math.isclose(found, end.si, rel_tol=1e-12):
        end = sheet.numeric("X_w", found, "force", say("takabeya.X_w"), method=say("takabeya.by_widening"), uses=[end])
    sheet.text(say("takabeya.bracket_tension" if X_cr is None else "takabeya.bracket_compression", end=end))
    return Bracket(end, X_cr)


def _write_buckling_load(sheet: Sheet, start: State) -> Value:
    bar, description, source = start.bar, say("takabeya.X_cr"), TAKABEYA.extended
    if bar.literal:
        found, method = search.buckling_load(bar.floats), say("takabeya.by_literal_buckling")
        return sheet.numeric("X_cr", found, "force", description, method=method, uses=bar.recorded, source=source)
    if bar.eps is None:
        nu = sheet.step("nu_cr", pi / 2 if bar.pinned else pi, say("takabeya.nu_cr"), source=source)
    else:
        nu = sheet.numeric(
            "nu_cr",
            search.critical_nu(bar.floats),
            "ratio",
            say("takabeya.nu_cr"),
            method=say("takabeya.by_root", equation="sin ν + ε R ν cos ν = 0"),
            uses=[start.R, bar.eps],
            source=source,
        )
    return sheet.step("X_cr", equations.buckling_load(bar, nu), description, source=source)


def write_trials(sheet: Sheet, equation: Equation, end: Value) -> Value:
    """The table of trials. Gives the root."""
    start, bar = equation.start, equation.start.bar
    X = search.axial_force(bar.floats, end.si)
    sheet.text(say("takabeya.trials_text"))
    table = sheet.table("trials", say("takabeya.trials"), say("takabeya.trial"))
    origin = table.row("zero", say("takabeya.no_force"), where=say("takabeya.at_no_force"), index="0")
    row = table.row("end", say("takabeya.bracket_end"), where=say("takabeya.at_bracket_end"), index="e")
    row.show("X", end, say("takabeya.X_trial"))
    residuals = [_write_trial(row, equation, end), _write_origin(origin, start)]
    unit = typed_system(bar.E).unit("force")
    for n, (tried, round_digits) in enumerate(_round_neighbours(X, end.si, unit.size), start=1):
        digits = round_digits if unit == sheet.unit("force") else FINE
        row = table.row(f"t{n}", str(n), where=say("takabeya.trial_n", n=n), index=f"t{n}")
        method = say("takabeya.by_choice")
        force = row.numeric("X", tried, "force", say("takabeya.X_trial"), method=method, uses=[end], digits=digits)
        residuals.append(_write_trial(row, equation, force))
    return sheet.numeric(
        "X",
        X,
        "force",
        say("takabeya.X"),
        method=say("takabeya.by_root", equation="G(X) = 0"),
        uses=[*residuals[-2:], *bar.recorded],
        source=after(x_equation(bar)),
    )


def _round_neighbours(X: float, end: float, unit: float) -> Iterator[tuple[float, int]]:
    """Round forces on both sides of the root, ever closer, and all inside the bracket."""
    outer, inner = abs(end) / unit, 0.0
    for digits in _TRIAL_DIGITS if X else ():
        size = abs(X) / unit
        grid = 10.0 ** (math.floor(math.log10(size)) - digits + 1)
        below = math.floor(size / grid) * grid
        for tried in (below, below + grid):
            if inner * (1 + 1e-9) < tried < outer * (1 - 1e-9):
                inner, outer = (tried, outer) if tried == below else (inner, tried)
                yield math.copysign(tried * unit, X), digits


def _write_origin(row: Sheet, start: State) -> Value:
    row.step("X", 0, say("takabeya.X_trial"), source=None, unit="force")
    row.show("Delta", start.Delta)
    G = -start.Delta if start.bar.alpha_g is None else -start.bar.alpha_g - start.Delta
    return row.step("G", G, say("takabeya.G"), source=after(x_equation(start.bar)), unit="deflection", digits=3)


def _write_trial(row: Sheet, equation: Equation, X: Value) -> Value:
    bar = equation.start.bar
    tension, state = equations.tensioned(bar, X, recording(row, bar)), equations.with_force(bar.floats, X.si)

    def looked_up(symbol: str, si: float, unit: str, description: Words) -> Value:
        uses, method = [tension.z, *bar.recorded], say("takabeya.by_same_formulas")
        source = after(x_equation(bar))
        return row.numeric(symbol, si, unit, description, method=method, uses=uses, source=source, digits=FINE)

    if book := book_form(bar.floats):
        value, terms = left_side(book, state)
        symbol = book.function if len(terms) == 1 else "f_X"
        looked_up(symbol, value, "ratio", say(f"takabeya.{symbol}"))
    Delta = looked_up("Delta", state.Delta, "deflection", say("takabeya.Delta"))
    G = equations.stretch(tension) - Delta
    return row.step("G", G, say("takabeya.G"), source=after(x_equation(bar)), unit="deflection", digits=3)
