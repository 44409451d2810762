"""The derivation that a model writes, evaluated as it grows so that the model can branch on its values."""

import math
import random
from collections.abc import Collection, Mapping
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from generator.derivation.outline import (
    CurveRange,
    Entry,
    Given,
    Mistake,
    Picture,
    Remark,
    Result,
    Sentence,
    Stage,
    Step,
)
from generator.errors import ImpossibleError
from generator.graph import Graph
from generator.language import Message
from generator.notation.expression import Call, Expr, Number, Symbol, Values, evaluate, nodes, substitute
from generator.notation.functions import chosen, tied
from generator.notation.units import LENGTH, ONE, Unit, unit

if TYPE_CHECKING:
    from generator.derivation.exact import ExactValues

# Symbols are tried this many powers of ten to either side of their typical values, twelve times each.
_SPREADS = (0.1, 0.7, 2, 7)
# Beside numbers, a symbol may tip a comparison only in a narrow range, and nothing says where that lies.
_SPREADS_WITHOUT_TYPICAL_VALUES = (7,) * 50
_CASES = ("if", "pick")
_US_LENGTHS = ("in", "ft")
_US_UNITS = {"MPa": "ksi", "N*m": "lbf*in", "kN*m": "kip*in", "N": "lbf", "kN": "kip", "N*m/m": "lbf*in/in"}
_US_UNITS |= {f"mm{power}": f"in{power}" for power in ("", "**2", "**3", "**4")}
# Where a given has one of these units, results of its dimension follow it.
_FOLLOWED_UNITS = ("N*m", "kN*m", "N", "kN", "lbf*in", "lbf*ft", "lb*in", "lb*ft", "kip*in", "kip*ft")


def _typical(name: str, given: Given) -> float:
    """Figures are drawn at the typical values, and a thickness t should look thin."""
    return given.unit.scale * (0.15 if name.split("_")[0] == "t" and given.unit.dimension == LENGTH else 1)


@lru_cache(maxsize=4096)
def _has_cases(expr: Expr) -> bool:
    return any(isinstance(node, Call) and node.function in _CASES for node in nodes(expr))


