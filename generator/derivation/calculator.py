"""A formula with its numbers put in, such that a calculator gives the printed result."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cache, lru_cache

from msgspec import Struct

from generator.derivation.steps import Derivation
from generator.language import Language
from generator.notation.expression import Expr, Symbol, evaluate
from generator.notation.functions import tied
from generator.notation.latex import Typeset, Typesetter, quantity
from generator.notation.numbers import SHOWN_DIGITS, TRUSTED_DIGITS, significant
from generator.notation.units import FORCE, MOMENT, NUMBER, STRESS, TIME, Unit, unit


class _System(Struct, frozen=True):
    """Units in which a formula needs no conversion factors."""

    force: str
    length: str
    stress: str


_ENGINEERING = _System("N", "mm", "MPa")
_SI = _System("N", "m", "Pa")
_US = _System("lbf", "in", "psi")
_GIVEN_DIGITS = 7


@cache
def _coherent(text: str, system: _System) -> Unit:
    own = unit(text)
    if own.dimension == STRESS:
        return unit(system.stress)
    if own.dimension == FORCE and "/" in text:
        return unit(f"{system.force}*{system.length}/{system.length}")  # a torque per length
    if system == _SI and own.dimension == MOMENT * TIME**-1:
        return unit("W")
    if own.angle and own.dimension in (NUMBER, TIME**-1):
        return unit(own.si_text)
    if any(power % 1 for power in own.dimension.powers):
        return own
    base = own.dimension.unit_text((system.force, system.length, "s", "K", "A"))
    return unit(f"rad{base[1:]}" if own.angle == 1 and base.startswith("1/") else base)


class Calculator:
    def __init__(self, derivation: Derivation, language: Language) -> None:
        self._derivation = derivation
        self._language = language
        self._us_customary = derivation.us_customary

    def printed(self, value: float, in_unit: Unit) -> Typeset:
        return self._typeset(significant(value / in_unit.scale), in_unit)

    def named(self, name: str) -> Typeset:
        """The value of a given as it was written, or of a step to four digits."""
        own = self._derivation.unit_of(name)
        return self._typeset(self._rounded(name, own, SHOWN_DIGITS), own)

    def sides(self, formula: Expr, result_unit: Unit) -> list[list[str]]:
        """The numbers put in and the result, which is converted if it came out in another unit."""
        value = self._derivation.value(formula)
        units, working_unit = self._units(formula, result_unit, value)
        result = significant(value / working_unit.scale)
        numbers = self._reproducing(formula, units, result, working_unit)
        sides = [self._with_numbers(formula, numbers, units), [self._typeset(result, working_unit).latex]]
        if working_unit.text != result_unit.text:
            sides.append([self.printed(value, result_unit).latex])
        return sides

    def partly(self, formula: Expr, symbol: Callable[[str], Typeset], kept: Expr | None = None) -> list[str]:
        """A formula with numbers for all but its variables, and with a digit to spare."""
        known = [name for name in formula.names if name in self._derivation.values and Symbol(name) != kept]
        units = {name: self._derivation.unit_of(name) for name in known}
        system = self._system(units.values())

        def leaf(name: str) -> Typeset:
            if name not in units:
                return symbol(name)
            coherent = _coherent(units[name].text, system)
            return self._typeset(self._rounded(name, coherent, SHOWN_DIGITS + 1), coherent)

        return Typesetter(self._language, leaf).pieces(formula)

    def coherent(self, own: Unit) -> Unit:
        return _coherent(own.text, self._system([own]))

    def _system(self, units: Iterable[Unit]) -> _System:
        if self._us_customary:
            return _US
        return _SI if any(own.dimension.time or own.dimension.current for own in units) else _ENGINEERING

    def vanishing(self, formula: Expr) -> tuple[list[str], bool]:
        """A sum of zero with its numbers put in, and whether those rounded numbers also give zero."""
        units = {name: self._derivation.unit_of(name) for name in formula.names}
        numbers = {name: self._rounded(name, own, SHOWN_DIGITS) for name, own in units.items()}
        return self._with_numbers(formula, numbers, units), _redone(formula, numbers, units) == 0

    def _units(self, formula: Expr, result_unit: Unit, value: float) -> tuple[dict[str, Unit], Unit]:
        """Each operand's own unit if the bare numbers give the result, and else one coherent system."""
        derivation = self._derivation
        units, bare = {}, {}
        for name in formula.names:
            units[name] = own = derivation.unit_of(name)
            bare[name] = derivation.values[name] / own.scale
        if tied(evaluate(formula, bare), value / result_unit.scale):
            return units, result_unit
        system = self._system([*units.values(), result_unit])
        coherent = {name: _coherent(own.text, system) for name, own in units.items()}
        return coherent, _coherent(result_unit.text, system)

    def _reproducing(
        self, formula: Expr, units: dict[str, Unit], result: Decimal, result_unit: Unit
    ) -> dict[str, Decimal]:
        """The operands with the fewest digits that give this result."""
        for digits in range(SHOWN_DIGITS, TRUSTED_DIGITS + 1):
            numbers = {name: self._rounded(name, own, digits) for name, own in units.items()}
            if significant(_redone(formula, numbers, units) / result_unit.scale) == result:
                return numbers
        # A result that ends in an exact half can fall to either side, whatever the digits.
        return {name: self._rounded(name, own, SHOWN_DIGITS + 2) for name, own in units.items()}

    def _rounded(self, name: str, in_unit: Unit, digits: int) -> Decimal:
        value = self._derivation.values[name] / in_unit.scale
        if name in self._derivation.givens:
            written, short = _as_given(value)
            if short or in_unit == self._derivation.unit_of(name):
                return written
        return significant(value, digits)

    def _with_numbers(self, formula: Expr, numbers: dict[str, Decimal], units: dict[str, Unit]) -> list[str]:
        leaves = {name: self._typeset(number, units[name]) for name, number in numbers.items()}
        return Typesetter(self._language, leaves.__getitem__).pieces(formula)

    def _typeset(self, number: Decimal, in_unit: Unit) -> Typeset:
        return _quantity(str(number), in_unit.text, self._language)


@lru_cache(maxsize=4096)
def _quantity(number: str, unit_text: str, language: Language) -> Typeset:
    """The number is text, since 80 and 80.00 are equal as decimals."""
    return quantity(Decimal(number), unit_text, language)


@lru_cache(maxsize=4096)
def _as_given(value: float) -> tuple[Decimal, bool]:
    """With all its digits, and whether they are few."""
    written = significant(value, TRUSTED_DIGITS).normalize()
    return written, len(written.as_tuple().digits) <= _GIVEN_DIGITS


def _redone(formula: Expr, numbers: dict[str, Decimal], units: dict[str, Unit]) -> float:
    return evaluate(formula, {name: float(number) * units[name].scale for name, number in numbers.items()})
