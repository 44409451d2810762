"""What a derivation is made of."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from msgspec import Struct

from generator.documents.drawing import Drawing
from generator.language import Message
from generator.notation.expression import Expr, Number
from generator.notation.units import Unit

if TYPE_CHECKING:
    from generator.derivation.printer import Printer

# The project's own sentence, or a teacher's in one or more languages (text with `$...$` maths).
Sentence = Message | Mapping[str, str]


class Given(Struct, frozen=True):
    """A quantity on the sheet. With no value it is a positive symbol."""

    unit: Unit
    value: Number | None = None


class Step(Struct, frozen=True):
    name: str
    formula: Expr
    unit: Unit
    shown: bool = True  # else it is printed only as an answer
    written: tuple[Expr, ...] = ()  # sides to print in place of the formula and its numbers


class CurveRange(Struct, frozen=True):
    """An equation gives `y` against `x`, from `start` to `end`. The steps in `named` stay symbols in it."""

    x: str
    y: str
    start: Expr
    end: Expr
    named: tuple[str, ...]


class Result(Struct, frozen=True):
    """A step that can be asked for."""

    step: str
    prompt: Sentence
    magnitude: bool = False
    options: tuple[str, ...] = ()  # makes it a choice
    curve: CurveRange | None = None  # makes it an equation


class Mistake(Struct, frozen=True):
    """Other formulas for some steps. One that names its own step means the right value."""

    name: str
    hint: Sentence
    changes: Mapping[str, Expr]


class Stage(Struct, frozen=True):
    heading: Message


class Remark(Struct, frozen=True):
    """A sentence. Its placeholders take formulas, `Valued` formulas, and tuples that become lists."""

    sentence: Sentence


class Valued(Struct, frozen=True):
    """In a sentence or a label: the value of a step or given, not its symbol."""

    symbol: Expr


class Relation(Struct, frozen=True):
    """Formulas printed as they stand, joined by equals signs.

    `worked` adds the last one with its values put in. `at` makes the first a function: T(x).
    """

    sides: tuple[Expr, ...]
    worked: bool = False
    at: Expr | None = None
    condition: Expr | None = None


class Check(Struct, frozen=True):
    """A sum that must vanish, printed with the values put in."""

    formula: Expr


class UnitCheck(Struct, frozen=True):
    """A formula with units in place of its symbols."""

    formula: Expr
    unit: Unit


class Picture(Struct, frozen=True):
    """`draw` takes the derivation from its printer. Holding it would make a cycle, which is slow to free."""

    draw: Callable[["Printer"], Drawing]
    description: tuple[Message, ...]  # sentences for those who cannot see it


Entry = Stage | Remark | Step | Relation | Check | UnitCheck | Picture
