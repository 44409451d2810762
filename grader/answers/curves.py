"""Comparing equations: they agree when each holds only where the other does."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle, islice

from generator.notation.expression import (
    ZERO,
    Binary,
    Call,
    Expr,
    Negation,
    Number,
    Values,
    evaluate,
)
from generator.notation.formula import parse_formula
from generator.record import Curve, Part
from grader.answers.readings import Equation
from grader.answers.roots import along, zeros
from grader.answers.sampling import POINTS, relative_tolerance, term_size

# Shares of the range asked. The ends are left out, as rearranged forms divide by zero there.
_SHARES = (0.55, 0.2, 0.85, 0.4, 0.7, 0.08, 0.97, 0.3, 0.62, 0.14, 0.78, 0.47)
_ABOVE = (1.07, 1.2, 1.5, 2, 3, 5, 10, 100, 1e4, 1e6)
_AROUND = (*(1 / factor for factor in reversed(_ABOVE)), *_ABOVE)
_EVERYWHERE = (1e-18, 1e-12, 1e-9, *_AROUND, 1e9, 1e12, 1e18)
# Other branches are looked for from this many places on the target.
_SEARCHES = 6


@dataclass(frozen=True)
class Place:
    """A point on the target. A 1% change in the target's largest term moves y by 1% of `scale`."""

    point: Values
    y: str
    scale: float


def equation_matches(reading: Equation, target: Expr, points: Sequence[Values], part: Part) -> bool:
    """Whether the equation describes the target's curve, over `part.curve` if there is one.

    The points bind every symbol but the curve's x and y.
    """
    return follows(reading, target, trace(target, points, part.curve), part)


def trace(target: Expr, points: Sequence[Values], curve: Curve | None) -> Iterator[Place]:
    """Places on the target. Its y is positive, unless it has no such branch."""
    if curve:
        points = [
            {**point, curve.x: _between(curve, point, share), curve.y: 1.0}
            for share, point in zip(_SHARES, cycle(points))
        ]
    for sign in (1, -1):
        for y in (curve.y,) if curve else target.names:
            places = (place for point in points for place in _places(target, point, y, sign))
            if first := next(places, None):
                yield first
                yield from islice(places, 2 * POINTS - 1)
                return


def follows(reading: Equation, target: Expr, places: Iterable[Place], part: Part) -> bool:
    """Whether the equation passes every place, and has no branch of its own."""
    tolerance = relative_tolerance(part.rules)
    factors = _factors(_residual(reading.expr))
    passed = []
    for place in places:
        failing = [factor for factor in factors if not _holds_near(factor, place, tolerance)]
        if len(failing) == len(factors) or any(math.isnan(evaluate(each, place.point)) for each in failing):
            return False
        passed.append(place)
    return bool(passed) and all(
        # Twice the tolerance, as this is the same gap measured from its other end.
        _holds_near(_residual(target), _place(target, point, place.y), 2 * tolerance)
        for index, place in enumerate(passed[:_SEARCHES])
        for factor in factors
        for point in _solutions(factor, place, part.curve, sideways=index == 0)
    )


def _between(curve: Curve, point: Values, share: float) -> float:
    start, end = (evaluate(parse_formula(limit), point) for limit in (curve.start, curve.end))
    return start + share * (end - start)


def _residual(equation: Expr) -> Expr:
    left, right = equation.operands
    return left if right == ZERO else right if left == ZERO else left - right


def _factors(expr: Expr) -> list[Expr]:
    """The factors of `... = 0`. Taken together they could hide a zero that does not change the sign."""
    match expr:
        case Binary("*", left, right):
            return _factors(left) + _factors(right)
        case Binary("**", inner, Number(power)) if power > 0 and power.denominator == 1:
            return _factors(inner)
        case Negation(inner) | Call("abs", (inner,)):
            return _factors(inner)
    return [expr]


def _places(target: Expr, point: Values, y: str, sign: int) -> Iterator[Place]:
    grid = [sign * abs(point[y]) * factor for factor in _EVERYWHERE]
    residual = along(_residual(target), point, y)
    for zero in zeros(residual, grid):
        # A target that holds beside the place too is a tautology.
        if residual(1.01 * zero) != 0:
            yield _place(target, {**point, y: zero}, y)


def _place(target: Expr, point: Values, y: str) -> Place:
    value = point[y]
    residual = along(_residual(target), point, y)
    change = abs(residual(value) - residual(value * (1 - 1e-6))) * 1e6
    leverage = term_size(target)(point) / change if change > 0 else 1
    return Place(point, y, abs(value) * min(max(1, leverage), 20))


def _holds_near(residual: Expr, place: Place, tolerance: float) -> bool:
    if evaluate(residual, place.point) == 0:
        return True
    value, reach = place.point[place.y], tolerance * place.scale
    # An even function such as |M| has its mirror image beyond zero, which would undo the change of sign.
    inner = math.copysign(max(abs(value) - reach, 1e-9 * abs(value)), value)
    grid = (inner, value, value + math.copysign(reach, value))
    return next(zeros(along(residual, place.point, place.y), grid), None) is not None


def _solutions(residual: Expr, place: Place, curve: Curve | None, *, sideways: bool) -> Iterator[Values]:
    """Where the residual is zero above and below a place, and to its sides along a line off the target."""
    point, y = place.point, place.y
    lines = [(point, y, [point[y] * factor for factor in _AROUND])]
    if sideways:
        lowered = {**point, y: 0.6 * point[y]}
        if curve:
            lines.append((lowered, curve.x, [_between(curve, point, share) for share in sorted(_SHARES)]))
        else:
            others = [name for name in residual.names if name != y]
            lines += [(lowered, name, [point[name] * factor for factor in _AROUND[2:-2]]) for name in others]
    for start, name, grid in lines:
        for zero in zeros(along(residual, start, name), grid):
            yield {**start, name: zero}
