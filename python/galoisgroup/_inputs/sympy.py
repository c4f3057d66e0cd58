"""SymPy's expressions, and its `Poly`s over their domains."""

from __future__ import annotations

from typing import Any

from .._errors import ParseError
from .rings import (
    INTEGERS,
    RATIONALS,
    Ring,
    Written,
    digits,
    extension,
    multivariate_functions,
    prime_field,
    rational,
    unsupported,
)


def _ring(domain: Any) -> Ring:
    if domain.is_ZZ:
        return INTEGERS
    if domain.is_QQ:
        return RATIONALS
    if domain.is_FiniteField:
        return prime_field(int(domain.characteristic()))
    if domain.is_GaussianRing or domain.is_GaussianField:
        return extension(RATIONALS, "i", [1, 0, 1], lambda c: [c.x, c.y])
    if domain.is_AlgebraicField:
        return extension(RATIONALS, domain.ext.alias, domain.mod.to_list()[::-1], lambda c: c.to_list()[::-1])
    if (domain.is_PolynomialRing or domain.is_FractionField) and all(t.is_Symbol for t in domain.symbols):
        return multivariate_functions(_ring(domain.domain), domain.symbols, _parts)
    raise unsupported(domain)


def _parts(c: Any) -> list[Any]:
    return [c.numer, c.denom] if hasattr(c, "denom") else [c]


def _letters(symbols: set[Any]) -> dict[Any, str]:
    """Symbols with longer names keep their meaning only if there is no other."""
    letters = {symbol: symbol.name for symbol in symbols}
    if len(set(letters.values())) == len(letters) and all(len(n) == 1 and n.isalpha() for n in letters.values()):
        return letters
    if len(symbols) == 1:
        return dict.fromkeys(symbols, "x")
    names = ", ".join(sorted(letters.values()))
    raise ParseError(f"cannot tell the unknown among the symbols {names:.100}: name it, as in Poly(f, x)")


def _expression(e: Any, letters: dict[Any, str]) -> str:
    if e.is_Symbol:
        return letters[e]
    if e.is_Rational:
        return f"({rational(e)})"
    if e.is_Add or e.is_Mul:
        return f"({('+' if e.is_Add else '*').join(_expression(term, letters) for term in e.args)})"
    if e.is_Pow and e.exp.is_Integer:
        return f"({_expression(e.base, letters)}^({e.exp}))"
    if e.is_Pow and e.base.is_Integer and e.exp.is_Rational and e.exp.q == 2:
        return f"(sqrt({digits(e.base)})^({e.exp.p}))"
    if type(e).__name__ == "ImaginaryUnit":
        return "sqrt(-1)"
    advice = "write it exactly" if e.is_Float else "only rationals and square roots of integers are read"
    raise ParseError(f"cannot read {e!s:.60} in an expression: {advice}")


def write(f: Any) -> Written:
    if getattr(f, "is_Poly", False):
        if f.is_univariate and f.gen.is_Symbol and not f.domain.is_EX:
            return _ring(f.domain).polynomial(f.rep.to_list()[::-1], f.gen)
        if f.is_univariate and f.gen.is_Symbol and f.free_symbols != {f.gen}:
            raise unsupported(f"{f.domain} with a parameter")
        if not (f.domain.is_ZZ or f.domain.is_QQ or f.domain.is_EX):
            raise ParseError(f"a Poly over {f.domain} needs one generator: name it, as in Poly(f, x)")
        f = f.as_expr()
    if getattr(f, "is_Equality", False):
        f = f.lhs - f.rhs
    if not hasattr(f, "as_numer_denom"):
        raise ParseError(f"SymPy's {type(f).__name__} is neither an expression nor a Poly")
    return Written(_expression(f, _letters(f.free_symbols)), None)
