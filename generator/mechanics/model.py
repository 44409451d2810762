"""What a model provides, and the kinds of field that its table is made of."""

from collections.abc import Callable, Collection, Mapping
from typing import Annotated, Any, Literal

from msgspec import Struct
from pydantic import PlainValidator, ValidationInfo

from generator.derivation.steps import Derivation
from generator.errors import InputError
from generator.notation.dimensions import describe, dimension_of
from generator.notation.expression import ZERO, Call, Expr, Symbol, Values, evaluate, nodes
from generator.notation.units import FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension
from generator.schema import Table, read_value

# By result name and in SI units: a number, the options of a choice, or a curve as a function y(x).
Findings = Mapping[str, float | tuple[int, ...] | Callable[[float], float]]
Crosscheck = Callable[[Any, Values, Collection[str]], Findings]

_NOT_IN_FIELDS = ("if", "root", "largest", "pick")
_LENGTHS = (1e-9, 1e4)
_SIZES = (1e-18, 1e18)


class Model(Struct, frozen=True):
    table: type[Table]
    derive: Callable[[Derivation, Any], None]
    crosscheck: Crosscheck  # from the table, the givens' values and the results wanted
    words: tuple[str, ...] = ()  # the fields that hold words, not formulas
    inlines_ratios: bool = True  # a template's plain numbers go into the fields, and are no givens


def on_numbers(check: Callable[[dict[str, Any], Collection[str]], Findings]) -> Crosscheck:
    """Adapt a solver that takes the table as plain dictionaries of numbers in SI units."""

    def numbers(value: Any, values: Values) -> Any:
        if isinstance(value, Table):
            return {name: numbers(field, values) for name, field in value}
        if isinstance(value, tuple):
            return [numbers(entry, values) for entry in value]
        return evaluate(value, values) if isinstance(value, Expr) else value

    return lambda table, values, wanted: check(numbers(table, values), wanted)


def field(dimension: Dimension, sign: Literal["positive", "not negative", "any"]) -> PlainValidator:
    """A quantity or formula of this dimension. The derivation with the parameters is the context."""

    def read(written: object, info: ValidationInfo) -> Expr:
        derivation = info.context
        assert isinstance(derivation, Derivation)
        value = derivation.expanded(read_value(written))
        found = dimension_of(value, derivation.dimensions)
        if found != dimension and value != ZERO:
            raise InputError(f"should be {describe(dimension)}, but '{written}' is {describe(found)}")
        derivation.require(value.equals(value), f"'{written}' has no finite real value")
        if value.operands:
            value = derivation.branch(value)
            if any(isinstance(node, Call) and node.function in _NOT_IN_FIELDS for node in nodes(value)):
                raise InputError(f"'{written}' must be a plain formula, with no open choice or root()")
        smallest, largest = _LENGTHS if dimension == LENGTH else _SIZES
        if (size := derivation.constant(value)) and not smallest <= abs(size) <= largest:
            raise InputError(f"'{written}' is out of range: {smallest:g} to {largest:g} in SI units")
        if sign != "any":
            derivation.require(value > 0 if sign == "positive" else value >= 0, f"'{written}' must be {sign}")
        return value

    return PlainValidator(read)


def as_written(d: Derivation, symbol: Symbol) -> Expr:
    """A field's symbol in the problem's own parameters: 2d for d_1."""
    return d.steps[symbol.name].formula if symbol.name in d.restated else symbol


Length = Annotated[Expr, field(LENGTH, "positive")]
Bore = Annotated[Expr, field(LENGTH, "not negative")]
Stress = Annotated[Expr, field(STRESS, "positive")]
Ratio = Annotated[Expr, field(NUMBER, "positive")]  # an angle too
Force = Annotated[Expr, field(FORCE, "any")]  # a torque per length too
Moment = Annotated[Expr, field(MOMENT, "any")]
