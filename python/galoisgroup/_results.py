"""The results that are not groups."""

from __future__ import annotations

from ._groups import Answer, Group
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


class ExceptionalCurve(Record):
    """A maximal subgroup, and the curve whose points give the values at which the group lies in it."""

    __slots__ = ()

    subgroup = Key(Group, "One subgroup of the class.")
    polynomial = Key(optional(str), "Its equation; None if the index is beyond the limit.")


class Specialisation(Record):
    """A family at one value of its parameter."""

    __slots__ = ()

    value = Key(str, "The value.")
    curves = Key(each(int), "The positions of the curves with a point there.")
    answer = Key(optional(Answer), "The group there; None if the polynomial becomes a constant.")


class Exceptional(Answer):
    """The group of a family, and the values of its parameter at which that group drops."""

    __slots__ = ()

    curves = Key(each(ExceptionalCurve), "One for each class of maximal subgroups.")
    collision_polynomials = Key(each(str), "At their roots two roots collide, or one goes to infinity.")
    collisions = Key(each(Specialisation), "Those of their roots that are constants of the field.")
    height = Key(int, "The height up to which `values` is complete.")
    values = Key(each(Specialisation), "The other values with a smaller group.")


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
