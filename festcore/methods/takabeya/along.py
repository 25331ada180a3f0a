"""Moment, shear and deflection at any section, and their extremes, as steps."""

from dataclasses import dataclass

from festcore.methods.common.curve import Side
from festcore.methods.common.round_off import foremost
from festcore.methods.common.span import KINDS, SENSES, extreme_words
from festcore.methods.takabeya import equations, extremes
from festcore.methods.takabeya.arithmetic import Number
from festcore.methods.takabeya.citing import recording, source_of
from festcore.methods.takabeya.fields import field_at
from festcore.methods.takabeya.working import Solution
from festcore.model.inputs import SAME_PLACE
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Words, say

_SYMBOLS = {"moment": "M", "shear": "Q", "deflection": "y"}
_LEVEL = {"moment": "Q = 0", "shear": "Q′ = 0", "deflection": "y′ = 0"}


@dataclass(frozen=True)
class Peak:
    share: float
    """Of the span, from the left end."""
    value: Value


class Along:
    """The right half mirrors the left one, where the shear changes its sign."""

    def __init__(self, sheet: Sheet, solution: Solution) -> None:
        self._sheet, self._solution, self._state = sheet, solution, solution.state
        self._worked: dict[tuple[str, float], Value] = {}

    def value(self, sheet: Sheet, quantity: str, x: Value, side: Side = "right") -> Value:
        state, l = self._state, self._state.bar.l
        share, words = x.si / l.si, say(f"span.{quantity}")
        in_middle = abs(share - 0.5) <= SAME_PLACE
        mirrored = side == "right" if in_middle else share > 0.5
        if in_middle and quantity == "shear" and state.bar.P is not None:
            words = say(f"span.just_{side}", what=words)
        if in_middle or min(share, 1 - share) <= SAME_PLACE:
            formula = self._in_middle(quantity) if in_middle else self._at_wall(quantity)
        else:
            s = l - x if mirrored else x
            if mirrored or state.L is not l:
                s = sheet.step("s", s if state.L is l else s * state.L / l, say("takabeya.s"), source=None)
            formula = self._between(sheet, quantity, s)
        formula = -formula if mirrored and quantity == "shear" else formula
        return self._step(sheet, _SYMBOLS[quantity], quantity, formula, words)

    def _at_wall(self, quantity: str) -> Number:
        if quantity == "shear":
            return equations.shear_at_wall(self._state)
        return 0 if quantity == "deflection" or self._state.M_a is None else -self._state.M_a

    def _in_middle(self, quantity: str) -> Number:
        if quantity == "shear":
            return 0 if self._state.bar.P is None else self._state.bar.P / 2
        return self._solution.M_m if quantity == "moment" else self._solution.y_m

    def _between(self, sheet: Sheet, quantity: str, s: Value) -> Number:
        let = recording(sheet.at(index="s"), self._state.bar)
        return getattr(field_at(self._state, s, let), quantity)()

    def _step(self, sheet: Sheet, symbol: str, quantity: str, formula: Number, words: Words) -> Value:
        source = source_of(quantity, self._state.bar, with_force=self._state.X is not None)
        return sheet.step(symbol, formula, words, source=source, unit=KINDS[quantity])

    def _wall_value(self, quantity: str, sheet: Sheet | None = None) -> Value:
        """Of the left end."""
        if (quantity, 0) not in self._worked:
            symbol = f"{_SYMBOLS[quantity]}_e"
            formula, words = self._at_wall(quantity), say(f"takabeya.{symbol}")
            self._worked[quantity, 0] = self._step(sheet or self._sheet, symbol, quantity, formula, words)
        return self._worked[quantity, 0]

    def _middle_value(self, quantity: str) -> Value:
        """Just left of it."""
        if (quantity, 0.5) not in self._worked:
            formula = self._in_middle(quantity)
            is_worked = quantity != "shear"
            words = say("takabeya.Q_m")
            self._worked[quantity, 0.5] = (
                formula if is_worked else self._step(self._sheet, "Q_m", quantity, formula, words)
            )
        return self._worked[quantity, 0.5]

    def peak(self, quantity: str, sign: int, sheet: Sheet | None = None) -> Peak:
        """The largest (+1) or smallest (−1) moment or deflection; with 0, the largest in size of any quantity."""
        share, value = self._place(quantity, sign)
        if share in (0, 0.5):
            return Peak(share, self._middle_value(quantity) if share else self._wall_value(quantity, sheet))
        if (quantity, share) not in self._worked:
            self._worked[quantity, share] = self._level(
                quantity, share * self._state.floats.L, sign or (1 if value > 0 else -1)
            )
        return Peak(share, self._worked[quantity, share])

    def marked(self, quantity: str) -> list[Peak]:
        """Of the left half: the wall, any extreme on the way, and midspan, but for what must be 0."""
        state, senses = self._state, (0,) if quantity == "shear" else (1, -1)
        marked = []
        if quantity == "shear" or (quantity == "moment" and state.M_a is not None):
            marked.append(Peak(0, self._wall_value(quantity)))
        marked += [self.peak(quantity, sign) for sign in senses if 0 < self._place(quantity, sign)[0] < 0.5]
        if quantity != "shear" or state.bar.P is not None:
            marked.append(Peak(0.5, self._middle_value(quantity)))
        return marked

    def _place(self, quantity: str, sign: int) -> tuple[float, float]:
        """Its share of the span, and the value. Of equal ones, midspan comes first and then the wall."""
        state = self._state.floats
        found = extremes.candidates(state, quantity)
        scale = max(abs(value) for _, value in found)
        s, value = foremost((found[-1], *found), lambda one: sign * one[1] if sign else abs(one[1]), scale)
        return s / state.L, value

    def largest(self, quantity: str) -> Value:
        return self.peak(quantity, 0).value

    def _level(self, quantity: str, s: float, sign: int) -> Value:
        """An extreme between wall and midspan."""
        state, symbol = self._state, f"{_SYMBOLS[quantity]}_{SENSES[sign]}"
        sheet = self._sheet.at(symbol)
        uses = [*([] if state.X is None else [state.X]), *state.bar.recorded]
        words, method = say(f"takabeya.level_{quantity}"), say("takabeya.by_root", equation=_LEVEL[quantity])
        at = sheet.numeric("s", s, "length", words, method=method, uses=uses)
        return self._step(sheet, symbol, quantity, self._between(sheet, quantity, at), extreme_words(quantity, sign))
