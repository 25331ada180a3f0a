"""Everything that one calc has noted so far, in no language yet."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from festcore.errors import InputError
from festcore.record import data
from festcore.record.base import Detail
from festcore.record.drawing import Panel
from festcore.trace.value import Value
from festcore.trace.words import Translate, Words, say
from festcore.units.display import DisplaySystem, display_system

MAX_STEPS = 500_000

Draw = Callable[[Translate], Sequence[Panel]]


@dataclass(eq=False)
class Section:
    id: str
    title: Words
    parent: Section | None

    @property
    def path(self) -> list[Section]:
        return [*(self.parent.path if self.parent else []), self]


@dataclass
class TextEntry:
    words: Words


@dataclass(eq=False)
class RowEntry:
    label: Words
    cells: dict[str, tuple[Value | Words, bool]] = field(default_factory=dict)
    """By column: the content, and whether the step is defined here."""


@dataclass
class TableEntry:
    id: str
    title: Words
    row_title: Words
    columns: dict[str, tuple[str, Words]] = field(default_factory=dict)
    """By column: its symbol and title."""
    rows: list[RowEntry] = field(default_factory=list)
    is_laid_out: bool = False
    """The method has named its columns, which then keep that order."""


@dataclass
class FigureEntry:
    id: str
    caption: Words
    draw: Draw
    columns: int


@dataclass
class VerificationEntry:
    description: Words
    difference: Value
    tolerance: float | None
    independent: bool


Entry = Section | TextEntry | Value | TableEntry | FigureEntry | data.CheckRow | data.Image | data.PageBreak


@dataclass(eq=False)
class Journal:
    number: str
    title: str
    units: str
    language: str
    detail: Detail
    values: dict[str, Value] = field(default_factory=dict)
    entries: list[tuple[Entry, Detail]] = field(default_factory=list)
    sketches: list[FigureEntry] = field(default_factory=list)
    assumptions: list[Words] = field(default_factory=list)
    results: list[Value] = field(default_factory=list)
    result_tables: list[TableEntry] = field(default_factory=list)
    checks: list[data.Check] = field(default_factory=list)
    verifications: list[VerificationEntry] = field(default_factory=list)
    warnings: list[Words] = field(default_factory=list)
    own_steps: list[Value] = field(default_factory=list)
    """The steps that the calc file itself wrote."""
    imports: dict[Value, Value] = field(default_factory=dict)
    """Steps of other calcs, each with the step that repeats it here."""
    closing_checks: list[Callable[[], Words | None]] = field(default_factory=list)
    """Asked when the record is made; each may give a warning, or refuse."""
    own_section: Section | None = None
    """The calc file's latest heading."""
    _names: dict[str, int] = field(default_factory=dict)
    _open_section: Section | None = None

    @property
    def display(self) -> DisplaySystem:
        return display_system(self.units)

    @property
    def key(self) -> str:
        """What the ids of this calc start with."""
        return self.number or self.title

    def unique(self, name: str) -> str:
        """`name` the first time, then name~2 and so on."""
        count = self._names[name] = self._names.get(name, 0) + 1
        return name if count == 1 else self.unique(f"{name}~{count}")

    def add(self, value: Value) -> None:
        if len(self.values) >= MAX_STEPS:
            raise InputError(f"The calc has more than {MAX_STEPS} steps, which is the limit. Split it into several.")
        self.values[value.id] = value

    def place(self, entry: Entry, section: Section | None, detail: Detail) -> None:
        """Append to the working, under the headings of `section` if another was open."""
        if section is None and self._open_section is not None:
            is_further = self._open_section.id == f"{self.key}/further"
            section = self._open_section if is_further else Section(f"{self.key}/further", say("trace.further"), None)
        if section is not None and section is not self._open_section:
            self.open(section)
        self.entries.append((entry, detail))

    def open(self, section: Section) -> None:
        already_open = self._open_section.path if self._open_section else []
        self.entries += [(heading, "summary") for heading in section.path[:-1] if heading not in already_open]
        self.entries.append((section, "summary"))
        self._open_section = section
