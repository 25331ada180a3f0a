"""The archive as a zip file: its names, its manifest, and a reader that trusts nothing."""

import hashlib
import io
import re
import stat
import tomllib
import unicodedata
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import msgspec

from festcore.errors import InputError
from festcore.record.storage import refuse_format, refuse_size

FORMAT = 1
MAX_BYTES = 512 * 2**20
"""Both packed and unpacked."""
MAX_FILES = 10_000
MAX_RATIO = 100
"""Of the unpacked size to the packed, once it passes `_ANY_RATIO`. Records pack to about a tenth."""

INDEX = "archive.toml"
MANIFEST = "MANIFEST.sha256"
NOTE = "README.txt"
RECORD = "record.json"
SCHEMA = "record.schema.json"
PREVIOUS = "revisions/previous.json"
REPORT = "report.pdf"
MARKS = "marks.review"
VERSIONS = "versions.txt"
SOURCES = "sources/"

_ANY_RATIO = 32 * 2**20
_MAX_INDEX = 2**14
_MAX_MANIFEST = 2**23
_UNFIT_PART = re.compile(r'.*[\0-\x1f\x7f\\:*?"<>|].*|.*[. ]|(con|prn|aux|nul|com\d|lpt\d)(\..*)?|', re.I | re.S)
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OverflowError, ValueError, OSError)


class Index(msgspec.Struct, frozen=True):
    format: int
    name: str
    """What the report is called, without an ending."""
    entry: str
    """The calc file to build, or project.toml, within the sources."""


@dataclass(frozen=True)
class Archive:
    label: str
    """What messages call it."""
    files: Mapping[str, bytes | None]
    """None for a file that cannot be unpacked."""

    @cached_property
    def index(self) -> Index:
        name, content = f"{INDEX} in {self.label}", self.files.get(INDEX) or b""
        refuse_size(len(content), _MAX_INDEX, name)
        try:
            table = tomllib.loads(content.decode())
            if isinstance(found := table.get("format"), int):
                refuse_format(found, FORMAT, self.label, "archive")
            index = msgspec.convert(table, Index)
        except InputError:
            raise
        except (ValueError, RecursionError, msgspec.ValidationError) as error:
            raise InputError(f"{name} is damaged: {error!s:.200}.") from None
        refuse_unfit_names([index.entry], name)
        refuse_unfit_names([index.name.replace("/", "\\")], name)
        return index

    @cached_property
    def faults(self) -> dict[str, str]:
        """By the file's name: how it disagrees with the manifest."""
        manifest = self.files.get(MANIFEST)
        if manifest is None or len(manifest) > _MAX_MANIFEST:
            return {MANIFEST: "is missing or damaged"}
        lines = [re.fullmatch(rb"([0-9a-f]{64})  ([^\r]+)\r?", line) for line in manifest.splitlines()]
        listed = {line[2].decode(errors="replace"): line[1].decode() for line in lines if line}
        faults = {} if len(listed) == len(lines) else {MANIFEST: "has a line that is damaged or names a file twice"}
        return faults | dict(self._differences(listed))

    def _differences(self, listed: Mapping[str, str]) -> Iterator[tuple[str, str]]:
        for name in sorted({*listed, *self.files, INDEX, NOTE, RECORD, REPORT, VERSIONS} - {MANIFEST}):
            if name not in self.files:
                yield name, "is missing"
            elif (content := self.files[name]) is None:
                yield name, "is damaged and cannot be unpacked"
            elif name not in listed:
                yield name, "is not in the manifest"
            elif sha256(content) != listed[name]:
                yield name, "has changed: its SHA-256 is not the manifest's"

    def __contains__(self, name: str) -> bool:
        """Also a file that only the manifest still names, so that its loss is not passed over."""
        return name in self.files or name in self.faults

    def read(self, name: str) -> bytes:
        """A file as it was archived, or a refusal."""
        for doubted in (MANIFEST, name):
            if doubted in self.faults:
                raise InputError(f"{doubted} in {self.label} {self.faults[doubted]}. 'festcore verify' tells more.")
        return self.files[name] or b""

    @property
    def sources(self) -> list[str]:
        return [name for name in self.files if name.startswith(SOURCES)]


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def pack(files: Mapping[str, bytes]) -> bytes:
    """A zip with a manifest, which holds nothing of the day or the system on which it was written."""
    manifest = "".join(f"{sha256(files[name])}  {name}\n" for name in sorted(files))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as zipped:
        for name, content in sorted({**files, MANIFEST: manifest.encode()}.items()):
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, (stat.S_IFREG | 0o644) << 16
            zipped.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def is_zip(content: bytes) -> bool:
    return content.startswith(b"PK")


def unpack(content: bytes, label: str) -> Archive:
    """Into memory. Names and stated sizes are judged before anything is unpacked."""
    refuse_size(len(content), MAX_BYTES, label)
    # Counted in the raw bytes, since the zip reader would first build an object for each.
    if content.count(b"PK\1\2") > MAX_FILES:
        raise InputError(f"{label} holds more than {MAX_FILES} files, which is the limit.")
    try:
        zipped = zipfile.ZipFile(io.BytesIO(content))
    except _ZIP_FAULTS:
        raise InputError(f"{label} is not a zip file, or is cut short or damaged. Get another copy.") from None
    entries = [entry for entry in zipped.infolist() if not entry.orig_filename.endswith("/")]
    refuse_unfit_names((entry.orig_filename for entry in entries), label)
    _refuse_unfit_entries(entries, len(content), label)
    archive = Archive(label, {entry.filename: _unpacked(zipped, entry) for entry in entries})
    if INDEX not in archive.files:
        raise InputError(f"{label} is not a festcore archive: it has no {INDEX}. 'festcore archive' writes one.")
    # A newer format may keep its manifest in another way, so its number counts before any fault.
    if INDEX not in archive.faults or re.match(rb"format = (?!1\s)[0-9]", archive.files[INDEX] or b""):
        archive.index  # noqa: B018
    return archive


def refuse_unfit_names(names: Iterable[str], label: str) -> None:
    """Each must be a file of its own inside the folder, on whichever system it is unpacked."""
    seen = set()
    for name in names:
        if name.startswith("/") or ".." in re.split(r"[/\\]", name):
            raise InputError(f"{label} names a path that leaves the archive: {name[:200]!r}.")
        if len(name) > 500 or any(map(_UNFIT_PART.fullmatch, name.split("/"))):
            raise InputError(f"{label} holds {name[:200]!r}, a name that not every system can unpack. Rename the file.")
        if (key := unicodedata.normalize("NFC", name).casefold()) in seen:
            raise InputError(f"{label} holds two files called {name!r}, if capitals are ignored. Rename one.")
        seen.add(key)


def _refuse_unfit_entries(entries: list[zipfile.ZipInfo], packed: int, label: str) -> None:
    for entry in entries:
        is_plain = entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) and not entry.flag_bits & 1
        if not is_plain or stat.S_ISLNK(entry.external_attr >> 16):
            raise InputError(f"{entry.filename!r} in {label} is a link, encrypted or packed in an unusual way.")
    size = sum(entry.file_size for entry in entries)
    refuse_size(size, MAX_BYTES, f"Unpacked, {label}")
    if size > max(_ANY_RATIO, MAX_RATIO * packed):
        raise InputError(f"{label} unpacks to {size // packed} times its size; the limit is {MAX_RATIO} times.")


def _unpacked(zipped: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes | None:
    try:
        with zipped.open(entry) as file:
            # With a size, no more than that is inflated, whatever the stream holds.
            return file.read(entry.file_size + 1)
    except _ZIP_FAULTS:
        return None
