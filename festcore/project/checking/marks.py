"""The review file: one mark to a line, each complete in itself, so that any merge of two files is their union."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Literal, cast, get_args

from festcore.errors import InputError
from festcore.files import decode_text, write_atomically
from festcore.project.checking.outline import KINDS, Kind, Target
from festcore.record.storage import read_limited, refuse_format, refuse_size

FORMAT = 1
HEADER = f"festcore review {FORMAT}"
MAX_BYTES = 64 * 2**20
MAX_NAME = 200
MAX_COMMENT = 10_000

Action = Literal["checked", "queried", "answered", "closed"]
REPLIES: tuple[Action, ...] = ("answered", "closed")

REMOVED = "removed"
"""The fingerprint of what the record no longer holds."""

_TEXT = r'("(?:[^"\\]++|\\.)*+")'
_TIME = "2[0-9]{3}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}[+-][0-9]{2}:[0-9]{2}"
_FINGERPRINT = f"[0-9a-f]{{16}}|{REMOVED}"
_MARK = re.compile(
    rf"({'|'.join(KINDS)})\s+{_TEXT}\s+({_TIME})\s+({'|'.join(get_args(Action))})\s+({_FINGERPRINT}|{_TIME})\s+"
    rf"{_TEXT}(?:\s+{_TEXT})?"
)
_GIT_RULE = "*.review merge=union"


@dataclass(frozen=True, slots=True)
class Mark:
    target: Target
    time: str
    """By the writer's clock, with its offset from UTC. No state depends on the order of marks."""
    action: Action
    subject: str
    """Of a check or a query, the target's fingerprint. Of a reply, the time of the query that it is to."""
    by: str
    comment: str = ""

    def __post_init__(self) -> None:
        if not 0 < len(self.by.strip()) <= MAX_NAME:
            raise InputError(f"A mark needs a name of 1 to {MAX_NAME} characters, not {self.by!r:.60}.")
        if len(self.comment) > MAX_COMMENT:
            raise InputError(f"A comment has {len(self.comment)} characters; the limit is {MAX_COMMENT}.")
        if self.action in ("queried", "answered") and not self.comment.strip():
            raise InputError("A query or an answer needs a comment.")
        if (self.action in REPLIES) != ("T" in self.subject):
            raise InputError("After 'checked' or 'queried' comes a fingerprint; after a reply, the time of its query.")
        try:
            datetime.fromisoformat(self.time)
            f"{self.target.id}{self.by}{self.comment}".encode()
        except ValueError as error:
            raise InputError(f"A mark has an impossible time or character: {error}.") from None

    @property
    def date(self) -> str:
        return self.time[:10]

    @property
    def moment(self) -> datetime:
        return datetime.fromisoformat(self.time)

    @property
    def line(self) -> str:
        name, by, comment = (json.dumps(text, ensure_ascii=False) for text in (self.target.id, self.by, self.comment))
        line = f"{self.target.kind} {name} {self.time} {self.action} {self.subject} {by}"
        return f"{line} {comment}" if self.comment else line


def in_order(marks: Iterable[Mark]) -> list[Mark]:
    """Each mark once, by target and time."""
    return sorted(set(marks), key=lambda m: (*m.target[::-1], m.moment, m.time, m.action, m.subject, m.by, m.comment))


def encode_marks(marks: Iterable[Mark]) -> bytes:
    return "".join(f"{line}\n" for line in (HEADER, *(mark.line for mark in in_order(marks)))).encode()


def decode_marks(content: bytes, name: str) -> list[Mark]:
    refuse_size(len(content), MAX_BYTES, name)
    text = decode_text(content, Path(name))
    marks, has_header = [], False
    for found in re.finditer(r"[^\s\ufeff][^\n]*", text):
        line = found[0].rstrip()
        if header := re.fullmatch("festcore review ([0-9]{1,9})", line):
            refuse_format(int(header[1]), FORMAT, name, "review")
            has_header = True
            continue
        try:
            marks.append(_mark(line, has_header))
        except InputError as error:
            raise InputError(f"{name}, line {text.count(chr(10), 0, found.start()) + 1}: {error}") from None
    if not has_header:
        raise InputError(f"{name} is empty, and a review file starts with the line {HEADER!r}.")
    return marks


def _mark(line: str, has_header: bool) -> Mark:
    if line.startswith(("<<<<<<<", "=======", ">>>>>>>", "|||||||")):
        raise InputError(
            "A merge left a conflict here. Keep the lines of both sides and delete the markers. "
            f"With the line {_GIT_RULE!r} in .gitattributes, git does that itself."
        )
    if not has_header:
        raise InputError(f"A review file starts with the line {HEADER!r}, not {line[:60]!r}.")
    if not (found := _MARK.fullmatch(line)):
        raise InputError(
            f'{line[:100]!r} is not a mark. One reads: kind "id" time action fingerprint "name" "comment", '
            "with plain quotes."
        )
    kind, target, time, action, subject, by, comment = found.groups('""')
    try:
        target, by, comment = (json.loads(t, strict=False) if "\\" in t else t[1:-1] for t in (target, by, comment))
    except ValueError:
        raise InputError("A text in quotes has a stray backslash. Write it as \\\\.") from None
    return Mark(Target(cast(Kind, kind), target), time, cast(Action, action), subject, by, comment)


def load_marks(path: Path) -> list[Mark]:
    return decode_marks(read_limited(path, MAX_BYTES), str(path))


def save_marks(path: Path, marks: Iterable[Mark]) -> list[Path]:
    """Gives the files written. A new review file in a git work tree brings the rule by which git merges it."""
    files = {path: encode_marks(marks)}
    refuse_size(len(files[path]), MAX_BYTES, str(path))
    attributes = path.with_name(".gitattributes")
    if not path.exists() and any((folder / ".git").exists() for folder in path.resolve().parents):
        rules = attributes.read_bytes() if attributes.is_file() else b""
        if path.suffix == ".review" and b"*.review" not in rules:
            files[attributes] = rules + b"\n" * (rules[-1:] not in (b"", b"\n")) + f"{_GIT_RULE}\n".encode()
    write_atomically(files)
    return list(files)
