"""Typesetting all the distinct blocks of many documents in one run of Typst.

Typst sets them on top of each other on one page, each on a background of a colour that nothing else has.
Cutting that page's operators at the backgrounds gives a slug for each block, which can be put on any page
that has the same fonts.
"""

import re
import string
from collections.abc import Iterable
from operator import getitem

from msgspec import Struct

from generator.documents.blanks import Caption, Matter, Phrase, Term, blanked, specimen
from generator.documents.images import Picture
from generator.documents.maths.to_typst import maths_typst
from generator.documents.page import POINTS, TEXT_WIDTH
from generator.documents.pdf import PdfFile
from generator.documents.typst_compiler import compiled
from generator.documents.typst_writer import Call, block_call, label_call, phrase_call

_PAGE_HEIGHT = 2000  # in points, as are all lengths here
_BACKGROUND = "ff00ff"
_OUTSET = 1
_CUT = re.compile(rb" cs 1 0 1 scn 0 0 m ([\d.]+) 0 l [\d.]+ ([\d.]+) l[^Q]*Q")
_BLACK_TEXT = re.compile(
    rb"q 1 0 0 -1 (\S+ \S+) cm/c\d+ cs 0 scn\nBT 0 Tr(/f\d+ \S+ Tf) 1 0 0 -1 0 0 Tm(.*)\nET\nQ"
)
_FIRST_TEXT = re.compile(rb"\s*BT\S+ \S+ Tf \S+ (\S+) Td.*")
# In maths, Typst shows each digit by an operator of its own.
_GLYPH = re.compile(rb"(/f\d+) [\d.]+ Tf [-\d. ]+T[dm](\(.{1,8}\)|<\w+>)Tj")
# The digits have other glyphs in a script, and others again in a script's script.
_ALPHABETS = [f"${size.format(string.digits)}$" for size in ("{}", "x^({})", "x^(x^({}))")]
# A term or a phrase follows a full stop, which shows where its baseline is and is then cut away.
_STOP = 'class("{}",\\.)'
_STOP_WIDTH = 0.278 * POINTS

Alphabet = dict[str, bytes]
# By font and code: the digit, and all the digits of its size.
Glyphs = dict[tuple[bytes, ...], tuple[str, Alphabet]]


class Slug(Struct, frozen=True):
    """It starts at the origin, and moves that along by its width.

    The origin is on the baseline of a caption, a term or a phrase, and at the top of anything else.
    """

    width: float
    above: float
    below: float
    operators: bytes


class _Mould(Struct, frozen=True):
    """The slug of a shape, with %b for each blank, and the glyphs that each can take."""

    slug: Slug
    blanks: tuple[Alphabet, ...]

    def cast(self, digits: str) -> Slug:
        slug = self.slug
        return Slug(
            slug.width, slug.above, slug.below, slug.operators % tuple(map(getitem, self.blanks, digits))
        )


class _Order(Struct, frozen=True):
    call: Call
    matter: Matter | None = None
    stand_ins: str | None = ""  # None if its blanks could be given none


