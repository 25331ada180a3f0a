"""The public interface, read from the code. `python -m tests.interface` writes it to interface.txt."""

import ast
import inspect
from pathlib import Path
from types import ModuleType
from typing import NamedTuple, get_args, get_type_hints

import festcore
from festcore import units
from festcore.trace.expression import Expr

LISTING = Path(__file__).with_name("interface.txt")


class Entry(NamedTuple):
    owner: str
    """A module, or a class after the package that defines it. Only an exported class's own name is public."""
    name: str
    signature: inspect.Signature | None = None

    def __str__(self):
        return f"{self.owner}.{self.name}{self.signature or ''}"


def entries():
    """The exports, then the members of each exported class and of all that a call can give."""
    found, classes = [Entry("festcore.units", name) for name in dir(units)], []
    modules = [festcore, *(one for name in dir(festcore) if isinstance(one := getattr(festcore, name), ModuleType))]
    for module in modules:
        for name in dir(module):
            thing = getattr(module, name)
            found.append(Entry(module.__name__.replace(".methods", ""), name, _signature(thing)))
            classes += [thing] if _is_ours(thing) else _given_by(thing)
    seen = set()
    while classes:
        if (cls := classes.pop()) not in seen:
            seen.add(cls)
            for name in _members(cls):
                member = getattr(cls, name, None)
                found.append(Entry(_title(cls), name, _signature(member)))
                classes += _given_by(member.fget if isinstance(member, property) else member)
    return sorted(found, key=lambda entry: (not entry.owner.startswith("festcore"), entry.owner, entry.name))


def listing():
    return "".join(f"{entry}\n" for entry in entries())


def _is_ours(thing):
    """Of a recorded value only `to` is public."""
    is_class = inspect.isclass(thing) and thing.__module__.startswith("festcore.")
    return is_class and not issubclass(thing, Expr | Exception)


def _title(cls):
    _, layer, package, *_ = cls.__module__.split(".")
    return f"{package}.{cls.__name__}" if layer == "methods" else cls.__name__


def _signature(thing):
    """Names, kinds and defaults of the parameters."""
    if not (inspect.isfunction(thing) or _is_ours(thing)):
        return None
    parameters = [one for one in inspect.signature(thing).parameters.values() if one.name != "self"]
    return inspect.Signature([one.replace(annotation=one.empty) for one in parameters])


def _given_by(function):
    hints = [get_type_hints(function).get("return")] if inspect.isfunction(function) else []
    for hint in hints:
        hints += get_args(hint)
    return list(filter(_is_ours, hints))


def _members(cls):
    """Methods and properties, fields, and whatever a method sets on `self`."""
    names = {*dir(cls), *getattr(cls, "__dataclass_fields__", ())}
    for base in filter(_is_ours, cls.__mro__):
        for node in ast.walk(ast.parse(inspect.getsource(base))):
            is_set = isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
            if is_set and getattr(node.value, "id", "") == "self":
                names.add(node.attr)
    return [name for name in names if not name.startswith("_")]


if __name__ == "__main__":
    LISTING.write_text(listing(), encoding="utf-8", newline="\n")
