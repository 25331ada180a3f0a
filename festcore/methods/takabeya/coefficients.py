"""The book's transcendental functions as coefficients of z = ω², in forms that neither cancel nor overflow.

With p = P L²/(K J) and R = 2 K J/L they give

    Δ = L (A p² − B p β + C β²)      y_m = L (Y p − T β)      M_a = P L m_a + R r β      M_m = P L m_m − R g β
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from math import factorial

from festcore.methods.takabeya.arithmetic import Let, Number, cos, exp, one_over, plain, sin, sqrt, tan, tanh

SERIES_LIMIT = 1.0
"""Of |z|. The closed forms lose three digits here, and six more for each factor of ten by which ω falls."""
_SMALLEST_TERM = 1e-14


@dataclass(frozen=True)
class OfRotation:
    r: Number
    g: Number
    T: Number
    C: Number


@dataclass(frozen=True)
class OfLoad:
    A: Number
    B: Number
    Y: Number
    m_a: Number
    m_m: Number


@dataclass(frozen=True)
class Coefficients:
    rotation: OfRotation
    point: OfLoad | None
    uniform: OfLoad | None


def _fractions(*divisors: int) -> list[Fraction]:
    return [Fraction(1, divisor) for divisor in divisors]


FIRST_ORDER = Coefficients(
    OfRotation(*_fractions(1, 1, 4, 6)),
    OfLoad(*_fractions(15360, 192, 192, 8, 8)),
    OfLoad(*_fractions(60480, 360, 384, 12, 24)),
)
FIRST_ORDER_POWERS = _fractions(1, 1, 2, 6, 24)


def omega_of(z: Number, let: Let) -> Number:
    """ω in tension; in compression ν, where ω = iν."""
    return let("omega", sqrt(z)) if plain(z) >= 0 else let("nu", sqrt(-z))


def of_rotation_only(z: float, *, point: bool, uniform: bool) -> set[str]:
    """The symbols that nothing uses where the ends do not turn."""
    always = {"C", "B_P", "B_q", "s_B"}
    if abs(z) <= SERIES_LIMIT:
        return always | {"r", "g"} | (set() if point else {"T", "c_0"})
    return always if uniform else always | {"r"}


def coefficients(z: Number, omega: Number, let: Let, *, point: bool, uniform: bool) -> Coefficients:
    if abs(plain(z)) <= SERIES_LIMIT:
        c = series_powers(z, let)
        turn = _rotation_by_series(c, let)
        return Coefficients(
            turn,
            _point_by_series(c, turn, let) if point else None,
            _uniform_by_series(z, c, let) if uniform else None,
        )
    turn = _rotation_closed(z, omega, let)
    return Coefficients(
        turn, _point_closed(z, turn, let) if point else None, _uniform_closed(z, turn, let) if uniform else None
    )


# Small |z|: c_k = Σ zⁿ/(2n + k)!, so that c_0 = cosh ω and c_1 = sinh ω/ω, and each further one is what remains of
# them once the terms that would cancel are taken out.


def _factors(of_power: Callable[[int], Fraction]) -> list[tuple[int, int]]:
    return [of_power(n).as_integer_ratio() for n in range(12)]


_C_4 = _factors(lambda n: Fraction(1, factorial(2 * n + 4)))
_C_5 = _factors(lambda n: Fraction(1, factorial(2 * n + 5)))
_S_A = _factors(lambda n: Fraction((n + 1) * (n + 2) * 4**n, 3 * factorial(2 * n + 8)))
_S_B = _factors(lambda n: Fraction(2 * (n + 1) * 4**n, factorial(2 * n + 6)))


def _series(z: Number, factors: list[tuple[int, int]]) -> Number:
    """A power series, as far as its terms count."""
    first = factors[0][1]
    total = one_over(first, z)
    for n, (above, below) in enumerate(factors[1:], start=1):
        if n > 1 and first * above / below * abs(plain(z)) ** n < _SMALLEST_TERM:
            break
        power = z if n == 1 else z**n
        total = total + (power if above == 1 else above * power) / below
    return total


def series_powers(z: Number, let: Let) -> list[Number]:
    """c_0 to c_5."""
    c_5 = let("c_5", _series(z, _C_5))
    c_4 = let("c_4", _series(z, _C_4))
    c_3 = let("c_3", one_over(6, z) + z * c_5)
    c_2 = let("c_2", one_over(2, z) + z * c_4)
    c_1 = let("c_1", 1 + z * c_3)
    return [let("c_0", 1 + z * c_2), c_1, c_2, c_3, c_4, c_5]


def circular_powers(z: Number, let: Let) -> list[Number]:
    """c_0 to c_4 under a compression too large for the series."""
    nu = omega_of(z, let)
    c_0, c_1 = let("c_0", cos(nu)), let("c_1", sin(nu) / nu)
    c_2, c_3 = let("c_2", (c_0 - 1) / z), let("c_3", (c_1 - 1) / z)
    return [c_0, c_1, c_2, c_3, let("c_4", (2 * c_2 - 1) / (2 * z))]


def _rotation_by_series(c: list[Number], let: Let) -> OfRotation:
    return OfRotation(
        r=let("r", c[0] / c[1]),
        g=let("g", 1 / c[1]),
        T=let("T", c[2] / (2 * c[1])),
        C=let("C", (c[2] + c[0] * c[3]) / (4 * c[1] ** 2)),
    )


def _point_by_series(c: list[Number], turn: OfRotation, let: Let) -> OfLoad:
    A = let("A_P", (c[4] - 3 * c[5]) / (128 * (1 + c[0])))
    B = let("B_P", c[3] / (16 * (1 + c[0])))
    Y = let("Y_P", (c[3] - 2 * c[4]) / (16 * c[1]))
    m = let("m_P", turn.T / 2)
    return OfLoad(A, B, Y, m, m)


def _uniform_by_series(z: Number, c: list[Number], let: Let) -> OfLoad:
    return OfLoad(
        A=let("A_q", let("s_A", _series(z, _S_A)) / c[1] ** 2),
        B=let("B_q", let("s_B", _series(z, _S_B)) / c[1] ** 2),
        Y=let("Y_q", (c[3] - 2 * c[4]) / (32 * c[1])),
        m_a=let("m_a", (c[2] - c[3]) / (4 * c[1])),
        m_m=let("m_m", c[3] / (4 * c[1])),
    )


# Large |z|: everything follows from three ratios that stay finite.


def _rotation_closed(z: Number, omega: Number, let: Let) -> OfRotation:
    if plain(z) > 0:
        r = let("r", omega / tanh(omega))
        g = let("g", 2 * omega * exp(-omega) / (1 - exp(-2 * omega)))
        T = let("T", tanh(omega / 2) / (2 * omega))
    else:
        r = let("r", omega * cos(omega) / sin(omega))
        g = let("g", omega / sin(omega))
        T = let("T", tan(omega / 2) / (2 * omega))
    return OfRotation(r, g, T, let("C", (r - g**2) / (4 * z)))


def _point_closed(z: Number, turn: OfRotation, let: Let) -> OfLoad:
    A = let("A_P", (1 + 2 * turn.T * (turn.g - 3)) / (128 * z**2))
    B = let("B_P", turn.T * (1 - turn.g) / (8 * z))
    Y = let("Y_P", (1 - 4 * turn.T) / (16 * z))
    m = let("m_P", turn.T / 2)
    return OfLoad(A, B, Y, m, m)


def _uniform_closed(z: Number, turn: OfRotation, let: Let) -> OfLoad:
    r, g = turn.r, turn.g
    return OfLoad(
        A=let("A_q", (2 * z + 12 - 9 * r - 3 * g**2) / (768 * z**3)),
        B=let("B_q", (r + g**2 - 2) / (16 * z**2)),
        Y=let("Y_q", (1 - 4 * turn.T) / (32 * z)),
        m_a=let("m_a", (r - 1) / (4 * z)),
        m_m=let("m_m", (1 - g) / (4 * z)),
    )


# The functions that the book tabulates.


def f_1(z: Number, point: OfLoad) -> Number:
    return 256 * point.A / z


def f_2(z: Number, point: OfLoad, turn: OfRotation) -> Number:
    """f_1(2ω). A pinned end turns by β = −p m/(2r)."""
    turned = point.m_a / (2 * turn.r)
    return 4 * (point.A + point.B * turned + turn.C * turned**2) / z


def f_3a(z: Number, point: OfLoad) -> Number:
    return 32 * point.B / z


def f_3b(z: Number, turn: OfRotation) -> Number:
    return 8 * turn.C / z


def f_4(z: Number, uniform: OfLoad) -> Number:
    return 1536 * uniform.A / z
