"""Students' formulas differ mostly in their digits, and all digits are equally wide.

So a formula is typeset once, and each student's digits are put into its blanks afterwards.
"""

import re
import string
import unicodedata
from collections.abc import Callable
from itertools import cycle, islice

from msgspec import Struct

from generator.documents.drawing import Colour
from generator.documents.model import Block, Equation, Math, Paragraph, Text


def _group(depth: int) -> str:
    inner = f"|{_group(depth - 1)}" if depth > 1 else ""
    return rf"\{{(?:[^\\{{}}]|\\.{inner})*+\}}"


# Typst sets scripts, indices and matrices in another order than they are read, and words and bold digits in
# other glyphs. They keep their digits, and so does all that follows one whose end is not plain to see.
_KEPT = (
    rf"(?:[_^]|\\(?:text|math|bold|bm|operatorname)[a-z]*)(?:{_group(3)}|[0-9A-Za-z]|.*)"
    r"|\\sqrt\s*\[(?:[0-9]+\]|.*)|\\(?:begin|bf).*"
)
_RUNS = re.compile(rf"((?:[^0-9_^\\]++|{_KEPT}|\\.)*+)([0-9]*)", re.DOTALL)


class Caption(Struct, frozen=True):
    """Maths that stands alone: a label in a figure, or a page's number."""

    latex: str
    points: float
    colour: Colour = "black"


class Term(Struct, frozen=True):
    """One piece of a displayed equation. Any but the first is spaced as if it followed something."""

    latex: str
    first: bool


class Phrase(Struct, frozen=True):
    """A part of a paragraph that is never broken."""

    text: Text


Matter = Block | Caption | Term | Phrase


def blanked(matter: Matter) -> tuple[Matter, str]:
    """The same with a zero in each blank, and the digits that stood there."""
    digits: list[str] = []

    def blank(latex: str) -> str:
        shape = ""
        for between, run in _RUNS.findall(latex):
            shape += between + "0" * len(run)
            digits.append(run)
        return shape

    return _with_maths(matter, blank), "".join(digits)


def specimen(matter: Matter) -> tuple[Matter, str]:
    """The same with stand-ins in its blanks, and those stand-ins.

    They take turns, and occur nowhere else in its maths, so they can be found again and their order checked.
    Maths that already uses nearly every digit gets none.
    """
    kept: list[str] = []

    def note(latex: str) -> str:
        kept.extend([between for between, _ in _RUNS.findall(latex)])
        return latex

    _with_maths(matter, note)
    free = sorted(set(string.digits).difference(unicodedata.normalize("NFKC", "".join(kept))))
    if len(free) < 2:
        return matter, ""
    turns = cycle(free)

    def fill(latex: str) -> str:
        return "".join([between + "".join(islice(turns, len(run))) for between, run in _RUNS.findall(latex)])

    filled = _with_maths(matter, fill)
    return filled, blanked(filled)[1]


def _with_maths(matter: Matter, change: Callable[[str], str]) -> Matter:
    if isinstance(matter, Term):
        return Term(change(matter.latex), matter.first)
    if isinstance(matter, Caption):
        return Caption(change(matter.latex), matter.points, matter.colour)
    if isinstance(matter, Equation):
        return Equation(tuple(map(change, matter.pieces)), matter.boxed)
    if isinstance(matter, Paragraph | Phrase):
        spans = [Math(change(span.latex)) if isinstance(span, Math) else span for span in matter.text]
        return type(matter)(tuple(spans))
    return matter
