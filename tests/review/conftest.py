import pytest

from tests.review.hall import Hall


@pytest.fixture
def hall(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Hall()
