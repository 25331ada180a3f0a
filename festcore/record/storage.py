"""A record as a file: JSON with one step to a line. What is read may come from anyone."""

import codecs
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import msgspec

from festcore.errors import InputError
from festcore.record.data import FORMAT, Record
from festcore.record.integrity import check_integrity

MAX_BYTES = 256 * 2**20
MAX_NESTING = 32

_ONE_TO_A_LINE = {"steps", "blocks", "sketches", "assumptions", "results", "result_tables", "checks", "verifications"}
_ONE_TO_A_LINE |= {"warnings", "references", "revisions", "fonts", "rows", "panels", "shapes"}
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))


class _Versioned(msgspec.Struct):
    format: int


def encode(record: Record) -> bytes:
    """The same record always gives the same bytes, also after it was read back."""
    try:
        # The round trip spells a whole number in a field for floats as the reader will hold it.
        exact = msgspec.json.decode(msgspec.json.encode(record, enc_hook=_plain_number), type=Record)
    except (UnicodeEncodeError, msgspec.ValidationError) as error:
        raise InputError(f"The record cannot be written: {error}. Check the texts and sizes of the calc.") from None
    return b"".join(_spread(msgspec.to_builtins(exact), b"")) + b"\n"


def _plain_number(number: Any) -> object:
    return number.item()


def _spread(fields: dict[str, Any], indent: bytes) -> Iterator[bytes]:
    """An object with one field to a line."""
    inner = indent + b" "
    for n, (key, value) in enumerate(fields.items()):
        yield b'%s\n%s"%s": ' % (b"," if n else b"{", inner, key.encode())
        if key == "project" and value:
            yield from _spread(value, inner)
        elif value and (key == "calcs" or key in _ONE_TO_A_LINE):
            yield from _listed(value, inner)
        else:
            yield _line(value)
    yield b"\n%s}" % indent


def _listed(items: list[Any], indent: bytes) -> Iterator[bytes]:
    inner = indent + b" "
    for n, item in enumerate(items):
        yield b"%s\n%s" % (b"," if n else b"[", inner)
        if isinstance(item, dict) and not _ONE_TO_A_LINE.isdisjoint(item):
            yield from _spread(item, inner)
        else:
            yield _line(item)
    yield b"\n%s]" % indent


def _line(value: object) -> bytes:
    return msgspec.json.format(msgspec.json.encode(value), indent=0)


def schema() -> bytes:
    """The JSON Schema of a record, in ASCII."""
    found = json.loads(msgspec.json.encode(msgspec.json.schema(Record)), object_hook=_normalised)
    found["$defs"]["Record"]["properties"]["format"] = {"const": FORMAT}
    about = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": f"festcore record, format {FORMAT}"}
    return json.dumps(about | found, indent=1).encode() + b"\n"


def _normalised(node: dict[str, Any]) -> dict[str, Any]:
    """Releases of msgspec differ in the order of choices and the indentation of descriptions."""
    if isinstance(node.get("description"), str):
        node["description"] = re.sub("\n +", "\n", node["description"])
    return node | {"anyOf": sorted(node["anyOf"], key=str)} if "anyOf" in node else node


def decode(content: bytes, name: str) -> Record:
    """The record in `content`, with every reference checked. `name` is what a refusal calls it."""
    refuse_size(len(content), MAX_BYTES, name)
    record = _parsed(content, name)
    try:
        check_integrity(record)
    except InputError as error:
        raise InputError(f"{name} is not a sound record. {error}") from None
    return record


def load(path: Path | str) -> Record:
    return decode(read_limited(Path(path), MAX_BYTES), str(path))


def _parsed(content: bytes, name: str) -> Record:
    """The format number is read first, since a newer file may have any structure."""
    content = content.removeprefix(codecs.BOM_UTF8)
    if _is_too_deep(content):
        raise InputError(f"{name} is nested more than {MAX_NESTING} deep, which no festcore record is.")
    try:
        refuse_format(msgspec.json.decode(content, type=_Versioned).format, FORMAT, name, "record")
        return msgspec.json.decode(content, type=Record)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise InputError(f"{name} is not a festcore record, or is damaged: {error!s:.300}.") from None


def refuse_format(found: int, newest: int, name: str, kind: str) -> None:
    if not 1 <= found <= newest:
        mend = "Install a newer festcore." if found > newest else "The file is damaged."
        raise InputError(f"{name} has {kind} format {found!s:.20}; this festcore reads formats up to {newest}. {mend}")


def refuse_size(size: int, limit: int, name: str) -> None:
    if size > limit:
        raise InputError(f"{name} has {size} bytes; the limit is {limit} ({limit // 2**20} MiB).")


def read_limited(path: Path, limit: int) -> bytes:
    """A file's content, refused by its size before it is read."""
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path} is not a file.")
        refuse_size(path.stat().st_size, limit, str(path))
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None


def _is_too_deep(content: bytes) -> bool:
    """Takes off one layer of brackets at a time, so that depth costs no stack."""
    marks = content.replace(b"\\\\", b"").replace(b'\\"', b"").translate(bytes.maketrans(b"{}", b"[]"), _NOT_STRUCTURE)
    brackets = re.sub(b'"[^"]*"', b"", marks.replace(b'""', b""))
    if b"[" * (MAX_NESTING + 1) in brackets:
        return True
    for _ in range(MAX_NESTING):
        brackets = brackets.replace(b"[]", b"")
    return b"[]" in brackets or b"[" * (MAX_NESTING + 1) in brackets
