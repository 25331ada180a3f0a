"""The faults that reach a user as one message, without a traceback."""

import errno
from collections.abc import Iterable
from difflib import get_close_matches

NO_SPACE = errno.ENOSPC, errno.EDQUOT, errno.EFBIG


class FestcoreError(Exception):
    """Base of every fault that festcore reports."""


class InputError(FestcoreError, ValueError):
    """The input is at fault. The message gives what is wrong, the value, the limit and the likely mend."""


class NoPangoError(InputError):
    """This machine lacks the library that a PDF needs."""


class CrossCheckError(FestcoreError):
    """An exact method missed its independent check, so no report may be written."""


class Note(UserWarning):
    """Something that the user should know of a build, and that has no place in its report."""


def suggestion(wrong: object, known: Iterable[str]) -> str:
    """The mend for a misspelt name: the closest known one, else the list."""
    names = list(known)
    by_case = [name for name in names if name.lower() == str(wrong).lower()]
    close = by_case or get_close_matches(str(wrong), names, n=1)
    if close:
        return f"Did you mean {close[0]!r}?"
    return f"Use one of: {', '.join(map(repr, names))}." if names else "None is defined."


def one_of(value: object, known: Iterable[str], name: str) -> str:
    """`value` if it is among the known words, else a refusal."""
    words = list(known)
    if not isinstance(value, str) or value not in words:
        raise InputError(f"{name} cannot be {value!r}. {suggestion(value, words)}")
    return value
