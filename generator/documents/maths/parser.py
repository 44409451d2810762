"""Reading the subset of LaTeX maths."""

import re
import unicodedata
from functools import lru_cache

from msgspec.structs import replace

from generator.documents.maths import vocabulary as known
from generator.documents.maths.tree import (
    BEFORE_A_SIGN,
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
    kind_of,
)
from generator.errors import InputError, suggestion

MAX_LENGTH = 10_000
MAX_DEPTH = 20

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|[0-9]+(?:(?:\.|\{,\})[0-9]+)*|.", re.DOTALL)
_BAR = Symbol("|")
_LOWERED = "₀₁₂₃₄₅₆₇₈₉"
_RAISED = "⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_CLOSERS = {"}", r"\right", r"\end", "&", "\\\\", ""}
_MISPLACED = {
    "}": "a '}' has no '{' before it",
    r"\right": r"\right has no \left before it",
    r"\end": r"\end has no \begin before it",
    "&": r"'&' belongs in an environment such as cases; write \& for the sign",
    "\\\\": "'\\\\' belongs in an environment such as cases; a command starts with one backslash",
}
# What TOML's double quotes make of the start of \tau, \frac, \beta and \rho.
_ESCAPED = {"\t": "t", "\f": "f", "\b": "b", "\r": "r"}


@lru_cache(maxsize=8192)
def parse(latex: str) -> Row:
    try:
        if len(latex) > MAX_LENGTH:
            raise InputError(f"it is longer than the limit of {MAX_LENGTH} characters")
        _refuse_lost_backslash(latex)
        return _Parser(unicodedata.normalize("NFC", latex)).until("")
    except InputError as error:
        shown = " ".join(latex.split())
        raise InputError(f"in the maths ${shown[:60]}{'…' * (len(shown) > 60)}$: {error}") from None


def _refuse_lost_backslash(latex: str) -> None:
    for control, rest in re.findall("([\t\f\b\r])([a-z]+)", latex):
        if (command := _ESCAPED[control] + rest) in known.ALL_COMMANDS:
            raise InputError(f"\\{command} has lost its backslash; put the text in single quotes")


