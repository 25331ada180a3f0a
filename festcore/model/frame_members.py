"""The members of a frame: which there are, and their sections."""

from collections.abc import Iterable, Sequence

from festcore.errors import InputError, one_of
from festcore.model.frame_layout import MAX_BAYS, FrameLayout
from festcore.model.grid import Grid, Place
from festcore.model.haunches import AnyHaunch
from festcore.model.inputs import Selection, Solvable, listed, measure, nominal, one_or_several, selection
from festcore.model.sections import CrossSection
from festcore.model.span import Profile, Span
from festcore.trace.expression import Expr

Bays = int | str | Iterable[int | str] | None
"""Bay numbers; "left" and "right" are the cantilevers."""


class FrameMembers(Solvable):
    def __init__(
        self, bays: Sequence[object], storeys: Sequence[object], E: object, base: object, held_at: int
    ) -> None:
        self._layout = FrameLayout(bays, storeys, E, held_at)
        self._clamped = self._feet(base)
        self._spans: dict[Place, Span] = {}
        self._omitted: set[Place] = set()
        self._loaded: set[Place] = set()

    def beams(
        self,
        section: CrossSection,
        *,
        floor: Selection = None,
        bay: Selection = None,
        left: AnyHaunch | None = None,
        right: AnyHaunch | None = None,
        profile: Profile | None = None,
    ) -> None:
        """A later call replaces an earlier one for the members that it names."""
        places = self._present(self._beam_places(floor, bay), floor is not None and bay is not None)
        self._define({place: self._length(place) for place in places}, section, left, right, profile)

    def columns(
        self,
        section: CrossSection,
        *,
        storey: Selection = None,
        line: Selection = None,
        foot: AnyHaunch | None = None,
        head: AnyHaunch | None = None,
        profile: Profile | None = None,
        height: object = None,
    ) -> None:
        """`height` puts a foot of storey 1 on another level than the rest."""
        places = self._columns(storey, line)
        lengths = {place: self._length(place) for place in places}
        if height is not None:
            if any(place.level > 1 for place in places):
                raise InputError("Only a column of storey 1 can have a height of its own. Add storey=1.")
            self._refuse_if_loaded(places)
            lengths = dict.fromkeys(places, measure(height, "length", "The column's height", sign="positive"))
        self._define(lengths, section, foot, head, profile)

    def cantilever(
        self,
        length: object,
        section: CrossSection,
        *,
        side: str,
        floor: Selection = None,
        haunch: AnyHaunch | None = None,
    ) -> None:
        """An overhang from a floor's outermost column. Loads and results name it bay="left" or bay="right"."""
        one_of(side, ("left", "right"), "The side of a cantilever")
        reach = measure(length, "length", "The cantilever's length", sign="positive")
        # A load on "all bays" that came first would have missed it.
        self._refuse_if_loaded(self._beam_places(floor, None))
        lengths = {self._layout.place_of_beam(level, side): reach for level in self._floors(floor)}
        left, right = (None, haunch) if side == "left" else (haunch, None)
        self._define(lengths, section, left, right, None)

    def omit_beams(self, *, floor: Selection = None, bay: Selection = None) -> None:
        self._omit(self._beam_places(floor, bay))

    def omit_columns(self, *, storey: Selection = None, line: Selection = None) -> None:
        self._omit(self._column_places(storey, line))

    def _grid(self) -> Grid:
        """The members, once each has its section and all are held up."""
        places = [*self._beam_places(None, None), *self._column_places(None, None), *self._spans]
        spans = {place: self._span(place) for place in places if place not in self._omitted}
        return Grid(spans, self._clamped, self._layout.held_at)

    def _feet(self, base: object) -> dict[int, bool]:
        words = [base] * self._layout.lines if isinstance(base, str) else listed(base, "base", MAX_BAYS + 1)
        if len(words) != self._layout.lines:
            raise InputError(
                f"base has {len(words)} entries for {self._layout.lines} column lines. Give one word or one each."
            )
        return {n: one_of(word, ("fixed", "pinned"), "base") == "fixed" for n, word in enumerate(words, start=1)}

    def _floors(self, floor: Selection, name: str = "floor") -> list[int]:
        return selection(floor, len(self._layout.storeys), name)

    def _beam_places(self, floor: Selection, bay: Selection) -> list[Place]:
        bays = selection(bay, len(self._layout.bays), "bay")
        return [Place("beam", level, slot) for level in self._floors(floor) for slot in bays]

    def _column_places(self, storey: Selection, line: Selection) -> list[Place]:
        lines = selection(line, self._layout.lines, "line")
        return [Place("column", level, slot) for level in self._floors(storey, "storey") for slot in lines]

    def _columns(self, storey: Selection, line: Selection) -> list[Place]:
        return self._present(self._column_places(storey, line), storey is not None and line is not None)

    def _beams(self, floor: Selection, bay: Bays) -> list[Place]:
        """Beams and cantilevers."""
        named: list[int | str] = ["left", *range(1, self._layout.lines), "right"]
        if bay is not None:
            named = one_or_several(bay)
        places = [self._layout.place_of_beam(level, one) for level in self._floors(floor) for one in named]
        if not places or len(set(places)) < len(places):
            raise InputError(f"bay={named} must name at least one bay, and each only once. Left out, it means all.")
        return self._present(places, floor is not None and bay is not None)

    def _present(self, places: list[Place], each_named: bool) -> list[Place]:
        """A gap is passed over where the call means "all", and refused where the call names it."""
        self._refuse_if_solved()
        gaps = dict.fromkeys(p for p in places if p in self._omitted or (p.is_cantilever and p not in self._spans))
        if gaps and (each_named or len(gaps) == len(places)):
            raise InputError(f"The frame does not have {next(iter(gaps))}. Name only members that are there.")
        return [place for place in places if place not in gaps]

    def _length(self, place: Place) -> Expr:
        return self._layout.bays[place.slot - 1] if place.kind == "beam" else self._layout.storeys[place.level - 1]

    def _span(self, place: Place) -> Span:
        if place not in self._spans:
            raise InputError(
                f"There is no section for {place} yet. Give it with frame.{place.kind}s(...), "
                f"or leave the member out with frame.omit_{place.kind}s(...)."
            )
        return self._spans[place]

    def _define(
        self,
        lengths: dict[Place, Expr],
        section: CrossSection,
        left: AnyHaunch | None,
        right: AnyHaunch | None,
        profile: Profile | None,
    ) -> None:
        self._refuse_if_loaded(place for place in lengths if place in self._spans)
        like: dict[object, Span] = {}
        for place, length in lengths.items():
            # Equal members share one Span, which is then worked once. A recorded length keeps its own trail.
            key = (nominal(length), *(getattr(leaf, "id", None) for leaf in length.leaves))
            try:
                like[key] = like.get(key) or Span(length, section, left, right, profile=profile)
            except InputError as error:
                raise InputError(f"In {place}: {error}") from None
            self._spans[place] = like[key]

    def _omit(self, places: list[Place]) -> None:
        self._refuse_if_loaded(places)
        self._omitted.update(places)

    def _refuse_if_loaded(self, places: Iterable[Place]) -> None:
        self._refuse_if_solved()
        for place in places:
            if place in self._loaded:
                raise InputError(f"There is a load on {place} already. Move this line above the loads.")
