import math

import pytest

from festcore.methods.common.round_off import foremost, worst_of


def test_of_sizes_that_differ_in_the_last_bit_the_first_wins():
    sizes = {"small": 1.0, "first": 2.0, "mirrored": math.nextafter(2.0, 3.0)}
    assert foremost(sizes, sizes.get) == "first"


@pytest.mark.parametrize(
    ("gap", "chosen"), [(1e-15, "large"), (1e-8, "small"), (math.inf, "small"), (math.nan, "small")]
)
def test_a_check_takes_any_gap_beyond_round_off(gap, chosen):
    gaps, sizes = {"large": 0.0, "small": gap}, {"large": 2.0, "small": 1.0}
    assert worst_of(gaps, gaps.get, sizes.get) == chosen
