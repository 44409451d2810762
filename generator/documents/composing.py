"""A block put together from a galley's slugs. Lengths are in points, with y upwards.

Hardly two students have the same figure or the same long equation, but they have the same labels and terms.
"""

from collections.abc import Mapping

from msgspec import Struct

from generator.documents import page
from generator.documents.blanks import Caption, Term
from generator.documents.drawing import LABEL_POINTS, Drawing
from generator.documents.fitting import CARRY_ON, INDENT, equation_rows
from generator.documents.galley import Entry, Galley, Slug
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


def entries(block: Block, galley: Galley) -> list[Entry]:
    """Order what the block is made of."""
    if isinstance(block, Equation) and not block.boxed:
        return [galley.add(Term(piece, not position)) for position, piece in enumerate(block.pieces)]
    if isinstance(block, Figure):
        return [galley.add(Caption(each.latex, LABEL_POINTS, each.colour)) for each in block.drawing.labels]
    return [galley.add(block)]


def composed(block: Block, ordered: list[Entry], slugs: Mapping[int, Slug]) -> Composed | None:
    """None if a slug is missing."""
    parts = [(slugs[entry.slug], entry.digits) for entry in ordered if entry.slug in slugs]
    if len(parts) < len(ordered):
        return None
    if isinstance(block, Equation) and not block.boxed:
        return _equation(block, parts)
    return _figure(block.drawing, parts) if isinstance(block, Figure) else whole(ordered[0], slugs)


def whole(entry: Entry, slugs: Mapping[int, Slug]) -> Composed:
    slug = slugs[entry.slug]
    return Composed(slug.below, slug.placed(0, 0, entry.digits))


def _equation(equation: Equation, terms: list[tuple[Slug, str]]) -> Composed:
    widths = {
        piece: slug.width / page.POINTS for piece, (slug, _) in zip(equation.pieces, terms, strict=True)
    }
    fitted = equation_rows(equation, widths.__getitem__)
    margin = sum([slug.width for slug, _ in terms[: len(fitted.left)]])
    operators, y, position = [], _LEADING, 0
    for number, row in enumerate(fitted.rows):
        carried = bool(number) and row[0] == CARRY_ON
        count = len(row) - carried if number else len(fitted.left) + len(row)
        own, position = terms[position : position + count], position + count
        x = margin + carried * page.POINTS if number else 0
        y -= _LEADING + max([slug.above for slug, _ in own], default=0)
        for slug, digits in own:
            operators.append(slug.placed(x, y, digits))
            x += slug.width
        y -= max([slug.below for slug, _ in own], default=0)
    return Composed(-y * fitted.scale, moved(operators, INDENT * page.POINTS, 0, fitted.scale))


def _figure(drawing: Drawing, captions: list[tuple[Slug, str]]) -> Composed:
    scale = page.figure_scale(drawing)
    width, height = drawing.width * scale * MM, drawing.height * scale * MM
    operators = [moved([pdf_shapes(drawing)], 0, 0, MM)]
    for label, (slug, digits) in zip(drawing.labels, captions, strict=True):
        x, y = label.at
        operators.append(slug.placed(x * MM - _ANCHORS[label.align] * slug.width, y * MM, digits))
    return Composed(height, moved(operators, (WIDTH - width) / 2, -height, scale))


def moved(operators: list[bytes], x: float, y: float, scale: float = 1) -> bytes:
    return b"q %g 0 0 %g %.2f %.2f cm\n%bQ\n" % (scale, scale, x, y, b"".join(operators))
