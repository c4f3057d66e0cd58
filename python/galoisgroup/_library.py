"""Calls into the Rust library."""

from __future__ import annotations

import json
from collections.abc import Mapping
from operator import index
from typing import Any

from . import _native
from ._errors import from_record


def call(
    name: str,
    source: tuple[str, str | None],
    options: Mapping[str, object],
    arguments: object = None,
    kept: _native.Kept | None = None,
) -> str:
    """The JSON of the answer to a call of `src/library.rs`, on a polynomial and its field as text."""
    # Sage's and NumPy's integers are no JSON, but have an index.
    encoded = None if arguments is None else json.dumps(arguments, default=index)
    answered, text = _native.call(name, source[0], source[1], options, encoded, kept)
    if not answered:
        raise from_record(json.loads(text))
    return text


def value(name: str, source: tuple[str, str | None], arguments: object = None) -> Any:
    """The same with no options, and parsed."""
    return json.loads(call(name, source, {}, arguments))
