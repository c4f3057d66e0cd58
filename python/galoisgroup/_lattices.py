"""Lattices of fields, which a notebook draws."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ._display import without_dollars
from ._groups import Group
from ._library import value
from ._record import Key, Record, each, optional
from ._results import FixedField


class Lattice(Record):
    """A result that the library can draw."""

    __slots__ = ()

    _kind: ClassVar[str]

    def to_svg(self) -> str:
        """The lattice as an SVG image, with the base field at the bottom."""
        return str(value(f"{self._kind}.to_svg", ("", None), self._parsed()))

    def to_dot(self) -> str:
        """The lattice for Graphviz."""
        return str(value(f"{self._kind}.to_dot", ("", None), self._parsed()))

    def _repr_html_(self) -> None:
        """A notebook would prefer a table to the picture."""

    def _repr_svg_(self) -> str:
        return without_dollars(self.to_svg())


class Subfield(Record):
    """A subfield of the stem field."""

    __slots__ = ()

    degree = Key(int, "The degree over the base field.")
    polynomial = Key(str, "The minimal polynomial of a generator.")
    embedding = Key(str, "That generator, as a polynomial in a root of f.")
    label = Key(optional(str), "The label of its Galois group.")
    blocks = Key(each(each(int)), "The sets of roots at which the generator has one value.")
    maximal_subfields = Key(each(int), "The positions in the lattice, from 0, of its maximal proper subfields.")


class SubfieldLattice(Lattice):
    """The fields between the base field and the stem field. A notebook draws it."""

    __slots__ = ()

    _kind = "SubfieldLattice"

    polynomial = Key(str, "The polynomial f.")
    field = Key(str, "The base field.")
    subfields = Key(each(Subfield), "By ascending degree, from the base field to the stem field.")
    proven = Key(bool, "Whether the Galois group is proven.")

    def _rows(self) -> Iterator[tuple[str, object]]:
        yield "polynomial", self.polynomial
        yield "field", self.field
        yield "degrees", [subfield.degree for subfield in self.subfields]


class SubgroupClass(Record):
    """A conjugacy class of subgroups, and so of subfields of the splitting field."""

    __slots__ = ()

    subgroup = Key(Group, "One of the subgroups, on all the roots.")
    conjugates = Key(int, "How many there are. It is 1 for a normal subgroup.")
    fixed_field = Key(FixedField, "The field that it fixes.")
    maximal_subfields = Key(each(int), "The positions in the lattice, from 0, of that field's maximal subfields.")


class SubgroupLattice(Lattice):
    """The whole Galois correspondence, up to conjugacy. A notebook draws it, with the normal fields shaded."""

    __slots__ = ()

    _kind = "SubgroupLattice"

    subgroups = Key(each(SubgroupClass), "By ascending index, from the Galois group to the trivial group.")

    def _rows(self) -> Iterator[tuple[str, object]]:
        yield "degrees", [entry.fixed_field.degree for entry in self.subgroups]
