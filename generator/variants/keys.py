"""Freezing a solved problem for `exam.json`: its keys, its graph and its typical mistakes."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from generator.derivation.outline import Mistake as DerivedMistake
from generator.derivation.outline import Result
from generator.derivation.steps import Derivation
from generator.errors import InputError, NoClosedFormError, located, suggestion
from generator.notation.dimensions import describe
from generator.notation.expression import Expr, Symbol
from generator.notation.formula import formula_text
from generator.notation.functions import chosen
from generator.notation.numbers import significant
from generator.record import Curve, Mistake, Part, Problem
from generator.variants.recipes import Asked, Recipe

KEY_DIGITS = 10


def make_parts(recipe: Recipe, derivation: Derivation) -> tuple[Part, ...]:
    parts = []
    for asked in recipe.parts:
        name = asked.table.result
        with located(f"parts: {name}"):
            if name not in derivation.results:
                raise InputError(f"the problem has no such result{suggestion(name, derivation.results)}")
            result = derivation.results[name]
            fields = _key_fields(derivation, asked, result)
        rules = asked.rules(fields.get("unit", ""))
        parts.append(
            Part(id=asked.id, result=name, points=asked.points, step=result.step, rules=rules, **fields)
        )
    return tuple(parts)


def _key_fields(derivation: Derivation, asked: Asked, result: Result) -> dict[str, Any]:
    symbol = Symbol(result.step)
    step = derivation.steps[result.step]
    if result.options:
        key = ", ".join(map(str, chosen(derivation.value(symbol))))
        return {"kind": "choice", "key": key, "options": result.options}
    if span := result.curve:
        kept = (span.y, span.x, *span.named)
        curve = Curve(x=span.x, y=span.y, start=formula_text(span.start), end=formula_text(span.end))
        key = _in_symbols(derivation, lambda: derivation.exact.equation(step.formula, kept), kept)
        allowed = tuple(dict.fromkeys((*kept, *derivation.symbols)))
        return {"kind": "equation", "key": key, "symbols": allowed, "curve": curve}
    if (value := derivation.constant(symbol)) is None:
        key = _in_symbols(derivation, lambda: derivation.exact.formula(symbol), ())
        # A plain number with a name on the sheet may be written by that name.
        ratios = [name for name in derivation.used_givens if not derivation.unit_of(name).text]
        allowed = tuple(dict.fromkeys((*derivation.symbols, *ratios)))
        return {"kind": "formula", "key": key, "symbols": allowed, "magnitude": result.magnitude}
    unit = asked.table.unit or step.unit
    if unit.dimension != step.unit.dimension:
        raise InputError(f"the unit {unit.text or 'none'} does not fit {describe(step.unit.dimension)}")
    key = f"{significant(value / unit.scale, KEY_DIGITS).normalize():f} {unit.text}".strip()
    return {"kind": "quantity", "key": key, "unit": unit.text, "magnitude": result.magnitude}


def _in_symbols(derivation: Derivation, work_out: Callable[[], Expr], kept: tuple[str, ...]) -> str:
    try:
        formula = work_out()
    except NoClosedFormError:
        raise InputError("it has no closed form, so it cannot be asked as a formula") from None
    for name in set(formula.names) - {*kept, *derivation.symbols}:
        raise InputError(f"its formula would mix symbols with the number {name}; make that a parameter")
    return formula_text(formula)


def freeze(
    recipe: Recipe,
    content: dict[str, Any],
    drawn: dict[str, Any],
    derivation: Derivation,
    parts: tuple[Part, ...],
    mistakes: Sequence[DerivedMistake],
) -> Problem:
    graph = derivation.graph
    roots = [name for part in parts for name in (part.step, *part.symbols)]
    for span in filter(None, (derivation.results[part.result].curve for part in parts)):
        roots += [*span.start.names, *span.end.names]
    marked = graph.ancestors(roots)

    def reaching(changes: Mapping[str, Expr]) -> dict[str, Expr]:
        return {step: formula for step, formula in changes.items() if step in marked}

    changes = [reaching(mistake.changes) for mistake in mistakes]
    routes = list(filter(None, map(reaching, derivation.routes)))
    others = (name for each in (*changes, *routes) for formula in each.values() for name in formula.names)
    needed = graph.ancestors([*marked, *others])
    return Problem(
        template=recipe.template.name,
        form=recipe.form,
        problem=content,
        parts=parts,
        givens={name: derivation.values[name] for name in derivation.givens},
        symbols=derivation.symbols,
        steps={name: formula_text(formula) for name, formula in graph.steps.items() if name in needed},
        mistakes=tuple(
            _frozen_mistake(mistake.name, *each.items())
            for mistake, each in zip(mistakes, changes, strict=True)
        ),
        routes=tuple(map(_as_text, routes)),
        drawn=drawn,
    )


@lru_cache(maxsize=4096)
def _frozen_mistake(name: str, *changes: tuple[str, Expr]) -> Mistake:
    """A class shares most of its mistakes, which keeps its record small in memory and between processes."""
    return Mistake(name=name, changes=_as_text(dict(changes)))


def _as_text(formulas: Mapping[str, Expr]) -> dict[str, str]:
    return {step: formula_text(formula) for step, formula in formulas.items()}
