"""The units in which a calc file was typed. Round numbers are chosen in these, since the display may change."""

from festcore.trace.expression import Expr
from festcore.trace.value import Value
from festcore.units.display import DisplaySystem, display_system

_FORCES = {"technical": {"kg", "kp", "t", "Mp"}, "US": {"lbf", "kip", "psi", "ksi", "psf"}}


def typed_system(E: Expr) -> DisplaySystem:
    """That of the force in the modulus, followed back to where it was typed."""
    for leaf in (leaf for leaf in E.leaves if leaf.dimension[1]):
        if isinstance(leaf, Value) and leaf.origin.formula is not None:
            return typed_system(leaf.origin.formula)
        for system, forces in _FORCES.items():
            if any(name in forces for name, _ in leaf.unit.factors):
                return display_system(system)
    return display_system("SI")
