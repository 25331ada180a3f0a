"""Turns journals into a record: words get their language, steps their numbers and digits."""

from collections.abc import Collection, Iterable, Sequence

import msgspec

import festcore
from festcore.collector import collector_paused
from festcore.errors import InputError
from festcore.record import data
from festcore.record.base import Detail
from festcore.record.trail import placed_steps
from festcore.trace.journal import Entry, FigureEntry, Journal, Section, TableEntry, TextEntry
from festcore.trace.substitution import recorded_formula, substitution
from festcore.trace.value import Value
from festcore.trace.words import Phrase, Words, say, translate

_MOST_OWN_RESULTS = 12


def build_record(journals: Sequence[Journal], project: data.Project | None = None) -> data.Record:
    """The record of these calcs and of all that they draw on. With a project, a package in its language."""
    calcs = tuple(
        calc_record(journal, project.language if project else journals[0].language)
        for journal in with_suppliers(journals)
    )
    return joined(calcs, project, package=project is not None)


def joined(calcs: tuple[data.CalcRecord, ...], project: data.Project | None, *, package: bool) -> data.Record:
    return data.Record(
        format=data.FORMAT,
        program=f"festcore {festcore.__version__}",
        calcs=calcs,
        project=project or data.Project(language=calcs[0].language),
        package=package,
    )


def with_suppliers(journals: Iterable[Journal]) -> list[Journal]:
    """The given calcs in their order, then those whose values they use."""
    found = list(dict.fromkeys(journals))
    for journal in found:
        found += [other for other in dict.fromkeys(value.journal for value in journal.imports) if other not in found]
    titles: dict[str, str] = {}
    for journal in found:
        if journal.key in titles:
            raise InputError(
                f"The calcs {titles[journal.key]!r} and {journal.title!r} are both called {journal.key!r}. "
                "Give each its own number=."
            )
        titles[journal.key] = journal.title
    return found


@collector_paused()
def calc_record(journal: Journal, language: str) -> data.CalcRecord:
    return _Recorder(journal, language).calc()


