"""The notation of problem files and keys: quantities, and formulas with every product written."""

import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from generator.errors import InputError, suggestion
from generator.notation.expression import PI, Binary, Call, Expr, Negation, Number, Pi, Symbol
from generator.notation.functions import COMPARISONS, FUNCTIONS, ONE_ARGUMENT
from generator.notation.numbers import FROM_SUPERSCRIPTS
from generator.notation.spellings import read_unit
from generator.notation.units import ONE, Unit

MAX_LENGTH = 10_000
MAX_DEPTH = 150
MAX_POWER_OF_TEN = 60

NAME = re.compile(r"[^\W\d_]\w*")
RESERVED = frozenset({"pi", "and", "or", "if", "root", *FUNCTIONS})

# Binding strength, weakest first.
OR, AND, COMPARISON, SUM, PRODUCT, SIGN, POWER, ATOM = range(8)
STRENGTH = {"or": OR, "and": AND, "+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "**": POWER}
STRENGTH |= dict.fromkeys(COMPARISONS, COMPARISON)

_SIGNS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "^": "**", "≤": "<=", "≥": ">="})
_RAISED = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_OPERATOR = re.compile(r"\s*(\*\*|[<>=!]=|[-+*/<>=]|and\b|or\b)")
_NUMBER = re.compile(r"(?:\d{1,3}(?:\s\d{3})+(?!\d)|\d+|(?=\.\d))(?:\.\d*)?(?:[eE]([-+]?\d+))?", re.ASCII)
_COMMA_NUMBER = re.compile(r"(\d{1,3}(?: \d{3})+|\d+),(\d+)(?:[eE]([-+]?\d+))?", re.ASCII)
_REFERENCE = re.compile(rf"{NAME.pattern}(?:\.{NAME.pattern})?")
_UNIT = re.compile(r" *(?!(?:and|or)\b)((?:[^\W\d]|[°%]|1/)(?:\*\*-|[^\s(),<>=!+-])*)")
_ARGUMENT_COUNTS = {"if": 3, "root": 4, **dict.fromkeys(ONE_ARGUMENT, 1)}
_OTHER_NAMES = {"ln": "log", "Abs": "abs", "Min": "min", "Max": "max"}


