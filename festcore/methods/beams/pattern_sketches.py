"""A small sketch of each governing load pattern."""

from collections.abc import Sequence
from functools import partial

from festcore.methods.beam_system.sketch import STRIP, axis_of, base_line
from festcore.methods.beams.design_values import NumberedPattern
from festcore.methods.beams.envelope_search import EnvelopeSearch
from festcore.methods.common.drawing import load_shapes
from festcore.record.drawing import Panel
from festcore.trace.sheet import Sheet
from festcore.trace.words import Translate, say

_PER_FIGURE = 12


def place_patterns(sheet: Sheet, search: EnvelopeSearch, patterns: Sequence[NumberedPattern]) -> None:
    def draw(some: Sequence[NumberedPattern], translate: Translate) -> list[Panel]:
        return [_panel(search, pattern, translate) for pattern in some]

    for first in range(0, len(patterns), _PER_FIGURE):
        some = patterns[first : first + _PER_FIGURE]
        sheet.figure(f"patterns{some[0].n}", say("envelope.patterns_caption"), partial(draw, some), columns=2)


def _panel(search: EnvelopeSearch, pattern: NumberedPattern, translate: Translate) -> Panel:
    """Of a long beam, the strip that holds the design value, with a span more on each side."""
    system, width = search.system, STRIP + 2
    first = max(min(pattern.near // STRIP * STRIP - 1, len(system.members) - width), 0)
    spans = range(first, min(first + width, len(system.members)))
    shares = zip(search.shares, pattern.whole, strict=True)
    acting = [share for share, factor in shares if share.is_on(factor)]
    shapes = base_line(system, spans)
    for i in spans:
        actions = [action for share in acting for action in share.actions.get(system.members[i], ())]
        actions += [load for n, load in pattern.parts if n == i]
        shapes += load_shapes(actions, axis_of(system, i), labelled=False)
    part = say("beam.strip", caption=say("envelope.pattern", n=pattern.n), first=first + 1, last=spans.stop)
    return Panel(
        shapes=tuple(shapes), title=translate(pattern.name if len(spans) == len(system.members) else part), height=1
    )
