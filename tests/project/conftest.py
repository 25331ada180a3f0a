import pytest

from tests.command import Desk


@pytest.fixture
def desk(tmp_path):
    folder = tmp_path / "Büro Müller & Söhne [2026]"
    folder.mkdir()
    return Desk(folder)
