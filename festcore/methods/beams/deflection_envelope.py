"""The extreme deflections over all patterns of whole spans, worked when they are asked for."""

import numpy as np

from festcore.errors import InputError
from festcore.methods.beams import checks
from festcore.methods.beams.envelope_search import EnvelopeSearch
from festcore.methods.beams.shares import load_factors
from festcore.methods.common.bending import BENDING, ElasticLine
from festcore.methods.common.checking import Compared
from festcore.methods.common.curve import Peak
from festcore.methods.common.patterns import (
    Pattern,
    combined,
    enveloped,
    listed_names,
    pattern_for,
    pattern_name,
)
from festcore.methods.common.span import SENSES, extreme_symbol, extreme_words
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say


class DeflectionEnvelope:
    def __init__(self, search: EnvelopeSearch) -> None:
        if search.needs_lines:
            raise InputError('Deflections are enveloped over whole spans only. Leave out axles= and extent="any".')
        self._system, self._shares = search.system, search.shares

    def _lines(self, i: int) -> list[ElasticLine]:
        return [share.state.deformation.lines[i] for share in self._shares]

    def peak(self, sign: int, i: int) -> Peak:
        return enveloped(self._shares, [line.line for line in self._lines(i)], sign).peak(sign)

    def in_span(self, sheet: Sheet, sign: int, i: int) -> Value:
        member, x = self._system.members[i], self.peak(sign, i).x
        sheet = member.on(sheet).at(f"{SENSES[sign]}_deflection")
        if not member.is_inner(x):
            return self.at(sheet, sign, i, member.end_near(x))
        uses = [value for line in self._lines(i) for value in (line.phi_A, *line.span.givens)]
        uses += [share.factors.high for share in self._shares]
        words, method = say("envelope.worst_section"), say("influence.search")
        return self.at(
            sheet, sign, i, sheet.numeric(f"x_f,{SENSES[sign]}", x, "length", words, method=method, uses=uses)
        )

    def at(self, sheet: Sheet, sign: int, i: int, x: Expr) -> Value:
        lines = self._lines(i)
        pattern = pattern_for(self._shares, np.array([line.line.at(x.si) for line in lines]), sign)
        table = sheet.table("shares", say("envelope.deflection_shares"), "")

        def of_share(n: int) -> Value:
            state = self._shares[n].state.desk.state
            assert state is not None
            return lines[n].value(table.row(state.key, state.name, index=state.index), x)

        names = listed_names(pattern_name(self._shares, pattern))
        words = say("envelope.under", what=extreme_words("deflection", sign), pattern=names)
        formula = combined(pattern, of_share)
        value = sheet.step(extreme_symbol("deflection", sign), formula, words, source=BENDING, unit="deflection")
        self._check(sheet, value, pattern, i, x.si)
        return value

    def _check(self, sheet: Sheet, value: Value, pattern: Pattern, i: int, x: float) -> None:
        factors, system = load_factors(self._shares, pattern), self._system
        theirs = checks.independent(system, factors).deflection(i, x)
        compared, potential = Compared(value, theirs), checks.potential(system, list(factors))["deflection"]
        name = say("envelope.check_deflection")
        checks.compare(sheet, "deflection", [compared], system.givens(factors), potential, name)
