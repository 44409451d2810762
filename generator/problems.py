"""Problem files: parameters and one model's table."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import Any

from msgspec import Struct

from generator.derivation.outline import Given
from generator.derivation.steps import Derivation
from generator.errors import InputError, located, suggestion
from generator.mechanics import model_named
from generator.mechanics.model import Findings, Model
from generator.notation.dimensions import dimension_of
from generator.notation.expression import Expr, Number, Values, nodes, substitute
from generator.notation.formula import NAME, RESERVED
from generator.schema import Table, WrittenUnit, checked, read_value

MAX_PARAMETERS = 200
MAX_FORMULA_NODES = 300


class Unknown(Table):
    unit: WrittenUnit


class Solved(Struct, frozen=True):
    model: Model
    table: Table
    derivation: Derivation

    def crosscheck(self, wanted: Collection[str]) -> Findings:
        return self.model.crosscheck(self.table, self.derivation.values, wanted)


def solve_problem(
    content: Mapping[str, Any], wanted: Collection[str] | None = None, typical: Values | None = None
) -> Solved:
    """Derive the results in `wanted`, or all. `typical` gives sensible values for the symbols."""
    name = content.get("model")
    model = model_named(name)
    keys = ("model", "title", "parameters", str(name))
    for key in content:
        if key not in keys:
            raise InputError(f"{key}: unknown key{suggestion(key, keys)}")
    if name not in content:
        raise InputError(f"the table [{name}] is missing")
    derivation = Derivation(_parameters(content.get("parameters", {})), wanted, typical)
    table = checked(model.table, content[str(name)], str(name), derivation)
    with located(name, "."):
        model.derive(derivation, table)
    return Solved(model, table, derivation)


def check_parameter_names(parameters: object) -> None:
    if not isinstance(parameters, dict):
        raise InputError("parameters: should be a table")
    if len(parameters) > MAX_PARAMETERS:
        raise InputError(f"parameters: more than the limit of {MAX_PARAMETERS}")
    for name in parameters:
        if name in RESERVED:
            raise InputError(f"parameters.{name}: this name has a meaning of its own in formulas")
        if not NAME.fullmatch(name) or name.endswith("_"):
            raise InputError(
                f"parameters.{name}: a name is a letter, then letters, digits and inner underscores"
            )


def in_dependency_order(needs: Mapping[str, Collection[str]]) -> list[str]:
    """Parameters as they were written, except that each comes after those that it is defined by."""
    ordered: dict[str, None] = {}

    def add(name: str, path: tuple[str, ...]) -> None:
        if name in path:
            raise InputError(f"parameters.{name}: it is defined by itself ({' -> '.join((*path, name))})")
        if name in needs and name not in ordered:
            for needed in needs[name]:
                add(needed, (*path, name))
            ordered[name] = None

    for name in needs:
        add(name, ())
    return list(ordered)


def written_out(formula: Expr, definitions: Mapping[str, Expr]) -> Expr:
    expr = substitute(formula, definitions)
    if _size(expr) > MAX_FORMULA_NODES:
        raise InputError(f"written out, the formula has more than the limit of {MAX_FORMULA_NODES} terms")
    return expr


@lru_cache(maxsize=4096)
def _size(expr: Expr) -> int:
    return sum(1 for _ in nodes(expr))


def _parameters(written: Any) -> dict[str, Given | Expr]:
    check_parameter_names(written)
    givens: dict[str, Given] = {}
    formulas: dict[str, Expr] = {}
    for name, value in written.items():
        place = f"parameters.{name}"
        if isinstance(value, list) or (
            isinstance(value, dict) and {"from", "table", "formula"} & value.keys()
        ):
            raise InputError(
                f"{place}: a drawn value makes this a template; use 'varimech validate' or 'generate'"
            )
        if isinstance(value, dict):
            givens[name] = Given(checked(Unknown, value, place).unit)
            continue
        with located(place):
            expr = read_value(value)
        if isinstance(expr, Number):
            givens[name] = Given(expr.unit, expr)
        else:
            formulas[name] = expr
    dimensions = {name: given.unit.dimension for name, given in givens.items()}
    expanded: dict[str, Expr] = {}
    for name in in_dependency_order({name: formula.names for name, formula in formulas.items()}):
        with located(f"parameters.{name}"):
            expanded[name] = written_out(formulas[name], expanded)
            dimension_of(expanded[name], dimensions)
    return {**givens, **expanded}
