import subprocess
import sys

from tests.support import ROOT
from tests.validation.page import PAGE


def test_the_page_of_the_manual_is_what_the_tests_give(tmp_path):
    made = tmp_path / "validation.md"
    subprocess.run([sys.executable, "-m", "tests.validation.page", str(made)], cwd=ROOT, check=True)
    assert made.read_text(encoding="utf-8") == PAGE.read_text(encoding="utf-8"), "python -m tests.validation.page"
