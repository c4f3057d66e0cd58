"""Tables and pictures for a notebook."""

from __future__ import annotations

from collections.abc import Iterable
from html import escape

LONGEST_CELL = 300


def without_dollars(markup: str) -> str:
    """A notebook would typeset what stands between two dollar signs."""
    return markup.replace("$", "&#36;")


def _cell(value: object) -> str:
    text = str(value)
    return without_dollars(escape(text if len(text) <= LONGEST_CELL else text[: LONGEST_CELL - 1] + "…"))


def table(rows: Iterable[tuple[str, object]]) -> str:
    left = 'style="text-align:left"'
    cells = (f"<th {left}>{escape(key)}</th><td {left}>{_cell(value)}</td>" for key, value in rows)
    return f'<table class="tex2jax_ignore mathjax_ignore">{"".join(f"<tr>{row}</tr>" for row in cells)}</table>'
