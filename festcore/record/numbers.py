"""Numbers as the record spells them: ASCII, with a decimal point."""

_PLAIN_POWERS = range(-3, 7)
_TYPED_DIGITS = 10
_ROUNDED_DIGITS = 6


def rounded(value: float, digits: int) -> str:
    """`value` to `digits` significant digits. A whole number keeps all its digits, so that the last one counts."""
    if value == 0:
        return "0"
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    power = int(exponent)
    if power in _PLAIN_POWERS:
        return f"{value:.{max(digits - 1 - power, 0)}f}"
    return f"{mantissa}e{power}"


def own_digits(value: float) -> int:
    """The digits with which `value` was typed, or six where it is the outcome of a sum such as 3/7."""
    digits = len(f"{abs(value):.13e}".partition("e")[0].replace(".", "").rstrip("0")) or 1
    return digits if digits <= _TYPED_DIGITS else _ROUNDED_DIGITS


def last_digit(shown: str) -> float:
    """The size of one unit in the last printed digit."""
    mantissa, _, exponent = shown.partition("e")
    return float(f"1e{int(exponent or 0) - len(mantissa.partition('.')[2])}")


def in_prose(shown: str, language: str) -> str:
    """A recorded number as running text: "-1.2e-5" gives "−1,2·10⁻⁵" in German."""
    mantissa, _, exponent = shown.partition("e")
    mantissa = mantissa.replace("-", "−").replace(".", "," if language == "de" else ".")
    if not exponent:
        return mantissa
    return f"{mantissa}·10{exponent.translate(str.maketrans('-0123456789', '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'))}"


def date_in_prose(iso: str, language: str) -> str:
    return ".".join(reversed(iso.split("-"))) if language == "de" else iso
