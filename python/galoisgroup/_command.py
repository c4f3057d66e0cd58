"""A running `galois batch`, which is fed rows and gives records."""

from __future__ import annotations

import contextlib
import json
import os
import selectors
import signal
import subprocess
import tempfile
from collections import deque
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from ._errors import InternalError


@cache
def executable() -> Path:
    """The `galois` that was installed with this module. One on the path may be of another version."""
    from importlib import metadata

    home = Path(__file__).parent.parent
    files = (
        file for found in metadata.distributions(name="galoisgroup", path=[str(home)]) for file in found.files or ()
    )
    recorded = [Path(str(file.locate())) for file in files if file.name == "galois" and file.parent.name == "bin"]
    # After `pip install --target` the record is wrong.
    for path in [*recorded, home / "bin" / "galois"]:
        if path.is_file():
            return path
    raise InternalError("the command galois was not installed with this module: install it again with pip")


def _flags(options: Mapping[str, Any]) -> list[str]:
    """Options that `check_options` has passed."""
    flags = []
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        if key in ("timeout", "seed", "jobs") and value is not None:
            flags += [flag, repr(float(value) if key == "timeout" else int(value))]
        elif isinstance(value, str):
            flags += [flag, value] * (value != "auto")
        elif value:
            flags.append(flag)
    return flags


class Command:
    """It never blocks on writing, so a full pipe cannot stop both sides."""

    def __init__(self, options: Mapping[str, Any]) -> None:
        self.records: deque[bytes] = deque()
        self._unsent = bytearray()
        self._unfinished = bytearray()
        self._owner = os.getpid()
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        # In a session of its own, it outlives a Ctrl-C that the caller catches between two rows.
        self._process = subprocess.Popen(
            [executable(), "batch", "--piped-rows", *_flags(options)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            bufsize=0,
            start_new_session=True,
        )
        assert self._process.stdin and self._process.stdout
        self._to = self._process.stdin
        self._from = self._process.stdout
        os.set_blocking(self._to.fileno(), False)

    def send(self, line: int, row_id: str | None, polynomial: str, field: str | None) -> None:
        self._unsent += json.dumps([line, row_id, polynomial, field]).encode() + b"\n"

    def exchange(self, wait: bool) -> None:
        """Writes and reads what it can; with `wait`, at least something."""
        with selectors.PollSelector() as selector:
            selector.register(self._from, selectors.EVENT_READ)
            if self._unsent:
                selector.register(self._to, selectors.EVENT_WRITE)
            ready = [key.fileobj for key, _ in selector.select(None if wait else 0)]
        if self._to in ready:
            with contextlib.suppress(BlockingIOError, BrokenPipeError):
                del self._unsent[: os.write(self._to.fileno(), self._unsent)]
        if self._from in ready:
            self._read()

    def _read(self) -> None:
        data = os.read(self._from.fileno(), 1 << 16)
        if not data:
            self._log.seek(0)
            last_words = self._log.read()[-500:].decode(errors="replace").strip()
            raise InternalError(f"galois batch ended with status {self._process.wait()}: {last_words}")
        self._unfinished += data
        if b"\n" in data:
            *lines, self._unfinished = self._unfinished.split(b"\n")
            self.records.extend(map(bytes, lines))

    def close(self) -> None:
        """Ends the command and its workers."""
        # A forked copy of this process must leave them to their owner.
        if os.getpid() == self._owner and self._process.returncode is None:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait()
        for file in (self._to, self._from, self._log):
            file.close()
