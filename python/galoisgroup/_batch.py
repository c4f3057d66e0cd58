"""Many polynomials, in worker processes."""

from __future__ import annotations

import json
import os
import time
from collections import deque
from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _native
from ._command import Command
from ._errors import GaloisError, from_record
from ._groups import Answer
from ._inputs import source

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._calls import Options

# How many rows for each worker are taken from the input ahead of the one that is yielded.
ROWS_AHEAD = 256
# Rows are sent in bunches, but a slow input holds none back for longer than this many seconds.
GATHERING = 0.002


@dataclass(frozen=True)
class Row:
    """A polynomial for `galois_groups`, with its own field and its label."""

    polynomial: object
    field: str | None = None
    id: str | None = None
    line: int | None = None
    """Its line in a file."""
    defect: GaloisError | None = None
    """Why that line could not be split into cells, if it could not."""


def read_rows(path: str | os.PathLike[str]) -> Iterator[Row]:
    """The rows of any file that `galois batch` reads, such as a table or a download from the LMFDB."""
    try:
        rows = _native.Rows(path)
    except OSError as error:
        raise type(error)(f"cannot read {os.fspath(path)}: {error}") from None
    return (
        Row(polynomial, field, row_id, line, from_record(json.loads(defect)) if defect else None)
        for polynomial, field, row_id, line, defect in rows
    )


class _Feeder:
    """Takes rows from the input on the caller's thread, since Sage and PARI allow no other."""

    def __init__(self, polynomials: Iterator[object], field: str | None, command: Command) -> None:
        self._rows: Iterator[tuple[int, object]] | None = enumerate(polynomials, 1)
        self._field = field
        self._command = command
        self.pending: deque[GaloisError | None] = deque()
        """For each row that is not yet yielded, its error if it never went to the command."""
        self.failure: Exception | None = None
        """What the input raised. The rows before it come first."""

    def has_room(self, ahead: int) -> bool:
        return self._rows is not None and len(self.pending) < ahead

    def feed(self, ahead: int) -> None:
        start = time.monotonic()
        while self._rows is not None and len(self.pending) < ahead and time.monotonic() - start < GATHERING:
            try:
                position, item = next(self._rows)
                self.pending.append(self._send(item if isinstance(item, Row) else Row(item), position))
            except StopIteration:
                self._rows = None
            except Exception as failure:  # noqa: BLE001
                self._rows = None
                self.failure = failure

    def _send(self, row: Row, position: int) -> GaloisError | None:
        if row.defect:
            return row.defect
        line = position if row.line is None else int(row.line)
        row_id = None if row.id is None else str(row.id)
        try:
            self._command.send(line, row_id, *source(row.polynomial, row.field or self._field))
        except GaloisError as error:
            error.line = line
            error.id = row_id
            return error
        return None


def _outcomes(
    polynomials: Iterator[object], field: str | None, return_errors: bool, options: Mapping[str, Any]
) -> Generator[Answer | GaloisError]:
    ahead = ROWS_AHEAD * int(options.get("jobs") or os.cpu_count() or 1)
    with closing(Command(options)) as command:
        feeder = _Feeder(polynomials, field, command)
        while feeder.pending or feeder.has_room(ahead):
            if not (feeder.pending and (feeder.pending[0] or command.records)):
                feeder.feed(ahead)
                command.exchange(wait=bool(feeder.pending) and not feeder.pending[0] and not feeder.has_room(ahead))
                continue
            outcome = feeder.pending.popleft() or _outcome(command.records.popleft())
            if isinstance(outcome, GaloisError) and not return_errors:
                raise outcome
            yield outcome
        if feeder.failure:
            raise feeder.failure


def _outcome(line: bytes) -> Answer | GaloisError:
    record = json.loads(line)
    return from_record(record) if "error" in record else Answer(record)


@overload
def galois_groups(
    polynomials: Iterable[object],
    field: str | None = None,
    *,
    return_errors: Literal[False] = False,
    **options: Unpack[Options],
) -> Generator[Answer]: ...
@overload
def galois_groups(
    polynomials: Iterable[object], field: str | None = None, *, return_errors: bool, **options: Unpack[Options]
) -> Generator[Answer | GaloisError]: ...
def galois_groups(
    polynomials: Iterable[object], field: str | None = None, *, return_errors: bool = False, **options: Unpack[Options]
) -> Generator[Answer | GaloisError]:
    """The Galois groups of many polynomials or `Row`s, lazily and in order.

    They are computed in `jobs` worker processes, so a row that crashes or passes its `timeout` costs
    only itself. Its error is raised, or with `return_errors` is yielded in its place. The other
    options are those of `galois_group`, but for `progress`.

    >>> [group.label for group in galois_groups(f"x^{n} - 2" for n in (2, 3, 4))]
    ['2T1', '3T2', '4T3']
    """
    if isinstance(polynomials, (str, bytes)):
        raise TypeError("galois_groups takes many polynomials, and galois_group one")
    if options.get("progress"):
        raise TypeError("galois_groups takes no progress, since its rows run in other processes")
    _native.check_options(options)
    return _outcomes(iter(polynomials), field, return_errors, options)
