"""The document model. Every `str` is plain text, unless its field says that it is LaTeX maths."""

from pathlib import Path
from typing import Literal

from msgspec import Struct

from generator.documents.drawing import Drawing


class Math(Struct, frozen=True):
    latex: str


class Strong(Struct, frozen=True):
    text: str


Text = tuple[str | Math | Strong, ...]


class Heading(Struct, frozen=True):
    """Level 1 is a problem, 2 is Given, Find or Solution, 3 a stage of the solution."""

    text: str
    level: Literal[1, 2, 3]
    aside: str = ""  # at the right margin: the points


class Paragraph(Struct, frozen=True):
    text: Text


class Equation(Struct, frozen=True):
    """Displayed LaTeX maths, cut wherever a line may break: `("T", "= a", "+ b", "= 5")`.

    The first piece is the left side, and each later one starts with its relation or operator. A `boxed`
    equation has a frame round the whole.
    """

    pieces: tuple[str, ...]
    boxed: bool = False


class Table(Struct, frozen=True):
    header: tuple[str, ...]
    rows: tuple[tuple[Text, ...], ...]


class Figure(Struct, frozen=True):
    drawing: Drawing
    description: str  # for those who cannot see it


class Image(Struct, frozen=True):
    """A PNG or JPEG file."""

    path: Path
    description: str


class AnswerBox(Struct, frozen=True):
    part: str  # 1a
    prompt: Text
    points: str  # as printed: 2 p
    symbol: str = ""  # LaTeX maths before the box, with its equals sign
    unit: str = ""  # LaTeX maths after it
    wide: bool = False  # room for a formula


class Space(Struct, frozen=True):
    """Room for working."""

    millimetres: float


Block = Heading | Paragraph | Equation | Table | Figure | Image | AnswerBox | Space


class Document(Struct, frozen=True):
    language: str
    title: str
    blocks: tuple[Block, ...]
    subtitle: str = ""  # Worked solution, Feedback
    course: str = ""
    date: str = ""
    fields: tuple[tuple[str, str], ...] = ()  # under the title: (Name, ...), (Code, ...), (Points, ...)
    footer: str = ""  # on every page, beside its number
    link: str = ""  # printed with its QR code
    logo: Path | None = None
    paper: Literal["a4", "letter"] = "a4"
    layouts: tuple[tuple[str, Path], ...] = ()  # the teacher's own page layout for "latex" or "typst"
