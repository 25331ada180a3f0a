import json
import random
from pathlib import Path

import pytest

import festcore
from festcore.errors import InputError
from festcore.project.checking.audit import audit
from festcore.record.storage import decode, encode
from tests.review.hall import RECORD, with_step
from tests.support import record_of, scratch

UNITS = (("m", "cm", "ft"), ("kN", "t", "kip"), ("", ""))
FORMULAS = (
    lambda a, b: a + b,
    lambda a, b: a - b,
    lambda a, b: a * b,
    lambda a, b: -a / b,
    lambda a, b: a**2 / 3 - a * a / 3.0000001,
    lambda a, b: (a + b) - a - b,
    lambda a, b: festcore.sqrt(a * a + b * b),
    lambda a, b: festcore.maximum(a, b) - festcore.minimum(a, b),
    lambda a, b: a * festcore.sin(festcore.pi * a / b),
    lambda a, b: a * festcore.tanh(a / b) + b * festcore.log(abs(a / b)),
)


def random_record(seed):
    chance, calc = random.Random(seed), scratch(units=("SI", "US", "technical")[seed % 3])
    values = [
        calc.given(f"g_{n}", f"{chance.uniform(-9, 9) * 10 ** chance.randint(-3, 3):.4f} {chance.choice(UNITS[n % 3])}")
        for n in range(9)
    ]
    for n in range(150):
        try:
            formula = chance.choice(FORMULAS)(*chance.choices(values, k=2))
            values.append(calc.step(f"x_{n}", formula, digits=chance.randint(2, 8)))
        except InputError:
            continue
    return record_of(calc)


@pytest.mark.parametrize("seed", range(12))
def test_what_was_computed_is_found_sound(seed):
    found = audit(decode(encode(random_record(seed)), "record"))
    assert found.faults == []
    assert found.recomputed > 30


def test_values_that_underflow_are_found_sound():
    calc = scratch()
    force = calc.given("F", "0.37 N")
    for power in range(700, 750):
        calc.step(f"F_{power}", force * festcore.exp(-calc.given(f"x_{power}", power)), unit="MN")
    assert audit(record_of(calc)).faults == []


@pytest.mark.parametrize(
    ("step", "fields", "message"),
    [
        ("L1/M", {"value": 18.0, "shown": "18.00"}, "[L1/M]: its value is 18 kN·m, but its formula gives 20 kN·m"),
        ("L1/M", {"value": 20.000000001}, "[L1/M]: its value is 20.000000001 kN·m"),
        ("L1/M", {"shown": "20.01"}, "[L1/M]: it shows 20.01"),
        ("L1/M", {"unit": "kN"}, "[L1/M]: its unit is kN"),
        ("L1/M", {"formula": "{0} * {1}^2 / 10"}, "[L1/M]: its value is 20"),
        ("L1/M", {"formula": "{0} + {1}"}, "[L1/M]: its formula joins terms of unlike dimensions"),
        ("L1/M", {"formula": "{0} * {1}^2 / 0"}, "[L1/M]: its formula has no finite real value"),
        ("L1/M", {"formula": "9^9^9^9"}, "[L1/M]: its formula has no finite real value"),
        ("L1/M", {"substitution": "40[kN/m] * 2[m]^2 / 8"}, "[L1/M]: its substitution"),
        ("R1/s", {"value": 0.5, "shown": "0.5"}, "[R1/q]: its value is 10 kN/m, but its formula gives 8.75 kN/m"),
        ("L1/sigma_adm", {"value": 100, "shown": "100"}, "Check [L1/check/Bending]: it is recorded as passed"),
    ],
)
def test_verify_names_what_does_not_follow(hall, step, fields, message):
    Path("altered.json").write_bytes(with_step(Path(hall.build()).read_bytes(), step, **fields))
    assert message in hall.run("verify altered.json", status=1)


def test_a_failed_check_is_verified_unless_its_verdict_is_turned(hall):
    hall.edit("steel.py", "160", "100")
    assert "1 of 1 check FAILED" in hall.run("verify", hall.build(status=1))
    record = json.loads(Path(RECORD).read_bytes())
    record["calcs"][1]["checks"][0]["passed"] = True
    Path(RECORD).write_text(json.dumps(record))
    assert "it is recorded as passed" in hall.run("verify", RECORD, status=1)
