"""Where a load state writes its tables. Like states share them, row below row."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Protocol

from festcore.methods.beam_system.system import Named
from festcore.trace.sheet import Sheet, Table
from festcore.trace.words import Words, say


class Place(Protocol):
    """A member, support or hinge."""

    @property
    def key(self) -> str: ...
    @property
    def name(self) -> Words: ...
    @property
    def index(self) -> str: ...


@dataclass(frozen=True)
class Topic:
    """A table's key and title."""

    key: str
    title: Words


@dataclass(frozen=True)
class Desk:
    sheet: Sheet
    state: Named | None = None
    """Which of several like states writes here."""
    is_brief: bool = False
    """Without headings and explanations."""
    _tables: dict[str, Table] = field(default_factory=dict)
    _parts: dict[str, Desk] = field(default_factory=dict)

    def shared_by(self, state: Named) -> Desk:
        return replace(self, state=state, is_brief=True)

    def part(self, key: str, heading: Words) -> Desk:
        if self.is_brief:
            return self
        if key not in self._parts:
            self._parts[key] = Desk(self.sheet.part(key, heading))
        return self._parts[key]

    def row(self, topic: Topic, place: Place) -> Sheet:
        if topic.key not in self._tables:
            self._tables[topic.key] = self.sheet.table(topic.key, topic.title, "")
        table, state = self._tables[topic.key], self.state
        if state is None:
            return table.row(place.key, place.name, index=place.index)
        label = say("beam.state_row", state=state.name, place=place.name)
        return table.row(f"{state.key}/{place.key}", label, index=f"{place.index},{state.index}")

    def explain(self, words: Words) -> None:
        if not self.is_brief:
            self.sheet.text(words)
