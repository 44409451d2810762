"""What both PDF engines share: the measures of the page, its layout file, and where things may break."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache
from itertools import groupby, zip_longest
from pathlib import Path

from jinja2 import StrictUndefined, Template, TemplateSyntaxError
from jinja2.sandbox import SandboxedEnvironment

from generator.documents import drawing
from generator.documents.model import (
    AnswerBox,
    Block,
    Document,
    Equation,
    Figure,
    Heading,
    Image,
    Paragraph,
    Table,
)
from generator.errors import InputError
from generator.files import BUNDLED, MEGABYTE, read_bytes

LAYOUTS = BUNDLED / "layouts"
BODY_MARK = "VARIMECHBODY"
LONG_WORD = 28
ROWS_KEPT_TOGETHER = 8
POINTS = 11  # the size of the text

# In millimetres. The text is as wide on letter paper as on A4, so that both break alike.
TEXT_WIDTH = 166.0
TALLEST_FIGURE = 200.0
EM = POINTS * 25.4 / 72
LOGO_SIZE = (50.0, 16.0)
QR_SIZE = 22.0

_BUNDLED_LAYOUTS = {"latex": "page.tex.j2", "typst": "page.typ.j2"}
_LONG_WORD = re.compile(rf"[^ ]{{{LONG_WORD},}}")
_BREAK_EVERY = 4
_BLOCKS_KEPT_WITH_ANSWERS = 3
_DISPLAYED = (Equation, Table, Figure, Image)
_ASKING = (Paragraph, Figure, Image)
_LONGEST_LINK = 1000
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ud800-\udfff]"
)
_BREAKS = re.compile("[ \t-\r\u2028\u2029]+")


def printed(text: str) -> str:
    """Plain text on one line, with accents composed and without control characters."""
    return _BREAKS.sub(" ", _INVISIBLE.sub("", unicodedata.normalize("NFC", text)))


def unbroken_runs(text: str) -> list[str]:
    """The printed text, cut inside words so long that they might run off the page."""
    text = printed(text)
    cuts = [
        cut
        for word in _LONG_WORD.finditer(text)
        for cut in range(word.start() + _BREAK_EVERY, word.end() - 1, _BREAK_EVERY)
    ]
    return [text[start:end] for start, end in zip([0, *cuts], [*cuts, len(text)], strict=True)]


def with_keeps(blocks: tuple[Block, ...]) -> Iterator[tuple[Block, bool]]:
    """Each block, and whether it leads up to the next and so belongs on the same page."""
    kinds = list(map(type, blocks))
    for index, (block, after) in enumerate(zip_longest(blocks, blocks[1:])):
        introduces = kinds[index] is Heading or (kinds[index] is Paragraph and type(after) in _DISPLAYED)
        # The figure and the givens stay with the first answer box.
        asks = (
            kinds[index] in _ASKING and AnswerBox in kinds[index + 1 : index + 1 + _BLOCKS_KEPT_WITH_ANSWERS]
        )
        yield block, introduces or asks or (isinstance(after, Equation) and after.boxed)


def figure_scale(figure: drawing.Drawing) -> float:
    return min(1, TEXT_WIDTH / max(figure.width, 1), TALLEST_FIGURE / max(figure.height, 1))


def qr_drawing(link: str) -> drawing.Drawing:
    if len(link.encode()) > _LONGEST_LINK:
        raise InputError(f"the link '{link[:40]}…' is longer than the limit of {_LONGEST_LINK} characters")
    import segno

    # Every mask is valid, and comparing all eight would take most of the time.
    matrix = segno.make_qr(link, error="m", mask=2).matrix
    module = QR_SIZE / len(matrix)
    bars = []
    for row, modules in enumerate(reversed(matrix)):
        column, low, high = 0, row * module, (row + 1) * module
        for dark, run in groupby(modules):
            left = column * module
            column += len(list(run))
            if dark:
                bars.append(((left, low), (column * module, low), (column * module, high), (left, high)))
    return drawing.Drawing(QR_SIZE, QR_SIZE, (drawing.Path(tuple(bars), stroke=None, fill="black"),))


def own_layout(document: Document, engine: str) -> Path | None:
    return dict(document.layouts).get(engine)


def layout_texts(document: Document, escape: Callable[[str], str]) -> dict[str, object]:
    texts = ("title", "subtitle", "course", "date", "footer", "link")
    fields = [(escape(name), escape(value)) for name, value in document.fields]
    return {"fields": fields, **{name: escape(getattr(document, name)) for name in texts}}


def fill_layout(document: Document, engine: str, values: Mapping[str, object]) -> str:
    """The page layout with `values`, which are already escaped, and with `BODY_MARK` for the body."""
    path = own_layout(document, engine) or LAYOUTS / _BUNDLED_LAYOUTS[engine]
    content = read_bytes(path, MEGABYTE)
    settings = {"language": document.language, "paper": document.paper, "body": BODY_MARK}
    try:
        page = _template(content).render({**values, **settings})
    except TemplateSyntaxError as error:
        raise InputError(f"{path}: line {error.lineno}: {error.message}") from None
    except UnicodeDecodeError:
        raise InputError(f"{path}: save the page layout as UTF-8 text") from None
    except Exception as error:  # A template's expressions can raise whatever Python's operators raise.
        raise InputError(f"{path}: {error}") from None
    if BODY_MARK not in page:
        raise InputError(f"{path}: the page layout must hold << body >>")
    return page


def standard_part(name: str, document: Document, engine: str, values: Mapping[str, object]) -> str:
    """One jinja block of the bundled page layout."""
    template = _bundled(engine)
    return "".join(template.blocks[name](template.new_context({**values, "language": document.language})))


@cache
def _bundled(engine: str) -> Template:
    return _template((LAYOUTS / _BUNDLED_LAYOUTS[engine]).read_bytes())


class _Sandbox(SandboxedEnvironment):
    intercepted_binops = frozenset({"*", "**"})

    def call_binop(self, context: object, operator: str, left: object, right: object) -> object:
        raise InputError(f"a page layout cannot use the operator {operator}")


@lru_cache(maxsize=16)
def _template(content: bytes) -> Template:
    """Jinja's usual braces and `#` would clash with both LaTeX and Typst."""
    sandbox = _Sandbox(
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=StrictUndefined,
    )
    is_utf16 = content[:2] in (b"\xff\xfe", b"\xfe\xff")
    return sandbox.from_string(content.decode("utf-16" if is_utf16 else "utf-8-sig"))
