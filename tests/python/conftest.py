import marble3d
import pytest
from outside import LOPSIDED


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "scene.yaml").write_text(LOPSIDED)


@pytest.fixture
def marble(in_own_folder):
    return marble3d.Marble("scene.yaml")
