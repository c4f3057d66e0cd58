"""The results that are not groups."""

from __future__ import annotations

from collections.abc import Iterator

from . import _display
from ._groups import Answer
from ._record import Key, Record, each, mapping, optional


class Polynomial(Record):
    """A polynomial in its standard form, with its field. Every call takes one."""

    __slots__ = ()

    text = Key(str, "The expanded form.")
    field = Key(str, "The base field.")
    unknown = Key(str, "The letter of the unknown.")
    degree = Key(int, "The degree.")
    coefficients = Key(each(str), "The coefficients in the field's letters, from the constant term up.")

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<{self.text} over {self.field}>"


class Subfield(Record):
    """A subfield of the stem field."""

    __slots__ = ()

    degree = Key(int, "The degree over the base field.")
    polynomial = Key(str, "The minimal polynomial of a generator.")
    embedding = Key(str, "That generator, as a polynomial in a root of f.")
    label = Key(optional(str), "The label of its Galois group.")
    blocks = Key(each(each(int)), "The sets of roots at which the generator has one value.")
    maximal_subfields = Key(each(int), "The positions in the lattice, from 0, of its maximal proper subfields.")


class SubfieldLattice(Record):
    """The fields between the base field and the stem field. A notebook draws it."""

    __slots__ = ()

    polynomial = Key(str, "The polynomial f.")
    field = Key(str, "The base field.")
    subfields = Key(each(Subfield), "By ascending degree, from the base field to the stem field.")
    proven = Key(bool, "Whether the Galois group is proven.")

    def _rows(self) -> Iterator[tuple[str, object]]:
        yield "polynomial", self.polynomial
        yield "field", self.field
        yield "degrees", [subfield.degree for subfield in self.subfields]

    def _node(self, subfield: Subfield) -> _display.Node:
        caption = self.field if subfield.degree == 1 else subfield.polynomial
        group = ", ".join(filter(None, [f"degree {subfield.degree}", subfield.label]))
        return _display.Node((caption, group), subfield.maximal_subfields)

    def _repr_html_(self) -> None:
        """A notebook would prefer a table to the picture."""

    def _repr_svg_(self) -> str:
        return _display.lattice([self._node(subfield) for subfield in self.subfields])


class FixedField(Record):
    """The field that a subgroup fixes."""

    __slots__ = ()

    polynomial = Key(str, "The minimal polynomial of a generator.")
    field = Key(str, "The base field.")
    degree = Key(int, "The degree over the base field.")
    label = Key(optional(str), "The label of that polynomial's Galois group.")
    normal = Key(bool, "Whether it is Galois over the base field.")
    proven = Key(bool, "Whether the Galois group is proven.")


class Resolvent(Record):
    """An exact resolvent."""

    __slots__ = ()

    resolvent = Key(str, "The monic resolvent.")
    degree = Key(int, "Its degree.")
    squarefree = Key(bool, "Whether its zeros are distinct.")
    factor_degrees = Key(optional(each(int)), "The degrees of its factors, with `factor=True`.")
    transformation = Key(optional(str), "The polynomial that was applied to the roots first.")
    subfield = Key(optional(mapping), "The subfield that gave the blocks.")
    precision = Key(optional(str), "With blocks over Q_p, the precision of the coefficients.")
    by_products = Key(each(mapping), "The other linear resolvents, with `by_products=True`.")


class Side(Record):
    """What one backend made of a polynomial."""

    __slots__ = ()

    answer = Key(optional(Answer), "The answer, if there is one.")
    error = Key(optional(mapping), "If not, the `kind` and `message` of the cause.")
    work = Key(mapping, "Counts of the work done.")
    seconds = Key(float, "The time taken.")


class Comparison(Record):
    """Both backends on one polynomial."""

    __slots__ = ()

    polynomial = Key(str, "The polynomial.")
    field = Key(str, "The base field.")
    agree = Key(optional(bool), "Whether the groups are conjugate; None if that is not known.")
    descent = Key(Side, "The descent's side.")
    resolvent = Key(Side, "The resolvent backend's side.")
