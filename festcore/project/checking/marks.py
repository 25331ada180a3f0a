"""The review file: one mark to a line, each complete in itself, so that any merge of two files is their union."""

import codecs
import datetime
import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, cast

from festcore.errors import InputError
from festcore.files import write_atomically
from festcore.project.checking.outline import KINDS, Kind, Target
from festcore.record.storage import read_limited, refuse_format, refuse_size

FORMAT = 1
MAX_BYTES = 128 * 2**20
MAX_NAME = 200
MAX_COMMENT = 10_000

Action = Literal["checked", "answered", "queried"]
ACTIONS: tuple[Action, ...] = ("checked", "answered", "queried")
"""Of marks in one turn, made without knowing of each other, a query counts as the last."""

REMOVED = "removed"
"""The fingerprint of what the record no longer holds."""

_HEADER = f"festcore review {FORMAT}"
_TEXT = r'("(?:[^"\\]++|\\.)*+")'
_MARK = re.compile(
    rf"({'|'.join(KINDS)}) +{_TEXT} +([0-9]{{1,9}}) +({'|'.join(ACTIONS)}) +([0-9a-f]{{16}}|{REMOVED}) +"
    rf"([0-9]{{4}}-[0-9]{{2}}-[0-9]{{2}}) +{_TEXT}(?: +{_TEXT})?"
)
_GIT_RULE = "*.review merge=union"


@dataclass(frozen=True, slots=True)
class Mark:
    target: Target
    turn: int
    """One more than that of the last mark on the target which its writer had seen. Clocks need not agree."""
    action: Action
    fingerprint: str
    date: str
    by: str
    comment: str = ""

    def __post_init__(self) -> None:
        if not 0 < len(self.by.strip()) <= MAX_NAME:
            raise InputError(f"A mark needs a name of 1 to {MAX_NAME} characters, not {self.by!r:.60}.")
        if len(self.comment) > MAX_COMMENT:
            raise InputError(f"A comment has {len(self.comment)} characters; the limit is {MAX_COMMENT}.")
        if self.action != "checked" and not self.comment.strip():
            raise InputError("A query or an answer needs a comment.")
        try:
            datetime.date.fromisoformat(self.date)
            f"{self.target.id}{self.by}{self.comment}".encode()
        except ValueError as error:
            raise InputError(f"A mark has an impossible date or character: {error}.") from None

    @property
    def order(self) -> tuple[object, ...]:
        what = (ACTIONS.index(self.action), self.date, self.by, self.fingerprint, self.comment)
        return (self.target.id, self.target.kind, self.turn, *what)


def encode_marks(marks: Iterable[Mark]) -> bytes:
    lines = [_HEADER, *map(_line, sorted(set(marks), key=lambda mark: mark.order))]
    return "".join(f"{line}\n" for line in lines).encode()


def _line(mark: Mark) -> str:
    name, by, comment = (json.dumps(text, ensure_ascii=False) for text in (mark.target.id, mark.by, mark.comment))
    line = f"{mark.target.kind} {name} {mark.turn} {mark.action} {mark.fingerprint} {mark.date} {by}"
    return f"{line} {comment}" if mark.comment else line


def decode_marks(content: bytes, name: str) -> list[Mark]:
    refuse_size(len(content), MAX_BYTES, name)
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        raise InputError(f"{name} is not a review file, or was not saved as UTF-8.") from None
    marks, has_header = [], False
    for found in re.finditer(r"\S[^\n]*", text):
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
        raise InputError(f"{name} is empty, and a review file starts with the line {_HEADER!r}.")
    return marks


def _mark(line: str, has_header: bool) -> Mark:
    if line.startswith(("<<<<<<<", "=======", ">>>>>>>", "|||||||")):
        raise InputError(
            "A merge left a conflict here. Keep the lines of both sides and delete the markers. "
            f"With the line {_GIT_RULE!r} in .gitattributes, git does that itself."
        )
    if not has_header:
        raise InputError(f"A review file starts with the line {_HEADER!r}, not {line!r:.60}.")
    if not (found := _MARK.fullmatch(line)):
        raise InputError(f'{line!r:.100} is not a mark. One reads: kind "id" turn action fingerprint date "name".')
    kind, target, turn, action, fingerprint, date, by, comment = found.groups('""')
    try:
        target, by, comment = (json.loads(text) if "\\" in text else text[1:-1] for text in (target, by, comment))
    except ValueError:
        raise InputError("A text in quotes has a stray backslash or tab. Write them as \\\\ and \\t.") from None
    return Mark(Target(cast(Kind, kind), target), int(turn), cast(Action, action), fingerprint, date, by, comment)


def review_path(name: str, chosen: Path | None) -> Path:
    """The review file of the report `name`: the one chosen, else NAME.review in the current folder."""
    return chosen or Path(f"{name}.review")


def load_marks(path: Path) -> list[Mark]:
    return decode_marks(read_limited(path, MAX_BYTES), str(path))


def save_marks(path: Path, marks: Iterable[Mark]) -> list[Path]:
    """Gives the files written. A new review file in a git work tree brings the rule by which git merges it."""
    files = {path: encode_marks(marks)}
    attributes = path.with_name(".gitattributes")
    if not path.exists() and any((folder / ".git").exists() for folder in path.resolve().parents):
        rules = attributes.read_bytes() if attributes.is_file() else b""
        if path.suffix == ".review" and b"*.review" not in rules:
            files[attributes] = rules + b"\n" * (rules[-1:] not in (b"", b"\n")) + f"{_GIT_RULE}\n".encode()
    write_atomically(files)
    return list(files)
