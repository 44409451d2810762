"""Splitting, joining and putting together PDF files.

Objects are copied as the bytes that they are, with only their references renumbered. pypdf parses every
one, which takes longer than making the pages did, so it is kept for files in a form that our engines do not
write.
"""

import io
import logging
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise

from isal import isal_zlib

from generator.errors import InputError

_TABLE = re.compile(
    rb"xref\s+0 \d+\s+((?:\d{10} \d{5} [nf]\s+)+)trailer(?:(?!/Prev|/XRefStm|/Encrypt).)*", re.DOTALL
)
_STREAM = re.compile(rb"(?<=>>)\s*stream\r?\n")
_REFERENCE = re.compile(rb"\((?:\\.|[^\\()])*\)|(?<![\w.#])(\d+) 0 R", re.DOTALL)
_MEDIA_BOX = re.compile(rb"/MediaBox\s*(?:\[[^\]]*\]|\d+ 0 R)")
_PAGE_TREE = b"2 0 R"
_SILENCE = logging.NullHandler()


class PdfFile:
    def __init__(self, content: bytes) -> None:
        try:
            self._read(content)
        except (ValueError, LookupError):
            self._read(_in_plain_form(content))

    def _read(self, content: bytes) -> None:
        """Only a file with one table of objects, and with pages that inherit nothing."""
        start = int(content.rpartition(b"startxref")[2].split()[0])
        if not (table := _TABLE.fullmatch(content, start)):
            raise ValueError("no plain table of objects")
        entries = table[1].split()
        numbers = {
            int(at): number for number, at in enumerate(entries[::3]) if entries[3 * number + 2] == b"n"
        }
        self._objects = {
            numbers[at]: content[content.index(b"obj", at) + 3 : content.rindex(b"endobj", at, end)].strip()
            for at, end in pairwise([*sorted(numbers), start])
        }
        self.pages = self._leaves(self.entry(self.entry(table[0], b"/Root"), b"/Pages"))
        if not all(_MEDIA_BOX.search(page) and b"/Resources" in page for page in self.pages):
            raise ValueError("a page inherits from its parent")

    def _leaves(self, node: bytes) -> list[bytes]:
        if not (kids := re.search(rb"/Kids\s*\[([^\]]*)\]", node)):
            return [node]
        return [page for number in kids[1].split()[::3] for page in self._leaves(self._objects[int(number)])]

    def entry(self, dictionary: bytes, key: bytes) -> bytes:
        """The object that a key refers to."""
        return self._objects[int(re.findall(key + rb"\s*(\d+) 0 R", dictionary)[0])]

    def content(self, page: bytes) -> bytes:
        """The operators that draw a page, where they are in one deflated stream."""
        return isal_zlib.decompress(_STREAM.split(self.entry(page, b"/Contents"), 1)[1])

    def get(self, number: int) -> bytes | None:
        return self._objects.get(number)


def _in_plain_form(content: bytes) -> bytes:
    from pypdf import PdfReader, PdfWriter

    logging.getLogger("pypdf").addHandler(_SILENCE)
    writer, file = PdfWriter(), io.BytesIO()
    try:
        for page in PdfReader(io.BytesIO(content)).pages:
            writer.add_page(page)
        writer.write(file)
    except Exception:  # pypdf raises errors of many kinds for a damaged file.
        raise InputError("this is not a whole PDF file") from None
    return file.getvalue()


