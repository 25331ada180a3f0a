"""Tables with a row for each panel or member, in which every value has the exact one beside it."""

from collections.abc import Callable, Iterable

from festcore.methods.brunner.analysis import Analysis
from festcore.methods.brunner.effects import EdgeMoment, Effect, SpanMoment
from festcore.methods.brunner.names import EDGE_WORD, LETTER
from festcore.methods.brunner.outcome import Outcome
from festcore.methods.common.round_off import ranked
from festcore.model.floor_parts import End, Member, Panel
from festcore.trace.sheet import Sheet, Table
from festcore.trace.words import Words, say

_MOST_SUMMARY_ROWS = 12
_TITLES = {
    "edges": (say("brunner.edge_results_title"), say("brunner.panel")),
    "spans": (say("brunner.span_results_title"), say("brunner.panel")),
    "centres": (say("brunner.centre_results_title"), say("brunner.panel")),
    "sagging": (say("brunner.sagging_edges_title"), say("brunner.panel")),
    "hogging": (say("brunner.hogging_centres_title"), say("brunner.panel")),
    "peaks": (say("brunner.hogging_peaks_title"), say("brunner.panel")),
    "members": (say("brunner.member_results_title"), say("brunner.member")),
}


def cells_of(table: Table, analysis: Analysis, effect: Effect) -> tuple[Sheet, Sheet]:
    """For the value by hand and for the exact one."""
    row, label = analysis.names.row(table, _owner(effect)), analysis.labels.of(effect)
    if not isinstance(effect, EdgeMoment):
        return _columns(row, label.symbol, label.symbol, label.description)
    pairs = {edge: _columns(row, edge, label.symbol, EDGE_WORD[edge]) for edge in analysis.names.restrained_edges}
    hand, exact = pairs[effect.subject.edge]
    return hand, exact.at(where=EDGE_WORD[effect.subject.edge], index=LETTER[effect.subject.edge])


def tables_for(
    effects: Iterable[Effect], open_table: Callable[[str, Words, Words], Table]
) -> Iterable[tuple[Table, list[Effect]]]:
    """The effects by their kind, each kind with its table."""
    for key, group in _groups(effects).items():
        yield open_table(key, *_TITLES[key]), group


def summarise(outcome: Outcome, effects: Iterable[Effect]) -> None:
    """The centre moments are left to the working, and of a large floor all but the rows with the largest values."""
    for key, group in _groups(effect for effect in effects if _group(effect) != "centres").items():
        title, row_title = _TITLES[key]
        title = say("brunner.titled", title=title, loading=outcome.name)
        owners = _governing(outcome, group)
        if len(owners) < (count := len(set(map(_owner, group)))):
            title = say("brunner.governing_rows", title=title, shown=len(owners), count=count)
        table = outcome.sheet.result_table(f"summary/{key}", title, row_title)
        for effect in group:
            if _owner(effect) in owners:
                for cell, value in zip(cells_of(table, outcome.analysis, effect), outcome.pairs[effect], strict=True):
                    cell.show("", value)


def _governing(outcome: Outcome, effects: list[Effect]) -> set[Panel | Member]:
    """The row with the largest value of each column, then that with the second largest, and so on."""
    columns: dict[tuple[str, str], list[Effect]] = {}
    for effect in ranked(effects, lambda effect: abs(outcome.pairs[effect][1].si)):
        edge = effect.subject.edge if isinstance(effect, EdgeMoment) else ""
        columns.setdefault((outcome.analysis.labels.of(effect).symbol, edge), []).append(effect)
    rank = {effect: n for column in columns.values() for n, effect in enumerate(column)}
    return set(list(dict.fromkeys(map(_owner, sorted(rank, key=rank.__getitem__))))[:_MOST_SUMMARY_ROWS])


def _groups(effects: Iterable[Effect]) -> dict[str, list[Effect]]:
    groups: dict[str, list[Effect]] = {}
    for effect in effects:
        groups.setdefault(_group(effect), []).append(effect)
    return groups


def _group(effect: Effect) -> str:
    if isinstance(effect, EdgeMoment):
        return "sagging" if effect.sense > 0 else "edges"
    if isinstance(effect, SpanMoment):
        if effect.place == "peak":
            return "spans" if effect.sense > 0 else "peaks"
        return "hogging" if effect.sense < 0 else "centres"
    return "members"


def _owner(effect: Effect) -> Panel | Member:
    return effect.subject.panel if isinstance(effect.subject, End) else effect.subject


def _columns(row: Sheet, key: str, symbol: str, title: Words) -> tuple[Sheet, Sheet]:
    return row.column(key, symbol, title), row.column(f"{key}.exact", f"{symbol}^ex", say("brunner.exact"))
