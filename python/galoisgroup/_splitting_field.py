"""The splitting field, and the explicit roots and classes that it gives."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar, overload

from . import _native
from ._calls import Options, Subgroup, generators
from ._groups import Answer, System
from ._inputs import source
from ._lattices import SubfieldLattice, SubgroupLattice
from ._library import call
from ._record import Key, Record, each, mapping
from ._results import FixedField

if TYPE_CHECKING:
    from typing_extensions import Unpack

R = TypeVar("R", bound=Record)


class Tower(Record):
    """The splitting field as a tower of simple extensions."""

    __slots__ = ()

    tower = Key(each(mapping), "The `name`, `root`, `degree` and `polynomial` of each level, from the lowest.")
    roots = Key(each(str), "The roots in the levels' names, numbered as the group numbers them.")


class AbsoluteField(Record):
    """The splitting field by one polynomial, in y."""

    __slots__ = ()

    polynomial = Key(str, "Irreducible, of the degree of the whole field.")
    roots = Key(each(str), "The roots in terms of y.")
    automorphisms = Key(each(str), "For each generator of the group, the image of y.")


class Radicals(Record):
    """The roots in radicals. Every choice of branches gives all of them."""

    __slots__ = ()

    radicals = Key(each(mapping), "The `name`, `kind`, `index` and any `radicand` of each, in terms of those before.")
    roots = Key(each(str), "The roots in their names.")


class FrobeniusClasses(Record):
    """The conjugacy class of Frobenius at some primes."""

    __slots__ = ()

    classes = Key(each(mapping), "The `representative`, `size` and `order` of each conjugacy class.")
    primes = Key(each(mapping), "Each `prime`, whether it is `ramified`, and the position of its `class`.")


class SplittingField(Record):
    """The splitting field of a polynomial. It keeps the group and the roots for further questions.

    The options hold for every question, and a `timeout` counts anew for each. A question with a
    `format` gives text for that system, ready to paste.
    """

    __slots__ = ("_kept", "_options")

    group = Key(Answer, "The Galois group, with the polynomial, its field, and whether it is proven.")

    def __init__(self, f: object, field: str | None = None, **options: Unpack[Options]) -> None:
        self._options = options
        super().__init__(self._find(source(f, field)))

    def _find(self, text: tuple[str, str | None]) -> str:
        kept = _native.Kept()
        found = call("SplittingField", text, self._options, kept=kept)
        self._kept: _native.Kept | None = kept
        return found

    def _ask(self, question: str, result: type[R], arguments: object = None) -> Any:
        """A `result`, or else the text or the None that the library gave."""
        text = (self.group.polynomial, self.group.field)
        # The roots are lost to pickling and to Ctrl-C. The seed gives the same ones again.
        if self._kept is None or self._kept.is_cancelled():
            self._find(text)
        answer = call(f"SplittingField.{question}", text, self._options, arguments, self._kept)
        return result(answer) if answer.startswith("{") else json.loads(answer)

    def subfields(self) -> SubfieldLattice:
        """The subfields of the field of one root."""
        lattice: SubfieldLattice = self._ask("subfields", SubfieldLattice)
        return lattice

    def subgroups(self) -> SubgroupLattice:
        """Each conjugacy class of subgroups of `group`, with the field that it fixes."""
        lattice: SubgroupLattice = self._ask("subgroups", SubgroupLattice)
        return lattice

    def fixed_field(self, subgroup: Subgroup) -> FixedField:
        """The field that a subgroup of `group` fixes. See `galoisgroup.fixed_field`."""
        field: FixedField = self._ask("fixed_field", FixedField, generators(subgroup))
        return field

    @overload
    def tower(self, *, format: None = None) -> Tower: ...
    @overload
    def tower(self, *, format: System) -> str: ...
    def tower(self, *, format: System | None = None) -> Any:
        """The field as a tower, with every root in it."""
        return self._ask("tower", Tower, {"format": format})

    @overload
    def absolute_field(self, *, format: None = None) -> AbsoluteField: ...
    @overload
    def absolute_field(self, *, format: System) -> str: ...
    def absolute_field(self, *, format: System | None = None) -> Any:
        """One polynomial for the whole field, with the roots and the automorphisms."""
        return self._ask("absolute_field", AbsoluteField, {"format": format})

    @overload
    def radicals(self, *, format: None = None) -> Radicals | None: ...
    @overload
    def radicals(self, *, format: System) -> str | None: ...
    def radicals(self, *, format: System | None = None) -> Any:
        """The roots in radicals; None if the group is not solvable."""
        return self._ask("radicals", Radicals, {"format": format})

    @overload
    def frobenius(
        self, primes: Iterable[object] | None = None, *, up_to: int | None = None, format: None = None
    ) -> FrobeniusClasses: ...
    @overload
    def frobenius(self, primes: Iterable[object] | None = None, *, up_to: int | None = None, format: System) -> str: ...
    def frobenius(
        self, primes: Iterable[object] | None = None, *, up_to: int | None = None, format: System | None = None
    ) -> Any:
        """The class of Frobenius at these `primes`, or at all `up_to` a bound; over GF(q)(t), on their degree."""
        entries = primes.split(",") if isinstance(primes, str) else primes
        listed = None if entries is None else [str(prime) for prime in entries]
        return self._ask("frobenius", FrobeniusClasses, {"primes": listed, "up_to": up_to, "format": format})

    def _rows(self) -> Iterator[tuple[str, object]]:
        return self.group._rows()

    def __reduce__(self) -> tuple[Any, ...]:
        options = {**self._options, "progress": None}
        return object.__new__, (type(self),), (None, {"_data": self._data, "_options": options, "_kept": None})
