"""Maths as LaTeX that is safe to run, for pdflatex or for an LMS's MathJax."""

import re
from collections.abc import Callable

from msgspec import Struct

from generator.documents.maths.parser import parse
from generator.documents.maths.reuse import for_any_numbers
from generator.documents.maths.tree import (
    Accent,
    Big,
    Fenced,
    Font,
    Fraction,
    Function,
    Gap,
    Grid,
    Group,
    Node,
    Number,
    Root,
    Row,
    Scripts,
    Symbol,
    Words,
)
from generator.documents.maths.vocabulary import BIG_COMMANDS, COMMAND_OF

_FONTS: dict[Font, str] = {
    "italic": "mathit",
    "upright": "mathrm",
    "bold": "mathbf",
    "bold-italic": "boldsymbol",
    "script": "mathcal",
    "double-struck": "mathbb",
}
_TEXT_FONTS: dict[Font, str] = {"italic": "textit", "bold": "textbf"}
_SPELLINGS = {"−": "-", "|": "|", "°": r"{}^{\circ}", "′": r"\prime "}
_GAPS = {3: r"\,", 4: r"\:", 5: r"\;", -3: r"\!", 6: "\\ ", 9: r"\enspace ", 18: r"\quad ", 36: r"\qquad "}
_FRACTIONS = {None: "frac", True: "dfrac", False: "tfrac"}
_SIDES = {"open": "l", "close": "r", "relation": "m"}


class LatexWriter(Struct, frozen=True):
    """`text` writes plain text as the argument of a command such as `\\text`."""

    text: Callable[[str, str], str]

    def maths(self, latex: str) -> str:
        return self.row(parse(latex))

    def row(self, row: Row) -> str:
        return "".join(map(self.node, row))

    def node(self, node: Node) -> str:
        match node:
            case Symbol("|" | "‖" as character, "open" | "close" as kind):
                return rf"\math{kind}{_character(character)}"
            case Symbol(":", "comma"):
                return r"\colon "
            case Symbol(character, _, None):
                return _character(character)
            case Symbol(character, _, font) if font:
                command = "boldsymbol" if font == "bold" and not character.isascii() else _FONTS[font]
                return f"\\{command}{{{_character(character)}}}"
            case Number(digits, bold):
                number = digits.replace(",", "{,}")
                return rf"\mathbf{{{number}}}" if bold else number
            case Words(text, font):
                return self.text(_TEXT_FONTS.get(font, "text"), text)
            case Function(name, limits):
                letters = name if name.isascii() and name.isalpha() else self.text("text", name)
                return rf"\operatorname{'*' * limits}{{{letters}}}"
            case Gap(mu):
                return _GAPS[mu]
            case Group(body):
                return f"{{{self.row(body)}}}"
            case Fraction(above, below, display):
                return f"\\{_FRACTIONS[display]}{{{self.row(above)}}}{{{self.row(below)}}}"
            case Root(index, body):
                degree = f"[{{{self.row(index)}}}]" if index else ""
                return rf"\sqrt{degree}{{{self.row(body)}}}"
            case Scripts(base, below, above, primes):
                raised = r"\prime " * primes + self.row(above)
                nucleus = self.node(base)
                if nucleus == _SPELLINGS["°"] or isinstance(base, Accent):
                    nucleus = f"{{{nucleus}}}"
                return nucleus + f"_{{{self.row(below)}}}" * bool(below) + f"^{{{raised}}}" * bool(raised)
            case Fenced(left, body, right):
                # The braces take away the space that TeX would put round the brackets.
                return rf"{{\left{_character(left or '.')}{self.row(body)}\right{_character(right or '.')}}}"
            case Big(character, size, kind):
                return f"\\{BIG_COMMANDS[size]}{_SIDES.get(kind, '')}{_character(character or '.')}"
            case Accent(command, body):
                return f"\\{command}{{{self.row(body)}}}"
            case Grid(rows, centred):
                columns = r"@{\quad}".join("lc"[centred] * max(map(len, rows)))
                cells = r"\\[0pt]".join("&".join(map(self.row, row)) for row in rows)
                return rf"\begin{{array}}{{@{{}}{columns}@{{}}}}{cells}\end{{array}}"
        raise AssertionError(node)


def _character(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    return f"\\{COMMAND_OF[character]} " if character in COMMAND_OF else character


def _mathjax_text(command: str, text: str) -> str:
    """MathJax reads no escapes inside text, so TeX's special characters go between pieces of it."""
    parts = re.split(r"([\\{}$%#&_])", text)
    return (
        "".join(
            _character(part) if at % 2 else part and f"\\{command}{{{part}}}" for at, part in enumerate(parts)
        )
        or "{}"
    )


@for_any_numbers
def maths_mathjax(latex: str) -> str:
    return LatexWriter(_mathjax_text).maths(latex).replace("@{}", "").replace(r"@{\quad}", "")
