"""A derivation's symbols, values and sentences in one language."""

import re
from collections.abc import Mapping
from functools import lru_cache

from generator.derivation.calculator import Calculator
from generator.derivation.outline import Sentence, Valued
from generator.derivation.steps import Derivation
from generator.documents.model import Math, Text
from generator.documents.text import paragraphs, rich
from generator.language import SOURCE_LANGUAGE, Language, Message, language, pgettext
from generator.notation.expression import Expr, Symbol
from generator.notation.latex import Typeset, Typesetter
from generator.notation.numbers import number_latex, significant
from generator.notation.symbols import symbol_latex, with_index
from generator.notation.unit_names import unit_latex
from generator.schema import in_language

# Names that mean the same in every model, and that each language writes in its own way.
_CONVENTIONS = {
    "tau_y": pgettext("symbol: shear yield stress", "tau_y"),
    "tau_allow": pgettext("symbol: allowable shear stress", "tau_allow"),
    "tau_lim": pgettext("symbol: limit on the shear stress", "tau_lim"),
    "sigma_y": pgettext("symbol: yield stress", "sigma_y"),
    "sigma_allow": pgettext("symbol: allowable normal stress", "sigma_allow"),
    "phi_allow": pgettext("symbol: allowable rotation", "phi_allow"),
    "theta_allow": pgettext("symbol: allowable twist per unit length", "theta_allow"),
}
_INDEXED = re.compile(r"(.+?)_?(\d.*)")


def conventional_spelling(name: str, in_use: Language, overrides: Mapping[str, str]) -> str:
    """A parameter's symbol. A numbered one follows its stem: `tau_y2` is `tau_s2` in Swedish."""
    for stem, index in _stems(name):
        if spelling := overrides.get(stem) or (stem in _CONVENTIONS and in_use.text(_CONVENTIONS[stem])):
            return with_index(spelling, index) if index else spelling
    return name


@lru_cache(maxsize=1024)
def _stems(name: str) -> tuple[tuple[str, ...], ...]:
    indexed = _INDEXED.fullmatch(name)
    return ((name, ""), indexed.groups()) if indexed else ((name, ""),)


def _typesetter(expr: Expr, in_use: Language, symbols: tuple[str, ...]) -> Typesetter:
    return Typesetter(in_use, dict(zip(expr.names, map(Typeset, symbols), strict=True)).__getitem__)


@lru_cache(maxsize=4096)
def _latex(expr: Expr, in_use: Language, *symbols: str) -> str:
    return _typesetter(expr, in_use, symbols).latex(expr)


@lru_cache(maxsize=4096)
def _pieces(expr: Expr, in_use: Language, *symbols: str) -> tuple[str, ...]:
    return tuple(_typesetter(expr, in_use, symbols).pieces(expr))


class Printer:
    """`overrides` gives other spellings, by name, by English symbol, or by the stem of numbered symbols."""

    def __init__(self, derivation: Derivation, in_use: Language, overrides: Mapping[str, str] | None = None):
        self.derivation = derivation
        self.language = in_use
        self.calculator = Calculator(derivation, in_use)
        self._overrides = overrides or {}
        self._symbols: dict[str, str] = {}

    @property
    def typesetter(self) -> Typesetter:
        # Stored, it would make a cycle, and keep the derivation in memory until the next collection.
        return Typesetter(self.language, lambda name: Typeset(self.symbol(name)))

    def spelling(self, name: str) -> str:
        if name in self._overrides:
            return self._overrides[name]
        own = self.derivation.spellings.get(name, name.rstrip("_"))
        english = self._spelt(own, language(SOURCE_LANGUAGE))
        spelling = conventional_spelling(english, self.language, self._overrides)
        if spelling == english and self.language.code != SOURCE_LANGUAGE:
            spelling = self._spelt(own, self.language)
        # A step whose name a parameter has taken.
        return f"{spelling}'" if name.endswith("_") and spelling == self.spelling(name[:-1]) else spelling

    def _spelt(self, spelling: Sentence | str, in_use: Language) -> str:
        if isinstance(spelling, str):
            return spelling
        return in_use.text(spelling) if isinstance(spelling, Message) else in_language(spelling, in_use)

    def symbol(self, name: str) -> str:
        if name not in self._symbols:
            self._symbols[name] = symbol_latex(self.spelling(name))
        return self._symbols[name]

    def formula(self, expr: Expr) -> str:
        return _latex(expr, self.language, *map(self.symbol, expr.names))

    def pieces(self, expr: Expr) -> list[str]:
        """The formula cut where a line may break."""
        return list(_pieces(expr, self.language, *map(self.symbol, expr.names)))

    def in_symbols(self, name: str) -> Expr | None:
        """A value as a formula, or None if it is to be printed as a number."""
        derivation = self.derivation
        if not derivation.symbols:
            return None
        formula = derivation.exact.formula(Symbol(name))
        names = formula.names
        return formula if not names or any(name in derivation.symbols for name in names) else None

    def value(self, symbol: Expr) -> str:
        """The value of a step or given, with its unit."""
        assert isinstance(symbol, Symbol)
        formula = self.in_symbols(symbol.name)
        return self.calculator.named(symbol.name).latex if formula is None else self.formula(formula)

    def axis(self, title: str, like: Symbol) -> str:
        """A diagram's title, with the unit that its marks leave out."""
        text = self.derivation.unit_of(like.name).text
        return (
            rf"{title}\ ({unit_latex(text, self.language)})"
            if text and not self.derivation.symbols
            else title
        )

    def mark(self, symbol: Symbol) -> str:
        """A value in a diagram."""
        if self.derivation.symbols:
            return self.value(symbol)
        return self.number(self.derivation.value(symbol) / self.derivation.unit_of(symbol.name).scale)

    def number(self, value: float) -> str:
        return number_latex(significant(value), self.language)

    def text(self, sentence: Sentence) -> Text:
        if not isinstance(sentence, Message):
            return tuple(piece for text in paragraphs(in_language(sentence, self.language)) for piece in text)
        if not sentence.values:
            return rich(sentence, self.language)
        values = {name: self._placeholder(value) for name, value in sentence.values.items()}
        return rich(sentence.fill(**values), self.language)

    def _placeholder(self, value: object) -> object:
        if isinstance(value, Expr):
            return Math(self.formula(value))
        if isinstance(value, Valued):
            return Math(self.value(value.symbol))
        return self.language.listing(value) if isinstance(value, tuple) else value
