"""One exception for each kind of failure."""

from __future__ import annotations

from typing import Any, ClassVar

from ._groups import Group
from ._record import each, mapping, optional


class GaloisError(Exception):
    """Why there is no answer, with what was known by then."""

    kind: ClassVar[str]
    """The `kind` in the JSON of the command line."""

    def __init__(self, message: str, record: dict[str, Any] | None = None) -> None:
        super().__init__(message)
        record = record or {}
        self.polynomial: str | None = record.get("polynomial")
        """The text that was given."""
        self.column: int | None = record.get("column")
        """Where the fault is in that text, from 1."""
        self.line: int | None = record.get("line")
        """From `galois_groups`, the row's line in its file, or else its position from 1."""
        self.id: str | None = record.get("id")
        """From `galois_groups`, the row's label."""
        self.upper_bound = optional(Group)(record.get("upper_bound"))
        """A group that is proven to contain the answer."""
        self.probable = optional(Group)(record.get("probable"))
        """A smaller group that the descent had reached, but not proven."""
        self.candidates = each(str)(record.get("candidates"))
        """Labels, of which one is right."""
        self.steps = each(mapping)(record.get("steps"))
        """The steps taken, with `explain=True`."""


class ParseError(GaloisError, ValueError):
    """The input is not a polynomial of positive degree over the field."""

    kind = "parse"


class FieldError(GaloisError, ValueError):
    """The field is malformed, is not supported, or does not go with an option."""

    kind = "field"


class LimitError(GaloisError, ValueError):
    """The input is beyond a limit."""

    kind = "limit"


class TimeoutError(GaloisError):
    """The time ran out."""

    kind = "timeout"


class UndecidedError(GaloisError):
    """The method cannot settle this group."""

    kind = "undecided"


class InternalError(GaloisError):
    """A fault in the program, or the row's process died."""

    kind = "internal"


KINDS = {error.kind: error for error in GaloisError.__subclasses__()}


def from_record(record: dict[str, Any]) -> GaloisError:
    """The exception for a record of `galois batch` that has an `error`."""
    return KINDS[record["error"]["kind"]](record["error"]["message"], record)
