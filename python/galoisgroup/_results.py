"""The results that are not groups."""

from __future__ import annotations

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
