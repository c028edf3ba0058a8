import pytest

from earthpress.limit_analysis import search


@pytest.fixture
def first_meshes(monkeypatch):
    """For a test that needs true bounds, and not close ones."""
    monkeypatch.setattr(search, "MAX_WORK", 0)
