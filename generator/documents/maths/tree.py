"""Parsed maths, and TeX's rules for the space between its parts."""

from typing import Literal

from msgspec import Struct

# TeX's classes of atoms. A "large" operator is a sum or an integral.
Kind = Literal["ordinary", "binary", "relation", "open", "close", "comma", "large", "function"]
Font = Literal["italic", "upright", "bold", "bold-italic", "script", "double-struck"]


class Symbol(Struct, frozen=True):
    character: str
    kind: Kind = "ordinary"
    font: Font | None = None  # None is the usual: italic for a letter


class Number(Struct, frozen=True):
    digits: str  # with the decimal point or comma
    bold: bool = False


class Words(Struct, frozen=True):
    text: str
    font: Font = "upright"


class Function(Struct, frozen=True):
    name: str
    limits: bool = False  # in a display, a subscript goes underneath


class Gap(Struct, frozen=True):
    mu: int  # eighteenths of an em


class Group(Struct, frozen=True):
    body: "Row"


class Fraction(Struct, frozen=True):
    above: "Row"
    below: "Row"
    display: bool | None = None  # forced by \dfrac or \tfrac


class Root(Struct, frozen=True):
    index: "Row"
    body: "Row"


class Scripts(Struct, frozen=True):
    base: "Node"
    below: "Row" = ()
    above: "Row" = ()
    primes: int = 0


class Fenced(Struct, frozen=True):
    """Brackets that grow with their content. A missing one is the empty string."""

    left: str
    body: "Row"
    right: str


class Big(Struct, frozen=True):
    """A bracket of a fixed size, from 0 for \\big to 3 for \\Bigg."""

    character: str
    size: int
    kind: Kind


class Accent(Struct, frozen=True):
    command: str
    body: "Row"


class Grid(Struct, frozen=True):
    rows: "tuple[tuple[Row, ...], ...]"
    centred: bool


Node = (
    Symbol
    | Number
    | Words
    | Function
    | Gap
    | Group
    | Fraction
    | Root
    | Scripts
    | Fenced
    | Big
    | Accent
    | Grid
)
Row = tuple[Node, ...]

THIN, MEDIUM, THICK = 3, 4, 5
BIG_HEIGHTS = (1.2, 1.8, 2.4, 3.0)
BEFORE_A_SIGN = (None, "binary", "relation", "open", "comma", "large", "function")


def kind_of(node: Node) -> Kind:
    if isinstance(node, Symbol | Big):
        return node.kind
    if isinstance(node, Scripts):
        return kind_of(node.base)
    return "function" if isinstance(node, Function) else "ordinary"


def has_limits(node: Node) -> bool:
    """Whether scripts go above and below in a display."""
    if isinstance(node, Function):
        return node.limits
    return isinstance(node, Symbol) and node.character in "∑∏"


def spaces(row: Row, *, script: bool) -> list[int]:
    """The space before each node in mu, after the table in chapter 18 of The TeXbook."""
    widths = []
    previous: Kind | None = None
    for node in row:
        if isinstance(node, Gap):
            widths.append(0)
            continue
        kind = kind_of(node)
        if kind == "binary" and previous in BEFORE_A_SIGN:
            kind = "ordinary"
        widths.append(_space(previous, kind, script) if previous else 0)
        previous = kind
    return widths


def _space(left: Kind, right: Kind, script: bool) -> int:
    if left == "open" or right in ("close", "comma"):
        return 0
    if "relation" in (left, right):
        return 0 if script or left == right else THICK
    if "binary" in (left, right):
        return 0 if script else MEDIUM
    if left == "comma":
        return 0 if script else THIN
    if left in ("large", "function"):
        return 0 if right == "open" else THIN
    return THIN if right in ("large", "function") else 0
