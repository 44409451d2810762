"""Why a solvable variant may still be unfit to hand out."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import starmap

from generator.derivation.outline import Mistake
from generator.derivation.steps import Derivation
from generator.graph import Graph
from generator.notation.expression import Number, nodes
from generator.notation.formula import parse_formula
from generator.notation.functions import tied
from generator.record import Part
from generator.tolerance import margin

_CALCULATOR_DIGITS = 4
# No four-digit working meets a tolerance tighter than this, so the teacher must expect full precision.
_TIGHTEST_FOR_CALCULATOR = 5e-4
_POINTS_TRIED = 8


class UnfitError(Exception):
    """The variant is to be drawn again, for the reason in the message."""


def check_fairness(derivation: Derivation, parts: Sequence[Part], largest_number: int) -> list[Mistake]:
    """Raise `UnfitError`, or give the typical mistakes that change an answer."""
    if derivation.flaws:
        raise UnfitError(derivation.flaws[0])
    for part in parts:
        if part.kind in ("quantity", "formula") and derivation.values[part.step] == 0:
            raise UnfitError(f"the answer {part.result} is zero")
        if part.kind in ("formula", "equation") and _largest_number(part.key) > largest_number:
            raise UnfitError(f"the formula for {part.result} has a number above {largest_number}")
    graph = derivation.graph
    margins = {part.step: _relative_margin(part) for part in parts if part.kind in ("quantity", "formula")}
    if not derivation.symbols:
        _check_conditioning(derivation, graph, parts, margins)
    return [
        mistake for mistake in derivation.mistakes if _matters(mistake, derivation, graph, parts, margins)
    ]


def _largest_number(key: str) -> float:
    numbers = [node.value for node in nodes(parse_formula(key)) if isinstance(node, Number)]
    return float(max(map(abs, numbers), default=0))


def _relative_margin(part: Part) -> float:
    rules = part.rules
    if part.kind == "formula" or not (rules.absolute_tolerance or rules.significant_figures):
        return rules.tolerance
    key = Fraction(part.key.split()[0])
    return float(margin(key, rules) / abs(key))


def _check_conditioning(
    derivation: Derivation, graph: Graph, parts: Sequence[Part], margins: dict[str, float]
) -> None:
    """Working with four digits must pass, and not by a lucky rounding, so up and down are tried too."""
    true = derivation.values
    givens = {name: true[name] for name in derivation.givens}
    choices = {result.step for result in derivation.results.values() if result.options}

    def worked(direction: Callable[[float], int]) -> dict[str, float]:
        def rounded(name: str, value: float) -> float:
            if name in choices or not value or math.isnan(value):
                return value
            scale = derivation.steps[name].unit.scale
            place = scale * 10.0 ** (math.floor(math.log10(abs(value / scale))) + 1 - _CALCULATOR_DIGITS)
            return direction(round(value / place * 1e6) / 1e6) * place

        return graph.evaluate(givens, rounded)

    for direction, least in ((round, 0.0), (math.ceil, 0.01), (math.floor, 0.01)):
        values = worked(direction)
        for part in parts:
            if part.kind == "choice":
                missed = direction is round and values[part.step] != true[part.step]
            else:
                allowed = max(margins.get(part.step, 0), least)
                missed = allowed >= _TIGHTEST_FOR_CALCULATOR and not (
                    abs(values.get(part.step, 0) - true.get(part.step, 0))
                    <= allowed * abs(true.get(part.step, 0))
                )
            if missed:
                raise UnfitError(f"working with {_CALCULATOR_DIGITS} digits misses {part.result}")


def _matters(
    mistake: Mistake, derivation: Derivation, graph: Graph, parts: Sequence[Part], margins: dict[str, float]
) -> bool:
    points = derivation.points[:_POINTS_TRIED]
    revised = [graph.reevaluate(point, mistake.changes) for point in points]
    matters, asked = False, [part.step for part in parts if part.kind != "equation"]
    moved = {
        step
        for point, values in zip(points, revised, strict=True)
        for step in asked
        if point[step] != values[step]
    }
    for part in parts:
        if part.kind == "equation":
            matters |= not graph.ancestors([part.step]).isdisjoint(mistake.changes)
            continue
        if part.step not in moved and part.step not in mistake.changes:
            continue
        pairs = [(point[part.step], values[part.step]) for point, values in zip(points, revised, strict=True)]
        if part.magnitude:
            pairs = [(abs(true), abs(wrong)) for true, wrong in pairs]
        unchanged = all(starmap(tied, pairs))
        # A little more than the tolerance, since the student who makes the mistake also rounds.
        width = 1.2 * margins.get(part.step, 0)
        passes = all(abs(wrong - true) <= width * abs(true) for true, wrong in pairs)
        if passes and (not unchanged or part.step in mistake.changes):
            raise UnfitError(f"the mistake '{mistake.name}' would pass for {part.result}")
        matters |= not unchanged and not math.isnan(pairs[0][1])
    return matters
