import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.records.fields import Notation
from ghgdesk.records.waste.sampling import CLASS_FIELDS
from ghgdesk.records.waste.weighings import Container
from ghgdesk.text.numbers import Unreadable

FIELD = CLASS_FIELDS["food"]


@pytest.mark.parametrize(
    ("typed", "containers"),
    [
        ("12.5 (1.2) + 8(1.2)", ((12.5, 1.2), (8, 1.2))),
        ("๑๒.๕", ((12.5, 0),)),
        ("1e+1 + 2", ((10, 0), (2, 0))),
        (" + 3", ((3, 0),)),
    ],
)
def test_reading(typed, containers):
    assert FIELD.parse(typed) == containers


def test_decimal_commas_only_where_the_source_uses_them():
    assert FIELD.parse("1,5 (0,5)", Notation(",")) == ((1.5, 0.5),)


@pytest.mark.parametrize("typed", ["1,5", "12 - 1", "(1)", "3 (1", "3 (1) 4", "3 4", "+", "food", "3 ()"])
def test_what_is_no_weight_is_refused(typed):
    with pytest.raises(Unreadable, match="is not a weight"):
        FIELD.parse(typed)


@pytest.mark.parametrize(("typed", "why"), [("-1", "below zero"), ("5 + 1 (2)", "empty container"), ("1e9", "heavy")])
def test_impossible_weights(typed, why):
    assert why in str(FIELD.error(FIELD.parse(typed)))


@given(st.lists(st.builds(Container, st.floats(0, 1e5), st.floats(0, 1e5)), min_size=1, max_size=4).map(tuple))
def test_editing_and_storing_change_nothing(value):
    assert FIELD.parse(FIELD.editable(value)) == value
    assert FIELD.from_stored(json.loads(json.dumps(FIELD.to_stored(value)))) == value
