import random
from types import SimpleNamespace

import pytest

from ghgdesk.store import history


@pytest.fixture
def chance(seed, monkeypatch):
    """Ids are seeded too, since they decide which value is provisional."""
    made = random.Random(seed)
    ids = SimpleNamespace(token_hex=lambda size: made.randbytes(size).hex(), randbits=made.getrandbits)
    monkeypatch.setattr(history, "secrets", ids)
    return made