class _Recorder:
    def __init__(self, journal: Journal, language: str) -> None:
        self.journal = journal
        self.language = language
        self._translated: dict[Phrase, str] = {}

    def plain(self, words: Words) -> str:
        if isinstance(words, str):
            return words
        if words not in self._translated:
            self._translated[words] = translate(words, self.language)
        return self._translated[words]

    def markdown(self, words: Words) -> str:
        return translate(words, self.language, markdown=True)

    def calc(self) -> data.CalcRecord:
        journal = self.journal
        warnings = [*journal.warnings, *filter(None, (check() for check in journal.closing_checks))]
        blocks = tuple(self.block(entry, detail) for entry, detail in journal.entries if not _is_empty(entry))
        number_of = {step: number for number, step in enumerate(placed_steps(blocks), start=1)}
        values = journal.values.values()
        sources = (value.origin.source for value in values)
        return data.CalcRecord(
            number=journal.number,
            title=journal.title,
            language=self.language,
            units=journal.units,
            detail=journal.detail,
            steps=tuple(self.step(value, number_of[value.id]) for value in values),
            blocks=blocks,
            sketches=tuple(self.figure(sketch, "summary") for sketch in journal.sketches),
            assumptions=_each_once(map(self.markdown, [*journal.assumptions, *_unit_note(values)])),
            own_assumptions=_each_once(words for words in journal.assumptions if isinstance(words, str)),
            results=_each_once(value.id for value in [*journal.results, *_own_results(journal)]),
            result_tables=tuple(self.table(table, "summary") for table in journal.result_tables if table.columns),
            checks=tuple(journal.checks),
            verifications=tuple(
                data.Verification(
                    description=self.plain(entry.description),
                    difference=entry.difference.id,
                    tolerance=entry.tolerance,
                    independent=entry.independent,
                )
                for entry in journal.verifications
            ),
            warnings=_each_once(map(self.plain, warnings)),
            references=_each_once(source.reference for source in sources if source and source.reference),
        )

    def step(self, value: Value, number: int) -> data.Step:
        origin = value.origin
        shown, substituted = (value.shown, None) if origin.formula is None else substitution(value, origin.formula)
        return data.Step(
            id=value.id,
            number=number,
            kind=origin.kind,
            symbol=value.symbol,
            description=", ".join(filter(None, map(self.plain, (origin.description, *reversed(origin.where))))),
            value=value.magnitude,
            unit=value.unit.text,
            shown=shown,
            substitution=substituted,
            uses=tuple(used.id for used in origin.uses),
            source=self.plain(origin.source.words) if origin.source else "",
            formula=None if origin.formula is None else recorded_formula(origin.formula, origin.uses),
            method=self.plain(origin.method),
            definition=origin.definition,
            note=self.plain(origin.note),
            own_words=origin.has_own_words,
        )

    def block(self, entry: Entry, detail: Detail) -> data.Block:
        if isinstance(entry, Value):
            return data.StepRow(step=entry.id, detail=detail)
        if isinstance(entry, Section):
            return data.Heading(id=entry.id, text=self.plain(entry.title), level=len(entry.path), detail=detail)
        if isinstance(entry, TextEntry):
            return data.Paragraph(text=self.markdown(entry.words), detail=detail)
        if isinstance(entry, TableEntry):
            return self.table(entry, detail)
        if isinstance(entry, FigureEntry):
            return self.figure(entry, detail)
        return msgspec.structs.replace(entry, detail=detail)

    def figure(self, entry: FigureEntry, detail: Detail) -> data.Figure:
        panels = tuple(entry.draw(self.plain))
        return data.Figure(
            id=entry.id, caption=self.plain(entry.caption), panels=panels, columns=entry.columns, detail=detail
        )

    def table(self, entry: TableEntry, detail: Detail) -> data.Table:
        order = list(entry.columns) if entry.is_laid_out else _column_order(entry)
        return data.Table(
            id=entry.id,
            title=self.plain(entry.title),
            row_title=self.plain(entry.row_title),
            columns=tuple(
                data.Column(symbol=symbol, title=self.plain(title))
                for symbol, title in map(entry.columns.__getitem__, order)
            ),
            rows=tuple(
                data.Row(
                    label=self.plain(row.label),
                    cells=tuple(self.cell(*row.cells.get(column, ("", False))) for column in order),
                )
                for row in entry.rows
                if row.cells
            ),
            detail=detail,
        )

    def cell(self, content: Value | Words, defines: bool) -> data.Cell:
        if isinstance(content, Value):
            return data.Cell(step=content.id, defines=defines)
        return data.Cell(text=self.plain(content))


def _column_order(entry: TableEntry) -> list[str]:
    """As first written, except that a column which early rows lack stays before the cells that follow it."""
    order: list[str] = []
    for cells in dict.fromkeys(tuple(row.cells) for row in entry.rows):
        for n, column in enumerate(cells):
            if column not in order:
                later = next((other for other in cells[n + 1 :] if other in order), None)
                order.insert(len(order) if later is None else order.index(later), column)
    return order


def _is_empty(entry: Entry) -> bool:
    return isinstance(entry, TableEntry) and not entry.columns


def _each_once(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(texts))


def _own_results(journal: Journal) -> list[Value]:
    """The calc file's steps for the summary: all of a short calc, else the last ones that nothing builds on."""
    if len(journal.own_steps) <= _MOST_OWN_RESULTS // 2:
        return journal.own_steps
    built_on = {used for step in journal.own_steps for used in step.origin.uses}
    return [step for step in journal.own_steps if step not in built_on][-_MOST_OWN_RESULTS:]


def _unit_note(values: Collection[Value]) -> list[Words]:
    units = {value.unit.text: value.unit for value in values}
    formulas = (value.origin.formula for value in values if value.origin.formula is not None)
    units |= {leaf.unit.text: leaf.unit for formula in formulas for leaf in formula.leaves}
    names = {name for unit in units.values() for name, _ in unit.factors}
    return [say("trace.weights_are_forces")] if names & {"t", "kg"} else []
