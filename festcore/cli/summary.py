"""The table of checks that ends each build."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from festcore.record.comparable import comparable
from festcore.record.data import CalcRecord, Record
from festcore.record.trail import calc_key
from festcore.units.unit import pretty

MOST_ROWS = 20
MOST_WARNINGS = 10
_WIDEST_NAME = 44


@dataclass(frozen=True, eq=False)
class _Row:
    cells: tuple[str, ...]
    passed: bool
    utilisation: float


def closing_lines(record: Record) -> Iterator[str]:
    warnings = [f"Warning, {_name(calc)}: {warning}" for calc in record.calcs for warning in calc.warnings]
    yield from warnings[:MOST_WARNINGS]
    if len(warnings) > MOST_WARNINGS:
        yield f"The report has {len(warnings) - MOST_WARNINGS} more warnings."
    rows = [row for calc in record.calcs for row in _rows(calc)]
    if not rows:
        yield "There are no checks."
        return
    worst = set(sorted(rows, key=lambda row: (row.passed, -row.utilisation))[:MOST_ROWS])
    headings = "Calc", "Check", "Value", "Limit", "Utilisation", ""
    yield from _aligned([headings, *(row.cells for row in rows if row in worst)])
    failed = sum(not row.passed for row in rows)
    verdict = f"{failed} of {len(rows)} checks FAILED." if failed else f"{len(rows)} of {len(rows)} checks passed."
    yield verdict if len(rows) <= MOST_ROWS else f"{verdict} The table shows the {MOST_ROWS} most critical."


def _rows(calc: CalcRecord) -> Iterator[_Row]:
    steps = {step.id: step for step in calc.steps}
    for check in calc.checks:
        ratio = steps[check.utilisation] if check.utilisation else None
        unit, digits = comparable(check, steps[check.value], steps[check.limit])
        value, limit = (f"{shown} {pretty(unit)}".rstrip() for shown in digits)
        cells = (
            _name(calc),
            _short(check.name),
            value,
            f"{'≤' if check.relation == 'at_most' else '≥'} {limit}",
            ratio.shown if ratio else "",
            "ok" if check.passed else "FAILS",
        )
        yield _Row(cells, check.passed, ratio.value if ratio else 0)


def _name(calc: CalcRecord) -> str:
    return _short(calc_key(calc))


def _short(text: str) -> str:
    line = " ".join(text.split())
    return line if len(line) <= _WIDEST_NAME else f"{line[: _WIDEST_NAME - 3]}..."


def _aligned(table: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        yield "  ".join(map(str.ljust, row, widths)).rstrip()
