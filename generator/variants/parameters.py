"""A template's parameters: the ways to describe one, and one draw of them all."""

import math
import random
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from msgspec import Struct
from pydantic import Field

from generator.errors import ImpossibleError, InputError, located, suggestion
from generator.files import BUNDLED
from generator.notation.dimensions import describe, dimension_of
from generator.notation.expression import Expr, Number, Symbol, evaluate
from generator.notation.folding import folded, is_plain_number
from generator.notation.formula import formula_text
from generator.notation.numbers import significant
from generator.notation.units import Unit
from generator.problems import Unknown, check_parameter_names, in_dependency_order, written_out
from generator.schema import Formula, Quantity, Table, WrittenUnit, checked, read_toml, read_value

_STARTS_AS_A_VALUE = re.compile(r"\s*[-−+(.\d]")


class Range(Table):
    start: Quantity = Field(alias="from")
    to: Quantity
    step: Quantity = Number(Fraction(1))


class Rounded(Table):
    """A given that follows from others and is then rounded, such as a load near the capacity."""

    formula: Formula
    unit: WrittenUnit
    digits: int = Field(default=2, ge=1, le=6)
    step: Quantity | None = None


# A value or formula, a word, or a row whose fields are values, words or texts by language.
Option = Expr | str | dict[str, Any] | Unknown | Rounded


class Steps(Struct, frozen=True):
    """The options of a range, made when they are drawn."""

    first: Number
    step: Number
    count: int

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> Number:
        return _stepped(self.first, self.step, index)


@lru_cache(maxsize=4096)
def _stepped(first: Number, step: Number, count: int) -> Number:
    return Number(first.value + count * step.value, first.unit)


Options = Sequence[Option] | Steps


def read_parameters(written: Mapping[str, Any]) -> dict[str, Options]:
    """Each parameter's options, in an order in which they can be drawn."""
    check_parameter_names(written)
    options = {name: _options(name, value, written) for name, value in written.items()}
    return {name: options[name] for name in in_dependency_order({n: needs(o) for n, o in options.items()})}


def needs(options: Options) -> list[str]:
    """The other parameters that one is defined by."""
    formulas = [] if isinstance(options, Steps) else [getattr(each, "formula", each) for each in options]
    return [name.split(".")[0] for each in formulas if isinstance(each, Expr) for name in each.names]


def _options(name: str, written: Any, others: Mapping[str, Any]) -> Options:
    place = f"parameters.{name}"
    if isinstance(written, dict) and "table" not in written:
        if "formula" in written:
            return [checked(Rounded, written, place)]
        if written.keys() & {"from", "to", "step"} or (len(written) > 1 and "unit" not in written):
            return _steps(checked(Range, written, place), place)
        return [checked(Unknown, written, place)]
    with located(place):
        if isinstance(written, dict):
            return [_row(row) for row in _table_rows(written)]
        if not isinstance(written, list):
            return [read_value(written)]
        if not written:
            raise InputError("the list is empty")
        return [_row(each) if isinstance(each, dict) else value_or_word(each, others) for each in written]


def value_or_word(written: object, parameters: Mapping[str, Any]) -> Expr | str:
    """Text is a word, unless it starts like a number or is a formula in the parameters."""
    if not isinstance(written, str) or _STARTS_AS_A_VALUE.match(written):
        return read_value(written)
    try:
        formula = read_value(written)
    except InputError:
        return written
    return formula if all(name.split(".")[0] in parameters for name in formula.names) else written


def _row(row: Mapping[str, Any]) -> dict[str, Any]:
    def read(key: str, written: object) -> object:
        with located(key):
            return written if isinstance(written, dict) or key == "name" else value_or_word(written, {})

    return {key: read(key, written) for key, written in row.items()}


@cache
def _materials() -> list[dict[str, Any]]:
    rows = read_toml(BUNDLED / "materials.toml")["materials"]
    return [{key: value for key, value in row.items() if key != "source"} for row in rows]


def _table_rows(written: Mapping[str, Any]) -> list[dict[str, Any]]:
    for key in written.keys() - {"table", "kind"}:
        raise InputError(f"{key}: unknown key{suggestion(key, ['table', 'kind'])}")
    if written["table"] != "materials":
        raise InputError(f"unknown table '{written['table']}'; the only one is 'materials'")
    kinds = list(dict.fromkeys(row["kind"] for row in _materials()))
    if "kind" in written and written["kind"] not in kinds:
        raise InputError(
            f"no material is of the kind '{written['kind']}'{suggestion(str(written['kind']), kinds)}"
        )
    return [row for row in _materials() if row["kind"] == written.get("kind", row["kind"])]


