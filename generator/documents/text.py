"""Making `Text` from translated messages and from teachers' statements."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from string import Formatter

from generator.documents.maths import check_maths
from generator.documents.maths.to_plain import maths_plain
from generator.documents.model import Math, Strong, Text
from generator.errors import InputError
from generator.language import Language, Message

_BLANK_LINE = re.compile(r"\n\s*\n")
_MARKUP = re.compile(
    r"\\(?P<dollar>\$)|(?P<fence>\$\$?)(?P<maths>(?:\\.|[^\\$])+)(?P=fence)|(?P<unclosed>\$.{0,30})",
    re.DOTALL,
)
_SPACES = re.compile(r"[ \t\r\n]+")


def rich(message: Message, language: Language) -> Text:
    """The translation, with strings, numbers, `Math`, `Strong`, messages or `Text` in its placeholders."""
    spans: list[str | Math | Strong] = []
    for literal, name in _pieces(language.pattern(message)):
        spans.append(literal)
        if name is None:
            continue
        value = message.values[name]
        if isinstance(value, Message):
            spans += rich(value, language)
        elif isinstance(value, tuple):
            spans += value
        else:
            spans.append(value if isinstance(value, (Math, Strong)) else str(value))
    return _joined(spans)


@lru_cache(maxsize=4096)
def _pieces(pattern: str) -> tuple[tuple[str, str | None], ...]:
    return tuple((literal, name) for literal, name, _, _ in Formatter().parse(pattern))


def _joined(spans: Iterable[str | Math | Strong]) -> Text:
    joined: list[str | Math | Strong] = []
    for span in spans:
        if isinstance(span, str) and joined and isinstance(joined[-1], str):
            joined[-1] += span
        elif span:
            joined.append(span)
    return tuple(joined)


@lru_cache(maxsize=1024)
def paragraphs(markup: str) -> tuple[Text, ...]:
    """Blank lines part paragraphs, `$...$` is maths, `\\$` is a dollar, and the rest is plain text."""
    sources = (source.strip() for source in _BLANK_LINE.split(markup))
    return tuple(_joined(_spans(source)) for source in sources if source)


def _spans(source: str) -> Iterator[str | Math]:
    position = 0
    for match in _MARKUP.finditer(source):
        yield _SPACES.sub(" ", source[position : match.start()])
        position = match.end()
        if match["unclosed"]:
            place = _SPACES.sub(" ", match["unclosed"])
            raise InputError(f"the $ at '{place}' is never closed; write \\$ for a dollar sign")
        if match["dollar"]:
            yield "$"
        else:
            check_maths(match["maths"])
            yield Math(_SPACES.sub(" ", match["maths"]))
    yield _SPACES.sub(" ", source[position:])


def plain(text: Text) -> str:
    """For a terminal, a spreadsheet or a screen reader: maths becomes `τ_max = 16T/(πd³)`."""
    return "".join(
        span if isinstance(span, str) else span.text if isinstance(span, Strong) else maths_plain(span.latex)
        for span in text
    )
