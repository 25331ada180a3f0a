"""The correction for sway: holding forces, unit storey states, and the drifts that release the holding forces."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from festcore.methods.common import equations
from festcore.methods.common.members import ENDS, A, B
from festcore.methods.common.publications import STRASSNER
from festcore.methods.common.round_off import without_noise
from festcore.methods.common.typed_units import typed_system
from festcore.methods.strassner import names
from festcore.methods.strassner.checks import Differences
from festcore.methods.strassner.held import HeldState, held_state
from festcore.methods.strassner.holding import HoldingForces, storey_shear
from festcore.methods.strassner.loaded import Start, offset_moments, record_offsets
from festcore.methods.strassner.network import End
from festcore.methods.strassner.storeys import UnitStates
from festcore.methods.strassner.structure import Structure
from festcore.model.grid import Deck, Place
from festcore.trace.expression import Expr, literal
from festcore.trace.functions import total
from festcore.trace.sheet import Sheet, Table
from festcore.trace.value import Value
from festcore.trace.words import STATICS, say


@dataclass(frozen=True)
class Swayed:
    """A loading's final state."""

    moments: dict[End, Value]
    drifts: dict[Place, Value] = field(default_factory=dict)
    """Of the columns, from sway alone."""


class RecordedUnitStates:
    def __init__(self, sheet: Sheet, structure: Structure) -> None:
        self._structure, storeys = structure, structure.storeys
        sheet.text(say("strassner.unit_states_text"))
        one = literal(1.0, typed_system(structure.E).unit("deflection"))
        self.drift = sheet.step("Delta_e", one, say("strassner.unit_drift"), source=None, unit="deflection")
        table = sheet.table("columns", say("strassner.unit_columns_title"), say("strassner.member"))
        self._states = Counter(place for leaning in storeys.leaning.values() for place in leaning)
        if max(self._states.values()) > 1 or any(len(decks) > 1 for decks in structure.grid.decks_on.values()):
            sheet.text(say("strassner.parted_floors_text"))
        self._starts: dict[End, Value] = {}
        for place in self._states:
            self._starts |= offset_moments(names.member_row(table, place), structure, place, self.drift)
        plain = {end: moment.si for end, moment in self._starts.items()}
        self.numbers = UnitStates(storeys, structure.network, structure.points.propagation, plain)
        columns = {place: structure.members[place] for place in self._states}
        clamped = {place: 12 * column.EJ.si * self.drift.si / column.l.si**3 for place, column in columns.items()}
        self.numbers.refuse_if_too_soft(clamped)
        matrix = sheet.table("shears", say("strassner.unit_shears_title"), say("strassner.storey"))
        self.shears: dict[tuple[Deck, Deck], Value] = {}
        """By storey and state."""
        for j, state in enumerate(storeys.free):
            self._shears(matrix, j, state, self._own_moments(table, j, state))

    def _own_moments(self, table: Table, j: int, state: Deck) -> dict[End, Value]:
        """Of the columns that lean in a state, once its moments have been passed on."""
        structure, moments = self._structure, {}
        ends = [(place, side) for place in structure.storeys.leaning[state] for side in (A, B)]
        uses = [*(self._starts[end] for end in ends), structure.points.largest_carry]
        for end in ends:
            side = ENDS[end[1]]
            moments[end] = self._row(table, end[0], state).numeric(
                f"m_{side}",
                without_noise(self.numbers.moments[structure.network.index[end], j], abs(self._starts[end].si)),
                "moment",
                say("strassner.unit_moment", end=side),
                method=say("strassner.all_rounds"),
                uses=uses,
            )
        return moments

    def _row(self, table: Table, column: Place, state: Deck) -> Sheet:
        """A column that leans in several states has a row for each."""
        if self._states[column] == 1:
            return names.member_row(table, column)
        name, code = names.deck_code(self._structure.grid, state), names.code(column)
        label = say("strassner.in_state", member=code, name=name)
        return table.row(f"{code}/{name}", label, index=f"{code},{name}")

    def _shears(self, matrix: Table, j: int, state: Deck, moments: Mapping[End, Value]) -> None:
        structure, shears = self._structure, self.numbers.shears
        name = names.deck_code(structure.grid, state)
        symbol, words = f"S^({name})", say("strassner.unit_shear", name=name)
        rows = [names.deck_row(matrix, structure.grid, deck, "storey") for deck in structure.storeys.free]
        formula = storey_shear(structure, moments, structure.storeys.leaning[state])
        own = rows[j].step(symbol, formula, words, source=STATICS)
        for k, deck in enumerate(structure.storeys.free):
            size = without_noise(shears[k, j], min(shears[k, k], shears[j, j]))
            self.shears[deck, state] = own
            if k != j:
                method = say("strassner.all_rounds")
                self.shears[deck, state] = rows[k].numeric(symbol, size, "force", words, method=method, uses=[own])


