from pathlib import Path

import pytest


@pytest.fixture
def root(monkeypatch):
    """The checkout, with the build scripts importable as they are to each other."""
    root = Path(__file__).resolve().parents[2]
    monkeypatch.syspath_prepend(root / "packaging")
    return root
