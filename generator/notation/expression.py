"""Formulas as trees that keep the order they were written in.

sympy sorts and merges terms as it builds them, which spoils `T L/(G J)` on the page and costs too much for a
lecture hall. So formulas are held and evaluated in this form, and `exact.py` hands them to sympy.

Formulas of the same shape are one object. Students' derivations have most of theirs in common, so whatever
follows from a formula alone can be cached, and is then worked out once for the whole class.
"""

import math
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, reduce
from operator import itemgetter
from typing import Any, TypeVar, cast
from weakref import WeakValueDictionary

from generator.notation.functions import FUNCTIONS, OPERATORS, find_root
from generator.notation.units import ONE, Unit

Values = Mapping[str, float]
Compute = Callable[[Values], float]
Maker = TypeVar("Maker", bound=Callable[..., "Expr"])


def _remembered(make: Maker) -> Maker:
    """Keeps the nodes lately used alive, and finds them again quickly and without the lock."""
    return cast(Maker, lru_cache(maxsize=4096)(make))


class Expr:
    """Arithmetic and ordering operators build formulas; `==` compares their shapes."""

    __match_args__: tuple[str, ...] = ()
    __slots__ = ("__weakref__", "compute", "names")
    names: tuple[str, ...]  # of its symbols, each once, in reading order
    compute: Compute  # the value in SI units; where it is undefined, this raises or gives NaN

    def __reduce__(self) -> tuple[type["Expr"], tuple[object, ...]]:
        return type(self), tuple(getattr(self, name) for name in self.__match_args__)

    def _computation(self) -> Compute:
        """Made once, as a closure, which is quicker to call than the tree is to walk."""
        raise NotImplementedError

    @property
    def operands(self) -> tuple["Expr", ...]:
        return ()

    def rebuilt(self, change: Callable[["Expr"], "Expr"]) -> "Expr":
        """The same node with `change` applied to each operand."""
        return self

    @_remembered
    def __add__(self, other: "Operand") -> "Expr":
        return Binary("+", self, as_expr(other))

    @_remembered
    def __radd__(self, other: "Operand") -> "Expr":
        return Binary("+", as_expr(other), self)

    @_remembered
    def __sub__(self, other: "Operand") -> "Expr":
        return Binary("-", self, as_expr(other))

    @_remembered
    def __rsub__(self, other: "Operand") -> "Expr":
        return Binary("-", as_expr(other), self)

    @_remembered
    def __mul__(self, other: "Operand") -> "Expr":
        return Binary("*", self, as_expr(other))

    @_remembered
    def __rmul__(self, other: "Operand") -> "Expr":
        return Binary("*", as_expr(other), self)

    @_remembered
    def __truediv__(self, other: "Operand") -> "Expr":
        return Binary("/", self, as_expr(other))

    @_remembered
    def __rtruediv__(self, other: "Operand") -> "Expr":
        return Binary("/", as_expr(other), self)

    @_remembered
    def __pow__(self, other: "Operand") -> "Expr":
        return Binary("**", self, as_expr(other))

    @_remembered
    def __neg__(self) -> "Expr":
        return Negation(self)

    @_remembered
    def __abs__(self) -> "Expr":
        return Call("abs", (self,))

    @_remembered
    def __lt__(self, other: "Operand") -> "Expr":
        return Binary("<", self, as_expr(other))

    @_remembered
    def __le__(self, other: "Operand") -> "Expr":
        return Binary("<=", self, as_expr(other))

    @_remembered
    def __gt__(self, other: "Operand") -> "Expr":
        return Binary(">", self, as_expr(other))

    @_remembered
    def __ge__(self, other: "Operand") -> "Expr":
        return Binary(">=", self, as_expr(other))

    @_remembered
    def equals(self, other: "Operand") -> "Expr":
        return Binary("=", self, as_expr(other))


Operand = Expr | int | Fraction
Node = TypeVar("Node", bound=Expr)

_LIVING: WeakValueDictionary[tuple[object, ...], Any] = WeakValueDictionary()
# A web server's threads must not each make their own.
_MAKING = threading.RLock()


def _shared(kind: type[Node], *fields: object) -> Node:
    with _MAKING:
        if (node := _LIVING.get((kind, *fields))) is None:
            node = _LIVING[kind, *fields] = object.__new__(kind)
            for name, value in zip(kind.__match_args__, fields, strict=True):
                object.__setattr__(node, name, value)
            names = dict.fromkeys([name for operand in node.operands for name in operand.names])
            object.__setattr__(node, "names", fields if isinstance(node, Symbol) else tuple(names))
            object.__setattr__(node, "compute", node._computation())
    return cast(Node, node)


def _defined(expr: Expr) -> Compute:
    """For the operand of what could swallow a NaN, as a comparison does."""
    compute = expr.compute

    def checked(values: Values) -> float:
        if (value := compute(values)) != value:
            raise ArithmeticError("undefined")
        return value

    return compute if isinstance(expr, Number) else checked


@dataclass(frozen=True, slots=True, eq=False, init=False)
class Number(Expr):
    """A number as written, with its unit if it is a quantity."""

    value: Fraction
    unit: Unit

    @_remembered
    def __new__(cls, value: Fraction, unit: Unit = ONE) -> "Number":
        return _shared(cls, value, unit)

    def _computation(self) -> Compute:
        value, unit = self.value, self.unit

        def converted(values: Values) -> float:
            return value.numerator / value.denominator * unit.scale

        try:
            in_si = converted({})
        except OverflowError:
            return converted
        return lambda values: in_si