def _in_unit(quantity: Number, unit: Unit, place: str) -> Fraction:
    if quantity.unit.dimension != unit.dimension:
        raise InputError(f"{place}: should be {describe(unit.dimension)}, not {formula_text(quantity)}")
    return Fraction(significant(quantity.compute({}) / unit.scale, 12))


def _steps(written: Range, place: str) -> Steps:
    unit = written.start.unit
    if unit.text and "step" not in written.model_fields_set:
        raise InputError(f"{place}.step: this key is missing")
    last, step = _in_unit(written.to, unit, f"{place}.to"), _in_unit(written.step, unit, f"{place}.step")
    if step <= 0:
        raise InputError(f"{place}.step: must be positive")
    if last < written.start.value:
        raise InputError(f"{place}: 'to' is less than 'from'")
    count = (last - written.start.value) // step + 1
    if count > 10**9:
        raise InputError(f"{place}.step: gives more than the limit of 10^9 values")
    return Steps(written.start, Number(step, unit), count)


@dataclass
class Draw:
    """One value for each parameter. A row's fields are named `row.field`."""

    givens: dict[str, Number | Unit] = field(default_factory=dict)  # a unit alone makes a symbol
    definitions: dict[str, Expr] = field(default_factory=dict)  # ratios, and formulas in the givens
    words: dict[str, str] = field(default_factory=dict)
    written: dict[str, Any] = field(default_factory=dict)  # everything, as a file would hold it

    @property
    def values(self) -> dict[str, float]:
        return {name: given.compute({}) for name, given in self.givens.items() if isinstance(given, Number)}

    def written_out(self, formula: Expr) -> Expr:
        """The formula in the givens alone."""
        for name in formula.names:
            if name not in self.givens and name not in self.definitions:
                known = (*self.givens, *self.definitions)
                raise InputError(f"'{name}' is not a parameter with a value{suggestion(name, known)}")
        if isinstance(formula, Symbol):
            return self.definitions.get(formula.name, formula)
        return folded(written_out(formula, self.definitions)) if formula.operands else formula


def choose_options(
    parameters: Mapping[str, Options], generator: random.Random, pinned: Mapping[str, int]
) -> dict[str, Option]:
    """`pinned` holds the index of the option for parameters that are not left to chance."""
    return {
        name: options[pinned[name] if name in pinned else generator.randrange(len(options))]
        for name, options in parameters.items()
    }


def work_out(chosen: Mapping[str, Option], inline_ratios: bool) -> Draw:
    draw = Draw()
    for name, option in chosen.items():
        if isinstance(option, Unknown):
            draw.givens[name], draw.written[name] = option.unit, name
        elif isinstance(option, str):
            draw.words[name] = draw.written[name] = option
        elif isinstance(option, dict):
            draw.definitions |= {f"{name}.{k}": v for k, v in option.items() if isinstance(v, Expr)}
            draw.words |= {f"{name}.{k}": v for k, v in option.items() if isinstance(v, str)}
            draw.written[name] = {k: file_value(v) if isinstance(v, Expr) else v for k, v in option.items()}
        else:
            with located(f"parameters.{name}"):
                value = _rounded(option, draw) if isinstance(option, Rounded) else draw.written_out(option)
            if isinstance(value, Number) and (value.unit.text or not inline_ratios):
                draw.givens[name] = value
            else:
                draw.definitions[name] = value
            draw.written[name] = file_value(value)
    return draw


def _rounded(rounded: Rounded, draw: Draw) -> Number:
    formula, values, unit = draw.written_out(rounded.formula), draw.values, rounded.unit
    numbers = {name: given for name, given in draw.givens.items() if isinstance(given, Number)}
    found = dimension_of(formula, {name: given.unit.dimension for name, given in numbers.items()})
    if found != unit.dimension:
        raise InputError(f"the formula gives {describe(found)}, but the unit is {unit.text or 'none'}")
    value = evaluate(formula, values) / unit.scale
    if math.isnan(value):
        raise ImpossibleError("the formula has no finite real value")
    if rounded.step is None:
        return Number(Fraction(significant(value, rounded.digits)), unit)
    if (step := _in_unit(rounded.step, unit, "step")) <= 0:
        raise InputError("step: must be positive")
    return Number(round(Fraction(significant(value, 12)) / step) * step, unit)


@lru_cache(maxsize=4096)
def file_value(value: Expr) -> int | float | str:
    """A value as a problem file holds it."""
    if isinstance(value, Number) and is_plain_number(value):
        if value.value.denominator == 1:
            return int(value.value)
        if Fraction(str(float(value.value))) == value.value:
            return float(value.value)
    return formula_text(value)
