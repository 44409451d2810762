"""Blocks as the data that `blocks.typ` lays out. They reach Typst as JSON, so text is never source."""

from collections.abc import Sequence
from functools import lru_cache

from generator.documents import page
from generator.documents.drawing import LABEL_POINTS, RGB, Colour, Drawing
from generator.documents.fitting import (
    LINE,
    answer_room,
    equation_rows,
    is_unbroken,
    maths_scale,
    table_cells,
    table_columns,
)
from generator.documents.images import read_picture
from generator.documents.maths.to_typst import maths_typst
from generator.documents.model import (
    AnswerBox,
    Block,
    Document,
    Equation,
    Figure,
    Heading,
    Image,
    Math,
    Paragraph,
    Space,
    Strong,
    Table,
    Text,
)
from generator.documents.svg import BLEED, svg_file

# The name of a function in `blocks.typ`, then its arguments.
Call = Sequence[object]
# Above and below a block, in em. None is the space between paragraphs, which gives way to any other.
Spacing = tuple[float | None, float | None]

_ABOVE_HEADINGS = {1: 2.2, 2: 1.5, 3: 1.3}
_GAPS: dict[type, float] = {Table: 1.2, Figure: 1.3, Image: 1.3, AnswerBox: 0.7, Space: 0}


def spacing(block: Block) -> Spacing:
    if isinstance(block, Heading):
        return _ABOVE_HEADINGS[block.level], 0.9
    gap = _GAPS.get(type(block))
    return gap, gap


def may_break(block: Block) -> bool:
    """Whether it may run on to the next page."""
    if isinstance(block, Equation):
        return len(equation_rows(block).rows) > page.ROWS_KEPT_TOGETHER
    if isinstance(block, Table):
        return len(table_cells(block)) > page.ROWS_KEPT_TOGETHER
    return isinstance(block, Paragraph)


@lru_cache(maxsize=4096)
def words(text: str) -> str:
    return "\u200b".join(page.unbroken_runs(text))


def layout_values(document: Document) -> tuple[dict[str, object], list[str], list[object]]:
    """The source that fills a page layout, then the texts and the two pictures that it refers to."""
    texts: list[str] = []

    def refer(text: str) -> str:
        texts.append(words(text))
        return text and f"#varimech.texts.at({len(texts) - 1});"

    picture = read_picture(document.logo) if document.logo else None
    logo = picture and (picture.name, picture.size(page.LOGO_SIZE)[0])
    qr = drawing_data(page.qr_drawing(document.link)) if document.link else None
    graphics = {"logo": "#varimech.logo;" * bool(logo), "qr": "#varimech.qr;" * bool(qr)}
    return page.layout_texts(document, refer) | graphics, texts, [logo, qr]


def _maths(latex: str, room: float) -> list[object]:
    source = f"${maths_typst(latex)}$"
    return [f"box({source})" if is_unbroken(latex, room) else source, maths_scale(latex, room)]


def _text(text: Text, room: float = LINE) -> list[object]:
    """A string is text, a list is maths with its scale, and a dictionary is bold text."""
    return [
        _maths(span.latex, room)
        if isinstance(span, Math)
        else {"strong": words(span.text)}
        if isinstance(span, Strong)
        else words(span)
        for span in text
    ]


def block_call(block: Block) -> Call:
    match block:
        case Heading(text, level, aside):
            return ["heading", words(text), level, words(aside)]
        case Paragraph(text):
            # A line may end well short before maths that cannot break, and would then be stretched.
            ragged = any(isinstance(span, Math) and is_unbroken(span.latex, LINE) for span in text)
            return ["paragraph", _text(text), ragged]
        case Equation():
            fitted = equation_rows(block)
            left, *rows = (" ".join(map(maths_typst, row)) for row in (fitted.left, *fitted.rows))
            body = left + "&" + r" \ &".join(rows) if left or len(rows) > 1 else rows[0] or '""'
            return [
                "equation",
                f"$ {body} $",
                fitted.scale,
                block.boxed,
                len(rows),
                len(rows) > page.ROWS_KEPT_TOGETHER,
            ]
        case Table(header):
            cells = table_cells(block)
            columns = table_columns(cells)
            rows_of_text = [[_text(cell, LINE / columns.scale) for cell in row] for row in cells]
            return ["table", rows_of_text, columns.widths, columns.scale, bool(header)]
        case Figure(drawing):
            return ["figure", drawing_data(drawing), page.figure_scale(drawing)]
        case Image(path):
            picture = read_picture(path)
            return ["image", picture.name, picture.size()[0]]
        case AnswerBox(part, prompt, points, symbol, unit):
            room = answer_room(block)
            sides = [[_maths(side, room.side)] if side else [] for side in (symbol, unit)]
            texts = (words(part), _text(prompt, room.prompt), words(points))
            return ["answer", *texts, *sides, room.box, (room.prompt, room.unit)]
        case Space(millimetres):
            return ["space", min(millimetres, page.TALLEST_FIGURE)]


def phrase_call(text: Text) -> Call:
    return ["phrase", _text(text)]


def label_call(latex: str, points: float, colour: Colour) -> Call:
    return ["label", maths_typst(latex), points, RGB[colour]]


def drawing_data(drawing: Drawing) -> dict[str, object]:
    labels = [
        (*label.at, label.align, label_call(label.latex, LABEL_POINTS, label.colour)[1:])
        for label in drawing.labels
    ]
    size = {"width": drawing.width, "height": drawing.height, "bleed": BLEED}
    return {**size, "svg": svg_file(drawing), "labels": labels}
