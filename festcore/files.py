"""Reading what people typed, and writing so that a failure leaves the last good files whole."""

import codecs
import errno
import os
import shutil
import unicodedata
import warnings
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from festcore.errors import NO_SPACE, InputError, Note

MAX_FILE_BYTES = 30_000_000

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def shown(path: Path) -> str:
    """A path as a message gives it: from the working folder, where it lies under that."""
    with suppress(ValueError, OSError):
        return str(path.relative_to(Path.cwd()))
    return str(path)


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{shown(path)} is a folder, not a file.")
        if (size := path.stat().st_size) > MAX_FILE_BYTES:
            raise InputError(f"{shown(path)} has {size / 1e6:.1f} MB; the limit is {MAX_FILE_BYTES / 1e6:.0f} MB.")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{shown(path)} cannot be read: {error.strerror}.") from error


def read_text(path: Path) -> str:
    """A text file however an editor saved it, with plain line ends."""
    return decode_text(read_bytes(path), path)


def decode_text(content: bytes, path: Path, declared: str | None = None) -> str:
    """`declared` is the encoding that the file states."""
    try:
        encoding = _wide_encoding(content)
        text = content.decode(encoding) if encoding else _narrow_text(content, path, declared)
    except UnicodeError as error:
        raise InputError(f"{shown(path)} is in an encoding that cannot be read. Save it as UTF-8.") from error
    if "\0" in text:
        raise InputError(f"{shown(path)} is not a text file. Save it as plain text in UTF-8.")
    # Old Windows tools end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text)


def _wide_encoding(content: bytes) -> str | None:
    marked = (encoding for mark, encoding in _MARKS.items() if content.startswith(mark))
    if encoding := next(marked, None):
        return encoding
    zeros = {"utf-16-be": content[0::2].count(0), "utf-16-le": content[1::2].count(0)}
    return next((encoding for encoding, count in zeros.items() if count > len(content) / 4), None)


def _narrow_text(content: bytes, path: Path, declared: str | None) -> str:
    with suppress(UnicodeDecodeError):
        return content.decode("utf-8")
    if declared and not declared.lower().startswith("utf"):
        with suppress(LookupError):
            return content.decode(declared)
    text = "".join(map(_western_line, content.splitlines(keepends=True)))
    note = f"{path.name} is not UTF-8 and was read as Windows-1252. If its letters print wrongly, save it as UTF-8."
    warnings.warn(note, Note, stacklevel=1)
    return text


def _western_line(line: bytes) -> str:
    """Line by line, because a file that two editors have touched can hold both encodings."""
    with suppress(UnicodeDecodeError):
        return line.decode("utf-8")
    return line.decode("cp1252")


def write_atomically(contents: Mapping[Path, bytes]) -> None:
    """Write all of these files or, on a fault or Ctrl-C, leave all as they were."""
    drafts = {path: path.with_name(f".{os.getpid()}-{number}.part") for number, path in enumerate(contents)}
    copies = {path: draft.with_suffix(".old") for path, draft in drafts.items()}
    path, is_moving = Path(), False
    try:
        for path, content in contents.items():
            _write_to_disk(drafts[path], content)
            if path.is_file():
                shutil.copy2(path, copies[path])
        is_moving = True
        for path, draft in drafts.items():
            draft.replace(path)
    except BaseException as error:
        if is_moving:
            _put_back({moved: copies[moved] for moved, draft in drafts.items() if not draft.exists()})
        if isinstance(error, OSError):
            raise InputError(f"{shown(path)} cannot be written: {error.strerror}. {_mend(error)}") from error
        raise
    finally:
        for leftover in (*drafts.values(), *copies.values()):
            with suppress(OSError):
                leftover.unlink()


def _write_to_disk(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        # A network drive may tell only now that it is full.
        os.fsync(file.fileno())


def _put_back(copies: Mapping[Path, Path]) -> None:
    for path, copy in copies.items():
        if copy.exists():
            copy.replace(path)
        else:
            path.unlink()


def _mend(error: OSError) -> str:
    if error.errno in NO_SPACE:
        return "Free some space and try again; the earlier files are unchanged."
    if isinstance(error, PermissionError) or error.errno == errno.EBUSY:
        return "Close it if a viewer has it open, or choose another folder; the earlier files are unchanged."
    return "Choose another name or folder."
