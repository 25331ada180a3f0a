"""Dates as people type them."""

import datetime
import re
from contextlib import suppress

from festcore.errors import InputError

_MONTHS = (
    "january januar jänner", "february februar", "march märz maerz mrz", "april", "may mai", "june juni", "july juli",
    "august", "september", "october oktober", "november", "december dezember",
)  # fmt: skip
_TIME = re.compile(r"[ t]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[+-]\d\d:?\d\d)?$")
_MEND = "Write it like 2026-12-21."


def iso_date(value: object) -> str:
    """A TOML date, or one in text that can mean only one day."""
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    text = _TIME.sub("", str(value).strip().lower())
    days = set()
    for year, month, day in _readings(text):
        with suppress(ValueError):
            if re.fullmatch(r"[12]\d{3}", year):
                days.add(datetime.date(int(year), int(month), int(day)).isoformat())
    if len(days) > 1:
        raise InputError(f"The date {value!r} can mean {' or '.join(sorted(days))}. {_MEND}")
    if not days:
        raise InputError(f"The date {value!r:.60} is not a day of the calendar with a four-digit year. {_MEND}")
    return days.pop()


def _readings(text: str) -> list[tuple[str, str, str]]:
    """Each year, month and day that the text can stand for."""
    if re.fullmatch(r"\d{8}", text):
        return [(text[:4], text[4:6], text[6:])]
    parts = re.findall(r"\d+|[^\W\d]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text))
    if len(parts) != 3:
        return []
    first, second, third = (part if part.isdigit() else _month(part) for part in parts)
    if len(first) == 4:
        return [(first, second, third)]
    if not parts[0].isdigit():
        return [(third, first, second)]
    # With points or a month's name the day comes first; with slashes it depends on the country.
    is_day_first = "." in text or not parts[1].isdigit()
    return [(third, second, first)] if is_day_first else [(third, second, first), (third, first, second)]


def _month(word: str) -> str:
    for number, names in enumerate(_MONTHS, start=1):
        if len(word) >= 3 and any(name.startswith(word) for name in names.split()):
            return str(number)
    return ""
