"""Changes outside the numbers: text, warnings, sources and images, and the way in which a record is presented."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from festcore.errors import InputError
from festcore.project.checking.comparison import Comparison
from festcore.project.checking.outline import Target
from festcore.project.checking.pairing import pair_calcs
from festcore.record import data
from festcore.record.numbers import date_in_prose
from festcore.record.trail import calc_key
from festcore.record.wording import wording
from festcore.units.spelling import read_unit

_PROJECT_FIELDS = ("title", "number", "location", "client", "company", "author", "checker", "basis")
_QUANTITY = re.compile(r"[-−]?[0-9][0-9.,]{0,40}(?:·10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?\s([^\s,;:.]{1,40})")


class TextChange(NamedTuple):
    calc: str
    step: Target | None
    """The step whose description or source changed."""
    old: str
    new: str


def text_changes(comparison: Comparison) -> list[TextChange]:
    """Texts are compared only within one language."""
    old, new = comparison.old.record, comparison.new.record
    stated = ((getattr(old.project, name), getattr(new.project, name)) for name in _PROJECT_FIELDS)
    changes = [TextChange("", None, a, b) for a, b in stated if a != b]
    pairs = pair_calcs(comparison.old, comparison.new)
    # A calc of text alone has no step by which its coming or going would show.
    gone = [calc for calc in old.calcs if not calc.steps and all(calc is not pair[0] for pair in pairs)]
    fresh = [calc for calc in new.calcs if not calc.steps and all(calc is not pair[1] for pair in pairs)]
    changes += [TextChange(calc_key(calc), None, calc.title, "") for calc in gone]
    changes += [TextChange(calc_key(calc), None, "", calc.title) for calc in fresh]
    for earlier, later in pairs:
        if earlier.language == later.language:
            changes += _of_calc(earlier, later)
            changes += _of_steps(comparison, earlier, later)
    return changes


def presentation_changes(comparison: Comparison) -> list[str]:
    """What changes the look of the pages and nothing that was computed."""
    old, new = comparison.old.record, comparison.new.record
    sides = [("Revision", revision_name(old) or "none", revision_name(new) or "none")]
    sides += [("Written by", old.program, new.program)]
    for a, b in pair_calcs(comparison.old, comparison.new):
        sides += [("Calc number", a.number, b.number), ("Display units", a.units, b.units)]
        sides += [("Language (texts are not compared)", a.language, b.language), ("Detail", a.detail, b.detail)]
    return list(dict.fromkeys(f"{what}: {a} → {b}" for what, a, b in sides if a != b))


def revision_name(record: data.Record) -> str:
    return record.project.revisions[-1].name if record.project.revisions else ""


def revision_in_words(record: data.Record, language: str) -> str:
    if not record.project.revisions:
        return ""
    last = record.project.revisions[-1]
    return wording(language, "review.revision", name=last.name, date=date_in_prose(last.date, language))


def _of_calc(earlier: data.CalcRecord, later: data.CalcRecord) -> Iterator[TextChange]:
    in_other_units = earlier.units != later.units
    for old, new in zip(_texts(earlier), _texts(later), strict=True):
        gone, fresh = _only_in(old, new, in_other_units), _only_in(new, old, in_other_units)
        if len(gone) == len(fresh):
            yield from (TextChange(calc_key(later), None, a, b) for a, b in zip(gone, fresh, strict=True))
        else:
            yield from (TextChange(calc_key(later), None, text, "") for text in gone)
            yield from (TextChange(calc_key(later), None, "", text) for text in fresh)


def _texts(calc: data.CalcRecord) -> list[list[str]]:
    note_on_units = wording(calc.language, "trace.weights_are_forces")
    images = (block for block in calc.blocks if isinstance(block, data.Image))
    return [
        [calc.title],
        list(calc.warnings),
        [text for text in calc.assumptions if text != note_on_units],
        [block.text for block in calc.blocks if isinstance(block, data.Heading)],
        [block.text for block in calc.blocks if isinstance(block, data.Paragraph)],
        [f"{i.asset.name} ({hashlib.sha256(i.asset.content).hexdigest()[:8]}) {i.caption}".rstrip() for i in images],
    ]


def _only_in(texts: list[str], others: list[str], in_other_units: bool) -> list[str]:
    spare = Counter(_comparable(text, in_other_units) for text in others)
    found = []
    for text in texts:
        key = _comparable(text, in_other_units)
        spare[key] -= 1
        found += [text] if spare[key] < 0 else []
    return found


def _of_steps(comparison: Comparison, earlier: data.CalcRecord, later: data.CalcRecord) -> Iterator[TextChange]:
    """Of steps that are otherwise the same. A method's description may quote a value, which has then been told."""
    in_other_units = earlier.units != later.units
    for b in later.steps:
        target = Target("step", b.id)
        if target in comparison.pairs and b.id not in comparison.barred:
            a = comparison.old.trail.steps[comparison.pairs[target].id]
            for old, new in ((a.description, b.description), (a.source, b.source), (a.note, b.note)):
                if old != new and _comparable(old, in_other_units) != _comparable(new, in_other_units):
                    yield TextChange(calc_key(later), target, old, new)


def _comparable(text: str, in_other_units: bool) -> str:
    """After a change of display units, a text without the quantities that it quotes."""
    return _QUANTITY.sub(lambda found: "#" if _is_unit(found[1]) else found[0], text) if in_other_units else text


def _is_unit(word: str) -> bool:
    try:
        read_unit(word if "(" in word else word.rstrip(")"))
    except InputError:
        return False
    return True
