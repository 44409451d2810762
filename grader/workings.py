"""A problem's values: the true ones, and those that other ways of working give."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from generator.notation.expression import Expr, Values, evaluate
from generator.notation.formula import parse_formula
from generator.notation.functions import choice_value, chosen
from generator.notation.spellings import read_unit
from generator.record import Part, Problem
from grader.answers import (
    Choice,
    Equation,
    Formula,
    Quantity,
    Reading,
    choice_matches,
    equation_matches,
    formula_matches,
    matches_key,
    quantity_matches,
    sample_points,
)
from grader.answers.sampling import POINTS, relative_tolerance

# A value in SI units at each sample point. A problem without symbols has one point.
Samples = tuple[float, ...]
Carried = tuple[tuple[str, Samples], ...]  # steps with the values that a student gave them

_FEWEST_POINTS = 4


class Working(NamedTuple):
    """One way through a problem: some declared mistakes made, and some steps given the student's values."""

    mistakes: tuple[int, ...] = ()  # places in `Problem.mistakes`
    carried: Carried = ()


TRUE = Working()


class Workings:
    """Evaluates the workings of one problem, each once and only at the points that are asked for."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._values: dict[tuple[Working, int], Values] = {}
        self._ancestors: dict[tuple[str, ...], frozenset[str]] = {}

    @cached_property
    def points(self) -> list[Values]:
        """The true value of every step, at points where the problem is the one that was asked."""
        problem = self.problem
        if not problem.symbols:
            return [problem.graph.evaluate(problem.givens)]
        fitting: list[Values] = []
        for givens in sample_points(problem.symbols, problem.givens, 8 * POINTS):
            if self._gives_the_keys(point := problem.graph.evaluate(givens)):
                fitting.append(point)
            if len(fitting) == POINTS:
                break
        if len(fitting) >= _FEWEST_POINTS:
            return fitting
        return [problem.graph.evaluate(each) for each in sample_points(problem.symbols, problem.givens)]

    @property
    def routes(self) -> list["Workings"]:
        """The problem as its solution works it, and then along each other route, at the same points."""
        return [self, *self._other_routes]

    @cached_property
    def _other_routes(self) -> list["Workings"]:
        others = [Workings(self.problem.along(route)) for route in self.problem.routes]
        for other in others:
            other.points = self.points
        return others

    def _gives_the_keys(self, point: Values) -> bool:
        """Far from the typical values another segment may govern, or a load may be too large."""
        return all(
            math.isclose(point[part.step], evaluate(parse_formula(part.key), point), rel_tol=1e-6)
            for part in self.problem.parts
            if part.kind == "formula"
        )

    def is_key(self, reading: Reading, part: Part) -> bool:
        return matches_key(reading, part, self.points if part.kind in ("formula", "equation") else ())

    def ancestors(self, part: Part, carried: Carried = ()) -> frozenset[str]:
        """The part's own step and all that it rests on, back to the carried steps but without them."""
        key = (part.step, *(step for step, _samples in carried))
        if (known := self._ancestors.get(key)) is None:
            inputs = self.problem.graph.inputs
            found = {part.step}
            for step in reversed(inputs):
                if step in found and step not in key[1:]:
                    found |= inputs[step]
            known = self._ancestors[key] = frozenset(found).difference(key[1:])
        return known

    def mistakes_affecting(self, part: Part, carried: Carried = ()) -> list[int]:
        ancestors = self.ancestors(part, carried)
        return [i for i, each in enumerate(self.problem.mistakes) if not ancestors.isdisjoint(each.changes)]

    def narrowed(self, working: Working, part: Part) -> Working:
        """Without the mistakes and carried values that cannot reach the part."""
        inputs = self.problem.graph.inputs
        ancestors = self.ancestors(part, working.carried)
        changes = {index: self.problem.mistakes[index].changes for index in working.mistakes}
        if mistakes := tuple(index for index in changes if not ancestors.isdisjoint(changes[index])):
            return Working(mistakes, working.carried)  # another formula may use any earlier step
        used = {part.step}.union(*(inputs.get(step, ()) for step in ancestors))
        return Working((), tuple(each for each in working.carried if each[0] in used))

    def values(self, working: Working, point: int = 0) -> Values:
        if working == TRUE:
            return self.points[point]
        if (known := self._values.get((working, point))) is None:
            changes: dict[str, Expr | float] = {**self._formulas(working)}
            changes |= {step: samples[point] for step, samples in working.carried}
            known = self.problem.graph.reevaluate(self.points[point], changes)
            self._values[working, point] = known
        return known

    def _formulas(self, working: Working) -> dict[str, Expr]:
        changes = (self.problem.mistakes[index].changes for index in working.mistakes)
        return {step: parse_formula(formula) for each in changes for step, formula in each.items()}

    def targets(self, part: Part, working: Working = TRUE) -> Samples:
        return tuple(self.values(working, point)[part.step] for point in range(len(self.points)))

    def samples(self, reading: Reading) -> Samples | None:
        """An answer as a value of its step, if it can be one."""
        match reading:
            case Quantity(fits=True):
                return (reading.si,) * len(self.points)
            case Choice():
                return (choice_value(reading.options),) * len(self.points)
            case Formula():
                return tuple(evaluate(reading.expr, point) for point in self.points)
        return None

    def gives(self, working: Working, reading: Reading, part: Part) -> bool:
        """Whether the working leads to this answer."""
        if isinstance(reading, Equation):
            return self._gives_curve(working, reading, part)
        return self._may_give(working, reading, part) and self.matches(
            reading, self.targets(part, working), part
        )

    def _may_give(self, working: Working, reading: Reading, part: Part) -> bool:
        """A rough test at the first point, which spares most workings the exact one."""
        if part.rules.absolute_tolerance or not isinstance(reading, Quantity | Formula):
            return True
        value = reading.si if isinstance(reading, Quantity) else evaluate(reading.expr, self.points[0])
        target = abs(self.values(working)[part.step])
        return not abs(abs(value) - target) > 2 * relative_tolerance(part.rules) * target

    def matches(self, reading: Reading, targets: Sequence[float], part: Part) -> bool:
        match reading:
            case Quantity():
                scale = read_unit(part.unit).scale
                return all(quantity_matches(reading, target / scale, part) for target in set(targets))
            case Choice():
                return all(target >= 1 and choice_matches(reading, chosen(target)) for target in set(targets))
            case Formula():
                defined = sum(map(math.isfinite, targets)) >= min(_FEWEST_POINTS, len(targets))
                return defined and formula_matches(reading, targets, self.points, part)
        return False

    def _gives_curve(self, working: Working, reading: Equation, part: Part) -> bool:
        curve = self._formulas(working).get(part.step) or self.problem.graph.steps[part.step]
        points = [self.values(working, point) for point in range(len(self.points))]
        if any(math.isnan(points[0].get(name, 0)) for name in curve.names):
            return False
        return equation_matches(reading, curve, points, part)
