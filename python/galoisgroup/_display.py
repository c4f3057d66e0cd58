"""Tables and pictures for a notebook."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

LONGEST_CELL = 300
LONGEST_CAPTION = 32
# In pixels. A letter of the 12-pixel monospace font is 7.2 wide.
LETTER = 7.4
BOX_HEIGHT = 38
ROW_HEIGHT = 80
MARGIN = 10


class Node(NamedTuple):
    """A box with two lines of text, above the boxes at the positions `below`, which come before it."""

    lines: tuple[str, str]
    below: Sequence[int]


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def _text(value: object, length: int) -> str:
    # A notebook would typeset what stands between two dollar signs.
    return escape(shortened(str(value), length)).replace("$", "&#36;")


def table(rows: Iterable[tuple[str, object]]) -> str:
    left = 'style="text-align:left"'
    cells = (f"<th {left}>{escape(key)}</th><td {left}>{_text(value, LONGEST_CELL)}</td>" for key, value in rows)
    return f'<table class="tex2jax_ignore mathjax_ignore">{"".join(f"<tr>{row}</tr>" for row in cells)}</table>'


def _levels(nodes: Sequence[Node]) -> list[list[int]]:
    """The positions of the nodes, by the length of the longest chain below them."""
    heights: list[int] = []
    for node in nodes:
        heights.append(1 + max((heights[k] for k in node.below), default=-1))
    return [[k for k, height in enumerate(heights) if height == level] for level in range(max(heights) + 1)]


def _box(node: Node, x: float, y: float, width: float) -> str:
    frame = f'x="{x - width / 2:.0f}" y="{y:.0f}" width="{width:.0f}" height="{BOX_HEIGHT}" rx="5"'
    lines = (
        f'<text x="{x:.0f}" y="{y + 16 + 14 * i:.0f}">{_text(line, LONGEST_CAPTION)}</text>'
        for i, line in enumerate(node.lines)
    )
    title = f"<title>{_text(node.lines[0], LONGEST_CELL)}</title>"
    return f'<g>{title}<rect {frame} fill="white" stroke="gray"/>{"".join(lines)}</g>'


def lattice(nodes: Sequence[Node]) -> str:
    """A Hasse diagram in SVG."""
    levels = _levels(nodes)
    box = LETTER * min(LONGEST_CAPTION, max(len(line) for node in nodes for line in node.lines)) + MARGIN
    width = (box + MARGIN) * max(map(len, levels))
    height = ROW_HEIGHT * (len(levels) - 1) + BOX_HEIGHT + 2 * MARGIN
    tops = {
        k: (width * (i + 0.5) / len(level), MARGIN + ROW_HEIGHT * depth)
        for depth, level in enumerate(reversed(levels))
        for i, k in enumerate(level)
    }
    edges = (
        f'<path d="M{tops[j][0]:.0f} {tops[j][1]} L{tops[k][0]:.0f} {tops[k][1] + BOX_HEIGHT}" stroke="gray"/>'
        for k, node in enumerate(nodes)
        for j in node.below
    )
    boxes = (_box(node, *tops[k], box) for k, node in enumerate(nodes))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height}" '
        f'viewBox="0 0 {width:.0f} {height}" font-family="monospace" font-size="12" text-anchor="middle">'
        f"{''.join(edges)}{''.join(boxes)}</svg>"
    )
