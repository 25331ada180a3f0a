"""Strassner's equations for one member. Each serves recorded values and plain numbers alike."""

from typing import Any, NamedTuple

from festcore.methods.common.members import A, B


class Shape(NamedTuple):
    """What the method needs to know of a member."""

    l: Any
    Jm: Any
    eta: tuple[Any, Any]
    """For the ends A and B, which differ only with unlike haunches."""
    eta_prime: Any

    def plain(self) -> "Shape":
        return Shape(self.l.si, self.Jm.si, (self.eta[A].si, self.eta[B].si), self.eta_prime.si)


def fixed_point(shape: Shape, end: int, restraint: Any) -> Any:
    """(3), (4): its distance from the end that the other members restrain."""
    l, Jm, eta, eta_prime = shape
    return l * eta_prime / (eta[end] + 6 * Jm / (l * restraint))


def clamped_fixed_point(shape: Shape, end: int) -> Any:
    """(23)"""
    return shape.l * shape.eta_prime / shape.eta[end]


def stiffness(shape: Shape, end: int, far_point: Any) -> Any:
    """(7): the moment that turns this end by 1, divided by E."""
    l, Jm, eta, eta_prime = shape
    return 6 * Jm / (l * (eta[end] - eta_prime * l / (l - far_point)))


def carry_over(l: Any, far_point: Any) -> Any:
    return far_point / (l - far_point)


def drift_moment(shape: Shape, E: Any, near_point: Any, a: Any, b: Any, drift: Any) -> Any:
    """The end moment of a member, restrained as in the frame, whose chord alone turns clockwise by drift/l."""
    l, Jm, _, eta_prime = shape
    return 6 * E * Jm * near_point * drift / (l**2 * eta_prime * (l - a - b))
