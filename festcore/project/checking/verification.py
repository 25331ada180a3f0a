"""Whether an archive is whole and follows from its own numbers, and whether its calcs still give them."""

import hashlib
import re
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from festcore.errors import FestcoreError, InputError
from festcore.project.checking import archive as zipped
from festcore.project.checking.audit import audit
from festcore.project.checking.changes import lines_of_changes
from festcore.project.checking.comparison import compare
from festcore.project.checking.explain import results_of, steps_of
from festcore.project.checking.marks import decode_marks
from festcore.project.checking.outline import Outline
from festcore.project.checking.review import Review
from festcore.project.checking.spelling import counted
from festcore.project.checking.standing import summary
from festcore.record import storage
from festcore.record.data import Record
from festcore.record.trail import Trail


@dataclass
class Findings:
    facts: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    record: Record | None = None


def verify_record(record: Record) -> Findings:
    found = audit(record)
    checks = [check for calc in record.calcs for check in calc.checks]
    facts = [
        f"Recomputed {counted(found.recomputed, 'formula')} and {counted(len(checks), 'check')}. Taken as recorded: "
        f"{counted(found.givens, 'given')} and {counted(found.numeric, 'value')} found numerically."
    ]
    if failed := sum(not check.passed for check in checks):
        facts.append(f"The record states that {failed} of {counted(len(checks), 'check')} FAILED.")
    return Findings(facts, found.faults, record)


def verify_archive(archive: zipped.Archive) -> Findings:
    """A record that has been changed is recomputed all the same, to name the steps."""
    found = Findings()
    try:
        found = verify_record(storage.decode(archive.files.get(zipped.RECORD) or b"", zipped.RECORD))
    except InputError as error:
        if zipped.RECORD not in archive.faults:
            raise InputError(f"{archive.label}: {error}") from None
    found.facts.insert(0, f"Held {counted(len(archive.files) - 1, 'file')} against the manifest.")
    found.faults[:0] = [f"File {name} {fault}." for name, fault in archive.faults.items()] or _unattached(archive)
    if found.record and not archive.faults and zipped.MARKS in archive.files:
        marks = decode_marks(archive.read(zipped.MARKS), f"{zipped.MARKS} in {archive.label}")
        found.facts.append(summary(Review(Outline(found.record), marks)))
    return found


def _unattached(archive: zipped.Archive) -> Iterator[str]:
    """The PDF states the MD5 sum of each attachment, which ties it to one record and one set of sources."""
    stated = set(re.findall(rb"/CheckSum ?<([0-9a-f]{32})>", archive.read(zipped.REPORT)))
    for name in (zipped.RECORD, *archive.sources):
        if hashlib.md5(archive.read(name), usedforsecurity=False).hexdigest().encode() not in stated:
            yield f"File {name} is not the one that is attached to {zipped.REPORT}."


def rerun(index: zipped.Index, sources: Mapping[str, bytes]) -> Record:
    """Executes the calcs, in a folder that holds these sources alone."""
    from festcore.project import build

    with tempfile.TemporaryDirectory(prefix="festcore-", ignore_cleanup_errors=True) as temporary:
        root = Path(temporary).resolve() / index.name
        root.mkdir()
        for name, content in sources.items():
            path = root / name.removeprefix(zipped.SOURCES)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        seen: set[Path] = set()
        try:
            record = build.run(root / index.entry, seen=seen).record
        except FestcoreError as error:
            raise InputError(str(error).replace(str(root), zipped.SOURCES.rstrip("/"))) from error
    if outside := sorted(str(path) for path in seen if not path.is_relative_to(root) and path.is_file()):
        raise InputError(f"The calcs read {', '.join(outside)}. Use a relative path in the calc file.")
    return record


class Drift(NamedTuple):
    lines: list[str]
    """What a second run gives differently; none where it agrees."""
    in_numbers: bool
    """Rather than only in words, or in the way to the same numbers."""


def drift(recorded: Record, again: Record) -> Drift:
    comparison = compare(Outline(recorded), Outline(again))
    lines, differs = lines_of_changes(comparison, every_step=False)
    # A method checks itself where the difference is largest, and so round-off may choose another place.
    aside = _self_checks(comparison.old.trail) | _self_checks(comparison.new.trail)
    moved = (one.new or one.old for one in comparison.differences if one.group not in ("formulas", "renamed"))
    return Drift(lines if differs else [], any(item and item.id not in aside for item in moved))


def _self_checks(trail: Trail) -> set[str]:
    """The steps that serve only a bounded check of the analysis."""
    entries = (entry for calc in trail.record.calcs for entry in calc.verifications)
    differences = {entry.difference for entry in entries if entry.tolerance is not None}
    ends = [step_id for step_id, users in trail.users.items() if not users and step_id not in differences]
    shown = [step_id for calc in trail.record.calcs for step_id in results_of(calc)]
    shown += [step_id for calc in trail.record.calcs for check in calc.checks for step_id in steps_of(check)]
    return trail.below(*differences) - trail.below(*ends, *shown)


def other_versions(archived: str, installed: str) -> list[str]:
    """The packages that are installed in another version than the archived one."""
    then, now = (dict(re.findall(r"(?m)^(?:# )?([\w.-]+)(?:==| )(\S+)", text)) for text in (archived, installed))
    return [f"{name} {version} → {now[name]}" for name, version in then.items() if now.get(name, version) != version]