class Galley:
    """Each entry has a number, by which its slug is found when all have been typeset."""

    def __init__(self) -> None:
        self._orders = [_Order(["maths", alphabet]) for alphabet in _ALPHABETS]
        self._shapes: dict[Matter, int] = {}
        self._numbers: dict[Matter, int] = {}
        self._entries: list[tuple[int, str]] = []  # an order, and the digits for its blanks

    def add(self, matter: Matter) -> int:
        if (number := self._numbers.get(matter)) is None:
            shape, digits = blanked(matter)
            if (order := self._shapes.get(shape)) is None:
                sample, stand_ins = specimen(shape) if digits else (shape, "")
                order = self._shapes[shape] = len(self._orders)
                self._orders.append(
                    _Order(_call(sample), sample, stand_ins if stand_ins or not digits else None)
                )
            number = self._numbers[matter] = len(self._entries)
            self._entries.append((order, digits))
        return number

    def add_call(self, call: Call) -> int:
        self._entries.append((len(self._orders), ""))
        self._orders.append(_Order(call))
        return len(self._entries) - 1

    def typeset(self, style: str, pictures: Iterable[Picture]) -> tuple[PdfFile, dict[int, Slug]]:
        """The file that has the fonts, and the slugs. One that did not come out as expected is left out."""
        source = (
            f'#import "blocks.typ": galley\n{style}\n'
            f"#set page(width: {TEXT_WIDTH}mm, height: {_PAGE_HEIGHT}pt, margin: 0pt)\n"
            f'#galley("{_BACKGROUND}", {_OUTSET}pt)'
        )
        file = PdfFile(compiled(source, {"calls": [order.call for order in self._orders]}, pictures))
        cuts = _cut(file.content(file.pages[0]))
        if len(cuts) != len(self._orders):
            return file, {}
        glyphs = _digit_glyphs(cuts[: len(_ALPHABETS)])
        moulds = [_mould(cut, order, glyphs) for cut, order in zip(cuts, self._orders, strict=True)]
        return file, {
            number: mould.cast(digits)
            for number, (order, digits) in enumerate(self._entries)
            if (mould := moulds[order])
        }


def _call(matter: Matter) -> Call:
    if isinstance(matter, Phrase):
        return phrase_call((".", *matter.text))
    if isinstance(matter, Term):
        return [
            "maths",
            f"$ {_STOP.format('opening' if matter.first else 'normal')}{maths_typst(matter.latex)} $",
        ]
    if isinstance(matter, Caption):
        return label_call(matter.latex, matter.points, matter.colour)
    return block_call(matter)


def _cut(content: bytes) -> list[Slug]:
    # Most operators only repeat the defaults, and the files are quicker to pack and smaller without them.
    content = _BLACK_TEXT.sub(lambda text: b"BT%b %b Td%b ET" % text.group(2, 1, 3), content)
    parts = _CUT.split(content + b"\n")[1:]
    # The start of a background's line is left at the end of the block before it.
    return [
        Slug(float(width) - _OUTSET, 0, float(height) - _OUTSET, operators[: operators.rindex(b"\n") + 1])
        for width, height, operators in zip(parts[::3], parts[1::3], parts[2::3], strict=True)
    ]


def _digit_glyphs(alphabets: list[Slug]) -> Glyphs:
    glyphs: Glyphs = {}
    for slug in alphabets:
        shown = dict(zip(string.digits, _GLYPH.findall(slug.operators)[-len(string.digits) :], strict=False))
        alphabet = {digit: code for digit, (_, code) in shown.items()}
        glyphs |= {glyph: (digit, alphabet) for digit, glyph in shown.items()}
    return glyphs


def _mould(cut: Slug, order: _Order, glyphs: Glyphs) -> _Mould | None:
    operators, above, indent = cut.operators, cut.below * isinstance(order.matter, Caption), 0.0
    if isinstance(order.matter, Term | Phrase):
        if not (stop := _FIRST_TEXT.match(operators)):
            return None
        operators, above, indent = operators[stop.end() :], _PAGE_HEIGHT - float(stop[1]), _STOP_WIDTH
    stand_ins = order.stand_ins or ""
    between, blanks, found, position = [], [], "", 0
    for shown in _GLYPH.finditer(operators) if stand_ins else ():
        if (glyph := glyphs.get(shown.groups())) and glyph[0] in stand_ins:
            between.append(operators[position : shown.start(2)])
            position = shown.end(2)
            found += glyph[0]
            blanks.append(glyph[1])
    if found != order.stand_ins:
        return None
    pattern = b"%b".join([part.replace(b"%", b"%%") for part in (*between, operators[position:])])
    width = cut.width - indent
    pattern = b"q 1 0 0 1 %g %.2f cm%bQ 1 0 0 1 %.3f 0 cm\n" % (-indent, above - _PAGE_HEIGHT, pattern, width)
    return _Mould(Slug(width, above, cut.below - above, pattern), tuple(blanks))
