"""Filling in a statement's placeholders. Templates are passed between teachers, so jinja2 may do little."""

import re
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

import jinja2
from jinja2 import nodes
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment
from msgspec import Struct

from generator.documents.text import paragraphs
from generator.errors import InputError, suggestion
from generator.language import Language
from generator.notation.expression import Number
from generator.notation.latex import Typesetter
from generator.notation.numbers import significant

MAX_LENGTH = 20_000

_ALLOWED = (
    *(nodes.Template, nodes.Output, nodes.TemplateData, nodes.If, nodes.CondExpr, nodes.Name, nodes.Const),
    *(nodes.Getattr, nodes.Compare, nodes.Operand, nodes.And, nodes.Or, nodes.Not, nodes.List, nodes.Tuple),
    *(nodes.Add, nodes.Sub, nodes.Mul, nodes.Div, nodes.Neg),
)
# Marks round what a placeholder gave, until it is known whether it stands in maths or in text.
_MATHS, _WORDS, _END = "\ue000", "\ue001", "\ue002"
_NOT_IN_MATHS = re.compile(r"[\\{}$%#&_^~]")
_OTHER_FENCE = re.compile(r"\\[()\[\]]")
_PIECE = re.compile(rf"\\.|\$\$?|[{_MATHS}{_WORDS}][^{_END}]*{_END}", re.DOTALL)


class Maths(Struct, frozen=True):
    """A placeholder's value that is set as maths."""

    latex: str


class _Sandbox(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset("+-*/")

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        if not all(isinstance(side, int | float) for side in (left, right)):
            raise InputError("arithmetic in a placeholder takes plain numbers; make the result a parameter")
        return super().call_binop(context, operator, float(left), float(right))

    def getattr(self, obj: Any, attribute: str) -> Any:
        if not isinstance(obj, Mapping):
            return self.undefined(name=attribute) if not isinstance(obj, jinja2.Undefined) else obj
        if attribute not in obj:
            raise InputError(f"unknown placeholder '{attribute}'{suggestion(attribute, obj)}")
        return obj[attribute]


@jinja2.pass_context
def _marked(context: Context, value: object) -> str:
    if isinstance(value, int | float):
        value = Maths(Typesetter(context["_language"]).latex(Number(Fraction(significant(value, 10)))))
    if isinstance(value, Maths):
        return f"{_MATHS}{value.latex}{_END}"
    if isinstance(value, Mapping):
        value = value.get("name", "")
    return f"{_WORDS}{value}{_END}"


_SANDBOX = _Sandbox(
    undefined=jinja2.StrictUndefined, finalize=_marked, optimized=False, comment_start_string=_END
)
_SANDBOX.globals.clear()


@lru_cache(maxsize=256)
def _compiled(source: str) -> tuple[jinja2.Template, frozenset[str]]:
    if len(source) > MAX_LENGTH:
        raise InputError(f"the text is longer than the limit of {MAX_LENGTH} characters")
    try:
        # In \frac{{{ a }}}{2} the first brace is LaTeX's.
        tree = _SANDBOX.parse(re.sub(r"\{(?=\{\{)", "{ ", _OTHER_FENCE.sub("$", source)))
        for node in tree.find_all(nodes.Node):
            if not isinstance(node, _ALLOWED) or getattr(node, "attr", "").startswith("_"):
                raise InputError(f"line {node.lineno}: placeholders may hold only names, arithmetic and 'if'")
        return _SANDBOX.from_string(tree), frozenset(node.name for node in tree.find_all(nodes.Name))
    except jinja2.TemplateSyntaxError as error:
        raise InputError(f"line {error.lineno}: {error.message}") from None
    except (RecursionError, SyntaxError, MemoryError):
        raise InputError("a placeholder is nested too deeply") from None


def fill(source: str, values: Mapping[str, object], language: Language) -> str:
    """Text with `$...$` maths, checked. A placeholder works both inside and outside the dollars."""
    template, names = _compiled(source)
    for name in sorted(names - set(values)):
        raise InputError(f"unknown placeholder '{name}'{suggestion(name, values)}")
    try:
        marked = template.render({name: values[name] for name in names} | {"_language": language})
    except (jinja2.TemplateError, ArithmeticError, TypeError) as error:
        raise InputError(f"a placeholder cannot be worked out: {error}") from None
    in_maths = False

    def placed(match: re.Match[str]) -> str:
        nonlocal in_maths
        piece, content = match[0], match[0][1:-1]
        in_maths ^= piece[0] == "$"
        if piece[0] == _MATHS:
            return f"{{{content}}}" if in_maths else f"${content}$"
        if piece[0] == _WORDS:
            return rf"\text{{{_NOT_IN_MATHS.sub(' ', content)}}}" if in_maths else content.replace("$", r"\$")
        return piece

    text = _PIECE.sub(placed, marked).strip()
    paragraphs(text)
    return text
