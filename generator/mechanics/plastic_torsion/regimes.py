"""The three states of a twisted bar, and steps whose formula depends on the state."""

from collections.abc import Mapping
from enum import Enum, auto
from fractions import Fraction

from msgspec import Struct

from generator.derivation.outline import Relation
from generator.derivation.steps import Derivation
from generator.language import Message
from generator.mechanics.cases import first_of
from generator.notation.expression import ZERO, Binary, Call, Expr, Number, Symbol


class Regime(Enum):
    ELASTIC = auto()
    PARTLY_PLASTIC = auto()
    FULLY_PLASTIC = auto()


ELASTIC, PARTLY_PLASTIC, FULLY_PLASTIC = Regime


class Regimes(Struct, frozen=True):
    """The states that the bar may be in, each with its condition. Numbers leave one; symbols may not."""

    derivation: Derivation
    conditions: Mapping[Regime, Expr]

    @property
    def settled(self) -> Regime | None:
        return next(iter(self.conditions)) if len(self.conditions) == 1 else None

    def step(
        self,
        name: str,
        formulas: Mapping[Regime, Expr],
        unit: str,
        spelling: Message | str,
        ask: Message | None = None,
    ) -> Symbol:
        """A step with a formula for each state, printed as a list of cases if the state is left open."""
        d = self.derivation
        cases = [(condition, formulas[regime]) for regime, condition in self.conditions.items()]
        formula = first_of(cases)
        if all(each == formula for _, each in cases):
            if formula == ZERO and not d.symbols:
                formula = Number(Fraction(0), d.customary(unit))
            return d.step(name, formula, unit, spelling, ask=ask)
        symbol = d.step(name, formula, unit, spelling, ask=ask, shown=False)
        d.show(*(_case(symbol, each, condition) for condition, each in cases))
        return symbol


def _case(symbol: Symbol, formula: Expr, condition: Expr) -> Relation:
    is_root = isinstance(formula, Call) and formula.function == "root"
    return Relation(formula.operands[0].operands if is_root else (symbol, formula), condition=condition)


def possible_regimes(d: Derivation, load: Expr, first_yield: Expr, full_yield: Expr | None) -> Regimes:
    """`full_yield` is None where no finite load yields the whole section."""
    conditions = {ELASTIC: load <= first_yield, PARTLY_PLASTIC: load > first_yield}
    if full_yield and d.holds(load >= full_yield) is not False:
        conditions[PARTLY_PLASTIC] = Binary("and", load > first_yield, load < full_yield)
        conditions[FULLY_PLASTIC] = load >= full_yield
    return Regimes(d, {regime: each for regime, each in conditions.items() if d.holds(each) is not False})
