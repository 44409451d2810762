"""Making up pages in the standard layout from a galley's slugs. Lengths are in points, with y upwards."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from msgspec import Struct

from generator.documents import page
from generator.documents.blanks import Caption
from generator.documents.composing import MM, WIDTH, Composed, composed, entries, moved, whole
from generator.documents.galley import Galley, Slug
from generator.documents.images import pictures
from generator.documents.model import Block, Document, Figure
from generator.documents.pdf import Binder, PdfFile
from generator.documents.typst_writer import Call, Spacing, layout_values, may_break, spacing, words

# As in page.typ.j2.
_PAPERS = {"a4": (210 * MM, 297 * MM), "letter": (612.0, 792.0)}
_TOP_MARGIN, _BOTTOM_MARGIN = 20 * MM, 25 * MM
_FOOTER_TOP = 0.7 * _BOTTOM_MARGIN
_FOOTER_POINTS = 9
_FOOTER_BASELINE = _FOOTER_TOP - 0.683 * _FOOTER_POINTS
_BELOW_MASTHEAD = 1.4
_BETWEEN_PARAGRAPHS = 1.0

# A block that may break is moved whole to the next page, unless that could leave a gap of more than this.
_TALLEST_MOVED = 60 * MM
_MOST_PAGES = 200


class _Item(Struct, frozen=True):
    block: Block | None  # None is the masthead
    composed: Composed
    spacing: Spacing
    sticky: bool


def made_up(documents: Sequence[Document]) -> list[bytes | None]:
    """None for a document that needs more: its own layout, or a long block broken between pages."""
    alike = defaultdict(list)
    for index, document in enumerate(documents):
        if not page.own_layout(document, "typst"):
            alike[document.language, frozenset(pictures(document))].append(index)
    pdfs: dict[int, bytes | None] = {}
    for indices in alike.values():
        pdfs.update(zip(indices, _from_one_galley([documents[index] for index in indices]), strict=True))
    return [pdfs.get(index) for index in range(len(documents))]


def _from_one_galley(documents: list[Document]) -> Iterator[bytes | None]:
    galley = Galley()
    frames = [(galley.add_call(_masthead(each)), galley.add_call(_footer(each))) for each in documents]
    blocks = {_identity(block): block for each in documents for block in each.blocks}
    orders = [entries(block, galley) for block in blocks.values()]
    folios = [galley.add(Caption(str(number), _FOOTER_POINTS)) for number in range(1, _MOST_PAGES + 1)]
    style = page.standard_part("style", documents[0], "typst", {})
    fonts, slugs = galley.typeset(style, pictures(documents[0]))
    distinct = {
        key: composed(block, own, slugs) for (key, block), own in zip(blocks.items(), orders, strict=True)
    }
    numerals = [slugs[folio] for folio in folios] if slugs.keys() >= set(folios) else []
    for document, (masthead, footer) in zip(documents, frames, strict=True):
        items = [
            _Item(block, own, spacing(block), keep)
            for block, keep in page.with_keeps(document.blocks)
            if (own := distinct[_identity(block)])
        ]
        if len(items) < len(document.blocks) or not {masthead, footer} <= slugs.keys():
            yield None
        else:
            items.insert(0, _Item(None, whole(slugs[masthead]), (0, _BELOW_MASTHEAD), False))
            yield _bound(document, items, slugs[footer], numerals, fonts)


def _identity(block: Block) -> object:
    """Figures are slow to compare, and hardly ever equal unless they are one object."""
    return id(block) if isinstance(block, Figure) else block


def _bound(
    document: Document, items: list[_Item], footer: Slug, numerals: list[Slug], fonts: PdfFile
) -> bytes | None:
    width, height = paper = _PAPERS[document.paper]
    pages = _paged(items, height)
    if not 0 < len(pages) <= len(numerals):
        return None
    left, contents = (width - WIDTH) / 2, []
    for placed, folio in zip(pages, numerals, strict=False):
        operators = [moved(item.composed.operators, left, top) for item, top in placed]
        operators.append(moved(footer.operators, left, _FOOTER_TOP))
        operators.append(moved(folio.operators, left + WIDTH - folio.width, _FOOTER_BASELINE))
        contents.append(b"".join(operators))
    binder = Binder()
    binder.draw_pages(fonts, paper, contents)
    return binder.saved(document.language)


def _masthead(document: Document) -> Call:
    values, texts, graphics = layout_values(document)
    return ["masthead", page.standard_part("masthead", document, "typst", values), texts, graphics]


def _footer(document: Document) -> Call:
    return ["footer", words(document.footer), _FOOTER_POINTS]


def _paged(items: list[_Item], paper_height: float) -> list[list[tuple[_Item, float]]]:
    """Each page's items with the heights of their tops, or no pages if an item would have to be broken."""
    pages: list[list[tuple[_Item, float]]] = []
    position = 0
    while position < len(items):
        placed: list[tuple[_Item, float]] = []
        bottom = paper_height - _TOP_MARGIN
        for item in items[position:]:
            top = bottom - _gap(placed[-1][0].spacing[1], item.spacing[0]) if placed else bottom
            bottom = top - item.composed.height
            if bottom < _BOTTOM_MARGIN:
                if not placed or (
                    item.composed.height > _TALLEST_MOVED and item.block and may_break(item.block)
                ):
                    return []
                # What leads up to the item goes with it, unless that is the whole page.
                free = [count for count, (each, _) in enumerate(placed, 1) if not each.sticky]
                del placed[free[-1] if free else len(placed) :]
                break
            placed.append((item, top))
        pages.append(placed)
        position += len(placed)
    return pages


@cache
def _gap(*asked: float | None) -> float:
    return max((gap for gap in asked if gap is not None), default=_BETWEEN_PARAGRAPHS) * page.POINTS
