"""The unrecorded search of an envelope: its value at any section, and the section where that is worst."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise

import numpy as np

from festcore.methods.beams.influence import Influences
from festcore.methods.beams.moving import Train
from festcore.methods.beams.shares import BeamShare
from festcore.methods.beams.sites import Effect
from festcore.methods.common.actions import about
from festcore.methods.common.curve import Curve, Peak, Side, merged
from festcore.methods.common.cuts import Cut
from festcore.methods.common.load_lines import breaks_of, intensity_line
from festcore.methods.common.numerics import summit
from festcore.methods.common.patterns import MemberPatterns, Pattern, pattern_for
from festcore.methods.common.round_off import foremost
from festcore.methods.common.span import Quantity
from festcore.model.geometry import Floats

_STATIONS = 20
_BESIDE = 1e-6
"""The share of a stretch by which the search looks past its end, to see whether the envelope falls there."""


@dataclass(frozen=True)
class Stretch:
    """Where a share that is divided acts; from the beam's left end."""

    share: int
    span: int
    start: float
    end: float
    effect: float
    """Without its factor."""


class EnvelopeSearch:
    def __init__(self, influences: Influences, shares: Sequence[BeamShare], train: Train | None) -> None:
        self.system = system = influences.system
        self.shares, self.train = shares, train
        self._lines = influences.search
        moments = np.array([[[M.si for M in ends] for ends in share.state.ends] for share in shares])
        moments = moments.reshape(len(shares), len(system.members), 2)
        self.members = [
            MemberPatterns(member, shares, moments[:, i], partial(lambda i, n: shares[n].state.ends[i], i))
            for i, member in enumerate(system.members)
        ]
        self._moments = moments
        self._divisible: dict[str, dict[int, int]] = {}
        """By case and span, the share."""
        for n, share in enumerate(shares):
            if share.divisible_span is not None:
                self._divisible.setdefault(share.factors.case, {})[share.divisible_span] = n
        self._intensities = {case: self._intensity(by_span) for case, by_span in self._divisible.items()}
        self._gain = cache(self._gain_at)
        self.peak = cache(self._peak)

    @property
    def needs_lines(self) -> bool:
        return bool(self._divisible or self.train)

    def _intensity(self, by_span: dict[int, int]) -> Curve:
        members = self.system.members
        actions = [self.shares[by_span[i]].actions[member] if i in by_span else () for i, member in enumerate(members)]
        return Curve.joined(map(intensity_line, actions, (member.l.si for member in members)), self.system.beam.nodes)

    def pattern(self, effect: Effect, sign: int, place: int, x: float, side: Side) -> Pattern:
        """Of whole shares."""
        if effect == "reaction":
            return pattern_for(self.shares, self._reactions(place), sign)
        return self.members[place].pattern_at(effect, sign, x, side)

    def _reactions(self, n: int) -> Floats:
        """Of each share alone."""
        reactions = np.zeros(len(self.shares))
        for i in (i for i in (n - 1, n) if 0 <= i < len(self.members)):
            member = self.system.members[i]
            l, end = member.l.si, Cut(member.l, "right", member.l)
            reactions += (1 if i == n else -1) * (self._moments[:, i, 1] - self._moments[:, i, 0]) / l
            for k, share in enumerate(self.shares):
                if member in share.actions:
                    V, M = (sum(term.si for term in about(share.actions[member], end, order)) for order in (0, 1))
                    reactions[k] += M / l if i == n else V - M / l
        return reactions

    def stretches(self, line: Curve, sign: int) -> list[Stretch]:
        """The unfavourable parts of those shares that also have favourable ones."""
        found: list[Stretch] = []
        for case, by_span in self._divisible.items():
            product = (line * self._intensities[case]).parted_at_zeros()
            areas, spans = sign * product.areas, np.searchsorted(self.system.beam.nodes, product.middles) - 1
            noise = 1e-13 * np.abs(areas).sum()
            for i in set(spans[areas > noise]) & set(spans[areas < -noise]):
                for k in np.flatnonzero((spans == i) & (areas > noise)):
                    start, end, effect = *product.breaks[k : k + 2], sign * areas[k]
                    if found and (found[-1].share, found[-1].end) == (by_span[i], start):
                        last = found.pop()
                        start, effect = last.start, effect + last.effect
                    found.append(Stretch(by_span[i], int(i), float(start), float(end), float(effect)))
        return sorted(found, key=lambda stretch: (stretch.share, stretch.start))

    def _gain_at(self, quantity: Quantity, sign: int, i: int, x: float) -> float:
        """What divided shares and axles add to the envelope of whole shares."""
        line = self._lines.line(quantity, i, x)
        stretches, gain = self.stretches(line, sign), 0.0
        if stretches:
            whole = self.members[i].effects(quantity, x, "right")
            for n in {stretch.share for stretch in stretches}:
                parts = sum(stretch.effect for stretch in stretches if stretch.share == n)
                gain += self.shares[n].factors.high.si * (parts - whole[n] * (sign * whole[n] > 0))
        worst = self.train.worst(line, sign) if self.train else None
        return gain + (worst.effect if worst else 0.0)

    def value(self, quantity: Quantity, sign: int, i: int, x: float, side: Side = "right") -> float:
        gain = self._gain(quantity, sign, i, x) if self.needs_lines else 0.0
        return self.members[i].envelope(quantity, sign).at(x, side) + gain

    def _stations(self, i: int) -> list[Floats]:
        """For each stretch on which the envelope has no jump."""
        member = self.system.members[i]
        l, loads = member.l.si, [action for share in self.shares for action in share.actions.get(member, ())]
        breaks = merged(breaks_of(loads, l), [hinge.at.si for hinge in self.system.hinges_in(i)])
        return [np.linspace(c, d, 2 + int(_STATIONS * (d - c) / l)) for c, d in pairwise(breaks)]

    def _profile(self, quantity: Quantity, sign: int, i: int, stations: Floats) -> list[Peak]:
        def at(x: float, side: Side) -> Peak:
            return Peak(x, side, self.value(quantity, sign, i, x, side))

        *before, last = stations.tolist()
        return [*(at(x, "right") for x in before), at(last, "left")]

    def outline(self, quantity: Quantity, sign: int, i: int) -> list[tuple[float, float]]:
        if not self.needs_lines:
            return self.members[i].envelope(quantity, sign).outline()
        return [(one.x, one.value) for some in self._stations(i) for one in self._profile(quantity, sign, i, some)]

    def _peak(self, quantity: Quantity, sign: int, i: int) -> Peak:
        if not self.needs_lines:
            return self.members[i].envelope(quantity, sign).peak(sign)
        profiles = [self._profile(quantity, sign, i, stations) for stations in self._stations(i)]
        size = max(abs(one.value) for profile in profiles for one in profile)
        best = max(sign * one.value for profile in profiles for one in profile)
        # The ends of the stretches come first, and win a tie.
        found = [one for profile in profiles for one in (profile[0], profile[-1])]
        for profile in profiles:
            found += self._summits(quantity, sign, i, profile, best - 0.1 * size, 1e-11 * size)
        return foremost(found, lambda one: sign * one.value, size)

    def _summits(
        self, quantity: Quantity, sign: int, i: int, profile: list[Peak], least: float, noise: float
    ) -> list[Peak]:
        """Climbs from each station that stands above its neighbours."""

        def height(x: float) -> float:
            return sign * self.value(quantity, sign, i, x, "left" if x > profile[-2].x else "right")

        summits = []
        for k, one in enumerate(profile):
            around = profile[max(k - 1, 0) : k + 2]
            heights, low, high = [sign * other.value for other in around], around[0].x, around[-1].x
            if sign * one.value < max(*heights, least) or (max(heights) - min(heights) <= noise and len(profile) > 2):
                continue
            beside = one.x + _BESIDE * (high - low) * (1 if k == 0 else -1)
            if len(around) == 3 or height(beside) > sign * one.value:
                x = summit(height, low, high)
                summits.append(Peak(x, "right", sign * height(x)))
        return summits
