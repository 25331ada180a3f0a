"""The things on a page. A template tells them apart by `kind`."""

from dataclasses import dataclass, field
from typing import ClassVar

from festcore.record.data import Asset
from festcore.report.typeset.boxes import Box

_SHORT = 175.0


@dataclass(frozen=True, slots=True)
class Heading:
    kind: ClassVar = "heading"
    id: str
    number: str
    text: str
    level: int
    anchor: str
    continued: bool


@dataclass(frozen=True, slots=True)
class Text:
    kind: ClassVar = "text"
    markdown: str


@dataclass(frozen=True, slots=True)
class Footnote:
    mark: str
    text: str


@dataclass(frozen=True, slots=True)
class Row:
    """A step, a check or a row of a table. A very tall one comes in several strips."""

    kind: ClassVar = "row"
    strips: list[Box]
    names: dict[str, str] = field(default_factory=dict)
    """Attributes for the HTML page, such as data-step."""
    footnotes: tuple[Footnote, ...] = ()


@dataclass(frozen=True, slots=True)
class Grid:
    """Rows under a head that repeats on each sheet."""

    head: Box | None
    rows: list[Row]

    @property
    def is_short(self) -> bool:
        """Short enough to stay on one sheet."""
        return sum(strip.height for row in self.rows for strip in row.strips) < _SHORT


@dataclass(frozen=True, slots=True)
class Table:
    kind: ClassVar = "table"
    id: str
    number: int | None
    title: str
    worked: list[Row]
    grids: list[Grid]
    """Several where the columns do not fit side by side."""
    titled: bool = False
    """Whether the title stands above the worked steps too."""


@dataclass(frozen=True, slots=True)
class Figure:
    kind: ClassVar = "figure"
    id: str
    number: int
    caption: str
    parts: list[str]
    """As SVG. A sheet may end between two of them."""
    changed: bool


@dataclass(frozen=True, slots=True)
class Image:
    kind: ClassVar = "image"
    asset: Asset
    number: int | None
    caption: str
    width: float | None


@dataclass(frozen=True, slots=True)
class PageBreak:
    kind: ClassVar = "page_break"


Item = Heading | Text | Row | Table | Figure | Image | PageBreak


class Footnotes:
    """Of one calc. A note that several steps share is printed once."""

    def __init__(self) -> None:
        self._marks: dict[str, str] = {}
        self._waiting: list[Footnote] = []

    def mark(self, text: str) -> str:
        if text not in self._marks:
            self._marks[text] = f"{len(self._marks) + 1})"
            self._waiting.append(Footnote(self._marks[text], text))
        return self._marks[text]

    def take(self) -> tuple[Footnote, ...]:
        """Those that were first marked since the last call."""
        taken, self._waiting = tuple(self._waiting), []
        return taken
