"""The factors of an envelope, and the watch on load cases that none of them uses."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from festcore.errors import InputError, suggestion
from festcore.methods.common.loading import case_index
from festcore.model.inputs import measure
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Words, say


@dataclass(frozen=True, eq=False)
class Factors:
    """Of one case: `high` where its load is unfavourable, `low` where it is favourable. None leaves it off."""

    case: str
    high: Value
    low: Value | None

    @property
    def is_patterned(self) -> bool:
        return self.low is not self.high


Checked = dict[str, tuple[Expr, Expr | None, bool]]
"""By case: the unfavourable factor, the favourable one, and whether the case is variable."""


class Cases:
    """The load cases of one solved structure."""

    def __init__(self, sheet: Sheet, names: Sequence[str]) -> None:
        self.names = list(names)
        self._used: set[str] = set()
        self._is_combined = False
        sheet.journal.closing_checks.append(self._unused)

    def known(self, name: object) -> str:
        """A case that the calc file asks for."""
        if not isinstance(name, str) or name not in self.names:
            raise InputError(f"No load has the case {name!r:.60}. {suggestion(name, self.names)}")
        self._used.add(name)
        return name

    def checked(self, permanent: object, variable: object, *, may_be_empty: bool = False) -> Checked:
        """The arguments of `envelope`. A permanent factor may be a pair: unfavourable, favourable."""
        always, sometimes = _mapping(permanent, "permanent"), _mapping(variable, "variable")
        if not (always or sometimes or may_be_empty):
            raise InputError(
                'An envelope needs cases with factors, such as permanent={"g": 1.35}, variable={"p": 1.5}.'
            )
        for case in always:
            if case in sometimes:
                raise InputError(f"The case {case!r} is both permanent and variable. Give it once.")
        checked: Checked = {self.known(case): (*_pair(case, given), False) for case, given in always.items()}
        checked |= {self.known(case): (_factor(case, given), None, True) for case, given in sometimes.items()}
        self._is_combined = self._is_combined or bool(checked)
        return checked

    def _unused(self) -> Words | None:
        unused = [name for name in self.names if name not in self._used]
        return say("envelope.unused_cases", cases=unused) if self._is_combined and unused else None


def record_factors(sheet: Sheet, checked: Checked) -> list[Factors]:
    table = sheet.table("factors", say("envelope.factors"), say("envelope.case"))
    recorded = []
    for n, (case, (high, low, is_variable)) in enumerate(checked.items(), start=1):
        row = table.row(case, case, where=say("envelope.of_case", case=case), index=case_index(case) or str(n))
        row.remark("kind", say("envelope.kind"), say("envelope.variable" if is_variable else "envelope.permanent"))
        gamma = row.given("gamma", high, say("envelope.factor"))
        favourable = None if low is None else row.given("gamma_inf", low, say("envelope.favourable_factor"))
        recorded.append(Factors(case, gamma, gamma if low is None and not is_variable else favourable))
    return recorded


def _mapping(given: object, name: str) -> Mapping[object, object]:
    if given is not None and not isinstance(given, Mapping):
        raise InputError(f'{name} must give a factor for each case, such as {{"g": 1.35}}, not {given!r:.60}.')
    return given or {}


def _factor(case: object, given: object) -> Expr:
    return measure(given, "ratio", f"The factor of case {case!r}", sign="not negative")


def _pair(case: object, given: object) -> tuple[Expr, Expr | None]:
    if not isinstance(given, tuple | list):
        return _factor(case, given), None
    if len(given) != 2:
        raise InputError(f"The case {case!r} has {len(given)} factors. Give one, or two: (unfavourable, favourable).")
    high, low = (_factor(case, one) for one in given)
    if low > high:
        raise InputError(
            f"The favourable factor {low} of case {case!r} exceeds the unfavourable one, {high}. "
            "The unfavourable one comes first: (1.35, 1.0)."
        )
    return high, low
