"""Fitting equations and tables to the width of the page. Lengths are in em."""

from collections.abc import Sequence

from msgspec import Struct

from generator.documents.maths import extent
from generator.documents.maths.measure import text_width, widest_term
from generator.documents.maths.parser import starts_with_relation
from generator.documents.model import AnswerBox, Equation, Math, Strong, Table, Text
from generator.documents.page import EM, LONG_WORD, TEXT_WIDTH

LINE = TEXT_WIDTH / EM
INDENT = 2.0
FRAME = 1.2
CELL_PADDING = 1.2
# Stands before a row that carries on a sum, so that its sign is spaced as an operator.
CARRY_ON = r"\quad{}"
_CARRY_ON_WIDTH = 1.25
_JOINT = 0.28
_WIDEST_LEFT_SIDE = 0.35
_BOLD = 1.16
_PART_AND_POINTS = 5.7
_UNIT_COLUMN = 3.6
_WIDEST_SIDE = 6.0
# In millimetres.
_BOX = (38.0, 9.0)
_WIDE_BOX = (76.0, 14.0)


class Rows(Struct, frozen=True):
    """`left` starts the first row, and the rows line up where it ends."""

    left: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    scale: float


def equation_clauses(pieces: tuple[str, ...]) -> list[list[str]]:
    """The left side, then each relation with the terms that follow it."""
    clauses: list[list[str]] = [[]]
    for piece in pieces:
        if clauses[-1] and starts_with_relation(piece):
            clauses.append([])
        clauses[-1].append(piece)
    return clauses


def equation_rows(equation: Equation, measured: Sequence[float] = ()) -> Rows:
    """Break before a relation where that is enough, and else before an operator.

    The pieces' widths are estimated, unless they have been `measured`.
    """
    room = LINE - INDENT - FRAME * equation.boxed
    measured = measured or [extent(piece, display=True).width + _JOINT for piece in equation.pieces]
    if sum(measured) <= room:
        return Rows((), (equation.pieces,), 1)
    each = iter(measured)
    clauses = [[(piece, next(each)) for piece in clause] for clause in equation_clauses(equation.pieces)]
    widths = [sum(width for _, width in clause) for clause in clauses]
    widest = max(width for clause in clauses for _, width in clause) + _CARRY_ON_WIDTH
    aligned = len(clauses) > 1 and widths[0] <= _WIDEST_LEFT_SIDE * room
    if aligned and widths[0] + widest > room and widths[0] > 2 * INDENT:
        aligned = False
    left = tuple(piece for piece, _ in clauses[0]) if aligned else ()
    margin = widths[0] if aligned else 0
    scale = min(1, room / (margin + widest))
    room = room / scale - margin

    rows: list[list[str]] = [[]]
    used = 0.0
    for clause, whole in list(zip(clauses, widths, strict=True))[aligned:]:
        for position, (piece, width) in enumerate(clause):
            if rows[-1] and used + (width if position else whole) > room:
                carried = bool(position) or not aligned
                rows.append([CARRY_ON] * carried)
                used = _CARRY_ON_WIDTH * carried
            rows[-1].append(piece)
            used += width
    return Rows(left, tuple(map(tuple, rows)), round(scale, 3))


def span_width(span: str | Math | Strong) -> float:
    if isinstance(span, Math):
        return extent(span.latex).width
    return text_width(span) if isinstance(span, str) else text_width(span.text) * _BOLD


def is_unbroken(latex: str, room: float) -> bool:
    """As in TeX, braces round a whole relation forbid a line break inside it."""
    return latex.startswith("{") and latex.endswith("}") and "=" in latex and extent(latex).width <= room


def maths_scale(latex: str, room: float) -> float:
    """Inline maths breaks at its relations and operators, so only what lies between them must fit."""
    if extent(latex).width <= room:
        return 1
    return round(min(1, room / widest_term(latex)), 3)


class AnswerRoom(Struct, frozen=True):
    prompt: float
    side: float  # the most for the symbol, and for the unit
    unit: float
    box: tuple[float, float]  # width and height in millimetres


def answer_room(answer: AnswerBox) -> AnswerRoom:
    """One row. Units get a column, so that the boxes line up, and the prompt takes what is left."""
    box = _WIDE_BOX if answer.wide else _BOX
    symbol, unit = (min(extent(latex).width, _WIDEST_SIDE) + 0.6 for latex in (answer.symbol, answer.unit))
    unit = max(unit, 0 if answer.wide else _UNIT_COLUMN)
    prompt = LINE - _PART_AND_POINTS - box[0] / EM - symbol - unit - 0.5
    return AnswerRoom(round(max(prompt, 3), 1), _WIDEST_SIDE, round(unit, 1), box)


class Columns(Struct, frozen=True):
    """No widths means that each column is as wide as its content."""

    count: int
    widths: tuple[float, ...]
    scale: float


def table_cells(table: Table) -> list[tuple[Text, ...]]:
    """The header, if any, and the rows, all of one length."""
    header = tuple((Strong(title),) for title in table.header)
    rows: list[tuple[Text, ...]] = [header, *table.rows] if header else list(table.rows)
    count = max(map(len, rows), default=0)
    return [row + ((),) * (count - len(row)) for row in rows]


def table_columns(cells: list[tuple[Text, ...]]) -> Columns:
    """Wrap the cells of a table that is too wide, and shrink it if that is not enough."""
    columns = list(zip(*cells, strict=True))
    natural = [max(sum(map(span_width, cell)) for cell in column) for column in columns]
    padding = CELL_PADDING * len(columns)
    if sum(natural) + padding <= LINE:
        return Columns(len(columns), (), 1)
    least = [max(map(_widest_word, column)) for column in columns]
    scale = min(1, LINE / (sum(least) + padding))
    spare = LINE / scale - padding - sum(least)
    share = spare / max(sum(natural) - sum(least), 1)
    widths = (low + share * max(high - low, 0) for low, high in zip(least, natural, strict=True))
    return Columns(len(columns), tuple(round(width, 2) for width in widths), round(scale, 3))


def _widest_word(cell: Text) -> float:
    widths = [1.0]
    for span in cell:
        if isinstance(span, Math):
            widths.append(span_width(span))
        else:
            words = (span if isinstance(span, str) else span.text).split(" ")
            widths += (text_width(word[:LONG_WORD]) * _BOLD for word in words)
    return max(widths)
