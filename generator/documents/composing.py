"""A block put together from a galley's slugs. Lengths are in points, with y upwards.

Hardly two students have the same figure or the same long equation, but they have the same labels and terms.
"""

from collections.abc import Mapping

from msgspec import Struct

from generator.documents import page
from generator.documents.blanks import Caption, Term
from generator.documents.drawing import LABEL_POINTS, Drawing
from generator.documents.fitting import CARRY_ON, INDENT, equation_rows
from generator.documents.galley import Galley, Slug
from generator.documents.model import Block, Equation, Figure
from generator.documents.pdf_paths import pdf_shapes

MM = 72 / 25.4
WIDTH = page.TEXT_WIDTH * MM
_LEADING = 0.7 * page.POINTS  # as in blocks.typ
_ANCHORS = {"left": 0.0, "centre": 0.5, "right": 1.0}


class Composed(Struct, frozen=True):
    """Its top left corner is at the origin."""

    height: float
    operators: bytes


def entries(block: Block, galley: Galley) -> list[int]:
    """Order what the block is made of."""
    if isinstance(block, Equation) and not block.boxed:
        return [galley.add(Term(piece, not position)) for position, piece in enumerate(block.pieces)]
    if isinstance(block, Figure):
        return [galley.add(Caption(each.latex, LABEL_POINTS, each.colour)) for each in block.drawing.labels]
    return [galley.add(block)]


def composed(block: Block, ordered: list[int], slugs: Mapping[int, Slug]) -> Composed | None:
    """None if a slug is missing."""
    try:
        parts = [slugs[entry] for entry in ordered]
    except KeyError:
        return None
    if isinstance(block, Equation) and not block.boxed:
        return _equation(block, parts)
    return _figure(block.drawing, parts) if isinstance(block, Figure) else whole(parts[0])


def whole(slug: Slug) -> Composed:
    return Composed(slug.below, slug.operators)


def _equation(equation: Equation, terms: list[Slug]) -> Composed:
    fitted = equation_rows(equation, [slug.width / page.POINTS for slug in terms])
    indent, position = INDENT * page.POINTS / fitted.scale, len(fitted.left)
    margin = sum([slug.width for slug in terms[:position]]) if position else 0
    operators, y, start = [], _LEADING, 0
    for number, row in enumerate(fitted.rows):
        carried = bool(number) and row[0] == CARRY_ON
        position += len(row) - carried
        above, below, line = 0.0, 0.0, b""
        for slug in terms[start:position]:
            above, below, line = max(above, slug.above), max(below, slug.below), line + slug.operators
        y -= _LEADING + above
        operators.append(moved(line, indent + (margin + carried * page.POINTS if number else 0), y))
        y, start = y - below, position
    return Composed(-y * fitted.scale, _scaled(operators, fitted.scale))


def _figure(drawing: Drawing, captions: list[Slug]) -> Composed:
    scale = page.figure_scale(drawing)
    width, height = drawing.width * scale * MM, drawing.height * scale * MM
    operators = [_scaled([pdf_shapes(drawing)], MM)]
    for label, slug in zip(drawing.labels, captions, strict=True):
        x, y = label.at
        operators.append(moved(slug.operators, x * MM - _ANCHORS[label.align] * slug.width, y * MM))
    return Composed(height, moved(_scaled(operators, scale), (WIDTH - width) / 2, -height))


def moved(operators: bytes, x: float, y: float) -> bytes:
    return b"q 1 0 0 1 %.2f %.2f cm\n%bQ\n" % (x, y, operators)


def _scaled(operators: list[bytes], scale: float) -> bytes:
    joined = b"".join(operators)
    return joined if scale == 1 else b"q %g 0 0 %g 0 0 cm\n%bQ\n" % (scale, scale, joined)
