"""Messages for students, and the gettext catalogues that translate them.

Code marks a whole sentence with `_`, `ngettext` or `pgettext`, which give a `Message`. It becomes text only
when a student's language is known, since one class can hold several.
"""

import gettext
import io
from collections.abc import Iterable, Mapping
from functools import cache

from babel import Locale
from babel.lists import format_list
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.numbers import get_decimal_symbol
from msgspec import Struct, field

from generator.errors import InputError, suggestion
from generator.files import BUNDLED

CATALOGUES = BUNDLED / "locale"
SOURCE_LANGUAGE = "en"


class Message(Struct, frozen=True):
    """English source text with `{name}` placeholders, and what goes into them."""

    source: str
    values: Mapping[str, object] = field(default_factory=dict)
    plural: str | None = None
    count: int = 1
    context: str | None = None

    def fill(self, **values: object) -> "Message":
        return Message(self.source, {**self.values, **values}, self.plural, self.count, self.context)


def _(source: str, /, **values: object) -> Message:
    return Message(source, values)


def ngettext(singular: str, plural: str, count: int, /, **values: object) -> Message:
    """A message whose form depends on a count, which is also its `{count}` placeholder."""
    return Message(singular, {"count": count, **values}, plural, count)


def pgettext(context: str, source: str, /, **values: object) -> Message:
    """A message too short to translate without being told what it is."""
    return Message(source, values, context=context)


class Language(Struct, frozen=True, eq=False):
    code: str
    name: str
    decimal_mark: str
    catalogue: gettext.NullTranslations

    def pattern(self, message: Message) -> str:
        """The translation, with its placeholders still in it."""
        if message.plural is not None:
            return self.catalogue.ngettext(message.source, message.plural, message.count)
        if message.context is not None:
            return self.catalogue.pgettext(message.context, message.source)
        return self.catalogue.gettext(message.source)

    def text(self, message: Message) -> str:
        values = {
            name: self.text(value) if isinstance(value, Message) else value
            for name, value in message.values.items()
        }
        return self.pattern(message).format_map(values)

    def listing(self, entries: Iterable[object]) -> str:
        """`1, 2 and 3`."""
        return format_list([str(entry) for entry in entries], locale=self.code)


@cache
def language_codes() -> tuple[str, ...]:
    return (SOURCE_LANGUAGE, *sorted(path.stem for path in CATALOGUES.glob("*.po")))


def known_code(code: str) -> str:
    if code not in language_codes():
        raise InputError(f"unknown language '{code}'{suggestion(code, language_codes())}")
    return code


@cache
def language(code: str) -> Language:
    locale = Locale.parse(known_code(code))
    return Language(code, locale.display_name or code, get_decimal_symbol(locale), _catalogue(code))


def _catalogue(code: str) -> gettext.NullTranslations:
    if code == SOURCE_LANGUAGE:
        return gettext.NullTranslations()
    compiled = io.BytesIO()
    with (CATALOGUES / f"{code}.po").open("rb") as file:
        write_mo(compiled, read_po(file))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)
