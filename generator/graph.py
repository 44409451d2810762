"""A derivation reduced to what can be evaluated: named formulas in earlier names."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

from generator.notation.expression import Expr, Values, evaluate
from generator.notation.formula import is_equation


@lru_cache(maxsize=4096)
def _inputs(name: str, formula: Expr) -> frozenset[str]:
    return frozenset(formula.names) - {name}


@dataclass(frozen=True)
class Graph:
    """Steps in order. One whose formula is an equation describes a curve and has no value."""

    steps: Mapping[str, Expr]

    @cached_property
    def inputs(self) -> dict[str, frozenset[str]]:
        return {name: _inputs(name, formula) for name, formula in self.steps.items()}

    @cached_property
    def _valued(self) -> dict[str, Expr]:
        return {name: formula for name, formula in self.steps.items() if not is_equation(formula)}

    def ancestors(self, names: Iterable[str]) -> set[str]:
        """These names and every step and given that they rest on."""
        found = set(names)
        for name in reversed(list(self.steps)):
            if name in found:
                found |= self.inputs[name]
        return found

    def evaluate(
        self, givens: Values, rounded: Callable[[str, float], float] | None = None
    ) -> dict[str, float]:
        """Every value in SI units, NaN where undefined."""
        values = dict(givens)
        for name, formula in self._valued.items():
            value = evaluate(formula, values)
            values[name] = rounded(name, value) if rounded else value
        return values

    def reevaluate(self, values: Values, changes: Mapping[str, Expr | float]) -> dict[str, float]:
        """What `values` become when some steps get another formula or a fixed value.

        A new formula may name its own step, meaning the value that it would otherwise have.
        """
        revised = dict(values)
        moved: set[str] = set()
        for name, formula in self._valued.items():
            if not moved.isdisjoint(self.inputs[name]):
                revised[name] = evaluate(formula, revised)
                moved.add(name)
            if name in changes:
                change = changes[name]
                revised[name] = evaluate(change, revised) if isinstance(change, Expr) else change
                moved.add(name)
        return revised
