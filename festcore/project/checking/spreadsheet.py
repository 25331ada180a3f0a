"""Results and checks as CSV files, in which no text can turn into a formula, a number or a date."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from festcore.project.checking.explain import results_of
from festcore.project.checking.recompute import si
from festcore.record.data import Record, Step
from festcore.record.trail import Trail, calc_key, placed_steps
from festcore.units.unit import unit

_WORDS_OF_VALUES = re.compile(
    r"(true|false|wahr|falsch)\s*$|(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-zä]*[\s./,-]*[0-9]",
    re.IGNORECASE,
)


def csv_files(record: Record, *, every_step: bool, has_comma: bool) -> dict[str, bytes]:
    """By the ending of their names. With the decimal comma come semicolons, as spreadsheets expect."""
    steps = Trail(record).steps
    results: list[Sequence[object]] = [("calc", "step", "id", "symbol", "description", "value", "unit", "source")]
    checks: list[Sequence[object]] = [
        ("calc", "id", "name", "value", "relation", "limit", "unit", "utilisation", "verdict")
    ]
    for calc in record.calcs:
        for step in map(steps.__getitem__, placed_steps(calc.blocks) if every_step else results_of(calc)):
            about = (step.number, step.id, step.symbol, step.description)
            results.append((calc_key(calc), *about, step.value, step.unit, step.source))
        for check in calc.checks:
            value, limit = steps[check.value], steps[check.limit]
            sides = (value.value, check.relation, _in_unit_of(limit, value), value.unit)
            utilisation = si(steps[check.utilisation]) if check.utilisation else ""
            verdict = "passed" if check.passed else "failed"
            checks.append((calc_key(calc), check.id, check.name, *sides, utilisation, verdict))
    return {".results.csv": _file(results, has_comma), ".checks.csv": _file(checks, has_comma)}


def _in_unit_of(step: Step, other: Step) -> float:
    return step.value if step.unit == other.unit else si(step) / (unit(other.unit).size or float("nan"))


def _file(rows: Iterable[Sequence[object]], has_comma: bool) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if has_comma else ",")
    writer.writerows([_cell(content, has_comma) for content in row] for row in rows)
    # The byte-order mark tells a spreadsheet that the file is UTF-8.
    return text.getvalue().encode("utf-8-sig")


def _cell(content: object, has_comma: bool) -> str:
    if isinstance(content, str):
        # Opened with the other country's separator, a cell would split at , or ; and its rest could be a formula.
        text = re.sub(r"([,;\t\r\n][\s\"]*)(?=[=+\-@])", r"\1'", content.replace("\0", ""))
        is_safe = not text or (text[0].isalpha() and not _WORDS_OF_VALUES.match(text))
        return text if is_safe else f"'{text}"
    return f"{content:.15g}".replace(".", "," if has_comma else ".")
