"""The functions of the library."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Literal, TypedDict

from ._groups import Answer, Group, GroupInfo
from ._inputs import coefficient, source
from ._lattices import SubfieldLattice
from ._library import call, value
from ._results import Comparison, Exceptional, FixedField, Polynomial, Resolvent

if TYPE_CHECKING:
    from typing_extensions import Unpack

Subgroup = str | Group | Iterable[str | Sequence[int]]


class Options(TypedDict, total=False):
    """The keyword arguments of a computation, which are the options of the command line."""

    backend: Literal["auto", "descent", "resolvent"]
    sextic: Literal["awtrey30", "awtrey6"] | None
    explain: bool
    geometric: bool
    proof: Literal["auto", "always"]
    no_proof: bool
    no_shortcuts: bool
    timeout: float | None
    seed: int
    jobs: int | None
    progress: Callable[[str], object] | None


def galois_group(f: object, field: str | None = None, **options: Unpack[Options]) -> Answer:
    """The Galois group of a polynomial.

    `f` is text, a list of coefficients from the constant term up, or a polynomial of SymPy, Sage,
    cypari2 or python-flint. `field` is a name such as "GF(4)(t)" or "Q_2"; without it, `f` says.

    Options:
        timeout: seconds, after which `TimeoutError` gives what is known.
        geometric: also find the geometric group, over Q(t) or GF(q)(t).
        explain: keep each step in `steps`.
        progress: a function that is called with a line of text at each step.
        backend: "auto", "descent" or "resolvent".
        sextic: "awtrey30" or "awtrey6", fixed methods of the resolvent backend.
        proof: "always" runs a proof however long it is estimated to take.
        no_proof: skip the proofs that cost more than the descent.
        no_shortcuts: do not look for subfields, automorphisms and radicals first.
        seed: fixes the numbering of the roots.
        jobs: how many threads to use; by default, one for each core.

    >>> galois_group([12, -5, 0, 0, 0, 1])
    <5T2 = D5, of order 10, over Q, proven>
    """
    return Answer(call("galois_group", source(f, field), options))


def polynomial(f: object, field: str | None = None) -> Polynomial:
    """A polynomial as the other calls read it, in its standard form.

    >>> polynomial("(x + w)^2", "GF(4)")
    <x^2 + w + 1 over GF(4)>
    """
    return Polynomial(call("Polynomial", source(f, field), {}))


def info(label: str) -> GroupInfo:
    """What is known of the transitive group with a label such as "8T25"."""
    return GroupInfo(call("info", ("", None), {}, label))


def subfields(f: object, field: str | None = None, **options: Unpack[Options]) -> SubfieldLattice:
    """The subfields of the field of one root of an irreducible, separable polynomial."""
    return SubfieldLattice(call("subfields", source(f, field), options))


def generators(subgroup: Subgroup) -> list[str | list[int]]:
    if isinstance(subgroup, str):
        return [subgroup]
    given = subgroup.generators if isinstance(subgroup, Group) else subgroup
    return [g if isinstance(g, str) else list(g) for g in given]


def fixed_field(f: object, subgroup: Subgroup, field: str | None = None, **options: Unpack[Options]) -> FixedField:
    """The field that a subgroup fixes, on the roots as `galois_group` numbers them with the same seed.

    `subgroup` is text such as "(1,2)(3,4); (1,3)", a `Group`, or generators as lists of images.
    """
    return FixedField(call("fixed_field", source(f, field), options, generators(subgroup)))


def exceptional(
    f: object, field: str | None = None, *, height: int | None = None, **options: Unpack[Options]
) -> Exceptional:
    """The values of t, up to a height, at which the group of a polynomial over Q(t) or K(t) drops."""
    return Exceptional(call("exceptional", source(f, field), options, height))


def resolvent(
    f: object,
    field: str | None = None,
    *,
    linear: Iterable[object] | None = None,
    invariant: str | None = None,
    blocks: int | None = None,
    top: str | None = None,
    subfield: int | None = None,
    tschirnhaus: bool = False,
    factor: bool = False,
    by_products: bool = False,
    **options: Unpack[Options],
) -> Resolvent:
    """An exact resolvent, of a `linear` form in the roots or of an `invariant` in x1, ..., xn.

    The other arguments are the options of `galois resolvent`.

    >>> resolvent("x^5 + 2x + 7", linear=[1, 1], factor=True).factor_degrees
    (10,)
    """
    entries = linear.split(",") if isinstance(linear, str) else linear
    form = {
        "linear": None if entries is None else [coefficient(c) for c in entries],
        "invariant": invariant,
        "blocks": blocks,
        "top": top,
        "subfield": subfield,
        "tschirnhaus": tschirnhaus,
        "factor": factor,
        "by_products": by_products,
    }
    return Resolvent(call("resolvent", source(f, field), options, form))


def compare(f: object, field: str | None = None, **options: Unpack[Options]) -> Comparison:
    """Both backends side by side, each with the whole of the timeout."""
    return Comparison(call("compare", source(f, field), options))


def sum_zeros(f: object, g: object, field: str | None = None) -> Polynomial:
    """The monic polynomial whose zeros are the sums of a zero of `f` and a zero of `g`."""
    other = polynomial(g, field)
    return Polynomial(call("sum_zeros", source(f, field), {}, [other.text, other.field]))


def multiply_zeros(f: object, c: object, field: str | None = None) -> Polynomial:
    """The monic polynomial whose zeros are those of `f` times the element `c` of its field."""
    return Polynomial(call("multiply_zeros", source(f, field), {}, coefficient(c)))


def poly_root(f: object, k: int, field: str | None = None) -> Polynomial:
    """The monic polynomial whose kth power is `f`, up to a constant."""
    return Polynomial(call("poly_root", source(f, field), {}, k))


def rlr_setup(coefficients: Iterable[int], m: int) -> list[list[int]]:
    """The coefficients of a linear form, cut into sorted blocks of size `m`, without their zeros."""
    forms: list[list[int]] = value("rlr_setup", ("", None), [list(coefficients), m])
    return forms