class Sway:
    def __init__(self, sheet: Sheet, structure: Structure, differences: Differences) -> None:
        self._sheet, self._structure, self._differences = sheet, structure, differences
        self._unit_states: RecordedUnitStates | None = None

    def unit_states(self, here: Sheet) -> RecordedUnitStates:
        """They stand where they are first needed, and have the same ids wherever that is."""
        if self._unit_states is None:
            sheet = self._sheet.under_heading_of(here)
            self._unit_states = RecordedUnitStates(sheet.part("unit", say("strassner.unit_states")), self._structure)
        return self._unit_states

    def is_needed(self, holding: HoldingForces) -> bool:
        return any(holding.forces[deck].si for deck in self._structure.storeys.free)

    def corrected(self, sheet: Sheet, held: HeldState, holding: HoldingForces) -> Swayed:
        structure, storeys = self._structure, self._structure.storeys
        drifts = self._drifts(sheet, holding)
        terms: dict[Place, list[Expr]] = {}
        for deck in storeys.free:
            for place, sign in storeys.leaning[deck].items():
                terms.setdefault(place, []).append(drifts[deck] if sign > 0 else -drifts[deck])
        start, drifted = Start(), sheet.at("drift", index="Delta")
        record_offsets(drifted, structure, {place: total(some) for place, some in terms.items()}, start)
        added = held_state(drifted.at(detail="full"), structure, start, self._differences).moments
        return Swayed(self._final(sheet, held.moments, added), start.offsets)

    def _drifts(self, sheet: Sheet, holding: HoldingForces) -> dict[Deck, Value]:
        structure, units = self._structure, self.unit_states(sheet)
        storeys = structure.storeys
        table = sheet.table("drifts", say("strassner.drifts_title"), say("strassner.storey"))
        rows = {deck: names.deck_row(table, structure.grid, deck, "storey") for deck in storeys.free}
        conditions, unknowns = [], {}
        for deck, row in rows.items():
            formula = total(holding.forces[moved] for moved in sorted(storeys.moved[deck], key=storeys.free.index))
            held = row.step("R", formula, say("strassner.held_shear"), source=STATICS)
            shears = {state: units.shears[deck, state] for state in rows if units.shears[deck, state]}
            conditions.append(equations.Condition([held], shears))
            unknowns[deck] = equations.Unknown(row, "X", say("strassner.multiple"), "ratio", STRASSNER.extended)
        multiples = equations.solve(conditions, unknowns)
        words = say("strassner.drift")
        return {
            deck: row.step("Delta", multiples[deck] * units.drift, words, source=None, unit="deflection")
            for deck, row in rows.items()
        }

    def _final(self, sheet: Sheet, held: Mapping[End, Value], added: Mapping[End, Value]) -> dict[End, Value]:
        table = sheet.table("final", say("strassner.final_title"), say("strassner.member"))
        final = {}
        for end in ((place, side) for place in self._structure.members for side in (A, B) if (place, side) in held):
            row, side = names.member_row(table, end[0]), ENDS[end[1]]
            row.show(f"m_{side}^h", held[end], say("strassner.held"))
            row.show(f"m_{side}^Delta", added[end], say("strassner.by_drifts"))
            words = say("strassner.final_moment", end=side)
            final[end] = row.step(f"m_{side}", held[end] + added[end], words, source=None)
        return final
