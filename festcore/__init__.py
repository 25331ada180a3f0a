"""Classical hand methods of structural analysis, with every step recorded.

Names load on first use, so that a command which needs none of them starts at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from festcore.errors import CrossCheckError as CrossCheckError
    from festcore.errors import InputError as InputError
    from festcore.methods import brunner as brunner
    from festcore.methods import esselborn as esselborn
    from festcore.methods import lardy as lardy
    from festcore.methods import strassner as strassner
    from festcore.methods import takabeya as takabeya
    from festcore.model.axles import Axles as Axles
    from festcore.model.beam import Beam as Beam
    from festcore.model.floor import Floor as Floor
    from festcore.model.frame import Frame as Frame
    from festcore.model.haunches import Haunch as Haunch
    from festcore.model.haunches import PowerHaunch as PowerHaunch
    from festcore.model.haunches import RigidHaunch as RigidHaunch
    from festcore.model.sections import Rectangle as Rectangle
    from festcore.model.sections import Section as Section
    from festcore.model.sections import TSection as TSection
    from festcore.model.span import Profile as Profile
    from festcore.model.span import Span as Span
    from festcore.model.supports import Column as Column
    from festcore.model.supports import Spring as Spring
    from festcore.trace.calc import Calc as Calc
    from festcore.trace.functions import cos as cos
    from festcore.trace.functions import cosh as cosh
    from festcore.trace.functions import exp as exp
    from festcore.trace.functions import log as log
    from festcore.trace.functions import maximum as maximum
    from festcore.trace.functions import minimum as minimum
    from festcore.trace.functions import pi as pi
    from festcore.trace.functions import sin as sin
    from festcore.trace.functions import sinh as sinh
    from festcore.trace.functions import sqrt as sqrt
    from festcore.trace.functions import tan as tan
    from festcore.trace.functions import tanh as tanh

_METHODS = ("brunner", "esselborn", "lardy", "strassner", "takabeya")
_NAMES_BY_MODULE = {
    "errors": "CrossCheckError InputError",
    "model.axles": "Axles",
    "model.beam": "Beam",
    "model.floor": "Floor",
    "model.frame": "Frame",
    "model.haunches": "Haunch PowerHaunch RigidHaunch",
    "model.sections": "Rectangle Section TSection",
    "model.span": "Profile Span",
    "model.supports": "Column Spring",
    "trace.calc": "Calc",
    "trace.functions": "cos cosh exp log maximum minimum pi sin sinh sqrt tan tanh",
}
_MODULE_OF = {name: module for module, names in _NAMES_BY_MODULE.items() for name in names.split()}

__all__ = sorted([*_METHODS, *_MODULE_OF])


def __getattr__(name: str) -> object:
    if name in _METHODS:
        return import_module(f"festcore.methods.{name}")
    if name in _MODULE_OF:
        return getattr(import_module(f"festcore.{_MODULE_OF[name]}"), name)
    raise AttributeError(f"module 'festcore' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
