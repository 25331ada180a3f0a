"""The book's closed forms as printed, in arithmetic with enough digits that their cancellation does no harm.

Nothing here is shared with the package. In compression ω is imaginary.
"""

import mpmath
from mpmath import cosh, sinh, tanh

precise = mpmath.workdps(150)


class Book:
    """A bar of span L and rigidity KJ under X, a central load P and a uniform one P_q. β is None at a pinned end."""

    def __init__(self, L, KJ, X, P, P_q, beta):
        self.L, self.KJ, self.X, self.P, self.P_q = (mpmath.mpf(value) for value in (L, KJ, X, P, P_q))
        self.w = w = self.L / 2 * mpmath.sqrt(self.X / self.KJ)
        pinned = -self.P / (2 * self.X) * (1 - 1 / cosh(w)) - self.P_q / (2 * self.X) * (1 - tanh(w) / w)
        self.beta = pinned if beta is None else mpmath.mpf(beta)

    def deflection(self, x):
        """(4a), (47)."""
        L, X, w, h, u = self.L, self.X, self.w, self.w / 2, 2 * self.w * x / self.L
        arch = L * sinh(u / 2) * sinh(w - u / 2) / (w * sinh(w))
        point = self.P / (2 * X) * (x - L * sinh(u / 2) * cosh(h - u / 2) / (w * cosh(h)))
        return (point + self.P_q / (2 * X) * (x * (1 - x / L) - arch) - self.beta * arch).real

    def moment(self, x):
        """(5a), (49)."""
        L, w, h, u = self.L, self.w, self.w / 2, 2 * self.w * x / self.L
        point = self.P * L / (4 * w) * sinh(u - h) / cosh(h)
        uniform = self.P_q * L / (4 * w**2) * (1 - w * cosh(u - w) / sinh(w))
        return (point + uniform - 2 * self.beta * w * self.KJ / L * cosh(w - u) / sinh(w)).real

    def shear(self, x):
        """(10), (43)."""
        w, h, u = self.w, self.w / 2, 2 * self.w * x / self.L
        rest = (self.P_q / 2 + self.beta * self.X) * sinh(w - u) / sinh(w)
        return (self.P * cosh(u - h) / (2 * cosh(h)) + rest).real

    def shortening(self):
        """(8a) or (44), solved for what the bar must stretch. The book has no formula for both loads at once."""
        L, KJ, X, w, beta = self.L, self.KJ, self.X, self.w, self.beta
        if self.P and self.P_q:
            return self._shortening_by_energy()
        if self.P:
            f_1 = (2 + cosh(w) - 3 * sinh(w) / w) / (w**6 * cosh(w / 2) ** 2)
            f_3a = (sinh(w) - w) / (w**5 * cosh(w / 2) ** 2)
            f_3b = (sinh(2 * w) - 2 * w) / (w**3 * sinh(w) ** 2)
            p = self.P * L**2 / KJ
            return (L * w**2 * (f_1 * p**2 - 8 * beta * f_3a * p + 32 * beta**2 * f_3b) / 256).real
        N = 4 * sinh(w) ** 2 - 9 * sinh(2 * w) / w + 24 * sinh(w) ** 2 / w**2 - 6
        mixed = 2 + sinh(2 * w) / w - 4 * sinh(w) ** 2 / w**2
        terms = self.P_q**2 * N / 96 - self.P_q * X * beta / 8 * mixed + X**2 * beta**2 / 8 * (sinh(2 * w) / w - 2)
        return (L * terms / (X**2 * sinh(w) ** 2)).real

    def _shortening_by_energy(self):
        """Δ is quadratic in the loads; its mixed term is −P ∂y_m/∂X of the clamped bar under P_q."""

        def clamped(X):
            return Book(self.L, self.KJ, X, 0, self.P_q, 0).deflection(self.L / 2)

        def alone(P, P_q):
            return Book(self.L, self.KJ, self.X, P, P_q, self.beta.real).shortening()

        step = self.X * mpmath.mpf("1e-30")
        mixed = -self.P * (clamped(self.X + step) - clamped(self.X - step)) / (2 * step)
        return alone(self.P, 0) + alone(0, self.P_q) - alone(0, 0) + mixed
