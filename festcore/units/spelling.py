"""Reads numbers and units as engineers type them. Whatever could mean two things is refused."""

import math
import re
from functools import cache, lru_cache

from festcore.errors import InputError, suggestion
from festcore.resources import UNITS
from festcore.units.dimension import Exponent, exponent

Factors = tuple[tuple[str, Exponent], ...]

MAX_LENGTH = 200
MAX_POWER = 24
FORCES = ("N", "daN", "kN", "MN", "kg", "kp", "t", "Mp", "lbf", "kip")
LEVERS = ("m", "cm", "mm", "ft", "inch")

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_MINUS_SIGNS = str.maketrans("−–‐‑", "----")
_SIGNS = {"%": "percent", "‰": "permille", "°": "deg", "°C": "degC", "°F": "degF", "°K": "K"}
_AMBIGUOUS = {"k": "Write kip or kN.", "mN": "Write Nm for the moment, or MN for the force."} | dict.fromkeys(
    ("ton", "tons", "to", "tonne", "tonnes"), "Write t for the tonne-force (9.80665 kN), or kip."
)

_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?"
    r"(?P<digits>[0-9]{1,3}(?: [0-9]{3})+(?![0-9])|[0-9]+|(?=[.,][0-9]))"
    r"(?:(?P<mark>[.,])(?P<decimals>(?:[0-9]{3} )+[0-9]{1,3}(?![0-9/])|[0-9]*))?"
    r"(?:[eE](?P<power>[-+]?[0-9]{1,3})| ?[·⋅×*x] ?10\^\(?(?P<ten>[-+]?[0-9]{1,3})\)?)?"
)
_FRACTION = re.compile(r"(?P<sign>[-+]?)(?:(?P<whole>[0-9]+) )?(?P<above>[0-9]+)/(?P<below>[0-9]+)")
_FEET_AND_INCHES = re.compile(r"""(ft|['’′])[ -]*[0-9][0-9 /.]*(in|["”″])|^[0-9.]+ ?['’′"”″]$""")
_TOKEN = re.compile(
    r" ?(?:(?P<name>[^\W\d]+|°[CFK]?|[%‰])(?P<attached>[0-9]+)?|(?P<one>1)(?= ?/)"
    r"|\^ ?(?:\((?P<above>-?[0-9]+) ?/ ?(?P<below>[1-9][0-9]*)\)|(?P<power>[-+]?[0-9]+(?:\.[0-9]+)?)"
    r"|\((?P<bracketed>-?[0-9]+(?:\.[0-9]+)?)\))"
    r"|(?P<operator>[*/()]))"
)


@cache
def _spellings() -> dict[str, tuple[str, ...]]:
    """Every accepted word, with the registry's units that it is the product of."""
    words: dict[str, tuple[str, ...]] = {sign: (name,) for sign, name in _SIGNS.items()}
    for line in (UNITS / "definitions.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            name, _, *aliases = (part.strip() for part in line.split("="))
            words |= {word: (name,) for word in (name, *aliases) if word != "_"}
    for force in FORCES:
        for lever in LEVERS:
            words.setdefault(force + lever, (force, lever))
    # Lever first is the older spelling (mt, cmkg). With N it would read as a prefix: mN.
    for force in ("t", "kg", "kp", "Mp"):
        words |= {lever + force: (force, lever) for lever in ("m", "cm")}
    return words | {"dimensionless": ()}


def _plain(text: str) -> str:
    if len(text) > MAX_LENGTH:
        raise InputError(f"A quantity is {len(text)} characters long; the limit is {MAX_LENGTH}.")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda raised: "^" + raised[0].translate(_SUPERSCRIPTS), text)
    return " ".join(text.translate(_MINUS_SIGNS).replace("**", "^").split())


def read_quantity(text: str) -> tuple[float, Factors]:
    """The number and the unit of a text such as "2,4 t/m"."""
    plain = _plain(text)
    if _FEET_AND_INCHES.search(plain):
        raise InputError(f'{text!r} is not one number with one unit. Write 6 feet 6 inches as "6.5 ft" or "78 in".')
    if fraction := _FRACTION.match(plain):
        number, end = _fraction(fraction, text), fraction.end()
    elif decimal := _NUMBER.match(plain):
        number, end = _decimal(decimal, text), decimal.end()
    else:
        raise InputError(f'{text!r} does not start with a number. Write a number and a unit, such as "2,4 t/m".')
    unit = plain[end:].strip()
    if re.match(r"[.,'’]|[0-9](?<!1)|1(?! ?/ ?[^0-9 ])", unit):
        raise InputError(
            f"The number in {text!r} cannot be read. Use one decimal mark, and spaces between groups of three "
            'digits, such as "2 110 000,5".'
        )
    if not math.isfinite(number):
        raise InputError(f"The number in {text!r} is too large.")
    return number, read_unit("1" + unit if unit.startswith("/") else unit)