class _Parser:
    def __init__(self, latex: str) -> None:
        self.waiting: list[str] = _TOKEN.findall(latex)[::-1]
        self.font: Font | None = None
        self.depth = 0

    def peek(self) -> str:
        while self.waiting and self.waiting[-1].isspace():
            self.waiting.pop()
        return self.waiting[-1] if self.waiting else ""

    def take(self) -> str:
        return self.peek() and self.waiting.pop()

    def until(self, closer: str) -> Row:
        row = self.row(closer)
        self.expect(closer)
        return row

    def expect(self, closer: str) -> None:
        found = self.take()
        if found != closer:
            raise InputError(
                _MISPLACED[found] if found and closer != r"\right" else f"a '{closer}' is missing"
            )

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise InputError(f"it is nested deeper than the limit of {MAX_DEPTH} levels")

    def row(self, closer: str) -> Row:
        self.descend()
        outer_font = self.font
        nodes: list[Node] = []
        while (token := self.peek()) not in _CLOSERS and token != closer:
            if token in "^_'’′" or token in _RAISED or token in _LOWERED:
                base = nodes.pop() if nodes and not isinstance(nodes[-1], Gap) else Group(())
                nodes.append(self.script(base if isinstance(base, Scripts) else Scripts(base)))
            elif token[0] == "\\" and token[1:] in known.FONT_SWITCHES:
                self.font = known.FONT_SWITCHES[self.take()[1:]]
            elif token[0] == "\\" and token[1:] in known.IGNORED:
                self.take()
            else:
                _append(nodes, self.atom(self.take()))
        self.font = outer_font
        self.depth -= 1
        return tuple(nodes)

    def script(self, scripts: Scripts) -> Node:
        mark = self.take()
        if mark in "'’′":
            return replace(scripts, primes=scripts.primes + 1)
        if mark in "^_":
            row = self.argument(f"'{mark}'")
        else:
            while self.waiting and self.waiting[-1] in (_RAISED if mark[0] in _RAISED else _LOWERED):
                mark += self.waiting.pop()
            row = parse(unicodedata.normalize("NFKC", mark))
        lowered = mark == "_" or mark[0] in _LOWERED
        if scripts.below if lowered else scripts.above:
            raise InputError(f"two {'subscripts' if lowered else 'superscripts'} in a row need braces")
        if not lowered and row == (known.SYMBOLS["prime"],):
            return replace(scripts, primes=scripts.primes + 1)
        return replace(scripts, below=row) if lowered else replace(scripts, above=row)

    def argument(self, owner: str) -> Row:
        token = self.take()
        if token in _CLOSERS or token in "^_":
            raise InputError(f"{owner} lacks its argument")
        if token == "{":
            return self.until("}")
        if token[0] in "0123456789":
            self.waiting += _TOKEN.findall(token[1:])[::-1]
            token = token[0]
        self.descend()
        node = self.atom(token)
        self.depth -= 1
        return (node,)

    def atom(self, token: str) -> Node:
        if token[0] == "\\":
            return self.command(token[1:])
        if token[0] in "0123456789":
            return Number(token.replace("{,}", ","), bold=self.font in ("bold", "bold-italic"))
        if token == "{":
            return Group(self.until("}"))
        if token == "~":
            return Gap(known.GAPS[" "])
        character = token.translate(known.LOOKALIKES)
        if character in known.CHARACTERS:
            return self.styled(known.CHARACTERS[character])
        if character.isascii() and character.isalpha():
            return self.styled(Symbol(character))
        if character.isalpha():
            return Words(character, self.font if self.font in ("bold", "italic") else "upright")
        advice = f"; write \\{token} for the sign" if token in "#$" else r"; put it in \text{...}"
        raise InputError(f"the character {token!r} is not allowed{advice}")

    def styled(self, symbol: Symbol) -> Symbol:
        letter = symbol.character
        if self.font is None or not letter.isalpha():
            return symbol
        if self.font in ("script", "double-struck") and not "A" <= letter <= "Z":
            return symbol
        return Symbol(letter, font=self.font)

    def command(self, name: str) -> Node:
        owner = f"\\{name}"
        if name in known.SYMBOLS:
            return self.styled(known.SYMBOLS[name])
        if name in known.GAPS:
            return Gap(known.GAPS[name])
        if name in known.TEXT_FONTS:
            return Words(self.text(owner), known.TEXT_FONTS[name])
        if name in known.FRACTIONS:
            return Fraction(self.argument(owner), self.argument(owner), known.FRACTIONS[name])
        if name in known.FUNCTIONS or name in known.FUNCTIONS_WITH_LIMITS:
            return Function(name, name in known.FUNCTIONS_WITH_LIMITS)
        if name in known.ACCENTS:
            return Accent(name, self.argument(owner))
        if name in known.BIG:
            return Big(self.delimiter(owner), *known.BIG[name])
        if name in known.MATHS_FONTS:
            outer_font, self.font = self.font, known.MATHS_FONTS[name]
            body = self.argument(owner)
            self.font = outer_font
            return body[0] if len(body) == 1 and isinstance(body[0], Symbol | Words) else Group(body)
        if name == "sqrt":
            index = self.until("]") if self.peek() == "[" and self.take() else ()
            return Root(index, self.argument(owner))
        if name == "left":
            return Fenced(self.delimiter(owner), self.until(r"\right"), self.delimiter(r"\right"))
        if name == "operatorname":
            limits = self.peek() == "*" and bool(self.take())
            return Function(self.text(owner), limits)
        if name == "begin":
            return self.environment(self.text(owner))
        if name in known.ALL_COMMANDS:
            raise InputError(f"{owner} needs braces round it here")
        nearest = suggestion(owner, (f"\\{command}" for command in known.ALL_COMMANDS))
        raise InputError(f"the command {owner} is not allowed{nearest}")

    def delimiter(self, owner: str) -> str:
        token = self.take()
        if token == ".":
            return ""
        symbol = known.SYMBOLS.get(token[1:]) if token.startswith("\\") else known.CHARACTERS.get(token)
        character = {"<": "⟨", ">": "⟩"}.get(symbol.character, symbol.character) if symbol else None
        if character is None or character not in known.DELIMITERS:
            raise InputError(f"{owner} must be followed by a bracket, a bar or a full stop")
        return character

    def text(self, owner: str) -> str:
        if self.take() != "{":
            raise InputError(f"{owner} needs its argument in braces")
        letters, depth = "", 1
        while self.waiting:
            token = self.waiting.pop()
            if token in ("{", "}"):
                depth += 1 if token == "{" else -1
                if not depth:
                    return re.sub(r"[ \t\r\n]+", " ", letters)
            elif token[0] == "\\" and token[1:] in known.TEXT_COMMANDS:
                letters += known.TEXT_COMMANDS[token[1:]]
            elif token[0] == "\\" or token == "$":
                raise InputError(f"{token} is not allowed inside {owner}; type the character itself")
            else:
                letters += token.replace("{,}", ",").replace("~", "\u00a0")
        raise InputError("a '}' is missing")

    def environment(self, name: str) -> Node:
        if name not in known.ENVIRONMENTS:
            raise InputError(f"the environment '{name}' is not allowed{suggestion(name, known.ENVIRONMENTS)}")
        rows = [[self.row("&")]]
        while self.peek() in ("&", "\\\\"):
            if self.take() != "&":
                rows.append([])
            rows[-1].append(self.row("&"))
        self.expect(r"\end")
        if self.text(r"\end") != name:
            raise InputError(f"\\begin{{{name}}} needs \\end{{{name}}}")
        if len(rows) > 1 and rows[-1] == [()]:
            rows.pop()
        left, right, centred = known.ENVIRONMENTS[name]
        if name == "aligned":
            rows = [[tuple(node for cell in cells for node in cell)] for cells in rows]
        grid = Grid(tuple(map(tuple, rows)), centred)
        return Fenced(left, (grid,), right) if left else grid


def _append(nodes: list[Node], node: Node) -> None:
    last = nodes[-1] if nodes else None
    if node == _BAR and (last is None or kind_of(last) in BEFORE_A_SIGN):
        # TeX itself would space the minus in |-5| as a subtraction.
        nodes.append(known.SYMBOLS["lvert"])
    elif isinstance(node, Words) and isinstance(last, Words) and last.font == node.font:
        # Joined, so that a power belongs to all of мм.
        nodes[-1] = Words(last.text + node.text, node.font)
    else:
        nodes.append(node)


def starts_with_relation(latex: str) -> bool:
    if latex.startswith(("=", "+", "-")):
        return latex[0] == "="
    return next((kind_of(node) for node in parse(latex) if not isinstance(node, Gap)), None) == "relation"
