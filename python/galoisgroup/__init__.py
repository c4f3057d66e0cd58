"""Proven Galois groups of polynomials.

>>> group = galois_group("x^8 + x^4 + x + t", field="GF(2)(t)")
>>> group.label, group.order, group.proven
('8T25', 56, True)
"""

from ._batch import Row, galois_groups, read_rows
from ._calls import (
    Options,
    compare,
    exceptional,
    fixed_field,
    galois_group,
    info,
    multiply_zeros,
    poly_root,
    polynomial,
    resolvent,
    rlr_setup,
    subfields,
    sum_zeros,
)
from ._errors import FieldError, GaloisError, InternalError, LimitError, ParseError, UndecidedError
from ._errors import TimeoutError as TimeoutError
from ._groups import Answer, CompositionFactor, Factor, Geometric, Group, GroupInfo, Local, RamificationGroup
from ._lattices import Subfield, SubfieldLattice, SubgroupClass, SubgroupLattice
from ._native import VERSION
from ._results import Comparison, Exceptional, ExceptionalCurve, FixedField, Polynomial, Resolvent, Side, Specialisation
from ._splitting_field import AbsoluteField, FrobeniusClasses, Radicals, SplittingField, Tower

__version__ = VERSION

# TimeoutError is left out, so that `import *` does not hide Python's own.
__all__ = [
    "AbsoluteField",
    "Answer",
    "Comparison",
    "CompositionFactor",
    "Exceptional",
    "ExceptionalCurve",
    "Factor",
    "FieldError",
    "FixedField",
    "FrobeniusClasses",
    "GaloisError",
    "Geometric",
    "Group",
    "GroupInfo",
    "InternalError",
    "LimitError",
    "Local",
    "Options",
    "ParseError",
    "Polynomial",
    "Radicals",
    "RamificationGroup",
    "Resolvent",
    "Row",
    "Side",
    "Specialisation",
    "SplittingField",
    "Subfield",
    "SubfieldLattice",
    "SubgroupClass",
    "SubgroupLattice",
    "Tower",
    "UndecidedError",
    "compare",
    "exceptional",
    "fixed_field",
    "galois_group",
    "galois_groups",
    "info",
    "multiply_zeros",
    "poly_root",
    "polynomial",
    "read_rows",
    "resolvent",
    "rlr_setup",
    "subfields",
    "sum_zeros",
]
