"""Calc files and their local modules as text: reading them, and finding what imports what."""

import ast
import re
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from festcore.errors import InputError, Note
from festcore.files import decode_text, read_bytes

_DECLARED_ENCODING = re.compile(rb"(?:.*\n)?[ \t]*#.*?coding[:=][ \t]*([-\w.]+)")


def read_source(path: Path) -> str:
    content = read_bytes(path)
    declared = _DECLARED_ENCODING.match(content)
    return decode_text(content, path, declared[1].decode() if declared else None)


def calc_files(folder: Path) -> dict[Path, str]:
    """The files right in `folder` that make a Calc, with their text. One that cannot be read is none."""
    sources = {}
    for path in sorted(folder.glob("[!.]*.py")):
        with suppress(InputError), warnings.catch_warnings(action="ignore", category=Note):
            sources[path] = read_source(path)
    return {path: source for path, source in sources.items() if re.search(r"^\w+ *= *[\w.]*\bCalc\(", source, re.M)}


def module_in(folder: Path, name: str) -> Path | None:
    """The file, or else the folder of Python files, that `name` means in `folder`."""
    for path in (folder / name / "__init__.py", folder / f"{name}.py"):
        if path.is_file():
            return path.resolve()
    is_package = (folder / name).is_dir() and any((folder / name).rglob("*.py"))
    return (folder / name).resolve() if is_package else None


def folder_of(module: Path) -> Path | None:
    """Where the parts of a package lie; None for a plain file."""
    return module if module.is_dir() else module.parent if module.name == "__init__.py" else None


def import_folder(importer: Path, root: Path, name: str, level: int) -> Path | None:
    """The local folder from which an import starts: the file's own, then the project's. None for a library."""
    if level:
        return importer.parents[min(level, len(importer.parents)) - 1]
    first = name.partition(".")[0]
    if first == "festcore" or first in sys.builtin_module_names:
        return None
    for folder in (importer.parent, root):
        module = module_in(folder, first)
        # A calc called statistics.py, or a folder called json, must not hide the library from itself.
        if module and module != importer and not (module.is_dir() and first in sys.stdlib_module_names):
            return folder
    return None


def independent_groups(calcs: Sequence[Path], root: Path) -> list[list[Path]]:
    """The calcs in groups that share no local file, so that each group can run by itself."""
    imports: dict[Path, list[Path]] = {}
    groups: list[set[Path]] = []
    for calc in calcs:
        reached = [calc]
        for path in reached:
            if path not in imports:
                imports[path] = list(_imported_files(path, root))
            reached += [other for other in dict.fromkeys(imports[path]) if other not in reached]
        touching = [group for group in groups if not group.isdisjoint(reached)]
        groups = [group for group in groups if group not in touching] + [set(reached).union(*touching)]
    members = [[calc for calc in calcs if calc in group] for group in groups]
    return sorted(members, key=lambda group: calcs.index(group[0]))


def _imported_files(path: Path, root: Path) -> Iterator[Path]:
    for name, level in _import_statements(path):
        folder = import_folder(path, root, name, level)
        for part in name.split("."):
            module = module_in(folder, part) if folder else None
            if module is None:
                break
            if module.is_file():
                yield module
            folder = folder_of(module)


def _import_statements(path: Path) -> Iterator[tuple[str, int]]:
    try:
        with warnings.catch_warnings(action="ignore", category=SyntaxWarning):
            tree = ast.parse(read_source(path))
    except (InputError, SyntaxError, RecursionError, MemoryError):
        return  # reported when the file is run
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from ((alias.name, 0) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ((".".join(filter(None, (node.module, alias.name))), node.level) for alias in node.names)
