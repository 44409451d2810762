"""Comparing formulas by their values at seeded sample points."""

import math
import random
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from statistics import median

from generator.notation.expression import Binary, Compute, Expr, Negation, Number, Values, evaluate, nodes
from generator.record import Part, Rules
from grader.answers.readings import Formula

Point = dict[str, float]

POINTS = 12
_FREE_POINTS = 16
# The greatest factor between a sampled value and the typical one, and between it and 1 when none is known.
TYPICAL_SPREAD = 1.5
FREE_SPREAD = 5.0
# These keep an angle acute and Poisson's ratio below a half.
_MIDDLES = {**dict.fromkeys(("alpha", "beta", "gamma", "theta", "phi", "psi"), 0.3), "nu": 0.099}
# Rounding noise, which must not push an answer on the boundary outside it.
_NOISE = 1e-9


def sample_points(names: Iterable[str], typical: Mapping[str, float], count: int = POINTS) -> list[Point]:
    """Points in SI units: `typical`, with each of `names` varied. The same call gives the same points."""
    columns = {
        name: [typical[name] * factor for factor in _factors(name, count, TYPICAL_SPREAD)]
        if typical.get(name)
        else _free_values(name, count, FREE_SPREAD)
        for name in names
    }
    return [{**typical, **{name: column[row] for name, column in columns.items()}} for row in range(count)]


@lru_cache(maxsize=1024)
def _free_values(name: str, count: int, spread: float) -> Sequence[float]:
    middle = _MIDDLES.get(name.partition("_")[0], 1)
    return tuple(middle * factor for factor in _factors(name, count, spread))


@lru_cache(maxsize=1024)
def _factors(name: str, count: int, spread: float) -> Sequence[float]:
    """One from each of `count` equal bands, in an order of the symbol's own (a Latin hypercube)."""
    generator = random.Random(name)
    # Only random() is promised to give the same numbers in every version of Python.
    bands = sorted(range(count), key=lambda _band: generator.random())
    return tuple(spread ** (2 * (band + generator.random()) / count - 1) for band in bands)


def samples_of(key: Expr) -> list[tuple[Point, float]]:
    """Points with the key's values, where it is real and its terms do not nearly cancel."""
    names = key.names
    count = 8 * POINTS
    size = term_size(key) if any(map(_subtracts, nodes(key))) else None
    real: list[tuple[Point, float]] = []
    steady: list[tuple[Point, float]] = []
    for spread in (FREE_SPREAD, 1e3, 1e9):
        columns = [_free_values(name, count, spread) for name in names]
        for row in zip(*columns, strict=True):
            point = dict(zip(names, row, strict=True))
            value = evaluate(key, point)
            if not math.isnan(value):
                real.append((point, value))
            if abs(value) >= (size(point) / 2 if size else 0):
                steady.append((point, value))
            if len(steady) == _FREE_POINTS:
                return steady
        if len(real) >= POINTS:
            break
    return real[:_FREE_POINTS]


def _subtracts(node: Expr) -> bool:
    """A sum of symbols' terms with a minus sign somewhere in it."""
    if not (isinstance(node, Binary) and node.operator in ("+", "-") and node.names):
        return False
    signed = (
        isinstance(each, Negation) or (isinstance(each, Number) and each.value < 0) for each in nodes(node)
    )
    return node.operator == "-" or any(signed)


@lru_cache(maxsize=1024)
def _has_sum(expr: Expr) -> bool:
    return any(isinstance(node, Binary) and node.operator in ("+", "-", "=") for node in nodes(expr))


def term_size(expr: Expr) -> Compute:
    """How large a formula would be at a point, if each sum in it were only its largest term."""

    def whole(point: Values) -> float:
        return abs(evaluate(expr, point))

    match expr if _has_sum(expr) else None:
        case Binary("+" | "-" | "=", left, right):
            first, second = term_size(left), term_size(right)
            return lambda point: max(first(point), second(point))
        case Binary("*", left, right):
            first, second = term_size(left), term_size(right)
            return lambda point: first(point) * second(point)
        case Binary("/", left, right):
            first = term_size(left)
            return lambda point: (
                first(point) / below if (below := abs(evaluate(right, point))) else whole(point)
            )
        case Negation(operand):
            return term_size(operand)
    return whole


def relative_tolerance(rules: Rules) -> float:
    """A formula has no one value, so significant figures allow what rounding a coefficient can do."""
    rounding = 5 * 10.0**-rules.significant_figures if rules.significant_figures else 0
    return max(rules.tolerance, rounding) + _NOISE


def formula_matches(reading: Formula, targets: Sequence[float], points: Sequence[Values], part: Part) -> bool:
    """Whether the formula gives the target value, in SI units, at every point where there is one."""
    known = [(target, point) for target, point in zip(targets, points, strict=True) if math.isfinite(target)]
    if not known:
        return False
    values = [target for target, _point in known]
    # Near a zero crossing any rounded coefficient is a large relative error.
    floor = median(map(abs, values)) if min(values) < 0 < max(values) else 0
    tolerance = relative_tolerance(part.rules)
    for target, point in known:
        value = evaluate(reading.expr, point)
        error = abs(value) - abs(target) if part.magnitude else value - target
        if not abs(error) <= tolerance * max(abs(target), floor):
            return False
    return True
