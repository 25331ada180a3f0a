"""The unrecorded load, shear and moment lines of a member's actions."""

from collections.abc import Iterable, Sequence

import numpy as np

from festcore.methods.common.actions import Action, Concentrated, Couple, Force, Spread
from festcore.methods.common.curve import Curve, merged
from festcore.model.geometry import Floats


def breaks_of(actions: Iterable[Action], l: float) -> Floats:
    return merged([0.0, l], [min(max(place.si, 0.0), l) for action in actions for place in action.places])


def stairs(actions: Iterable[Action], kind: type[Concentrated], x: Floats) -> Floats:
    """The sum of all actions of one kind left of x."""
    steps = (np.where(x > action.at.si, action.size.si, 0.0) for action in actions if isinstance(action, kind))
    return np.asarray(sum(steps, np.zeros(x.shape)))


def intensity_line(actions: Sequence[Action], l: float) -> Curve:
    spreads = [action for action in actions if isinstance(action, Spread)]
    return Curve.of(lambda x: sum((load.intensity(x) for load in spreads), np.zeros(x.shape)), breaks_of(actions, l))


def force_lines(actions: Sequence[Action], l: float, M_A: float = 0.0, M_B: float = 0.0) -> tuple[Curve, Curve]:
    """The shear and moment lines between these end moments."""
    carried = intensity_line(actions, l).integral() + (lambda x: stairs(actions, Force, x))
    couples = sum(action.size.si for action in actions if isinstance(action, Couple))
    shear = carried * -1.0 + (M_B - M_A - couples + float(carried.areas.sum())) / l
    return shear, shear.integral() + (lambda x: M_A + stairs(actions, Couple, x))
