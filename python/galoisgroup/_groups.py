"""Permutation groups, and the answers that hold them."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any, Literal

from . import _native
from ._record import Key, Record, each, integer, mapping, optional

# A union, since stubtest takes an alias of one Literal with several values for a mismatch.
System = Literal["gap", "magma", "sage", "pari"] | Literal["latex"]  # noqa: PYI030


def cycles(images: Sequence[int]) -> list[tuple[int, ...]]:
    """The cycles of a permutation of 1..n that are longer than 1."""
    moved = {point: image for point, image in enumerate(images, 1) if point != image}
    found = []
    for first in list(moved):
        cycle = [first]
        while cycle[-1] in moved:
            cycle.append(moved.pop(cycle[-1]))
        if len(cycle) > 1:
            found.append(tuple(cycle[:-1]))
    return found


class CompositionFactor(Record):
    """A simple group, and how often it occurs in a composition series."""

    __slots__ = ()

    name = Key(str, "Its name, such as C2, A5 or PSL(2,7).")
    order = Key(integer, "The number of its elements.")
    multiplicity = Key(int, "The number of times that it occurs.")


class Group(Record):
    """A permutation group on the points 1..degree."""

    __slots__ = ()

    degree = Key(int, "The number of points.")
    label = Key(optional(str), "The nTk of GAP, Magma and the LMFDB; None if intransitive, or with no table.")
    order = Key(integer, "The number of elements.")
    name = Key(optional(str), "A common name such as D5, if one is known.")
    structure = Key(optional(str), "The abstract group, such as C2^4:A5. It is true, but need not determine the group.")
    composition_factors = Key(optional(each(CompositionFactor)), "By ascending order; None if they are not known.")
    small_group = Key(optional(each(int)), "The order and the number in the Small Groups library, if they are known.")
    generators = Key(each(each(int)), "Each generator as the images of 1..degree.")
    transitive = Key(bool, "Whether there is one orbit.")
    primitive = Key(bool, "Whether it is transitive and preserves no proper partition.")
    solvable = Key(bool, "Whether it is solvable.")
    even = Key(bool, "Whether every element is an even permutation.")

    def format(self, system: System) -> str:
        """An expression for the group in another system, ready to paste."""
        answered, text = _native.call("format", "", None, {}, json.dumps([self._parsed(), system]))
        if not answered:
            raise ValueError(json.loads(text)["error"]["message"])
        return str(json.loads(text))

    def to_gap(self) -> str:
        """GAP's expression for the group. In Sage, `libgap.eval` makes it an object."""
        return self.format("gap")

    def to_sympy(self) -> Any:
        """SymPy's `PermutationGroup`, on the points 0..degree-1."""
        from sympy.combinatorics import Permutation, PermutationGroup

        generators = self.generators or [tuple(range(1, self.degree + 1))]
        return PermutationGroup([Permutation([image - 1 for image in images]) for images in generators])

    def to_sage(self) -> Any:
        """Sage's `PermutationGroup`, on the points 1..degree."""
        from sage.groups.perm_gps.permgroup import PermutationGroup

        return PermutationGroup([cycles(images) for images in self.generators], domain=range(1, self.degree + 1))

    def _title(self) -> str:
        return " = ".join(filter(None, [self.label, self.name])) or f"a group of degree {self.degree}"

    def _rows(self) -> Iterator[tuple[str, object]]:
        written = ("".join(str(cycle).replace(" ", "") for cycle in cycles(images)) for images in self.generators)
        properties = [name for name in ("transitive", "primitive", "solvable", "even") if self._value(name)]
        yield "group", self._title()
        yield "order", self._value("order")
        if self.structure:
            yield "structure", self.structure
        yield "generators", ", ".join(written) or "()"
        yield "properties", ", ".join(properties)

    def __repr__(self) -> str:
        return f"<{self._title()}, of order {self._value('order')}>"


class GroupInfo(Group):
    """A transitive group from the table."""

    __slots__ = ()

    abelian = Key(bool, "Whether all its elements commute.")
    transitivity = Key(int, "The largest k for which it is k-transitive.")
    minimal_block_sizes = Key(each(int), "The block size of each system of minimal blocks.")
    cycle_types = Key(optional(each(mapping)), "The `lengths` and `count` of each cycle type, up to order 10^6.")


class Geometric(Group):
    """The Galois group over the algebraic closure of the constants."""

    __slots__ = ()

    constant_field_degree = Key(integer, "Its index in the Galois group.")
    constant_field_polynomial = Key(optional(str), "Its root generates the new constants, if their degree is 2 to 100.")


class Factor(Record):
    """An irreducible factor over the base field."""

    __slots__ = ()

    polynomial = Key(str, "The factor, with its denominators cleared.")
    multiplicity = Key(int, "How often it divides the polynomial.")
    label = Key(optional(str), "The label of its own group.")
    roots = Key(each(int), "The numbers of its roots.")


class RamificationGroup(Group):
    """The ramification group at a break of the filtration."""

    __slots__ = ()

    upper = Key(Fraction, "The break in the upper numbering.")
    lower = Key(integer, "The break in the lower numbering.")


class Local(Record):
    """The ramification of a splitting field over a local field."""

    __slots__ = ()

    e = Key(integer, "The ramification index.")
    f = Key(integer, "The residue degree.")
    tame_degree = Key(integer, "The part of e that is prime to p.")
    slopes = Key(each(Fraction), "The wild slopes, as the LMFDB's Artin slopes.")
    inertia = Key(Group, "The inertia subgroup.")
    wild_inertia = Key(Group, "The wild inertia subgroup.")
    filtration = Key(each(RamificationGroup), "The ramification groups at each break, from the largest down.")
    factors = Key(each(mapping), "The `e`, `f` and `discriminant` valuation of the field of each factor.")


class Answer(Group):
    """The Galois group of a polynomial, acting on all its roots."""

    __slots__ = ()

    polynomial = Key(str, "The polynomial, expanded.")
    field = Key(str, "The field that was used.")
    separable = Key(bool, "Whether every irreducible factor is separable.")
    factors = Key(each(Factor), "The irreducible factors, in the order of their roots.")
    geometric = Key(optional(Geometric), "The geometric group, with `geometric=True`.")
    local = Key(optional(Local), "The ramification, over a local field.")
    proven = Key(bool, "Whether every step is a mathematical proof.")
    open_steps = Key(each(str), "The steps that lack a proof.")
    backend = Key(str, "The backend that was chosen.")
    method = Key(optional(str), "What found the group.")
    steps = Key(each(mapping), "The steps taken, with `explain=True`.")
    seconds = Key(float, "The time taken.")
    line = Key(optional(int), "From `galois_groups`, the row's line in its file, or else its position from 1.")
    id = Key(optional(str), "From `galois_groups`, the row's label.")

    def _rows(self) -> Iterator[tuple[str, object]]:
        yield "polynomial", self.polynomial
        yield "field", self.field
        yield from super()._rows()
        yield "proven", "yes" if self.proven else "no"

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, over {self.field}, {'proven' if self.proven else 'not proven'}>"
