"""The dimension of a formula, which is also the check that it has one."""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache

from generator.errors import InputError, suggestion
from generator.notation.expression import (
    ZERO,
    Binary,
    Call,
    Expr,
    Negation,
    Number,
    Symbol,
    evaluate,
)
from generator.notation.formula import formula_text
from generator.notation.units import FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension

_NAMES = {
    NUMBER: "a plain number",
    LENGTH: "a length",
    FORCE: "a force",
    MOMENT: "a moment",
    STRESS: "a stress",
    LENGTH**2: "an area",
}
_ROOTS = {"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3), "sign": Fraction(0)}


def describe(dimension: Dimension) -> str:
    return _NAMES.get(dimension) or f"a quantity in {dimension.unit_text()}"


def dimension_of(expr: Expr, known: Mapping[str, Dimension]) -> Dimension:
    dimensions = tuple(map(known.get, expr.names))
    # The message about an unknown name needs all the known ones.
    return _remembered(expr, dimensions) if all(dimensions) else _dimension(expr, known)


@lru_cache(maxsize=4096)
def _remembered(expr: Expr, dimensions: tuple[Dimension, ...]) -> Dimension:
    return _dimension(expr, dict(zip(expr.names, dimensions, strict=True)))


def _dimension(expr: Expr, known: Mapping[str, Dimension]) -> Dimension:
    match expr:
        case Symbol(name):
            if name not in known:
                raise InputError(f"unknown parameter '{name}'{suggestion(name, known)}")
            return known[name]
        case Number(_, unit):
            return unit.dimension
        case Negation(operand):
            return _dimension(operand, known)
        case Binary("*", left, right):
            return _dimension(left, known) * _dimension(right, known)
        case Binary("/", left, right):
            return _dimension(left, known) * _dimension(right, known) ** -1
        case Binary("**", base, exponent):
            return _power(_dimension(base, known), exponent, known)
        case Binary(operator, left, right):
            common = _common((left, right), known)
            return common if operator in "+-" else NUMBER
        case Call():
            return _call(expr, known)
    return NUMBER


def _power(base: Dimension, exponent: Expr, known: Mapping[str, Dimension]) -> Dimension:
    _plain(exponent, known, "an exponent")
    if base == NUMBER:
        return NUMBER
    if exponent.names or not abs(power := evaluate(exponent, {})) <= 100:
        raise InputError(f"the exponent of {describe(base)} must be a fixed number of at most 100")
    return base ** Fraction(power).limit_denominator(100)


def _call(call: Call, known: Mapping[str, Dimension]) -> Dimension:
    first, *rest = call.arguments
    if call.function in _ROOTS:
        return _dimension(first, known) ** _ROOTS[call.function]
    if call.function in ("abs", "min", "max", "largest"):
        common = _common(call.arguments, known)
        return NUMBER if call.function == "largest" else common
    if call.function == "root":
        unknown = _common(tuple(rest[1:]), known)
        _dimension(first, {**known, rest[0].names[0]: unknown})
        return unknown
    _plain(first, known, f"the argument of {call.function}()")
    return _common(tuple(rest), known)


def _plain(expr: Expr, known: Mapping[str, Dimension], role: str) -> None:
    if (found := _dimension(expr, known)) != NUMBER:
        raise InputError(f"{role} must be a plain number, but {formula_text(expr)} is {describe(found)}")


def _common(exprs: tuple[Expr, ...], known: Mapping[str, Dimension]) -> Dimension:
    """The dimension that these must share. A bare zero fits any."""
    found = [(expr, _dimension(expr, known)) for expr in exprs if expr != ZERO]
    for expr, dimension in found[1:]:
        if dimension != found[0][1]:
            raise InputError(
                f"the dimensions differ: {formula_text(found[0][0])} is {describe(found[0][1])}, "
                f"but {formula_text(expr)} is {describe(dimension)}"
            )
    return found[0][1] if found else NUMBER
