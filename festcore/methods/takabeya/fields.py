"""Deflection, slope, moment and shear in the left half, at the distance s from the wall."""

from abc import ABC, abstractmethod
from functools import cached_property

from festcore.methods.takabeya.arithmetic import Let, Number, exp, plain, times, unrecorded
from festcore.methods.takabeya.coefficients import FIRST_ORDER_POWERS, SERIES_LIMIT, circular_powers, series_powers
from festcore.methods.takabeya.equations import State, reaction, shear_at_wall


class Field(ABC):
    """One section. Its auxiliary values are worked when a formula first needs them."""

    def __init__(self, state: State, s: Number, let: Let) -> None:
        self.state, self.s, self.let = state, s, let
        self.P, self.P_q = state.bar.P, state.bar.P_q

    @abstractmethod
    def deflection(self) -> Number: ...

    @abstractmethod
    def slope(self) -> Number: ...

    @abstractmethod
    def moment(self) -> Number: ...

    @abstractmethod
    def shear(self) -> Number:
        """Q = dM/dx, across the deflected axis."""


def field_at(state: State, s: Number, let: Let = unrecorded) -> Field:
    is_taut = state.z is not None and plain(state.z) > SERIES_LIMIT
    return _Decaying(state, s, let) if is_taut else _FromWall(state, s, let)


class _FromWall(Field):
    """Carried from the wall by the functions c_k. A large tension would blow up their round-off."""

    @cached_property
    def c(self) -> list[Number]:
        state = self.state
        if state.X is None:
            return FIRST_ORDER_POWERS
        z = self.let("z", state.X * self.s**2 / (state.K * state.bar.J))
        return circular_powers(z, self.let) if plain(z) < -SERIES_LIMIT else series_powers(z, self.let)

    def _term(self, factor: Number, power: int) -> Number:
        """factor · s^k · c_k, whose derivative is the same with k − 1."""
        return times(factor if power == 0 else factor * (self.s if power == 1 else self.s**power), self.c[power])

    def _bending(self, power: int, force: Number) -> Number:
        """With power 0 the moment; each further one integrates it."""
        total = self._term(force, power + 1)
        if self.state.M_a is not None:
            total = total - self._term(self.state.M_a, power)
        return total if self.P_q is None else total - self._term(self.P_q / self.state.L, power + 2)

    def _integral(self, power: int) -> Number:
        state = self.state
        bent = -self._bending(power, reaction(self.state)) / (state.K * state.bar.J)
        return bent if state.beta is None else bent - self._term(state.beta, power - 1)

    def deflection(self) -> Number:
        return self._integral(2)

    def slope(self) -> Number:
        return self._integral(1)

    def moment(self) -> Number:
        return self._bending(0, shear_at_wall(self.state))

    def shear(self) -> Number:
        state = self.state
        total = self._term(shear_at_wall(self.state), 0)
        if state.X is not None and state.M_a is not None:
            total = total - self._term(state.M_a * state.X / (state.K * state.bar.J), 1)
        return total if self.P_q is None else total - self._term(self.P_q / state.L, 1)


class _Decaying(Field):
    """(5) and (43), with each hyperbolic function divided by cosh ω before it can overflow."""

    @cached_property
    def xi(self) -> Number:
        return self.let("xi", 2 * self.s / self.state.L)

    def _ratio(self, symbol: str, near: Number, far: Number, sign: int) -> Number:
        omega = self.state.omega
        first, second = exp(-omega * near), exp(-omega * far)
        return self.let(symbol, (first + second if sign > 0 else first - second) / (1 + exp(-2 * omega)))

    @cached_property
    def cosh_wall(self) -> Number:
        return self._ratio("Ch_a", self.xi, 2 - self.xi, +1)

    @cached_property
    def sinh_wall(self) -> Number:
        return self._ratio("Sh_a", self.xi, 2 - self.xi, -1)

    @cached_property
    def cosh_middle(self) -> Number:
        return self._ratio("Ch_m", 1 - self.xi, 1 + self.xi, +1)

    @cached_property
    def sinh_middle(self) -> Number:
        return self._ratio("Sh_m", 1 - self.xi, 1 + self.xi, -1)

    def moment(self) -> Number:
        state, terms = self.state, []
        if self.P is not None:
            terms.append(self.P * state.L / (4 * state.omega) * self.sinh_middle)
        if self.P_q is not None:
            terms.append(self.P_q * state.L / (4 * state.z) * (1 - self.cosh_wall))
        return sum(terms) if state.M_a is None else sum(terms) - state.M_a * self.cosh_wall

    def shear(self) -> Number:
        state, terms = self.state, []
        if self.P is not None:
            terms.append(self.P / 2 * self.cosh_middle)
        if self.P_q is not None:
            terms.append(self.P_q / (2 * state.omega) * self.sinh_wall)
        if state.M_a is not None:
            terms.append(2 * state.omega * state.M_a / state.L * self.sinh_wall)
        return sum(terms)

    def deflection(self) -> Number:
        """(2), solved for y."""
        state = self.state
        lever = reaction(self.state) * self.s
        if self.P_q is not None:
            lever = lever - self.P_q * self.s**2 / (2 * state.L)
        if state.M_a is not None:
            lever = lever - state.M_a
        return (lever - self.let("M", self.moment())) / state.X

    def slope(self) -> Number:
        vertical = reaction(self.state) if self.P_q is None else reaction(self.state) - self.P_q * self.s / self.state.L
        return (vertical - self.shear()) / self.state.X
