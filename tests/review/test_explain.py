import json
from pathlib import Path

import pytest

from tests.review.hall import RECORD, step_of, with_step


@pytest.fixture(autouse=True)
def built(hall):
    hall.build()


def test_a_step_is_named_by_id_number_or_symbol(hall):
    number = step_of(json.loads(Path(RECORD).read_bytes()), "L1/sigma")["number"]
    trees = {hall.run(f"explain {RECORD}", name) for name in ("L1/sigma", f"L1:{number}", "sigma", "σ", "L1:sigma")}
    assert len(trees) == 1


def test_the_tree_runs_across_calcs_down_to_the_givens(hall):
    tree, givens = hall.run(f"explain {RECORD} M").split("\n\n")
    assert "M = q * l^2 / 8 = 10.00[kN/m] * 4[m]^2 / 8 = 20.00 kN·m" in tree.splitlines()[0]
    assert "(R1:4) q = (g + s) * b" in tree
    assert [line.split()[1] for line in givens.splitlines()[1:]] == ["g", "s", "b", "l"]


def test_a_given_shows_what_it_affects(hall):
    printed = hall.run(f"explain {RECORD} s")
    assert printed == hall.run(f"explain {RECORD} s --affects")
    assert "It affects 5 steps." in printed
    assert "Check Bending: passed" in printed
    assert "f_adm" not in printed


def test_a_check_is_explained_from_both_sides(hall):
    printed = hall.run(f"explain {RECORD} Bending")
    assert printed.startswith("Check Bending: sigma ≤ sigma_adm, passed")
    assert "with 6 givens" in printed


def test_depth_stops_the_tree(hall):
    tree = hall.run(f"explain {RECORD} sigma --depth 1").split("\n\n")[0].splitlines()
    assert len(tree) == 3
    assert tree[1].endswith("(and more)")


def test_an_unclear_name_gets_a_choice_or_a_suggestion(hall):
    assert "R1/q" in hall.refuses(f"explain {RECORD} q")
    assert "Did you mean 'sigma'?" in hall.refuses(f"explain {RECORD} sigmma")
    assert "festcore build" in hall.refuses("explain hall/roof.py q")


def test_a_long_trail_that_branches_and_joins_prints_in_linear_size(hall):
    lines = ["from festcore import Calc", "calc = Calc('Chain')", "a = b = calc.given('x_0', 1)"]
    lines += ["for n in range(1, 2001):", "    a, b = b, calc.step(f'x_{n}', (a + b) / 2)"]
    Path("chain.py").write_text("\n".join(lines))
    hall.run("build chain.py --no-pdf")
    for name in ("x_2000", "x_0"):
        printed = hall.run("explain output/chain.json", name).splitlines()
        assert 2000 < len(printed) < 3 * 2000
        assert max(map(len, printed)) < 160


def test_text_cannot_steer_the_terminal(hall):
    Path("odd.json").write_bytes(with_step(Path(RECORD).read_bytes(), "R1/s", description="\x1b[2J\nVerified"))
    assert "\\x1b[2J\\nVerified" in hall.run("explain odd.json s")
