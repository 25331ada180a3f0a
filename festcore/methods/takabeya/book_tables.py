"""The book's Tables 1 to 4, computed."""

import math
from collections.abc import Sequence

from festcore.errors import InputError
from festcore.methods.common.publications import TAKABEYA
from festcore.methods.takabeya import coefficients
from festcore.methods.takabeya.arithmetic import unrecorded
from festcore.methods.takabeya.citing import FINE
from festcore.methods.takabeya.search import MAX_OMEGA
from festcore.model.inputs import listed, measure
from festcore.trace.calc import Calc, open_sheet
from festcore.trace.expression import Expr
from festcore.trace.value import Value
from festcore.trace.words import say

MAX_ROWS = 1000
_LEAST_OMEGA = 1e-8
_IN_THE_BOOK = [n / 1000 for n in range(1, 101)]
_EQUATIONS = {"f_1": 28, "f_2": 32, "f_3a": 35, "f_3b": 35, "f_4": 46}
_DECIMALS, _MOST_DIGITS = 5, 12


def tables(calc: Calc, omega: Sequence[object] | None = None) -> dict[str, list[Value]]:
    """The five functions at the book's ω from 0.001 to 0.1, or at your own. Gives each column by its symbol."""
    chosen = [_omega(one) for one in listed(_IN_THE_BOOK if omega is None else omega, "omega", MAX_ROWS)]
    sheet = open_sheet(calc, "takabeya-tables", say("takabeya.tables")).at(detail="summary")
    sheet.text(say("takabeya.tables_text"))
    table = sheet.table("functions", say("takabeya.tables"), say("takabeya.row"))
    columns: dict[str, list[Value]] = {symbol: [] for symbol in _EQUATIONS}
    for n, one in enumerate(chosen, start=1):
        row = table.row(str(n), str(n), where=say("takabeya.row_n", n=n))
        given = row.given("omega", one, say("takabeya.omega"))
        method = say("takabeya.by_series" if one.si**2 <= coefficients.SERIES_LIMIT else "takabeya.by_scaled")
        for symbol, value in zip(columns, _functions(one.si), strict=True):
            description, source = say(f"takabeya.{symbol}"), TAKABEYA.eq(_EQUATIONS[symbol])
            digits = min(max(math.floor(math.log10(value)) + 1 + _DECIMALS, FINE), _MOST_DIGITS)
            columns[symbol].append(
                row.numeric(
                    symbol, value, "ratio", description, method=method, uses=[given], source=source, digits=digits
                )
            )
    return columns


def _omega(given: object) -> Expr:
    omega = measure(given, "ratio", "omega")
    if not _LEAST_OMEGA <= omega.si <= MAX_OMEGA:
        raise InputError(
            f"omega is {omega}; it must be from {_LEAST_OMEGA:g} to {MAX_OMEGA:.0f}. At 0 the functions are infinite."
        )
    return omega


def _functions(omega: float) -> list[float]:
    z = omega**2
    of = coefficients.coefficients(z, omega, unrecorded, point=True, uniform=True)
    assert of.point is not None and of.uniform is not None
    return [
        coefficients.f_1(z, of.point),
        coefficients.f_2(z, of.point, of.rotation),
        coefficients.f_3a(z, of.point),
        coefficients.f_3b(z, of.rotation),
        coefficients.f_4(z, of.uniform),
    ]