@lru_cache(maxsize=20_000)
def parse_formula(text: str) -> Expr:
    if len(text) > MAX_LENGTH:
        raise InputError(f"the formula is longer than the limit of {MAX_LENGTH} characters")
    plain = _RAISED.sub(lambda power: f"**{power[0].translate(FROM_SUPERSCRIPTS)}", text.translate(_SIGNS))
    parser = _Parser(" ".join(plain.split()))
    if not parser.text:
        raise InputError("the value is empty")
    expr = parser.expression(OR, 0)
    if parser.rest():
        raise parser.fault(f"unexpected '{parser.rest()[:12]}' (write every product with *)")
    return expr


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.position = 0
        self.open_calls = 0

    def rest(self) -> str:
        return self.text[self.position :].strip()

    def fault(self, cause: str) -> InputError:
        shown = self.text if len(self.text) <= 80 else self.text[:77] + "..."
        return InputError(f"cannot read '{shown}': {cause}")

    def take(self, token: str) -> bool:
        self.position += self.text.startswith(" ", self.position)
        found = self.text.startswith(token, self.position)
        self.position += len(token) * found
        return found

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self.text, self.position)
        if found:
            self.position = found.end()
        return found

    def expression(self, weakest: int, depth: int) -> Expr:
        left = self.operand(depth)
        compared = None
        while found := _OPERATOR.match(self.text, self.position):
            operator = "=" if found[1] == "==" else found[1]
            strength = STRENGTH[operator]
            if strength < weakest:
                break
            self.position = found.end()
            depth += 1
            right = self.expression(SIGN if strength == POWER else strength + 1, depth)
            if strength == COMPARISON and compared:
                left = Binary("and", left, Binary(operator, compared, right))
            else:
                left = Binary(operator, left, right)
            compared = right if strength == COMPARISON else None
        return left

    def operand(self, depth: int) -> Expr:
        if depth > MAX_DEPTH:
            raise self.fault(f"it has more than {MAX_DEPTH} terms or levels of brackets")
        if self.take("("):
            inner = self.expression(OR, depth + 1)
            self.close()
            return inner
        if found := self.match(_REFERENCE):
            if self.take("("):
                return self.call(_OTHER_NAMES.get(found[0], found[0]), depth + 1)
            return PI if found[0] in ("pi", "π") else Symbol(found[0])
        if (value := self.number()) is not None:
            return Number(value, self.unit())
        if self.take("-"):
            operand = self.expression(SIGN, depth + 1)
            return Number(-operand.value, operand.unit) if isinstance(operand, Number) else Negation(operand)
        if self.take("+"):
            return self.expression(SIGN, depth + 1)
        raise self.fault(f"unexpected '{self.rest()[:12]}'" if self.rest() else "it ends too early")

    def close(self) -> None:
        if not self.take(")"):
            rest = self.rest()[:12]
            raise self.fault(f"unexpected '{rest}'" if rest else "a bracket is never closed")

    def number(self) -> Fraction | None:
        # Between a function's brackets a comma separates arguments.
        found = None if self.open_calls else self.match(_COMMA_NUMBER)
        if found and len(found[2]) == 3 and len(found[1]) <= 3 and int(found[1]):
            whole, part = found[1], found[2]
            raise self.fault(f"'{whole},{part}' has two readings; write {whole}{part} or {whole}.{part}")
        found = found or self.match(_NUMBER)
        if not found:
            return None
        if len(found[0]) > 80 or abs(int(found.groups()[-1] or 0)) > MAX_POWER_OF_TEN:
            raise self.fault("a number is out of range")
        digits = found[0].replace(" ", "").replace(",", ".")
        return Fraction(int(digits) if digits.isdigit() else digits)

    def unit(self) -> Unit:
        found = _UNIT.match(self.text, self.position)
        if not found:
            return ONE
        start = found.start(1)
        # The longest stretch that is a unit: all of `5 lb ft`, but only `mm` of `5 mm*k`.
        cuts = [start + cut.start() for cut in re.finditer(r"(?<!\*)[*/](?!\*)", found[1][:60])]
        causes = []
        for end in (len(self.text), found.end(), *reversed(cuts)):
            try:
                unit = read_unit(self.text[start:end])
            except InputError as error:
                causes.append(error)
            else:
                self.position = end
                return unit
        raise self.fault(f"{causes[-1]} (a product is written with *, as in 2*d)")

    def call(self, function: str, depth: int) -> Expr:
        if function not in FUNCTIONS and function not in _ARGUMENT_COUNTS:
            hint = suggestion(function, FUNCTIONS) if len(function) > 2 else ""
            raise self.fault(f"unknown function '{function}'{hint or f'; a product is {function}*(...)'}")
        self.open_calls += 1
        arguments = [self.expression(OR, depth)]
        while self.take(","):
            arguments.append(self.expression(OR, depth))
        self.open_calls -= 1
        self.close()
        count = _ARGUMENT_COUNTS.get(function, len(arguments))
        if len(arguments) != count:
            raise self.fault(f"{function}() takes {count} argument{'s' * (count > 1)}")
        if function == "root" and not (is_equation(arguments[0]) and isinstance(arguments[1], Symbol)):
            raise self.fault("write root(left = right, unknown, low, high)")
        return Call(function, tuple(arguments))


def is_equation(expr: Expr) -> bool:
    return isinstance(expr, Binary) and expr.operator == "="


def terminating(value: Fraction) -> Decimal | None:
    """A fraction as a decimal number, if it has an end."""
    decimal = Decimal(value.numerator) / value.denominator
    return decimal if decimal == value else None


def strength(expr: Expr) -> int:
    """How tightly a formula holds together when written on one line."""
    if isinstance(expr, Binary):
        return STRENGTH[expr.operator]
    if isinstance(expr, Number):
        if expr.unit.text or terminating(expr.value) is None:
            return SUM
        return SIGN if expr.value < 0 else ATOM
    if isinstance(expr, Negation):
        return SUM if strength(expr.operand) == PRODUCT else SIGN
    return ATOM


@lru_cache(maxsize=20_000)
def formula_text(expr: Expr) -> str:
    """Text that `parse_formula` reads back to the same value."""
    # Only the whole formula is cached: a cache at each level would deepen the recursion.
    return _text(expr)


def _text(expr: Expr) -> str:
    match expr:
        case Symbol(name):
            return name
        case Binary(operator, left, right):
            own = STRENGTH[operator]
            gap = " " if own <= SUM else ""
            first = _bracketed(left, own + (own in (POWER, COMPARISON)))
            return f"{first}{gap}{operator}{gap}{_bracketed(right, own + 1)}"
        case Number(value, unit):
            decimal = terminating(value)
            if decimal is None:
                return f"{value.numerator} {unit.text}".strip() + f" / {value.denominator}"
            return f"{decimal:f} {unit.text}".strip()
        case Negation(operand):
            return f"-{_bracketed(operand, PRODUCT)}"
        case Call(function, arguments):
            return f"{function}({', '.join(map(_text, arguments))})"
    assert isinstance(expr, Pi)
    return "pi"


def _bracketed(expr: Expr, weakest: int) -> str:
    text = _text(expr)
    return f"({text})" if strength(expr) < weakest else text
