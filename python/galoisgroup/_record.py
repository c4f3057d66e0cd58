"""A result is the JSON of the command line. It is parsed when an attribute is first read."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Generic, TypeVar, overload

from . import _display

if TYPE_CHECKING:
    from typing_extensions import Self

T = TypeVar("T")

# The keys that say when and where a result was found, and not what it is.
INCIDENTAL = ("seconds", "line", "id")


class Key(Generic[T]):
    """An attribute that reads the key of its own name."""

    def __init__(self, convert: Callable[[Any], T], doc: str) -> None:
        self._convert = convert
        self.__doc__ = doc

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    @overload
    def __get__(self, record: None, owner: type) -> Self: ...
    @overload
    def __get__(self, record: Record, owner: type) -> T: ...
    def __get__(self, record: Record | None, owner: type) -> T | Self:
        return self if record is None else self._convert(record._value(self._name))

    def __set__(self, record: Record, value: T) -> None:
        raise AttributeError(f"{self._name} cannot be changed")


def optional(convert: Callable[[Any], T]) -> Callable[[Any], T | None]:
    return lambda value: None if value is None else convert(value)


def each(convert: Callable[[Any], T]) -> Callable[[Any], tuple[T, ...]]:
    return lambda values: tuple(map(convert, values or ()))


def integer(digits: str) -> int:
    """Unlike int(), it takes any number of digits."""
    return int(Decimal(digits))


def mapping(value: Any) -> dict[str, Any]:
    """A copy of an object that has no class of its own."""
    copy: dict[str, Any] = json.loads(json.dumps(value))
    return copy


def _essence(value: Any) -> Any:
    if isinstance(value, dict):
        return frozenset((key, _essence(inner)) for key, inner in value.items() if key not in INCIDENTAL)
    return tuple(map(_essence, value)) if isinstance(value, list) else value


class Record:
    """An immutable result. Two are equal if they differ at most in their times and their rows."""

    __slots__ = ("_data",)

    def __init__(self, data: str | dict[str, Any]) -> None:
        """Takes the JSON that the command prints, as text or as `to_dict` gives it."""
        self._data = data

    def _parsed(self) -> dict[str, Any]:
        data = self._data
        parsed: dict[str, Any] = json.loads(data) if isinstance(data, str) else data
        self._data = parsed
        return parsed

    def _value(self, key: str) -> Any:
        return self._parsed().get(key)

    def _rows(self) -> Iterator[tuple[str, object]]:
        """The rows of its table in a notebook."""
        return iter(self._parsed().items())

    def to_dict(self) -> dict[str, Any]:
        """The JSON of the command line, where orders are strings."""
        return mapping(self._parsed())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Record) or type(other) is not type(self):
            return NotImplemented
        return bool(_essence(self._parsed()) == _essence(other._parsed()))

    def __hash__(self) -> int:
        return hash(_essence(self._parsed()))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._data,)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {', '.join(f'{key}: {value}' for key, value in self._rows())}>"

    def _repr_html_(self) -> str | None:
        return _display.table(self._rows())
