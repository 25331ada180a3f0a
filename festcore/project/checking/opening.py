"""Opens what a command names: a record or an archive, and the marks that go with it."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from msgspec import structs

from festcore.errors import InputError
from festcore.project.checking import archive as zipped
from festcore.project.checking.marks import Mark, decode_marks, load_marks
from festcore.project.checking.outline import Outline
from festcore.record import storage
from festcore.record.base import Detail
from festcore.record.data import Record


@dataclass(frozen=True)
class Opened:
    record: Record
    name: str
    """What the report is called, without an ending."""
    folder: Path
    """Where its file lies."""
    archive: zipped.Archive | None = None

    @cached_property
    def outline(self) -> Outline:
        return Outline(self.record)

    @property
    def previous(self) -> Record | None:
        """The revision that an archive's change bars refer to."""
        return (
            archived_record(self.archive, zipped.PREVIOUS) if self.archive and zipped.PREVIOUS in self.archive else None
        )

    def at_detail(self, detail: Detail) -> "Opened":
        calcs = tuple(structs.replace(calc, detail=detail) for calc in self.record.calcs)
        return replace(self, record=structs.replace(self.record, calcs=calcs))

    def review_path(self, chosen: Path | None) -> Path:
        """The file chosen, else NAME.review in the current folder, unless there is one only in `folder`."""
        here, beside = Path(f"{self.name}.review"), self.folder / f"{self.name}.review"
        if chosen is None and here.exists() and beside.exists() and not here.samefile(beside):
            raise InputError(
                f"Both {here} and {beside} could hold the marks. Choose one with --review, "
                "or join them with 'festcore review import' and remove the other."
            )
        return chosen or (beside if beside.exists() and not here.exists() else here)

    def marks(self, chosen: Path | None) -> tuple[list[Mark], str]:
        """The marks, and a line that says where they are from. An archive has its own."""
        if self.archive and chosen is None:
            if zipped.MARKS not in self.archive:
                return [], f"{self.archive.label} holds no marks."
            name = f"{zipped.MARKS} in {self.archive.label}"
            return decode_marks(self.archive.read(zipped.MARKS), name), f"Marks: {name}"
        path = self.review_path(chosen)
        if chosen is None and not path.exists():
            return [], f"There are no marks: {path} does not exist."
        return load_marks(path), f"Marks: {path}"


def read_stored(path: Path) -> bytes:
    if path.suffix.lower() in (".py", ".toml", ".pdf", ".html") or path.is_dir():
        raise InputError(f"{path} is not a record. Give the .json file that 'festcore build' wrote, or an archive.")
    return storage.read_limited(path, zipped.MAX_BYTES if path.suffix.lower() == ".zip" else storage.MAX_BYTES)


def is_archive(path: Path, content: bytes) -> bool:
    return zipped.is_zip(content) or path.suffix.lower() == ".zip"


def open_record(path: Path) -> Opened:
    content = read_stored(path)
    if not is_archive(path, content):
        return Opened(storage.decode(content, str(path)), path.stem, path.parent)
    archive = zipped.unpack(content, str(path))
    archive.read(zipped.INDEX)
    return Opened(archived_record(archive, zipped.RECORD), archive.index.name, path.parent, archive)


def archived_record(archive: zipped.Archive, name: str) -> Record:
    return storage.decode(archive.read(name), f"{name} in {archive.label}")
