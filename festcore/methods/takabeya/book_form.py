"""The X-equation as the book writes it, so that a checker can follow it in Tables 1 to 4:

f(ω) − k_3a f_3a(ω) + k_3b f_3b(ω) + k_alpha/ω² = k_0
"""

from dataclasses import dataclass

from festcore.methods.takabeya import coefficients
from festcore.methods.takabeya.arithmetic import Let, Number, plain, unrecorded
from festcore.methods.takabeya.equations import Bar, State

_FACTORS = {"f_1": (1024, 256), "f_2": (16, 4), "f_4": (6144, 1536)}
"""Of k_0 and k_alpha, in (8a), (39) and (46)."""


@dataclass(frozen=True, eq=False)
class BookForm:
    function: str
    k_0: Number
    k_alpha: Number
    k_3a: Number
    k_3b: Number


def tabulated_function(bar: Bar) -> str | None:
    """None where the book has no table for the case, or where the equation's constants would change with X."""
    if bar.literal or bar.k_X is not None or bar.eps is not None or (bar.P is None) == (bar.P_q is None):
        return None
    if bar.P is None:
        return "f_4" if plain(bar.P_q) and not bar.pinned and bar.beta_g is None else None
    return ("f_2" if bar.pinned else "f_1") if plain(bar.P) else None


def book_form(bar: Bar, let: Let = unrecorded) -> BookForm | None:
    function = tabulated_function(bar)
    if function is None:
        return None
    P, l, E, J, alpha, beta = bar.P_q if bar.P is None else bar.P, bar.l, bar.E, bar.J, bar.alpha_g, bar.beta_g
    of_k_0, of_k_alpha = _FACTORS[function]
    return BookForm(
        function,
        k_0=let("k_0", of_k_0 * E**2 * J**3 / (P**2 * l**6 * bar.F)),
        k_alpha=None if alpha is None else let("k_alpha", of_k_alpha * alpha * E**2 * J**2 / (P**2 * l**5)),
        k_3a=None if beta is None else let("k_3a", 8 * beta * E * J / (P * l**2)),
        k_3b=None if beta is None else let("k_3b", 32 * beta**2 * E**2 * J**2 / (P**2 * l**4)),
    )


def left_side(form: BookForm, state: State, let: Let = unrecorded) -> tuple[Number, list[Number]]:
    """With its terms, which may cancel each other."""
    z, of_load, turn = state.z, state.loads[0].of, state.of.rotation
    if form.function == "f_2":
        total = let("f_2", coefficients.f_2(z, of_load, turn))
    else:
        total = let(form.function, (coefficients.f_1 if form.function == "f_1" else coefficients.f_4)(z, of_load))
    terms = [total]
    if form.k_3a is not None:
        mixed = form.k_3a * let("f_3a", coefficients.f_3a(z, of_load))
        terms.append(form.k_3b * let("f_3b", coefficients.f_3b(z, turn)))
        total = total - mixed + terms[-1]
    if form.k_alpha is not None:
        terms.append(form.k_alpha / z)
        total = total + terms[-1]
    return (total if len(terms) == 1 else let("f_X", total)), terms
