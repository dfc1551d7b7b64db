import marble3d
import pytest
from outside import LOPSIDED
from reading import SOFT


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "scene.yaml").write_text(LOPSIDED)


@pytest.fixture
def marble(in_own_folder):
    return marble3d.Marble("scene.yaml")


@pytest.fixture
def soft(tmp_path):
    """It samples only the centre of each pixel or voxel."""
    (tmp_path / "soft.yaml").write_text(SOFT)
    return marble3d.Marble("soft.yaml", samples=1)
