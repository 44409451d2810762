"""The cross-sections of beams, and how each is drawn: centred on x = 0, with y = 0 at mid-height."""

from bisect import bisect
from itertools import accumulate, pairwise
from math import asin, degrees

from msgspec import Struct

from generator.documents.drawing import Point
from generator.figures.canvas import THICK, Canvas
from generator.figures.drafting import arc, rectangle
from generator.figures.round_section import draw_round, drawn_bore

_HEIGHT, _LEAST_HEIGHT, _TALLEST_STACK = 28.0, 16.0, 64.0
_WIDTH, _LEAST_WIDTH = 44.0, 9.0
_THINNEST = 1.8
_LABEL_PITCH = 4.2


class RectangleSketch(Struct, frozen=True):
    width: float
    height: float
    width_label: str
    height_label: str


class LayersSketch(Struct, frozen=True):
    """Rectangles stacked from the top down, on one vertical axis."""

    layers: tuple[RectangleSketch, ...]


class ThinISketch(Struct, frozen=True):
    """`height` is between the flanges' centres, and flanges and web are equally thick."""

    width: float
    height: float
    thickness: float
    width_label: str
    height_label: str
    thickness_label: str


class CircleSketch(Struct, frozen=True):
    diameter: float
    bore: float
    diameter_label: str
    bore_label: str = ""


SectionSketch = RectangleSketch | LayersSketch | ThinISketch | CircleSketch


class Outline(Struct, frozen=True):
    """A section on the page, from the bottom up.

    The layers' edges are at `levels` in the sketch's unit and at `edges` in mm. A circle is one layer.
    """

    levels: tuple[float, ...]
    edges: tuple[float, ...]
    half_widths: tuple[float, ...]
    centroid: float = 0.0
    is_round: bool = False
    bore: float = 0.0

    @property
    def top(self) -> float:
        return self.edges[-1]

    @property
    def half_width(self) -> float:
        return max(self.half_widths)

    def y(self, level: float) -> float:
        """Where a level is on the page. Thin layers are drawn thicker, so each has its own scale."""
        index = min(max(bisect(self.levels, level), 1), len(self.levels) - 1)
        (low, high), (bottom, top) = self.levels[index - 1 : index + 1], self.edges[index - 1 : index + 1]
        return bottom + (top - bottom) * (level - low) / (high - low)

    def draw(self, canvas: Canvas) -> None:
        if self.is_round:
            draw_round(canvas, self.top, self.bore)
            return
        layers = zip(self.half_widths, pairwise(self.edges), strict=True)
        right = [(half, y) for half, ends in layers for y in ends]
        boundary = [*right, *((-x, y) for x, y in reversed(right)), right[0]]
        canvas.shade(boundary, "light")
        canvas.line(*boundary, width=THICK)

    def shade_band(self, canvas: Canvas, low: float, high: float) -> None:
        """Tint the material between two heights on the page."""
        if self.is_round:
            # An area inside another of the same colour is a hole.
            for radius in (self.top, self.bore):
                if radius and low < radius and high > -radius:
                    canvas.shade(_slice_of_circle(radius, low, high), "tint")
            return
        for half, (bottom, top) in zip(self.half_widths, pairwise(self.edges), strict=True):
            if low < top and high > bottom:
                canvas.shade(rectangle(-half, max(low, bottom), half, min(high, top)), "tint")


def outline_of(section: SectionSketch) -> Outline:
    match section:
        case CircleSketch(diameter, bore):
            radius = _HEIGHT / 2 - 1
            levels, edges = (-diameter / 2, diameter / 2), (-radius, radius)
            return Outline(levels, edges, (radius,), is_round=True, bore=drawn_bore(bore, diameter, radius))
        case RectangleSketch(width, height):
            return _stack([(width, height)])
        case ThinISketch(width, height, thickness):
            thickness = min(thickness, height / 2)
            return _stack([(width, thickness), (thickness, height - thickness), (width, thickness)])
        case LayersSketch(layers):
            return _stack([(layer.width, layer.height) for layer in reversed(layers)])


def _stack(layers: list[tuple[float, float]]) -> Outline:
    widths, heights = zip(*layers, strict=True)
    scale = min(_HEIGHT / sum(heights), _WIDTH / max(widths))
    across, upwards = max(scale, _LEAST_WIDTH / max(widths)), max(scale, _LEAST_HEIGHT / sum(heights))
    thinnest = _THINNEST if len(layers) <= 3 else min(_LABEL_PITCH, _TALLEST_STACK / len(layers))
    drawn = [max(thinnest, height * upwards) for height in heights]
    levels = tuple(accumulate(heights, initial=-sum(heights) / 2))
    edges = tuple(accumulate(drawn, initial=-sum(drawn) / 2))
    half_widths = tuple(max(_THINNEST, width * across) / 2 for width in widths)
    areas = [half * height for half, height in zip(half_widths, drawn, strict=True)]
    moment = sum(area * (low + high) / 2 for area, (low, high) in zip(areas, pairwise(edges), strict=True))
    return Outline(levels, edges, half_widths, moment / sum(areas))


def _slice_of_circle(radius: float, low: float, high: float) -> list[Point]:
    first, last = (degrees(asin(min(1.0, max(-1.0, y / radius)))) for y in (low, high))
    return arc((0, 0), radius, first, last) + arc((0, 0), radius, 180 - last, 180 - first)
