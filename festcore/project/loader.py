"""Runs calc files and their local modules, each once.

Local files get an `import` of their own. Python's would keep old versions between builds, read only UTF-8, take
roof/loads.py for floor/loads.py, and let a calc called numbers.py hide that module from the libraries.
"""

import builtins
import linecache
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import chdir
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import NoReturn

from festcore.errors import InputError
from festcore.project import sources
from festcore.project.faults import CalcError, explained, located
from festcore.trace import surroundings
from festcore.trace.surroundings import Opened, Surroundings

PREFIX = "festcore_local"


class Loader:
    def __init__(self, root: Path, language: str | None, show: Callable[[Path], str]) -> None:
        self.root = root
        self.language = language
        self.show = show
        self.opened: dict[Path, list[Opened]] = {}
        """By each file that was started: the calcs that it made."""
        self._outcomes: dict[Path, ModuleType | CalcError] = {}
        self._modules: list[tuple[str, ModuleType]] = []
        self._running: list[Path] = []

    def load(self, path: Path) -> ModuleType:
        """The module of a file. One that failed fails again with the same error, without a second run."""
        if path in self._running:
            cycle = [*self._running[self._running.index(path) :], path]
            raise InputError(
                f"These files import each other in a cycle: {' -> '.join(map(self._name, cycle))}. "
                "Loads pass one way only: move what they share into a file of its own."
            )
        if path not in self._outcomes:
            self._outcomes[path] = self._module(path) if path.is_dir() else self._run(path)
        outcome = self._outcomes[path]
        if isinstance(outcome, CalcError):
            raise outcome
        return outcome

    def explain(self, error: BaseException) -> CalcError:
        fault = explained(error, {str(path) for path in self.opened}, self.show)
        fault.__cause__ = error
        return fault

    def close(self) -> None:
        for name, module in self._modules:
            sys.modules.pop(name, None)
            vars(module).clear()  # closes the files that a calc left open

    def _run(self, path: Path) -> ModuleType | CalcError:
        module = self._module(path)
        current = Surroundings(self.root, path, self.language)
        self.opened[path] = current.opened
        token = surroundings.CURRENT.set(current)
        self._running.append(path)
        try:
            source = sources.read_source(path)
            linecache.cache[str(path)] = len(source), None, [f"{line}\n" for line in source.split("\n")], str(path)
            code = compile(source, str(path), "exec", dont_inherit=True)
            # A package's parts may import it back while it starts, as Python allows.
            if path.name == "__init__.py":
                self._outcomes[path] = module
            with chdir(path.parent):
                exec(code, vars(module))
            self._refuse_second_calc(current.opened)
        except CalcError as error:
            return error
        except (Exception, SystemExit) as error:
            return self.explain(error)
        finally:
            self._running.pop()
            surroundings.CURRENT.reset(token)
        return module

    def _refuse_second_calc(self, opened: Sequence[Opened]) -> None:
        if len(opened) > 1:
            first, second = opened[:2]
            message = (
                f"This makes a second Calc; the first is made in line {first.line}. A file holds one: move the other "
                "to a file of its own, or use calc.part(name) for a part of the same calc."
            )
            text = linecache.getline(str(second.path), second.line)
            raise CalcError(located(self.show(second.path), second.line, message, text))

    def _module(self, path: Path) -> ModuleType:
        module = ModuleType(f"{PREFIX}.{self._name(path).removesuffix('.py').replace('/', '.')}")
        module.__file__ = str(path)
        vars(module)["__builtins__"] = vars(builtins) | {"__import__": partial(self._import, path), "input": _ask}
        sys.modules[module.__name__] = module  # where dataclasses look for it
        self._modules.append((module.__name__, module))
        return module

    def _name(self, path: Path) -> str:
        return (path.relative_to(self.root) if path.is_relative_to(self.root) else path).as_posix()

    def _import(
        self,
        importer: Path,
        name: str,
        globals: Mapping[str, object] | None = None,
        locals: Mapping[str, object] | None = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> ModuleType:
        folder = sources.import_folder(importer, self.root, name, level)
        if folder is None:
            return builtins.__import__(name, globals, locals, fromlist, level)
        chain = [self._local(start if level and (start := folder / "__init__.py").is_file() else folder)]
        for part in filter(None, name.split(".")):
            chain.append(self._part(chain[-1], part) or _missing(name))
        for part in fromlist or ():
            if part != "*" and not hasattr(chain[-1], part):
                self._part(chain[-1], part)
        return chain[-1] if fromlist else chain[1]

    def _part(self, package: ModuleType, name: str) -> ModuleType | None:
        folder = sources.folder_of(Path(str(package.__file__)))
        path = sources.module_in(folder, name) if folder else None
        if path is None:
            return None
        module = self._local(path)
        vars(package).setdefault(name, module)
        return module

    def _local(self, path: Path) -> ModuleType:
        if not path.is_relative_to(self.root):
            raise InputError(f"{path} lies outside the project's folder {self.root}. Copy it into that folder.")
        started = self._outcomes.get(path)
        return started if isinstance(started, ModuleType) else self.load(path)


def _ask(prompt: object = "") -> NoReturn:
    raise InputError("A calc must not ask for input, since it could not be built again. Write the value in the file.")


def _missing(name: str) -> ModuleType:
    raise ModuleNotFoundError(f"No module named {name!r}", name=name)
