"""Teachers' PNG and JPEG files: checking them, and sizing them for the page."""

import hashlib
import struct
import zlib
from base64 import b64encode
from functools import lru_cache
from pathlib import Path
from typing import Literal

from msgspec import Struct

from generator.documents.model import Document, Image
from generator.errors import InputError, located
from generator.files import MEGABYTE, read_bytes

MAX_BYTES = 10 * MEGABYTE
MAX_PIXELS = 50_000_000
LARGEST_SIZE = (150.0, 90.0)
_MILLIMETRES_PER_PIXEL = 25.4 / 120
_PNG = b"\x89PNG\r\n\x1a\n"
# The frame headers of baseline, extended and progressive JPEG: the kinds that PDF can hold.
_JPEG_FRAMES = (0xC0, 0xC1, 0xC2)


class Picture(Struct, frozen=True):
    content: bytes
    format: Literal["png", "jpeg"]
    name: str  # made from the content, so it is safe in any source
    pixels: tuple[int, int]
    millimetres_per_pixel: float

    def data_uri(self) -> str:
        return f"data:image/{self.format};base64,{b64encode(self.content).decode()}"

    def size(self, largest: tuple[float, float] = LARGEST_SIZE) -> tuple[float, float]:
        """Width and height in millimetres."""
        width, height = self.pixels
        scale = min(self.millimetres_per_pixel, largest[0] / width, largest[1] / height)
        return round(width * scale, 2), round(height * scale, 2)


def read_picture(path: Path) -> Picture:
    content = read_bytes(path, MAX_BYTES)
    with located(path):
        return as_picture(content)


def pictures(document: Document) -> list[Picture]:
    paths = [document.logo, *(block.path for block in document.blocks if isinstance(block, Image))]
    return [read_picture(path) for path in paths if path]


def image_files(document: Document) -> dict[str, bytes]:
    """The images of a document, by the names that its source gives them."""
    return {picture.name: picture.content for picture in pictures(document)}


@lru_cache(maxsize=8)
def as_picture(content: bytes) -> Picture:
    is_png = content.startswith(_PNG)
    try:
        width, height = _png_pixels(content) if is_png else _jpeg_pixels(content)
    except (struct.error, IndexError):
        width = height = 0
    if not width or not height:
        raise InputError("this is not a whole PNG or JPEG image")
    if width * height > MAX_PIXELS:
        raise InputError(f"the image has more than the limit of {MAX_PIXELS:,} pixels")
    name = f"image-{hashlib.sha256(content).hexdigest()[:12]}.{'png' if is_png else 'jpg'}"
    return Picture(content, "png" if is_png else "jpeg", name, (width, height), _pixel_size(content))


def _pixel_size(content: bytes) -> float:
    """A PNG's own resolution counts if it is finer than a screen's, since then someone chose it."""
    start = content.find(b"\0\0\0\x09pHYs", 0, content.find(b"IDAT")) if content.startswith(_PNG) else -1
    per_metre, _, in_metres = struct.unpack_from(">IIB", content, start + 8) if start > 0 else (0, 0, 0)
    return (
        min(_MILLIMETRES_PER_PIXEL, 1000 / per_metre) if in_metres and per_metre else _MILLIMETRES_PER_PIXEL
    )


def _png_pixels(content: bytes) -> tuple[int, int]:
    position, kind = len(_PNG), b""
    while kind != b"IEND":
        length, kind = struct.unpack_from(">I4s", content, position)
        (checksum,) = struct.unpack_from(">I", content, position + 8 + length)
        if checksum != zlib.crc32(content[position + 4 : position + 8 + length]):
            return 0, 0
        position += length + 12
    width, height = struct.unpack_from(">II", content, 16)
    return width, height


def _jpeg_pixels(content: bytes) -> tuple[int, int]:
    position = 2
    while content.startswith(b"\xff\xd8") and content[position] == 0xFF:
        marker, length = struct.unpack_from(">BH", content, position + 1)
        if marker in _JPEG_FRAMES and b"\xff\xd9" in content[position:]:
            height, width = struct.unpack_from(">HH", content, position + 5)
            return width, height
        position += 1 if marker == 0xFF else length + 2
    return 0, 0
