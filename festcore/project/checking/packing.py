"""What goes into an archive."""

import json
import platform
import re
from dataclasses import replace
from importlib import metadata
from pathlib import Path

import msgspec

import festcore
from festcore.project.build import Built, target_of
from festcore.project.checking import archive as zipped
from festcore.project.checking.marks import encode_marks
from festcore.project.checking.prose import revision_in_words
from festcore.project.checking.review import Review
from festcore.project.checking.standing import summary
from festcore.project.settings import FILE_NAME
from festcore.record import storage
from festcore.record.data import Record
from festcore.record.wording import wording
from festcore.report.options import Attachment, Options


def sources_of(built: Built) -> dict[str, bytes]:
    """By their names in the archive. Each is byte for byte the file that the build read."""
    names = {zipped.SOURCES + path.relative_to(built.root).as_posix(): path for path in built.files}
    zipped.refuse_unfit_names(names, "The project")
    storage.refuse_size(sum(path.stat().st_size for path in built.files), zipped.MAX_BYTES, "The project")
    return {name: storage.read_limited(path, zipped.MAX_BYTES) for name, path in sorted(names.items())}


def index_of(built: Built, path: Path) -> zipped.Index:
    target = target_of(path)
    entry = FILE_NAME if target.is_dir() else target.relative_to(built.root).as_posix()
    return zipped.Index(zipped.FORMAT, built.name, entry)


def archived(
    index: zipped.Index, sources: dict[str, bytes], review: Review, previous: Record | None, options: Options
) -> bytes:
    from festcore.report.pdf import render_pdf

    record = storage.encode(review.outline.record)
    attachments = (
        Attachment(name=zipped.RECORD, content=record, relationship="Data"),
        *(Attachment(name=name, content=content) for name, content in sources.items()),
    )
    fields = msgspec.structs.asdict(index).items()
    files = sources | {
        zipped.INDEX: "".join(f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in fields).encode(),
        zipped.NOTE: _note(index, review).encode(),
        zipped.RECORD: record,
        zipped.REPORT: render_pdf(review.outline.record, replace(options, attachments=attachments)),
        zipped.SCHEMA: storage.schema(),
        zipped.VERSIONS: versions().encode(),
    }
    if review.marks:
        files[zipped.MARKS] = encode_marks(review.marks)
    if previous:
        files[zipped.PREVIOUS] = storage.encode(previous)
    return zipped.pack(files)


def versions() -> str:
    """As pip reads them. A calc may import any installed package, so all are listed."""
    installed = {
        re.sub(r"[-_.]+", "-", package.name).lower(): package.version
        for package in reversed(list(metadata.distributions()))
        if "Name" in package.metadata
    }
    lines = [f"# Python {platform.python_version()} ({platform.system()}, {platform.machine()})"]
    lines += [
        f"{name}=={version}" for name, version in sorted((installed | {"festcore": festcore.__version__}).items())
    ]
    return "".join(f"{line}\n" for line in lines)


def _note(index: zipped.Index, review: Review) -> str:
    record = review.outline.record
    project, language = record.project, record.project.language
    title = " ".join(filter(None, (project.number, project.title))) or record.calcs[0].title
    return wording(
        language,
        "archive.note",
        title=", ".join(filter(None, (title, revision_in_words(record, language)))),
        program=record.program,
        review=summary(review, language),
        entry=zipped.SOURCES + index.entry,
    )
