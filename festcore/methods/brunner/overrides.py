"""Constants that the engineer states in place of the computed ones."""

from dataclasses import dataclass

from festcore.errors import InputError, one_of
from festcore.methods.brunner.names import EDGE_WORD, LETTER, Names
from festcore.model.floor import each_once
from festcore.model.floor_parts import EDGES, ColumnRow, EdgeBeam, End, Member
from festcore.model.inputs import instance, measure
from festcore.record.symbols import with_index
from festcore.trace.expression import Expr
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Words, say

_OF_EDGES = {"k": "ratio", "K": "slab_moment", "mu": "ratio", "divisor": "ratio"}
_OF_BEAMS = dict.fromkeys(("k_Tr", "mu_Tr", "alpha", "beta", "gamma"), "ratio") | {"K_Tr": "slab_moment"}
_OF_COLUMNS = {"K_Cross": "rotational_stiffness"}
_KINDS = _OF_EDGES | _OF_BEAMS | _OF_COLUMNS


@dataclass(frozen=True, eq=False)
class _Stated:
    constant: str
    value: Expr
    panel: str
    edges: tuple[str, ...]
    to: str | None
    above: bool | None
    reason: str


class Override:
    """A constant stated in place of the computed one. The report prints both, and the reason.

    Of a panel's edge: "k", "K", "divisor", and "mu" with the edge that it carries `to`. Of the beam on that edge:
    "k_Tr", "mu_Tr", "alpha", "beta", "gamma", "K_Tr". Of its columns: "K_Cross".
    """

    def __init__(
        self,
        constant: str,
        value: object,
        *,
        panel: str,
        edge: str | list[str],
        reason: str = "",
        to: str | None = None,
        above: bool | None = None,
    ) -> None:
        one_of(constant, _KINDS, "The constant")
        if not isinstance(reason, str) or not reason.strip():
            raise InputError(f'The override of {constant} needs a reason for the report. Add reason="...".')
        if (constant == "mu") != (to is not None):
            raise InputError('to= names the edge that "mu" carries over to. "mu" needs it, and no other constant.')
        stated = measure(value, _KINDS[constant], f"The stated {constant}", sign="any" if to else "positive")
        if to and not abs(stated.si) < 1:
            raise InputError(f"The stated mu is {stated}; a carry-over factor lies between -1 and 1.")
        self._stated = _Stated(
            constant=constant,
            value=stated,
            panel=panel,
            edges=tuple(one_of(name, EDGES, "The edge") for name in each_once(edge, "edge")),
            to=None if to is None else one_of(to, EDGES, "to"),
            above=above,
            reason=reason,
        )


class Overrides:
    def __init__(self, names: Names, given: object) -> None:
        self._names = names
        self._open: dict[tuple[str, End | Member, str | None], _Stated] = {}
        self._stated: set[Value] = set()
        for one in given if isinstance(given, list | tuple) else [given]:
            override = instance(
                one, Override, "An override", 'Override("k", 7.01, panel="a", edge="top", reason=...)'
            )._stated
            for edge in override.edges:
                key = override.constant, self._subject(override, edge), override.to
                if key in self._open:
                    raise InputError(f"{_described(override)} is overridden twice. Keep one.")
                self._open[key] = override

    def _subject(self, override: _Stated, edge: str) -> End | Member:
        if override.constant in _OF_EDGES:
            return self._names.end(override.panel, edge)
        kind = EdgeBeam if override.constant in _OF_BEAMS else ColumnRow
        return self._names.member(kind, override.panel, edge, override.above)

    def open_table(self, sheet: Sheet) -> None:
        self._sheet = sheet
        if self._open:
            sheet.assume(say("brunner.series_ignores_overrides"))
        self._table = sheet.table("stated", say("brunner.stated_title"), say("brunner.place"))

    def choose(self, constant: str, subject: End | Member, computed: Value, to: str | None = None) -> Value:
        """The stated value if there is one, else `computed`."""
        override = self._open.pop((constant, subject, to), None)
        if override is None:
            return computed
        names, what = self._names, computed.origin.description
        label = names.label(subject)
        where = names.where(subject)
        if to:
            label = say("brunner.towards", start=label, edge=EDGE_WORD[to])
        row = self._table.row(f"{names.key(subject)}/{constant}{to or ''}", label, where=where)
        row.remark("constant", say("brunner.constant"), what)
        row.column("computed", "", say("brunner.computed")).show("", computed)
        letter = "kappa" if constant == "divisor" else constant.partition("_")[0]
        symbol = with_index(f"{letter}^*", names.index(subject) + (LETTER[to] if to else ""))
        cell = row.column("stated", "", say("brunner.stated"))
        stated = cell.given(symbol, override.value, say("brunner.stated_value", what=what))
        row.remark("reason", say("brunner.reason"), override.reason)
        self._sheet.assume(
            say("brunner.overridden", what=what, where=where, stated=stated, computed=computed, reason=override.reason)
        )
        self._stated.add(stated)
        return stated

    def note(self, *operands: Value) -> Words:
        """The footnote of a step that works with a stated value."""
        return say("brunner.uses_stated") if self._stated.intersection(operands) else ""

    def refuse_unused(self) -> None:
        for override in self._open.values():
            raise InputError(
                f"{_described(override)} is overridden, but the working has no such constant. A hinged edge has "
                "none, a clamped one only a divisor, a deep beam k_Tr and mu_Tr, a compact one alpha, beta and gamma."
            )


def _described(override: _Stated) -> str:
    return f"{override.constant} on the {' or '.join(override.edges)} edge of panel {override.panel!r}"