class Binder:
    """A PDF file in the making. Objects that are the same, such as a class's fonts, are held once."""

    def __init__(self) -> None:
        self._objects = [b"", b""]  # the catalogue and the page tree, which are written last
        self._references: dict[bytes, bytes] = {}
        self._pages: list[bytes] = []

    def copy_pages(self, source: PdfFile, pages: Sequence[bytes]) -> None:
        copied: dict[int, bytes] = {}
        for page in pages:
            self._add_page(self._renumbered(re.sub(rb"/Parent\s*\d+ 0 R", b"", page), source, copied))

    def draw_pages(self, source: PdfFile, size: tuple[float, float], contents: Iterable[bytes]) -> None:
        """New pages whose operators use the fonts and images of the source's first page."""
        resources = self._add(self._renumbered(source.entry(source.pages[0], b"/Resources"), source, {}))
        for content in contents:
            packed = isal_zlib.compress(content)  # three times as fast as zlib, for the same size
            stream = self._add(
                b"<</Length %d/Filter/FlateDecode>>\nstream\n%b\nendstream" % (len(packed), packed)
            )
            self._add_page(
                b"<</Type/Page/MediaBox[0 0 %g %g]/Resources %b/Contents %b>>" % (*size, resources, stream)
            )

    def finish_leaf(self) -> None:
        """A blank page, if the last one is the front of a leaf."""
        if len(self._pages) % 2:
            size = _MEDIA_BOX.findall(self._objects[int(self._pages[-1].split()[0]) - 1])[0]
            self._add_page(b"<</Type/Page%b/Resources<<>>>>" % size)

    def saved(self, language: str = "") -> bytes:
        spoken = f"/Lang({language})".encode() if language else b""
        self._objects[:2] = (
            b"<</Type/Catalog/Pages %b%b>>" % (_PAGE_TREE, spoken),
            b"<</Type/Pages/Count %d/Kids[%b]>>" % (len(self._pages), b" ".join(self._pages)),
        )
        parts = [b"%PDF-1.7\n%\x80\x80\x80\x80\n"]
        parts += [b"%d 0 obj\n%b\nendobj\n" % numbered for numbered in enumerate(self._objects, 1)]
        *offsets, end = accumulate(map(len, parts))
        parts.append(b"xref\n0 %d\n0000000000 65535 f \n" % (len(offsets) + 1))
        parts += [b"%010d 00000 n \n" % offset for offset in offsets]
        parts.append(b"trailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (len(offsets) + 1, end))
        return b"".join(parts)

    def _append(self, body: bytes) -> bytes:
        self._objects.append(body)
        return b"%d 0 R" % len(self._objects)

    def _add(self, body: bytes) -> bytes:
        if body not in self._references:
            self._references[body] = self._append(body)
        return self._references[body]

    def _add_page(self, page: bytes) -> None:
        self._pages.append(self._append(b"<</Parent %b%b" % (_PAGE_TREE, page.removeprefix(b"<<"))))

    def _renumbered(self, body: bytes, source: PdfFile, copied: dict[int, bytes]) -> bytes:
        """The object, once all that it refers to has been copied. Links to other pages are dropped."""
        stream = _STREAM.search(body) if body.endswith(b"endstream") else None
        end = stream.start() if stream else len(body)
        pattern, numbers = _with_references_open(body[:end])
        for number in numbers:
            if number not in copied:
                copied[number] = b"null"
                if (target := source.get(number)) and target not in source.pages:
                    copied[number] = self._add(self._renumbered(target, source, copied))
        return pattern % tuple(map(copied.get, numbers)) + body[end:]


@lru_cache(maxsize=256)
def _with_references_open(text: bytes) -> tuple[bytes, list[int]]:
    """With %b for each reference, and the objects referred to. A class's files have most in common."""
    numbers = [int(number) for number in _REFERENCE.findall(text) if number]
    return _REFERENCE.sub(lambda match: b"%b" if match[1] else match[0], text.replace(b"%", b"%%")), numbers


def split(pdf: bytes, page_counts: Sequence[int]) -> list[bytes]:
    """Each part holds its own pages and the fonts and images that they use."""
    source, parts = PdfFile(pdf), []
    for first, last in pairwise([0, *accumulate(page_counts)]):
        binder = Binder()
        binder.copy_pages(source, source.pages[first:last])
        parts.append(binder.saved())
    return parts


def join_on_leaves(files: Iterable[PdfFile]) -> bytes:
    """One file, in which each starts on a new leaf when printed on both sides."""
    binder = Binder()
    for file in files:
        binder.finish_leaf()
        binder.copy_pages(file, file.pages)
    return binder.saved()
