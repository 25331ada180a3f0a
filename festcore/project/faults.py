"""One message for whatever goes wrong in a calc file: where, what, and the likely mend."""

import inspect
import linecache
import re
import sys
import traceback
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from difflib import get_close_matches
from functools import reduce
from pathlib import Path
from types import FrameType, ModuleType

import festcore
from festcore import units
from festcore.errors import FestcoreError, InputError, suggestion
from festcore.units.spelling import read_unit


class CalcError(InputError):
    """A fault whose message says already where it lies."""


def located(file: str, line: int | None, message: str, text: str = "") -> str:
    place = f"{file}, line {line}" if line else file
    return f"{place}: {message}\n    {text.strip():.200}".rstrip()


def explained(error: BaseException, local: Collection[str], show: Callable[[Path], str]) -> CalcError:
    """`error` at the last line of the user's own files that it passed through. `local` holds their paths."""
    frames = list(traceback.walk_tb(error.__traceback__))
    places = [(frame.f_code.co_filename, line) for frame, line in frames if frame.f_code.co_filename in local]
    if isinstance(error, SyntaxError) and error.filename in local:
        places.append((str(error.filename), error.lineno or 1))
    if not places:
        return CalcError(_what(error, None))
    frame = next((frame for frame, _ in reversed(frames) if frame.f_code.co_filename in local), None)
    (file, line), (outer_file, outer_line) = places[-1], places[0]
    text = linecache.getline(file, line)
    what = _what(error, frame)
    comma = "" if "decimal point" in what else _decimal_comma(text)
    what = " ".join(filter(None, (what, frame and _hidden_unit(frame, text), comma)))
    message = located(show(Path(file)), line, what, text)
    if (outer_file, outer_line) != (file, line):
        message += f"\n  called from {show(Path(outer_file))}, line {outer_line}"
    return CalcError(message)


def _what(error: BaseException, frame: FrameType | None) -> str:
    if isinstance(error, FestcoreError):
        return str(error)
    if isinstance(error, SystemExit):
        reason = f" ({error.code})" if isinstance(error.code, str) else ""
        return f"The calc stops here with exit{reason}, so no report is written. Let it run to its end."
    if isinstance(error, SyntaxError):
        return f"Python cannot read this line: {error.msg.rstrip('.')}. {_syntax_mend(error)}".rstrip()
    if type(error).__module__.startswith("pint"):
        return f"The units do not fit: {str(error).rstrip('.')}. Check the unit of each term; a bare number has none."
    text = f"{type(error).__name__}: {str(error).partition('. Did you mean')[0]:.400}".rstrip(": .")
    if isinstance(error, ImportError):
        text = re.sub(r" \(.*\)$", "", text)
    return f"{text}. {_mend(error, frame) if frame else ''}".rstrip()


def _syntax_mend(error: SyntaxError) -> str:
    mends = {
        "U\\+20(1[89CDE])": 'Use plain quotes ("), not typographic ones.',
        "U\\+(00B[239]|207[4-9])": 'Write a power as cm**2, or the whole quantity in quotes: "12 cm²".',
        "U\\+(2212|2013)": "Type a plain minus sign.",
        "non-printable": "The line holds an unusual space, as copied text often does. Type its spaces again.",
        "unicodeescape": "Write a path with /, since \\ starts a special character.",
    }
    for pattern, mend in mends.items():
        if re.search(pattern, error.msg):
            return mend
    if found := re.search(rf"(?<![\w\"'.])([\d.]+) ?({'|'.join(units.__all__)})\b", error.text or ""):
        return f"A number is multiplied by its unit: {found[1]} * {found[2]}."
    return ""


