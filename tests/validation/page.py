"""Makes docs/validation.md from what the validation tests compute: python -m tests.validation.page [FILE]"""

import sys
from pathlib import Path

import pytest

from tests.validation.cases import COMPARISONS, Cases

HERE = Path(__file__).parent
PAGE = HERE.parent.parent / "docs" / "validation.md"
AUTHORS = {
    "esselborn": "Esselborn 1908",
    "lardy": "Lardy 1945",
    "strassner": "Strassner 1912",
    "brunner": "Brunner 1957",
    "takabeya": "Takabeya 1924",
}
MOST_LISTED = 6
OPENING = """\
# Validation

Each case below is a test. It holds festcore to a reference value that was recomputed apart from it, within the
relative tolerance given. The reference values are model-derived and were checked numerically. Where the publication
prints a number, that stands beside ours, with the reason for any difference.

`python -m tests.validation.page` makes this page from the tests, and a test fails if it is out of date. The inputs and
all numbers are in `tests/validation/`. Each method's own page lists its errata and its tests on random structures.
"""


def pairs(printed, ours, name=""):
    """Each printed number, with its name and our value for it."""
    if isinstance(printed, dict):
        for key, value in printed.items():
            if isinstance(ours, dict) and key in ours:
                yield from pairs(value, ours[key], f"{name} {key}".strip())
    elif isinstance(printed, list) and len(printed) == 2 and isinstance(printed[1], str) and not is_number(printed[1]):
        yield f"{name} [{printed[1]}]", float(printed[0]), float(ours[0])
    elif isinstance(printed, list) and isinstance(ours, list | tuple) and len(ours) == len(printed):
        for n, (one, other) in enumerate(zip(printed, ours, strict=True), start=1):
            yield from pairs(one, other, f"{name} ({n})".strip().replace(") (", ", "))
    elif is_number(printed) and is_number(ours):
        yield name, float(printed), float(ours)


def is_number(value):
    try:
        float(value)
    except (TypeError, ValueError):
        return False
    return not isinstance(value, bool)


def shown(value, digits=6):
    """Rounded twice, so that round-off cannot tip a tie."""
    return f"{float(f'{value:.9g}') if abs(value) > 1e-11 else 0:.{digits}g}".replace("-", "−").replace("e−", "e-")


def count(value):
    if isinstance(value, dict | list):
        return sum(map(count, value.values() if isinstance(value, dict) else value))
    return int(is_number(value) and not isinstance(value, str))


def cell(text):
    return text.replace("|", "\\|").replace("*", "·")


def gap(pair):
    _, printed, ours = pair
    return round(abs(printed - ours) / (max(abs(printed), abs(ours)) or 1), 7) if abs(printed - ours) > 1e-11 else 0


def printed_row(case, found):
    names = [name for name, _, _ in found]
    if len(found) > MOST_LISTED:
        total, found = len(found), [max(found, key=gap)]
        names = [f"{found[0][0]}, the furthest apart of {total}"]
    columns = [names, [shown(pair[1], 9) for pair in found], [shown(pair[2]) for pair in found]]
    cells = [case["source"], *("<br>".join(column) for column in columns), case.get("note", "")]
    return f"| {' | '.join(map(cell, cells))} |"


def section(author, ours_by_id):
    cases = Cases(author).by_id
    assert set(ours_by_id) == set(cases), f"no test confirms {set(cases) - set(ours_by_id)}"
    found = {key: list(pairs(case.get("printed"), ours_by_id[key])) for key, case in cases.items()}
    lines = [f"## {AUTHORS[author]}", "", f"{len(cases)} cases.", ""]
    lines += ["| Source | Value | Printed | festcore | Remark |", "|---|---|--:|--:|---|"]
    lines += [printed_row(case, found[key]) for key, case in cases.items() if found[key]]
    lines += [
        "",
        "Against the reference values alone:",
        "",
        "| Case | Source | Numbers | Tolerance |",
        "|---|---|--:|--:|",
    ]
    lines += [
        f"| {key} | {cell(case['source'])} | {count(case['computed'])} | {case['tolerance']:g} |"
        for key, case in cases.items()
        if not found[key]
    ]
    return "\n".join(lines) + "\n"


def main(target):
    tests = [str(HERE / f"test_{author}.py") for author in AUTHORS]
    if pytest.main(["-q", "-p", "no:cacheprovider", *tests]):
        sys.exit("The validation tests fail, so the page is not made.")
    sections = [
        section(author, {case["id"]: ours for name, case, ours in reversed(COMPARISONS) if name == author})
        for author in AUTHORS
    ]
    target.write_text("\n".join([OPENING, *sections]), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else PAGE)
