"""Reference cases. Each comparison is also noted, and docs/validation.md is made from the notes."""

import json
from pathlib import Path

import numpy as np

COMPARISONS = []


class Cases:
    """The cases of one author, from <author>.json beside this file."""

    def __init__(self, author):
        self.author = author
        listed = json.loads(Path(__file__).with_name(f"{author}.json").read_text(encoding="utf-8"))
        self.by_id = {case["id"]: case for case in listed}

    def __getitem__(self, case_id):
        return self.by_id[case_id]

    def starting(self, prefix):
        return [case_id for case_id in self.by_id if case_id.startswith(prefix)]

    def confirm(self, case_id, ours, *, zero=0.0):
        """Assert that `ours` has the shape of the case's `computed` and agrees with every number in it.

        The tolerance is the case's, relative to each number; `zero` is the absolute one where a value vanishes.
        """
        case = self.by_id[case_id]
        _compare(case_id, ours, case["computed"], case["tolerance"], zero)
        COMPARISONS.append((self.author, case, ours))


def _compare(place, ours, expected, tolerance, zero):
    if isinstance(expected, dict):
        assert set(ours) == set(expected), f"{place}: {set(ours) ^ set(expected)}"
        for key in expected:
            _compare(f"{place} / {key}", ours[key], expected[key], tolerance, zero)
    elif isinstance(expected, list):
        assert len(ours) == len(expected), place
        for n, (one, other) in enumerate(zip(ours, expected, strict=True)):
            _compare(f"{place} [{n}]", one, other, tolerance, zero)
    elif expected is None or isinstance(expected, str | bool):
        assert ours == expected, f"{place}: {ours} is not {expected}"
    else:
        assert np.isclose(ours, expected, rtol=tolerance, atol=zero), f"{place}: {ours} is not {expected}"