def _mend(error: BaseException, frame: FrameType) -> str:
    if isinstance(error, NameError) and error.name:
        known = [*frame.f_locals, *frame.f_globals]
        return _import_line(error.name) or _joined_unit(error.name) or _closest(error.name, known)
    if isinstance(error, AttributeError) and error.name:
        return _closest(error.name, dir(error.obj))
    if isinstance(error, ModuleNotFoundError) and error.name:
        beside = [path.stem for path in Path(frame.f_code.co_filename).parent.glob("*.py")]
        known = ["festcore.units"] if error.name.startswith("festcore.") else [*beside, "festcore"]
        return _closest(error.name, known) or "Put its file beside the calc or in the project's folder, or install it."
    if isinstance(error, ImportError) and (found := re.match(r"cannot import name '(\w+)'", str(error))):
        return (
            _import_line(found[1])
            or _joined_unit(found[1])
            or _closest(found[1], dir(sys.modules.get(error.name or "")))
        )
    if isinstance(error, FileNotFoundError):
        return "A file name counts from the folder of the calc file."
    if isinstance(error, TypeError) and (found := re.match(r"([\w.]+)\(\) (got|missing|takes)", str(error))):
        return _call_mend(found[1], str(error), frame)
    if isinstance(error, TypeError) and " for ^" in str(error):
        return "Python writes a power as **, not ^."
    if isinstance(error, RecursionError):
        return "A function calls itself without end, or a formula is nested too deeply."
    *_, (last, _) = traceback.walk_tb(error.__traceback__)
    if last.f_globals.get("__name__", "").startswith("festcore."):
        return "Check the kind and order of the arguments; if they are right, --traceback shows where festcore failed."
    return ""


def _closest(name: str, known: Iterable[str]) -> str:
    public = [word for word in known if not word.startswith("_")]
    is_close = get_close_matches(name, public) or name.lower() in map(str.lower, public)
    return suggestion(name, public) if is_close else ""


def _import_line(name: str) -> str:
    homes = (module.__name__ for module in (festcore, units) if name in module.__all__)
    return next((f"Add the line: from {home} import {name}" for home in homes), "")


def _joined_unit(name: str) -> str:
    """The closest name to kNm or cm2 is another unit, and would be bad advice."""
    with suppress(InputError):
        factors = read_unit(name)
        if len(factors) > 1 or any(power != 1 for _, power in factors):
            product = " * ".join(part if power == 1 else f"{part}**{power}" for part, power in factors)
            return f'If the unit is meant, write {product}, or the whole quantity in quotes: "12 {name}".'
    return ""


def _call_mend(qualified_name: str, message: str, frame: FrameType) -> str:
    """For a call with the wrong arguments: the keyword that was meant, or how the function is called."""
    function = next(_functions_called(qualified_name, frame), None)
    if function is None:
        return ""
    parameters = [
        parameter for parameter in inspect.signature(function).parameters.values() if parameter.name != "self"
    ]
    if wrong := re.search(r"unexpected keyword argument '(\w+)'", message):
        return suggestion(wrong[1], [parameter.name for parameter in parameters])
    spelt = [
        f"{parameter.name}=..." if parameter.kind == parameter.KEYWORD_ONLY else parameter.name
        for parameter in parameters
    ]
    name = qualified_name.removesuffix(".__init__").rpartition(".")[2]
    return f"It is called like {name}({', '.join(spelt)})."


def _functions_called(qualified_name: str, frame: FrameType) -> Iterator[Callable[..., object]]:
    """Python names only the function, so look for it: first in the modules that the line names."""
    words = re.findall(r"\w+", linecache.getline(frame.f_code.co_filename, frame.f_lineno))
    named = [frame.f_globals[word] for word in words if isinstance(frame.f_globals.get(word), ModuleType)]
    ours = [module for name, module in list(sys.modules.items()) if name.startswith("festcore.")]
    for holder in (*named, sys.modules.get(frame.f_globals["__name__"]), *ours):
        with suppress(AttributeError):
            found: object = reduce(getattr, qualified_name.split("."), holder)
            if inspect.isfunction(found):
                yield found


def _decimal_comma(line: str) -> str:
    code = re.sub(r""""[^"]*"|'[^']*'|#.*""", "", line)
    found = re.search(rf"(?<![\w.])(\d+),(\d+) ?\* ?({'|'.join(units.__all__)})\b", code)
    return f"Outside quotes, a number has a decimal point: {found[1]}.{found[2]}." if found else ""


def _hidden_unit(frame: FrameType, line: str) -> str:
    """A thickness called t, or a moment called m, takes the place of the unit."""
    source = "".join(linecache.getlines(frame.f_code.co_filename))
    imported = re.findall(r"\w+", " ".join(re.findall(r"from festcore\.units import (\([^)]*|.*)", source)))
    names = frame.f_globals | frame.f_locals
    for name in re.findall(r"(?<=[*/]) ?(\w+)", line):
        if (name in imported or "units import *" in source) and name in units.__all__ and name in names:
            unit = getattr(units, name)
            if type(names[name]) is not type(unit):
                return f"Note that {name} is no longer the unit here: the file has given that name another value."
    return ""