def _fraction(match: re.Match[str], text: str) -> float:
    if int(match["below"]) == 0:
        raise InputError(f"{text!r} divides by zero.")
    if match["whole"] and (match["above"][0] == "0" or int(match["above"]) >= int(match["below"])):
        raise InputError(f"{text!r} is ambiguous: the space may part thousands or a fraction. Write a decimal number.")
    size = int(match["whole"] or 0) + int(match["above"]) / int(match["below"])
    return -size if match["sign"] == "-" else size


def _decimal(match: re.Match[str], text: str) -> float:
    digits, decimals = match["digits"], match["decimals"] or ""
    if match["mark"] == "," and len(decimals) == 3 and re.fullmatch("[1-9][0-9]{0,2}", digits):
        raise InputError(
            f"{text!r} is ambiguous: the comma may be a decimal mark or part thousands. "
            f"Write {digits}.{decimals} or {digits}{decimals}."
        )
    power = match["power"] or match["ten"] or 0
    number = float(f"{match['sign']}0{digits}.{decimals}0e{power}".replace(" ", ""))
    if number == 0 and (digits + decimals).strip("0 "):
        raise InputError(f"The number in {text!r} is too small.")
    return number


@lru_cache(maxsize=1024)
def read_unit(text: str) -> Factors:
    """The factors of a unit in the order typed, not cancelled: kN·m/m stays a slab moment."""
    plain = re.sub(r"[·⋅×]|(?<=[A-Za-z])-(?=[A-Za-z])", "*", _plain(text))
    tokens, position = [], 0
    while position < len(plain):
        token = _TOKEN.match(plain, position)
        if not token:
            raise InputError(f'The unit {text!r} cannot be read at {plain[position:]!r}. Write it like "kg/cm²".')
        tokens.append(token)
        position = token.end()
    tokens.reverse()
    factors = _product(tokens, text) if tokens else []
    if tokens:
        raise InputError(f"The brackets of the unit {text!r} do not match.")
    if any(not -MAX_POWER <= power <= MAX_POWER for _, power in factors):
        raise InputError(f"The unit {text!r} has a power beyond {MAX_POWER}.")
    return tuple((name, power) for name, power in factors if power)


def _product(tokens: list[re.Match[str]], text: str) -> list[tuple[str, Exponent]]:
    factors = _factor(tokens, text)
    divided = False
    while tokens and tokens[-1]["operator"] != ")":
        operator = tokens.pop()["operator"] if tokens[-1]["operator"] in ("*", "/") else "*"
        if divided and operator == "*":
            raise InputError(
                f"The unit {text!r} is ambiguous after its '/'. Put the divisor in brackets, such as \"rad/(kN*m)\", "
                "or the factor before the '/'."
            )
        divided = operator == "/"
        factors += [(name, -power if divided else power) for name, power in _factor(tokens, text)]
    return factors


def _factor(tokens: list[re.Match[str]], text: str) -> list[tuple[str, Exponent]]:
    token = tokens.pop() if tokens else None
    raised = bool(tokens) and tokens[-1][0].lstrip().startswith("^")
    if token and token["name"]:
        named: list[tuple[str, Exponent]] = [(name, 1) for name in _known(token["name"], text)]
        *front, last = named or [("rad", 0)]
        if token["attached"] and raised:
            raise InputError(f"The unit {text!r} has two powers on {token['name']}.")
        # In kNm² the power belongs to the metre alone.
        power: Exponent = int(token["attached"]) if token["attached"] else _power(tokens.pop()) if raised else 1
        if front and (power < 0 or token["name"].startswith(last[0])) and power != 1:
            raise InputError(f'The power in {text!r} is ambiguous. Write the factors apart, such as "t*m^2".')
        return [*front, (last[0], last[1] * power)]
    if token and token["one"]:
        return []
    if token and token["operator"] == "(":
        inner = _product(tokens, text)
        if not tokens:
            raise InputError(f"The brackets of the unit {text!r} do not match.")
        tokens.pop()
        power = _power(tokens.pop()) if tokens and tokens[-1][0].lstrip().startswith("^") else 1
        return [(name, n * power) for name, n in inner]
    raise InputError(f'The unit {text!r} is incomplete. Write it like "kg/cm²".')


def _power(token: re.Match[str]) -> Exponent:
    if token["above"]:
        return exponent(int(token["above"]) / int(token["below"]))
    return exponent(float(token["power"] or token["bracketed"]))


def _known(word: str, text: str) -> tuple[str, ...]:
    if word in _AMBIGUOUS:
        raise InputError(f"The unit {word!r} is ambiguous. {_AMBIGUOUS[word]}")
    if word not in _spellings():
        where = "" if word == text else f" in {text!r}"
        mend = suggestion(word, [name for name in _spellings() if not name.endswith("_run")])
        raise InputError(f"Unknown unit {word!r}{where}. {mend if '?' in mend else 'Units are such as m, kN, t, MPa.'}")
    return _spellings()[word]
