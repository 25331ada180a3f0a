"""What stands beside a row: a change bar on the left, the checker's tick box on the right."""

from collections.abc import Sequence

from festcore.report.options import Options, State
from festcore.report.pages.setting import TINY, Setting
from festcore.report.typeset.boxes import Box, Part, Stroke, overlaid, rule

_BOX, _GAP = 6.5, 7.0
SIGNS: dict[State, str] = {"queried": "?", "stale": "!", "checked": "✓"}
"""The most pressing first."""


def with_margins(setting: Setting, strips: list[Box], ids: Sequence[str], repeated: Sequence[str] = ()) -> list[Box]:
    """`ids` are the steps or checks that have their place in this row; `repeated` ones get a bar but no box."""
    changes, checking = setting.options.changes, setting.options.checking
    if changes and not changes.barred.isdisjoint([*ids, *repeated]):
        strips = [overlaid(box, (-5, 0, Stroke(((0, -box.ascent), (0, box.descent)), 1.6))) for box in strips]
    if checking and ids:
        states = [checking.marks.get(name) for name in ids]
        strips = [overlaid(strips[0], *_tick_box(setting, states, strips[0].width + _GAP)), *strips[1:]]
    return strips


def _tick_box(setting: Setting, states: Sequence[State | None], left: float) -> list[Part]:
    """A row of several steps is ticked only when all of them are."""
    corners = ((0, 0), (_BOX, 0), (_BOX, -_BOX), (0, -_BOX), (0, 0), (_BOX, 0))
    parts: list[Part] = [(left, 0.6, Stroke(corners, 0.4))]
    state = next((state for state in SIGNS if state in states), None)
    if state == "checked" and None in states:
        count = f"{states.count('checked')}/{len(states)} {SIGNS[state]}"
        return [*parts, (left + _BOX + 2, -0.5, setting.setter.run(count, TINY))]
    if state:
        sign = setting.setter.run(SIGNS[state], 7, "bold")
        parts.append((left + (_BOX - sign.width) / 2, -0.3, sign))
    if state in ("queried", "stale"):
        word = setting.say("report.queried" if state == "queried" else "report.stale")
        parts.append((left + _BOX + 2, -0.5, setting.setter.run(word, TINY, "bold")))
    return parts


def with_cell_marks(setting: Setting, box: Box, step_id: str) -> Box:
    """Shows which cell of a row has changed, or is queried or stale."""
    options: Options = setting.options
    if options.changes and step_id in options.changes.barred:
        box = overlaid(box, (0, 1.5, rule(box.width, 0.6)))
    if options.checking and (state := options.checking.marks.get(step_id)) and state != "checked":
        box = overlaid(box, (box.width + 0.8, -1.5, setting.setter.run(SIGNS[state], 7, "bold")))
    return box
