import csv
from pathlib import Path

import pytest

from tests.review.hall import RECORD, with_step


def table(path, delimiter=","):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def test_results_and_checks_have_full_precision(hall):
    hall.edit("steel.py", "160 MPa", "16 kN/cm²")
    hall.run("export", hall.build())
    results = {row["symbol"]: row for row in table("output/hall.results.csv")}
    assert (results["M"]["value"], results["M"]["unit"]) == ("20", "kN*m")
    assert "l" not in results
    [check] = table("output/hall.checks.csv")
    assert float(check["value"]) == pytest.approx(20e3 / 146, rel=1e-14)
    assert (check["limit"], check["unit"], check["verdict"]) == ("160", "MPa", "passed")
    assert float(check["utilisation"]) == pytest.approx(20e3 / 146 / 160, rel=1e-14)


def test_all_steps_with_the_decimal_comma(hall):
    hall.run("export --all --decimal comma", hall.build())
    rows = table("output/hall.results.csv", ";")
    assert len(rows) == 12
    assert rows[0]["value"] == "1,25"


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "1/2", "1e5", "007", "TRUE", "Mar 3"])
def test_text_stays_text(hall, text):
    Path("odd.json").write_bytes(with_step(Path(hall.build()).read_bytes(), "L1/M", description=text))
    hall.run("export odd.json")
    [cell] = [row["description"] for row in table("output/odd.results.csv") if row["symbol"] == "M"]
    assert cell.startswith("'")
    assert cell.replace("'", "") == text


def test_text_stays_text_when_read_with_the_other_separator(hall):
    hall.build()
    Path("odd.json").write_bytes(with_step(Path(RECORD).read_bytes(), "L1/M", description="a;=1+1"))
    hall.run("export odd.json")
    assert b";=" not in Path("output/odd.results.csv").read_bytes()
