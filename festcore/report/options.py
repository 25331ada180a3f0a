"""What a report can show beyond its record. All of it is plain data, and all text prints as typed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

State = Literal["checked", "queried", "stale"]


@dataclass(frozen=True, kw_only=True)
class Change:
    """One row of the sheet of changes."""

    group: str
    """The heading that it stands under, such as "Changed givens". Groups print in the order of their first rows."""
    calc: str = ""
    target: str = ""
    """Id of the step or check, for its number and a link; empty for one that was removed."""
    symbol: str = ""
    description: str = ""
    old: str = ""
    new: str = ""
    difference: str = ""


@dataclass(frozen=True, kw_only=True)
class Changes:
    against: str
    """The earlier issue, as the sheet names it: "revision A of 2026-12-21"."""
    barred: frozenset[str] = frozenset()
    """Ids of the steps, checks and figures that get a change bar."""
    rows: tuple[Change, ...] = ()
    texts: frozenset[str] = frozenset()
    """The paragraphs and assumptions that get one."""


@dataclass(frozen=True, kw_only=True)
class Query:
    target: str
    """Id of a step or section, or a calc's number (its title, if it has none)."""
    comment: str
    by: str = ""
    answer: str = ""
    answered_by: str = ""
    status: str = ""
    """In the report's language."""


@dataclass(frozen=True, kw_only=True)
class Checking:
    """The checker's copy: a margin, a tick box for each row, and the list of queries."""

    marks: Mapping[str, State] = field(default_factory=dict)
    """By step id. A step without a mark gets an empty box."""
    queries: tuple[Query, ...] = ()
    summary: str = ""
    """A line above the list of queries: who has checked how much."""


@dataclass(frozen=True, kw_only=True)
class Attachment:
    name: str
    content: bytes
    relationship: Literal["Source", "Data", "Supplement"] = "Source"
    description: str = ""


@dataclass(frozen=True, kw_only=True)
class Options:
    changes: Changes | None = None
    checking: Checking | None = None
    attachments: tuple[Attachment, ...] = ()
    """With any, the PDF is PDF/A-3u instead of PDF/A-2u."""
    templates: Path | None = None
    """A folder whose files stand in for those of the same name in templates/."""
    jobs: int = 1
    """The most processes that may draw figures. The pages are the same with any number."""
    script: str = ""
    """JavaScript that runs at the end of the HTML page. It may add styles, and can reach no network."""
    data: object = None
    """For the script, as JSON in the element with the id "report-data"."""
