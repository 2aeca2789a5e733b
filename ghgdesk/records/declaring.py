"""Declaring the fields of a record as typed attributes of its class.

    class WaterBill(Record):
        date = required(DateField(label=...))     # bill.date is a date
        baht = optional(NumberField(label=...))   # bill.baht is a float or None

On the class, `WaterBill.baht` is the Field, named after its attribute. docs/extending.md has a whole example.
"""

from collections.abc import Iterable
from functools import cache
from typing import Any, Generic, TypeVar, overload

from ghgdesk.records.fields import Field

_Value = TypeVar("_Value")
_Read = TypeVar("_Read", covariant=True)
_Field = TypeVar("_Field", bound=Field[Any])


class Attribute(Generic[_Value, _Read]):
    """`_Value` is what the field holds, and `_Read` is that, or that and None."""

    def __init__(self, field: Field[_Value], *, required: bool, always_filled: bool = False) -> None:
        self.field, self._required, self.always_filled = field, required, always_filled
        # A record of an earlier release may lack a field that was added since.
        self._name, self._default = field.name, field.default if always_filled else None

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name
        if (self.field.name, self.field.required) != (name, self._required):
            self.field = _copied(self.field, name=name, required=self._required)

    @overload
    def __get__(self, record: None, owner: type) -> Field[_Value]: ...

    @overload
    def __get__(self, record: object, owner: type) -> _Read: ...

    def __get__(self, record: Any, owner: type) -> Any:
        return self.field if record is None else record.values.get(self._name, self._default)


def required(field: Field[_Value]) -> Attribute[_Value, _Value]:
    """Every stored record has it."""
    if field.only_if:
        raise TypeError(f"“{field.label.en}” does not always apply, so declare it as conditional")
    return Attribute(field, required=True, always_filled=True)


def conditional(field: Field[_Value]) -> Attribute[_Value, _Value | None]:
    """It must be filled in, yet may be empty: where its `only_if` does not hold, or in settings never saved."""
    return Attribute(field, required=True)


def optional(field: Field[_Value]) -> Attribute[_Value, _Value | None]:
    return Attribute(field, required=False)


class Spliced:
    """Fields that are made in a loop, and so read by name; or inherited ones, to give them this place in the form."""

    def __init__(self, fields: Iterable[Field[Any]]) -> None:
        self.fields = tuple(fields)


def fields_of(record_type: type) -> tuple[Field[Any], ...]:
    """In the order of declaration. Inherited ones come first, unless the class declares or splices them itself."""
    return _gathered(record_type)


@cache
def _gathered(record_type: type) -> tuple[Field[Any], ...]:
    own: list[Field[Any]] = []
    for declared in vars(record_type).values():
        if isinstance(declared, Attribute):
            own.append(declared.field)
        elif isinstance(declared, Spliced):
            own += declared.fields
    placed = {field.name for field in own}
    inherited = {field.name: field for base in record_type.__bases__ for field in fields_of(base)}
    return (*(field for name, field in inherited.items() if name not in placed), *own)


def by_name(name: str) -> property:
    def read(record: Any) -> Any:
        if name not in record.kind.by_name:
            raise AttributeError(f"{record.kind.key} has no field {name}")
        return record[name]

    return property(read)


def _copied(field: _Field, **changes: object) -> _Field:
    """As `dataclasses.replace`, which for a thousand fields would slow the start."""
    copy = object.__new__(type(field))
    vars(copy).update(vars(field), **changes)
    return copy
