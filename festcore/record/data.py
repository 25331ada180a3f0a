"""The record's structure. It is stored data: add fields with defaults, and never change what one means."""

from typing import Literal

from festcore.record.base import Data, Detail
from festcore.record.drawing import Panel

FORMAT = 1


class Step(Data, frozen=True, kw_only=True):
    """One given or computed number."""

    id: str
    """Stable name, unique in the record: the calc, the place in the method, the symbol."""
    number: int
    """Printed number, counted through the calc in the order of the pages."""
    kind: Literal["given", "formula", "numeric", "import"]
    """A numeric step is a quadrature, root or series; an import repeats a step of another calc."""
    symbol: str
    description: str
    value: float
    """In `unit`, at full precision."""
    unit: str
    shown: str
    substitution: str | None
    uses: tuple[str, ...]
    source: str
    formula: str | None = None
    """Like `substitution`, with {0}, {1} for the steps in `uses`, and literals at full precision."""
    method: str = ""
    """How a numeric step was found."""
    definition: str = ""
    """What a numeric step evaluates, as symbols and signs parted by spaces: "∫ x · y dx"."""
    note: str = ""
    """Footnote, such as the misprint that this step corrects."""
    own_words: bool = False
    """The description and source are as the calc file typed them, and so the same in any language."""


class Check(Data, frozen=True, kw_only=True):
    """A design check. `value`, `limit` and `utilisation` are step ids."""

    id: str
    name: str
    value: str
    relation: Literal["at_most", "at_least"]
    limit: str
    utilisation: str | None
    """None where a ratio means nothing: a limit of zero, or unlike signs."""
    passed: bool


class Verification(Data, frozen=True, kw_only=True):
    """A check of the analysis itself. `difference` is the id of a relative difference."""

    description: str
    difference: str
    tolerance: float | None
    """None for an approximate method, whose difference is stated and not bounded."""
    independent: bool
    """Against another solver, rather than a hand check such as equilibrium."""


class Printed(Data, frozen=True, kw_only=True, tag_field="type", tag=str.lower):
    """One block of a calc's pages."""

    detail: Detail = "standard"
    """The briefest level at which it is printed."""


class Heading(Printed, frozen=True, kw_only=True):
    """Printed where something under it is. A section that is taken up again repeats its id."""

    id: str
    text: str
    level: int


class Paragraph(Printed, frozen=True, kw_only=True):
    """Light Markdown, with symbols between dollar signs."""

    text: str


class StepRow(Printed, frozen=True, kw_only=True):
    step: str


class CheckRow(Printed, frozen=True, kw_only=True):
    check: str


class Column(Data, frozen=True, kw_only=True):
    symbol: str
    title: str


class Cell(Data, frozen=True, kw_only=True):
    step: str | None = None
    text: str = ""
    defines: bool = False
    """The step has its place here; otherwise the cell repeats a step from elsewhere."""


class Row(Data, frozen=True, kw_only=True):
    label: str
    cells: tuple[Cell, ...]
    """One per column; an empty cell has neither step nor text."""


class Table(Printed, frozen=True, kw_only=True):
    """Like steps. At standard detail the first of each formula is worked above the table; at full detail all are."""

    id: str
    title: str
    row_title: str
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]


class Figure(Printed, frozen=True, kw_only=True):
    id: str
    caption: str
    panels: tuple[Panel, ...]
    columns: int = 1


class Asset(Data, frozen=True, kw_only=True):
    """A file that the pages need, held whole so that the record alone gives the report."""

    name: str
    media_type: str
    content: bytes


class Image(Printed, frozen=True, kw_only=True):
    asset: Asset
    caption: str = ""
    width: float | None = None
    """In millimetres."""


class PageBreak(Printed, frozen=True, kw_only=True):
    pass


Block = Heading | Paragraph | StepRow | CheckRow | Table | Figure | Image | PageBreak


class CalcRecord(Data, frozen=True, kw_only=True):
    number: str
    title: str
    language: str
    units: str
    detail: Detail
    steps: tuple[Step, ...]
    """Each after the steps that it uses."""
    blocks: tuple[Block, ...]
    """The working."""
    sketches: tuple[Figure, ...] = ()
    """The system, which opens the calc."""
    assumptions: tuple[str, ...] = ()
    """Light Markdown, like a paragraph."""
    own_assumptions: tuple[str, ...] = ()
    """Those of `assumptions` that the calc file typed."""
    results: tuple[str, ...] = ()
    """Ids of the steps that the summary lists."""
    result_tables: tuple[Table, ...] = ()
    checks: tuple[Check, ...] = ()
    verifications: tuple[Verification, ...] = ()
    warnings: tuple[str, ...] = ()
    references: tuple[str, ...] = ()
    """Full citations of the publications that the steps name."""


class Revision(Data, frozen=True, kw_only=True):
    name: str
    date: str
    """ISO 8601."""
    note: str = ""


class Project(Data, frozen=True, kw_only=True):
    """What the cover and the title block state."""

    title: str = ""
    number: str = ""
    location: str = ""
    client: str = ""
    company: str = ""
    author: str = ""
    checker: str = ""
    revisions: tuple[Revision, ...] = ()
    language: str = "en"
    paper: Literal["A4", "Letter"] = "A4"
    preliminary: bool = False
    basis: str = ""
    """The design-basis chapter, in light Markdown."""
    logo: Asset | None = None
    fonts: tuple[Asset, ...] = ()
    css: str = ""


class Record(Data, frozen=True, kw_only=True):
    format: int
    program: str
    """Name and version of what wrote it."""
    calcs: tuple[CalcRecord, ...]
    project: Project = Project()
    package: bool = False
    """With cover, contents and closing chapters, rather than one calc's sheets."""
