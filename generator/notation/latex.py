"""Formulas as LaTeX, in the order they were written."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from msgspec import Struct

from generator.language import Language
from generator.notation.expression import Binary, Call, Expr, Negation, Number, Symbol
from generator.notation.formula import ATOM, COMPARISON, POWER, PRODUCT, SIGN, STRENGTH, SUM, terminating
from generator.notation.numbers import number_latex
from generator.notation.symbols import symbol_latex
from generator.notation.unit_names import with_unit

_SIGNS = {"<=": r"\le", ">=": r"\ge", "!=": r"\ne", "and": r",\quad", "or": r"\vee"}
_FUNCTIONS = {"log": r"\ln", "log10": r"\log_{10}", "sign": r"\operatorname{sgn}", "largest": r"\max"}
_FUNCTIONS |= {name: rf"\arc{name[1:]}" for name in ("asin", "acos", "atan")}


class Typeset(Struct, frozen=True):
    """Finished LaTeX, and what its neighbours need to know: how tightly it binds, and if it has digits."""

    latex: str
    strength: int = ATOM
    negative: bool = False
    digits_first: bool = False
    dotted: bool = False  # a value that was put in, so that a product with it needs a dot

    def bracketed(self) -> "Typeset":
        tall = r"\frac" in self.latex
        return Typeset(rf"\left({self.latex}\right)" if tall else f"({self.latex})", dotted=self.dotted)

    def at_least(self, strength: int) -> "Typeset":
        return self.bracketed() if self.strength < strength or self.negative else self


def quantity(number: Decimal, unit: str, language: Language) -> Typeset:
    latex = with_unit(number_latex(number, language), unit, language)
    compound = bool(unit) or r"\cdot" in latex
    return Typeset(latex, PRODUCT if compound else ATOM, number < 0, True, True)


def named(name: str) -> Typeset:
    return Typeset(symbol_latex(name))


class Typesetter(Struct, frozen=True):
    """`leaf` says what stands for a name: its symbol, its number, or its own formula."""

    language: Language
    leaf: Callable[[str], Typeset] = named

    def latex(self, expr: Expr) -> str:
        return self.typeset(expr).latex

    def pieces(self, expr: Expr) -> list[str]:
        """The formula cut where a line may break, before each relation and each outermost + and -."""
        if not isinstance(expr, Binary) or STRENGTH[expr.operator] > SUM:
            return [self.latex(expr)]
        if STRENGTH[expr.operator] == SUM:
            return [*self.pieces(expr.left), f"{expr.operator} {self._term(expr)}"]
        first, *rest = self.pieces(expr.right)
        return [*self.pieces(expr.left), f"{_SIGNS.get(expr.operator, expr.operator)} {first}", *rest]

    def typeset(self, expr: Expr) -> Typeset:
        if isinstance(expr, Symbol):
            return self.leaf(expr.name)
        if isinstance(expr, Binary):
            return self._binary(expr)
        if isinstance(expr, Number):
            return self._number(expr)
        if isinstance(expr, Negation):
            operand = self.typeset(expr.operand).at_least(PRODUCT)
            return Typeset(f"-{operand.latex}", min(operand.strength, SIGN), True, False, operand.dotted)
        return self._call(expr) if isinstance(expr, Call) else Typeset(r"\pi")

    def _number(self, number: Number) -> Typeset:
        value, unit = number.value, number.unit.text
        if value.denominator == 1 and 0 <= value.numerator < 10_000 and not unit:
            return Typeset(str(value.numerator), digits_first=True)
        decimal = terminating(value)
        if decimal is None:
            fraction = rf"{'-' * (value < 0)}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"
            return Typeset(with_unit(fraction, unit, self.language), SIGN, value < 0, True, bool(unit))
        printed = quantity(decimal.normalize(), unit, self.language)
        return Typeset(printed.latex, printed.strength, printed.negative, True, bool(unit))

    def _term(self, sum_: Binary) -> str:
        return self.typeset(sum_.right).at_least(SUM + (sum_.operator == "-")).latex

    def _binary(self, expr: Binary) -> Typeset:
        left = self.typeset(expr.left)
        if expr.operator in "+-":
            latex = f"{left.latex} {expr.operator} {self._term(expr)}"
            return Typeset(latex, SUM, left.negative, left.digits_first, left.dotted)
        if expr.operator == "**":
            base = left.at_least(ATOM)
            latex = f"{base.latex}^{{{self._exponent(expr.right)}}}"
            return Typeset(latex, POWER, False, base.digits_first, base.dotted)
        right = self.typeset(expr.right)
        if expr.operator == "/":
            sign = "-" if left.negative and left.strength >= PRODUCT else ""
            # A fraction inside a fraction would shrink past reading.
            sides = f"{{{left.latex.removeprefix(sign)}}}{{{right.latex}}}".replace(r"\frac", r"\dfrac")
            latex = rf"{sign}\frac{sides}"
            return Typeset(latex, SIGN, bool(sign), left.digits_first, left.dotted)
        if expr.operator == "*":
            return _product(left.bracketed() if left.strength < PRODUCT else left, right.at_least(PRODUCT))
        sign = _SIGNS.get(expr.operator, expr.operator)
        return Typeset(f"{left.latex} {sign} {right.latex}", COMPARISON, left.negative)

    def _exponent(self, exponent: Expr) -> str:
        if isinstance(exponent, Binary) and exponent.operator == "/":
            return "/".join(self.typeset(side).at_least(POWER).latex for side in exponent.operands)
        if isinstance(exponent, Number) and exponent.value.denominator in (2, 3):
            return str(Fraction(exponent.value))
        return self.latex(exponent)

    def _call(self, call: Call) -> Typeset:
        arguments = [self.typeset(argument) for argument in call.arguments]
        inner, dotted = arguments[0].latex, arguments[0].dotted
        if call.function == "abs":
            return Typeset(rf"\left|{inner}\right|", dotted=dotted)
        if call.function == "integral":  # only ever printed
            integrand, variable, low, high = arguments
            body = rf"{integrand.at_least(PRODUCT).latex}\,\mathrm{{d}}{variable.latex}"
            return Typeset(rf"\int_{{{low.latex}}}^{{{high.latex}}} {body}", SIGN)
        if call.function in ("sqrt", "cbrt"):
            return Typeset(rf"\sqrt{'[3]' * (call.function == 'cbrt')}{{{inner}}}", POWER, dotted=dotted)
        name = _FUNCTIONS.get(call.function, rf"\{call.function}")
        if call.function in ("if", "pick", "root"):
            name = rf"\operatorname{{{call.function}}}"
        comma = r",\ " if self.language.decimal_mark == "." else r";\ "
        listed = Typeset(comma.join(argument.latex for argument in arguments)).bracketed()
        return Typeset(name + listed.latex, POWER, dotted=dotted)


def _product(left: Typeset, right: Typeset) -> Typeset:
    if left.dotted or right.dotted or right.digits_first:
        gap = r" \cdot "
    else:
        gap = r"\," if left.latex.endswith("}}") else " "
    return Typeset(left.latex + gap + right.latex, PRODUCT, left.negative, left.digits_first, right.dotted)