@dataclass(frozen=True, slots=True, eq=False, init=False)
class Symbol(Expr):
    name: str

    @_remembered
    def __new__(cls, name: str) -> "Symbol":
        return _shared(cls, name)

    def _computation(self) -> Compute:
        return itemgetter(self.name)


@dataclass(frozen=True, slots=True, eq=False, init=False)
class Pi(Expr):
    @_remembered
    def __new__(cls) -> "Pi":
        return _shared(cls)

    def _computation(self) -> Compute:
        return lambda values: math.pi


@dataclass(frozen=True, slots=True, eq=False, init=False)
class Negation(Expr):
    operand: Expr

    @_remembered
    def __new__(cls, operand: Expr) -> "Negation":
        return _shared(cls, operand)

    def _computation(self) -> Compute:
        operand = self.operand.compute
        return lambda values: -operand(values)

    @property
    def operands(self) -> tuple[Expr, ...]:
        return (self.operand,)

    def rebuilt(self, change: Callable[[Expr], Expr]) -> Expr:
        return Negation(change(self.operand))


@dataclass(frozen=True, slots=True, eq=False, init=False)
class Binary(Expr):
    """One of `functions.OPERATORS`. A comparison is worth 1 or 0, and `=` also makes an equation."""

    operator: str
    left: Expr
    right: Expr

    @_remembered
    def __new__(cls, operator: str, left: Expr, right: Expr) -> "Binary":
        return _shared(cls, operator, left, right)

    def _computation(self) -> Compute:
        operator, left, right = self.operator, self.left.compute, self.right.compute
        if operator == "*":
            return lambda values: left(values) * right(values)
        if operator == "/":
            return lambda values: left(values) / right(values)
        if operator not in "+-" and not (
            operator == "**" and isinstance(self.right, Number) and self.right.value
        ):
            left, right = _defined(self.left), _defined(self.right)
        apply = OPERATORS[operator]
        return lambda values: apply(left(values), right(values))

    @property
    def operands(self) -> tuple[Expr, ...]:
        return (self.left, self.right)

    def rebuilt(self, change: Callable[[Expr], Expr]) -> Expr:
        return Binary(self.operator, change(self.left), change(self.right))


@dataclass(frozen=True, slots=True, eq=False, init=False)
class Call(Expr):
    """One of `functions.FUNCTIONS`, or one of two forms that do not evaluate all their arguments.

    `if(condition, then, otherwise)` chooses. `root(left = right, x, low, high)` is the x in that range which
    satisfies the equation.
    """

    function: str
    arguments: tuple[Expr, ...]

    @_remembered
    def __new__(cls, function: str, arguments: tuple[Expr, ...]) -> "Call":
        return _shared(cls, function, arguments)

    def _computation(self) -> Compute:
        function, arguments, operands = self.function, self.arguments, list(map(_defined, self.arguments))
        if function == "if":
            return lambda values: operands[1 if operands[0](values) else 2](values)
        if function == "root":
            return lambda values: _root(values, *arguments)
        if function == "abs":
            operand = arguments[0].compute
            return lambda values: abs(operand(values))
        return lambda values: FUNCTIONS[function](*[operand(values) for operand in operands])

    @property
    def operands(self) -> tuple[Expr, ...]:
        return self.arguments

    def rebuilt(self, change: Callable[[Expr], Expr]) -> Expr:
        return Call(self.function, tuple(map(change, self.arguments)))


def _root(values: Values, equation: Expr, unknown: Expr, low: Expr, high: Expr) -> float:
    left, right = map(_defined, equation.operands)
    (name,) = unknown.names
    trial = dict(values)

    def residual(guess: float) -> float:
        trial[name] = guess
        return OPERATORS["-"](left(trial), right(trial))

    return find_root(residual, _defined(low)(values), _defined(high)(values))


PI = Pi()
ZERO = Number(Fraction(0))


def as_expr(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else _number(operand)


@lru_cache(maxsize=256)
def _number(value: int | Fraction) -> Number:
    return Number(Fraction(value))


def call(function: str, *arguments: Operand) -> Expr:
    return Call(function, tuple(map(as_expr, arguments)))


def total(terms: Iterable[Expr]) -> Expr:
    """A sum as one would write it: no zeros, and `a - b` for `a + (-b)`."""
    sum_: Expr = ZERO
    for term in terms:
        if isinstance(term, Number) and not term.value:
            continue
        sum_ = term if sum_ is ZERO else sum_ - term.operand if isinstance(term, Negation) else sum_ + term
    return sum_


def product(factors: Sequence[Expr]) -> Expr:
    return reduce(lambda first, second: first * second, factors) if factors else as_expr(1)


def evaluate(expr: Expr, values: Values) -> float:
    """The value in SI units, or NaN where it is not a finite real number."""
    try:
        value = expr.compute(values)
    except (ArithmeticError, ValueError):
        return math.nan
    return value if math.isfinite(value) else math.nan


def nodes(expr: Expr) -> Iterator[Expr]:
    """Every node, in reading order."""
    pending = [expr]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(node.operands[::-1])


def substitute(expr: Expr, replacements: Mapping[str, Expr]) -> Expr:
    if replacements.keys().isdisjoint(expr.names):
        return expr
    if isinstance(expr, Symbol):
        return replacements[expr.name]
    return expr.rebuilt(lambda operand: substitute(operand, replacements))
