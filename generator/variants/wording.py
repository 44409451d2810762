"""What one student reads about one drawn problem."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from generator.derivation.printer import Printer
from generator.derivation.steps import Derivation
from generator.documents.model import Math, Text
from generator.documents.text import plain
from generator.errors import located
from generator.language import Language
from generator.notation.expression import Expr, Symbol
from generator.notation.folding import is_plain_number
from generator.problems import solve_problem
from generator.record import Problem, Wording
from generator.schema import in_language
from generator.variants.parameters import value_or_word
from generator.variants.recipes import Recipe
from generator.variants.statements import Maths, fill


def make_wording(
    recipe: Recipe,
    problem: Problem,
    language: Language,
    image: str | None = None,
    derivation: Derivation | None = None,
) -> Wording:
    """`derivation` is the problem's, if it is at hand."""
    derivation = derivation or solve_problem(problem.problem, recipe.wanted, problem.givens).derivation
    overrides = {
        name: spelling
        for name, texts in recipe.symbols.items()
        if (spelling := texts.get(language.code) or (len(texts) == 1 and texts.get("en")))
    }
    printer = Printer(derivation, language, overrides)
    names = (*problem.drawn, *derivation.givens, *derivation.steps, *derivation.spellings)
    values = _placeholders(problem, printer, names)
    on_sheet = (*derivation.givens, *(name for part in problem.parts for name in (part.step, *part.symbols)))
    table = recipe.template.table
    prompts = {}
    with located(recipe.template.place):
        with located("statement"):
            statement = fill(
                in_language(recipe.in_form.statement or table.statement, language), values, language
            )
        for asked in recipe.parts:
            with located(f"parts: {asked.table.result}: prompt"):
                prompts[asked.id] = (
                    fill(in_language(asked.table.prompt, language), values, language)
                    if asked.table.prompt
                    else _markup(printer.text(derivation.results[asked.table.result].prompt))
                )
    made = {mistake.name for mistake in problem.mistakes}
    title = recipe.entry.title or table.title
    return Wording(
        title=in_language(title, language) if title else "",
        statement=statement,
        prompts=prompts,
        hints={
            each.name: plain(printer.text(each.hint)) for each in derivation.mistakes if each.name in made
        },
        symbols=overrides | {name: spelt for name in on_sheet if (spelt := printer.spelling(name)) != name},
        image=image,
    )


def _markup(text: Text) -> str:
    return "".join(
        f"${span.latex}$" if isinstance(span, Math) else plain((span,)).replace("$", r"\$") for span in text
    )


class _OnDemand(Mapping[str, object]):
    """A statement uses few of the placeholders on offer, so each is worked out when it is read."""

    def __init__(self, names: Iterable[str], work_out: Callable[[str], object]) -> None:
        self._names = dict.fromkeys(names)
        self._work_out = work_out

    def __getitem__(self, name: str) -> object:
        if name not in self._names:
            raise KeyError(name)
        return self._work_out(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


def _placeholders(problem: Problem, printer: Printer, names: tuple[str, ...]) -> Mapping[str, object]:
    drawn = problem.drawn

    def symbol(name: str) -> Maths:
        return Maths(printer.symbol(name))

    def given(name: str) -> Maths:
        value = (
            None
            if name in problem.symbols or isinstance(drawn[name], dict)
            else value_or_word(drawn[name], drawn)
        )
        return Maths(printer.formula(Symbol(name).equals(value))) if isinstance(value, Expr) else symbol(name)

    def shown(key: str, written: Any) -> object:
        if isinstance(written, dict):
            return in_language(written, printer.language)
        value = written if key == "name" else value_or_word(written, drawn)
        if not isinstance(value, Expr):
            return value
        return value.compute({}) if is_plain_number(value) else Maths(printer.formula(value))

    extras = {"form": problem.form, "symbol": _OnDemand(names, symbol), "given": _OnDemand(drawn, given)}

    def value(name: str) -> object:
        if name not in drawn:
            return extras[name]
        if name in problem.symbols:
            return symbol(name)
        row = drawn[name]
        return _OnDemand(row, lambda key: shown(key, row[key])) if isinstance(row, dict) else shown("", row)

    return _OnDemand((*drawn, *extras), value)