class Derivation:
    """Givens, steps in earlier names, and the outline of the worked solution.

    With only numbers given there is one sample point. With symbols there are many, and a question about
    values (which is larger, which sign) is settled only if every point gives the same answer.
    """

    def __init__(
        self,
        parameters: Mapping[str, Given | Expr],
        wanted: Collection[str] | None = None,
        typical: Values | None = None,
    ) -> None:
        self.givens = {name: given for name, given in parameters.items() if isinstance(given, Given)}
        self.abbreviations = {name: expr for name, expr in parameters.items() if isinstance(expr, Expr)}
        self.symbols = tuple(name for name, given in self.givens.items() if given.value is None)
        self.points = self._sample_points(typical or {})
        self.steps: dict[str, Step] = {}
        self.restated: list[str] = []  # steps that only say a field in the parameters: d_1 = 2d
        self.results: dict[str, Result] = {}
        self.mistakes: list[Mistake] = []
        self.routes: list[dict[str, Expr]] = []
        self.outline: list[Entry] = []
        self.spellings: dict[str, Sentence | str] = {}
        self.flaws: list[str] = []  # why this problem, though solvable, would be a poor exercise
        self.figure: Picture | None = None
        self.conventions: Message | None = None  # the sign rules that the answers depend on
        self.image: str | None = None  # a teacher's own figure
        self.image_description: Sentence | None = None
        self.dimensions = {name: given.unit.dimension for name, given in self.givens.items()}
        self._customary: dict[str, Unit] = {}
        self._graph: Graph | None = None
        self._wanted = None if wanted is None else frozenset(wanted)
        self._parameter_names = frozenset(self.givens)

    def _sample_points(self, typical: Values) -> list[dict[str, float]]:
        centre = {
            name: given.value.compute({})
            if given.value
            else abs(typical.get(name, 0)) or _typical(name, given)
            for name, given in self.givens.items()
        }
        if not self.symbols:
            return [centre]
        generator = random.Random(0)
        spreads = _SPREADS + (() if typical else _SPREADS_WITHOUT_TYPICAL_VALUES)
        return [centre] + [
            centre | {name: centre[name] * 10 ** generator.uniform(-spread, spread) for name in self.symbols}
            for spread in spreads
            for _ in range(12)
        ]

    # Questions about values

    @property
    def values(self) -> Values:
        """In SI units. With symbols, these are the values at one point that meets every requirement."""
        return self.points[0]

    def value(self, expr: Expr) -> float:
        return evaluate(expr, self.points[0])

    def constant(self, expr: Expr) -> float | None:
        """The value, if it is the same whatever the symbols are."""
        first = None
        for point in self.points:
            if not math.isnan(value := evaluate(expr, point)):
                if first is None:
                    first = value
                elif not tied(value, first):
                    return None
        return first

    def holds(self, condition: Expr) -> bool | None:
        """None if it depends on the symbols."""
        truth = self.constant(condition)
        return None if truth is None else bool(truth)

    def require(self, condition: Expr, message: str) -> None:
        """Refuse a problem that cannot meet the condition. Symbols are assumed to meet it from here on."""
        self.points = [point for point in self.points if evaluate(condition, point) == 1]
        if not self.points:
            raise ImpossibleError(message)

    def wants(self, *results: str) -> bool:
        """Whether any of these is asked for. A model may skip a stage that nobody wants."""
        return self._wanted is None or not self._wanted.isdisjoint(results)

    def branch(self, expr: Expr) -> Expr:
        """The formula with each `if` and `pick` replaced by its branch, where that is settled."""
        if not _has_cases(expr):
            return expr
        if isinstance(expr, Call) and expr.function in _CASES:
            selector, *branches = expr.arguments
            if (choice := self.constant(selector)) is not None:
                index = chosen(choice)[0] - 1 if expr.function == "pick" else int(not choice)
                return self.branch(branches[index])
        return expr.rebuilt(self.branch)

    # Names

    def symbol(self, name: str, spelling: Sentence | str | None = None) -> Symbol:
        """The symbol of a step, made now or later, or of a variable. It avoids the parameters' names."""
        if name in self._parameter_names:
            name = f"{name}_"
        if spelling:
            self.spellings[name] = spelling
        return Symbol(name)

    def expanded(self, expr: Expr) -> Expr:
        """A formula from the problem file, with parameters that are themselves formulas written out."""
        return substitute(expr, self.abbreviations) if self.abbreviations else expr

    def unit_of(self, name: str) -> Unit:
        return (self.steps.get(name) or self.givens[name]).unit

    @property
    def us_customary(self) -> bool:
        lengths = [given.unit.text for given in self.givens.values() if given.unit.dimension == LENGTH]
        return bool(lengths) and all(text in _US_LENGTHS for text in lengths)

    def customary(self, text: str) -> Unit:
        """The unit that suits the givens, in place of a model's usual one."""
        if text not in self._customary:
            self._customary[text] = self._suited(text)
        return self._customary[text]

    def _suited(self, text: str) -> Unit:
        usual = unit(text)
        if text in _FOLLOWED_UNITS:
            for given in self.givens.values():
                if given.unit.text in _FOLLOWED_UNITS and given.unit.dimension == usual.dimension:
                    return given.unit
        return unit(_US_UNITS[text]) if text in _US_UNITS and self.us_customary else usual

    # Steps

    def given(self, name: str, field: Expr, usual_unit: str, spelling: Message | str | None = None) -> Symbol:
        """A symbol for a field of the problem file: its parameter, a new given, or a step."""
        if isinstance(field, Symbol):
            return field
        if not isinstance(field, Number) or not field.value:
            units = (self.unit_of(each) for each in field.names)
            own = next((each for each in units if each.dimension == unit(usual_unit).dimension), usual_unit)
            symbol = self.step(name, field, own, spelling, shown=False)
            self.restated.append(symbol.name)
            return symbol
        symbol = self.symbol(name, spelling)
        self.givens[symbol.name] = Given(field.unit, field)
        self.dimensions[symbol.name] = field.unit.dimension
        self._customary.clear()
        for point in self.points:
            point[symbol.name] = field.compute({})
        return symbol

    def step(
        self,
        name: str,
        formula: Expr,
        usual_unit: str | Unit = "",
        spelling: Sentence | str | None = None,
        *,
        ask: Sentence | None = None,
        magnitude: bool = False,
        options: tuple[str, ...] = (),
        shown: bool = True,
        written: tuple[Expr, ...] = (),
    ) -> Symbol:
        """Add a step. `ask` makes it a result, and a `Unit` is used as it is, whatever the givens."""
        symbol = self.symbol(name, spelling)
        for point in self.points:
            point[symbol.name] = evaluate(formula, point)
        if math.isnan(self.values[symbol.name]):
            self.require(symbol.equals(symbol), f"{name}: no finite real value for these givens")
        own_unit = usual_unit if isinstance(usual_unit, Unit) else self.customary(usual_unit)
        self._append(Step(symbol.name, formula, own_unit, shown and not options, written))
        if ask:
            self.results[name] = Result(symbol.name, ask, magnitude, options)
        return symbol

    def curve(self, name: str, equation: Expr, ask: Sentence, span: CurveRange) -> None:
        """Add a result that is an equation."""
        symbol = self.symbol(name)
        self._append(Step(symbol.name, equation, ONE))
        self.results[name] = Result(symbol.name, ask, curve=span)

    def _append(self, step: Step) -> None:
        self.steps[step.name] = step
        self.dimensions[step.name] = step.unit.dimension
        self.outline.append(step)
        self._graph = None

    def route(self, changes: Mapping[Symbol, Expr]) -> None:
        """Other right formulas for some steps, each in the steps before it. Follow-through tries them too."""
        self.routes.append({step.name: formula for step, formula in changes.items()})

    def mistake(self, name: str, hint: Sentence, changes: Mapping[Symbol, Expr]) -> None:
        self.mistakes.append(Mistake(name, hint, {step.name: formula for step, formula in changes.items()}))

    @property
    def graph(self) -> Graph:
        self._graph = self._graph or Graph({name: step.formula for name, step in self.steps.items()})
        return self._graph

    @cached_property
    def exact(self) -> "ExactValues":
        """The values as they are printed in a problem with symbols. Numeric ones never load sympy."""
        from generator.derivation.exact import ExactValues

        return ExactValues(self, named_givens=bool(self.symbols))

    @cached_property
    def used_givens(self) -> list[str]:
        used = set().union(*[step.formula.names for step in self.steps.values()])
        return [name for name in self.givens if name in used]

    # The worked solution

    def stage(self, heading: Message) -> None:
        self.outline.append(Stage(heading))

    def say(self, sentence: Sentence, *entries: Entry) -> None:
        self.outline += [Remark(sentence), *entries]

    def show(self, *entries: Entry) -> None:
        self.outline += entries
