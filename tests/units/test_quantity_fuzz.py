"""The quantity parser gives the right value or one refusal, whatever it is fed."""

import math
import random

import pytest

from festcore import InputError
from festcore.trace.expression import as_expr
from festcore.units import Q
from festcore.units.unit import pretty, unit
from tests.support import size_of

SIGNS = "0 1 2 7 00 12 000 110 999 1e5 e E- 10^ x · × * ** ^ / ( ) . , - − + ' % ‰ ° ² ⁴ ⁻ ½ _ [ ] { } ٣ µ \\ \0"
WORDS = "m cm mm kN N t kg mt kNm cmkg MPa in ft kip K °C rad deg s ton m_run dimensionless nan inf"
PIECES = [*SIGNS.split(), *WORDS.split(), *"   \xa0\u202f\n"]


def soup(rng):
    return rng.choice(["", "1", "2,5 ", "3 ", "3 m", "3 kN/"]) + "".join(rng.choices(PIECES, k=rng.randint(1, 6)))


@pytest.mark.parametrize("seed", range(4))
def test_any_text_is_refused_or_read_alike_on_every_path(seed):
    rng, accepted = random.Random(seed), 0
    for _ in range(5000):
        text = soup(rng)
        try:
            value = as_expr(text)
        except InputError:
            continue
        accepted += 1
        assert math.isfinite(value.si), text
        through_pint = as_expr(Q(text))
        assert (through_pint.si, through_pint.dimension) == (pytest.approx(value.si, rel=1e-12), value.dimension), text
        for spelt in (value.unit.text, pretty(value.unit.text)):
            assert unit(spelt).size == pytest.approx(value.unit.size, rel=1e-12), text
            assert unit(spelt).dimension == value.dimension, text
    assert accepted > 200


def typed_number(rng):
    whole, decimals = rng.randrange(10 ** rng.randint(1, 9)), rng.choice(["", "5", "25", "0625"])
    digits = f"{whole:,}".replace(",", rng.choice(["", " ", "\xa0", "\u2009", "\u202f"]))
    sign = rng.choice(["", "+", "-", "−"])
    size = float(f"{whole}.{decimals}")
    return sign + digits + (rng.choice(".,") + decimals if decimals else ""), -size if sign in ("-", "−") else size


def typed_unit(rng):
    force, length, power = rng.choice(["kN", "t", "kg", "kip"]), rng.choice(["m", "cm", "ft"]), rng.randint(2, 4)
    raised = rng.choice([f"{power}", f"^{power}", f"**{power}", "  ²³⁴"[power]])
    joint = rng.choice(["/", " / ", "*", "·", " ", ""])
    return f"{force}{joint}{length}{raised}", size_of(force) * size_of(length) ** (-power if "/" in joint else power)


def test_a_quantity_in_any_typing_has_its_value():
    rng = random.Random(1)
    for _ in range(3000):
        (digits, number), (name, size) = typed_number(rng), typed_unit(rng)
        text = digits + rng.choice(["", " ", "\u202f"]) + name
        assert as_expr(text).si == pytest.approx(number * size, rel=1e-13), text


@pytest.mark.parametrize("text", ["1 " + "(" * 190 + "m", "1 m^" + "9" * 190, "1 m" + "9" * 190, "9" * 190 + "/1"])
def test_extremes_are_refused(text):
    with pytest.raises(InputError):
        as_expr(text) ** 2
