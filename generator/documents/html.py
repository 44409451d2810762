"""Blocks as HTML that loads nothing. A page that shows them needs the `stylesheet`."""

import re
from collections.abc import Callable, Iterable
from functools import cache
from html import escape
from itertools import pairwise

from msgspec import Struct

from generator.documents.drawing import LABEL_POINTS, RGB, Drawing, Label
from generator.documents.fitting import equation_clauses
from generator.documents.images import Picture, read_picture
from generator.documents.maths import extent
from generator.documents.maths.to_latex import maths_mathjax
from generator.documents.maths.to_mathml import maths_mathml
from generator.documents.model import (
    AnswerBox,
    Block,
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
from generator.documents.svg import BLEED, svg_shapes, view_box
from generator.files import BUNDLED

ImageTag = Callable[[Figure | Image], str]

# On screen a drawing is a little larger than on paper, as the text is.
_PIXELS_PER_MILLIMETRE = 4.4
# A label's box in pixels: wide enough for any label, with its baseline half way down.
_LABEL_BOX = (1200, 120)
# Pieces of an equation wider than these, in em, are set smaller on a phone.
_SIZES = ((24, "widest"), (20, "wider"), (17, "wide"), (0, ""))
_MATHJAX_DELIMITER = re.compile(r"(?<=\\)(?=[()\[\]]|begin|ref|eqref)|(?<=\$)(?=\$)")
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@cache
def stylesheet() -> str:
    return (BUNDLED / "layouts" / "blocks.css").read_text(encoding="utf-8")


def blocks_html(blocks: Iterable[Block], *, tex: bool = False, image_tag: ImageTag | None = None) -> str:
    """For an LMS, `tex` writes maths as `\\(...\\)`, and `image_tag` gives each picture's `<img>`."""
    return "\n".join(map(_Writer(tex, image_tag).block, blocks))


def text_html(text: Text, *, tex: bool = False) -> str:
    return _Writer(tex).text(text)


def maths_html(latex: str, *, tex: bool = False, display: bool = False) -> str:
    """Inline; `display` gives fractions their full size."""
    if tex:
        style = r"\displaystyle " * display
        return rf"\({style}{_escaped(maths_mathjax(latex))}\)"
    style = ' displaystyle="true"' * display
    return f"<math{style}>{maths_mathml(latex)}</math>"


def screen_width(picture: Picture) -> int:
    """In pixels."""
    return round(picture.size()[0] * _PIXELS_PER_MILLIMETRE)


def _escaped(text: str) -> str:
    return escape(_CONTROLS.sub("", text))


class _Writer(Struct, frozen=True):
    tex: bool
    image_tag: ImageTag | None = None

    def words(self, text: str) -> str:
        """A word joiner keeps an LMS from taking plain text for maths."""
        return _escaped(_MATHJAX_DELIMITER.sub("\u2060", text) if self.tex else text)

    def text(self, text: Text) -> str:
        html = list(map(self.span, text))
        # A browser may break a line after any maths, even before a full stop.
        for index, (span, following) in enumerate(pairwise(() if self.tex else text)):
            if isinstance(span, Math) and isinstance(following, str) and following[:1] in tuple(".,;:!?)"):
                html[index] = f'<span class="unbroken">{html[index]}{following[0]}</span>'
                html[index + 1] = html[index + 1][1:]
        return "".join(html)

    def span(self, span: str | Math | Strong) -> str:
        if isinstance(span, Math):
            return self.maths(span.latex)
        return f"<strong>{self.words(span.text)}</strong>" if isinstance(span, Strong) else self.words(span)

    def maths(self, latex: str, *, display: bool = False) -> str:
        maths = maths_html(latex, tex=self.tex, display=display)
        if self.tex:
            return maths
        width = extent(latex, display).width
        size = next(name for least, name in _SIZES if width >= least)
        return f'<span class="maths {size}">{maths}</span>' if size else maths

    def block(self, block: Block) -> str:
        match block:
            case Heading(text, level, aside):
                points = aside and f' <span class="aside">{self.words(aside)}</span>'
                return f'<h{level + 1} class="heading">{self.words(text)}{points}</h{level + 1}>'
            case Paragraph(text):
                return f'<p class="paragraph">{self.text(text)}</p>'
            case Equation(pieces, boxed):
                clauses = (self.clause(clause, at) for at, clause in enumerate(equation_clauses(pieces)))
                return f'<div class="equation{" boxed" * boxed}">{" ".join(clauses)}</div>'
            case Table():
                return self.table(block)
            case Figure() | Image():
                return f'<div class="figure">{(self.image_tag or _picture)(block)}</div>'
            case AnswerBox():
                return self.answer(block)
            case Space():
                return ""

    def clause(self, pieces: list[str], position: int) -> str:
        """An empty group before a piece gives its leading sign the spacing of an operator."""
        parts = ("{}" * bool(position or at) + piece for at, piece in enumerate(pieces))
        return f'<span class="clause">{" ".join(self.maths(part, display=True) for part in parts)}</span>'

    def answer(self, answer: AnswerBox) -> str:
        before, after = (side and self.maths(side) for side in (answer.symbol, answer.unit))
        blank = f'<span class="blank{" long" * answer.wide}"></span>'
        return (
            f'<div class="answer-box"><p><strong>{self.words(answer.part)}</strong> '
            f'{self.text(answer.prompt)} <span class="aside">{self.words(answer.points)}</span></p>'
            f'<p class="answer-line">{before} {blank} {after}</p></div>'
        )

    def table(self, table: Table) -> str:
        titles = "".join(f'<th scope="col">{self.words(title)}</th>' for title in table.header)
        header = titles and f"<thead><tr>{titles}</tr></thead>"
        rows = ("".join(f"<td>{self.text(cell)}</td>" for cell in row) for row in table.rows)
        body = "".join(f"<tr>{row}</tr>" for row in rows)
        return f'<div class="table"><table>{header}<tbody>{body}</tbody></table></div>'


def _picture(block: Figure | Image) -> str:
    description = _escaped(block.description)
    if isinstance(block, Figure):
        return _svg(block.drawing, description)
    picture = read_picture(block.path)
    return f'<img src="{picture.data_uri()}" width="{screen_width(picture)}" alt="{description}">'


def _svg(drawing: Drawing, description: str) -> str:
    width, height = ((side + 2 * BLEED) * _PIXELS_PER_MILLIMETRE for side in (drawing.width, drawing.height))
    labels = "".join(_label(label, drawing.height) for label in drawing.labels)
    font_size = LABEL_POINTS * 25.4 / 72 * _PIXELS_PER_MILLIMETRE
    scale = f"scale({1 / _PIXELS_PER_MILLIMETRE:.5f})"
    return (
        f'<svg role="img" aria-label="{description}" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="{view_box(drawing)}">{svg_shapes(drawing)}'
        f'<g transform="{scale}" font-size="{font_size:.1f}">{labels}</g></svg>'
    )


def _label(label: Label, drawing_height: float) -> str:
    width, height = _LABEL_BOX
    x = label.at[0] * _PIXELS_PER_MILLIMETRE - {"left": 0, "centre": width / 2, "right": width}[label.align]
    y = (drawing_height - label.at[1]) * _PIXELS_PER_MILLIMETRE - height / 2
    strut = f'<mspace height="{height // 2}px"></mspace>'
    return (
        f'<foreignObject x="{x:.1f}" y="{y:.1f}" width="{width}" height="{height}" class="{label.align}" '
        f'color="#{RGB[label.colour]}"><math>{strut}{maths_mathml(label.latex)}</math></foreignObject>'
    )
