"""A block put together from a galley's slugs. Lengths are in points, with y upwards.

Hardly two students have the same figure, long equation or list of givens, but they have the same labels,
terms and phrases.
"""

from collections.abc import Mapping
from itertools import zip_longest

from msgspec import Struct

from generator.documents import page
from generator.documents.blanks import Caption, Phrase, Term
from generator.documents.drawing import LABEL_POINTS, Drawing
from generator.documents.fitting import CARRY_ON, INDENT, LINE, equation_rows, is_unbroken
from generator.documents.galley import Galley, Slug
from generator.documents.model import Block, Equation, Figure, Math, Paragraph, Strong, Text
from generator.documents.pdf_paths import pdf_shapes

MM = 72 / 25.4
WIDTH = page.TEXT_WIDTH * MM
_EQUATION_LEADING = 0.7 * page.POINTS  # as in blocks.typ
_TEXT_LEADING = 0.58 * page.POINTS  # as in page.typ.j2
_SPACE = Slug(0.333 * page.POINTS, 0, 0, b"1 0 0 1 %.3f 0 cm\n" % (0.333 * page.POINTS))
_JOINTS: dict[object, Text] = {" ": (), ", ": (",",), "; ": (";",)}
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
    if isinstance(block, Paragraph) and _is_list(block.text):
        listed = zip_longest(block.text[::2], block.text[1::2], fillvalue=" ")
        return [galley.add(Phrase((entry, *_JOINTS[joint]))) for entry, joint in listed]
    return [galley.add(block)]


def _is_list(text: Text) -> bool:
    """Relations that are not to be broken, perhaps after a word in bold."""
    start = 2 if len(text) > 2 and isinstance(text[0], Strong) and " " not in text[0].text else 0
    relations = all(isinstance(span, Math) and is_unbroken(span.latex, LINE) for span in text[start::2])
    return len(text) > 2 and relations and all(joint in _JOINTS for joint in text[1::2])


def composed(block: Block, ordered: list[int], slugs: Mapping[int, Slug]) -> Composed | None:
    """None if a slug is missing."""
    try:
        parts = [slugs[entry] for entry in ordered]
    except KeyError:
        return None
    if isinstance(block, Equation) and not block.boxed:
        return _equation(block, parts)
    if isinstance(block, Figure):
        return _figure(block.drawing, parts)
    return _list(parts) if len(parts) > 1 else whole(parts[0])


def whole(slug: Slug) -> Composed:
    return Composed(slug.below, slug.operators)


def _equation(equation: Equation, terms: list[Slug]) -> Composed:
    fitted = equation_rows(equation, [slug.width / page.POINTS for slug in terms])
    indent, position = INDENT * page.POINTS / fitted.scale, len(fitted.left) + len(fitted.rows[0])
    lines = [(indent, terms[:position])]
    for row in fitted.rows[1:]:
        carried = row[0] == CARRY_ON
        start, position = position, position + len(row) - carried
        margin = sum(slug.width for slug in terms[: len(fitted.left)]) + carried * page.POINTS
        lines.append((indent + margin, terms[start:position]))
    return _stacked(lines, _EQUATION_LEADING, fitted.scale)


def _list(phrases: list[Slug]) -> Composed:
    lines: list[list[Slug]] = []
    room = 0.0
    for slug in phrases:
        if not lines or slug.width > room:
            lines.append([])
            room = WIDTH
        lines[-1] += (slug, _SPACE)
        room -= slug.width + _SPACE.width
    return _stacked([(0, line) for line in lines], _TEXT_LEADING)


def _stacked(lines: list[tuple[float, list[Slug]]], leading: float, scale: float = 1) -> Composed:
    """Each line is its indent and its slugs."""
    operators, y = [], leading
    for x, line in lines:
        y -= leading + max([slug.above for slug in line], default=0)
        operators.append(moved(b"".join([slug.operators for slug in line]), x, y))
        y -= max([slug.below for slug in line], default=0)
    return Composed(-y * scale, _scaled(operators, scale))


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
