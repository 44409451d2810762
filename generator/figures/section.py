"""A beam's cross-section: dimensioned, beside the forces on it, or beside its stress blocks."""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from msgspec import Struct

from generator.documents.drawing import Circle, Drawing
from generator.figures.canvas import HAIRLINE, THICK, Canvas, Spot, around, side_by_side
from generator.figures.drafting import (
    OUTSIDE_ARROW,
    arc,
    arrowhead,
    centre_line,
    diameter_sign,
    dimension_line,
    extension_line,
    horizontal_dimension,
    load_arrow,
    side_view,
    vertical_dimension,
)
from generator.figures.profile import Level, Profile, StressMark, stress_range
from generator.figures.round_section import dimension_diameters
from generator.figures.section_sketch import (
    CircleSketch,
    LayersSketch,
    Outline,
    RectangleSketch,
    SectionSketch,
    ThinISketch,
    outline_of,
)

__all__ = [
    "CircleSketch",
    "Core",
    "Forces",
    "Height",
    "LayersSketch",
    "Level",
    "Profile",
    "RectangleSketch",
    "SectionSketch",
    "StressMark",
    "ThinISketch",
    "section_drawing",
    "stress_blocks_drawing",
]

_OFFSET = 5.0
_BLOCK_WIDTH = 10.0
_PIECE_HALF_LENGTH = 15.0


class Forces(Struct, frozen=True):
    """The labels of the stress resultants on a piece of beam. One with no label is not drawn."""

    moment: str
    normal: str = ""
    shear: str = ""


class Height(Struct, frozen=True):
    """A dimension between two levels. With `shaded`, the material between them is tinted."""

    bottom: float
    top: float
    label: str
    shaded: bool = False


class Core(Struct, frozen=True):
    """The concentric core of a circular section. The label gets a diameter sign."""

    diameter: float
    label: str


def section_drawing(section: SectionSketch, forces: Forces | None = None, axis_label: str = "") -> Drawing:
    """The dimensioned section with its bending axis, after a piece of beam that shows the `forces`."""
    canvas, outline = Canvas(), outline_of(section)
    outline.draw(canvas)
    match section:
        case CircleSketch():
            dimension_diameters(canvas, outline.top, outline.bore, section.diameter_label, section.bore_label)
            centre_line(canvas, (0, -outline.top - 1.8), (0, outline.top + 1.8))
        case RectangleSketch():
            _dimension_layers(canvas, outline, (section,))
        case LayersSketch():
            _dimension_layers(canvas, outline, section.layers[::-1])
        case ThinISketch():
            _dimension_thin_i(canvas, outline, section)
    end = outline.half_width + 3
    centre_line(canvas, (-end, outline.centroid), (end, outline.centroid))
    canvas.label(axis_label, around((-end, outline.centroid), [(-1, 0), (-1, -1)]))
    if forces is None:
        return canvas.drawing()
    return side_by_side([_beam_piece(outline, forces), canvas], gap=12)[0].drawing()


def stress_blocks_drawing(
    section: SectionSketch,
    blocks: Sequence[Profile],
    levels: Sequence[Level] = (),
    heights: Sequence[Height] = (),
    core: Core | None = None,
) -> Drawing:
    """The section beside its stress blocks, all to one scale, with positive stress to the right.

    Every position is measured upwards from the section's mid-height. `levels` are dashed across the figure.
    """
    outline = outline_of(section)
    lowest, highest = stress_range(blocks)
    scale = _BLOCK_WIDTH / (max(highest, -lowest) or 1.0)
    panels = [_zoned_section(outline, levels, heights, core)]
    panels += [_block(block, outline, scale) for block in blocks]
    canvas, origins = side_by_side(panels, gap=9)
    end = max(x + panel.bounds.right for panel, (x, y) in zip(panels, origins, strict=True) if y == 0)
    centre = origins[0][0]
    for y in (-outline.top, outline.top):
        canvas.guide((centre, y), (end, y), dash="dotted", colour="grey")
    for y in {outline.y(level.position) for level in levels}:
        canvas.guide((centre - outline.half_width - 2, y), (end, y), 0.18, "dashed")
    return canvas.drawing()


def _dimension_layers(canvas: Canvas, outline: Outline, layers: Sequence[RectangleSketch]) -> None:
    """The layers are listed from the bottom up. Heights go to the right, and inner widths to the left."""
    x, halves = outline.half_width + _OFFSET, outline.half_widths
    for index, y in enumerate(outline.edges):
        extension_line(canvas, (max(halves[max(index - 1, 0) : index + 1]), y), (x, y))
    dimension_line(canvas, *((x, y) for y in outline.edges))
    inner = [
        (layers[i].width_label, _dimension_inside(canvas, outline, i)) for i in range(1, len(layers) - 1)
    ]
    _dimension_width(canvas, halves[0], -outline.top, layers[0].width_label)
    if len(layers) > 1:
        _dimension_width(canvas, halves[-1], outline.top, layers[-1].width_label)
    for layer, (low, high) in zip(layers, pairwise(outline.edges), strict=True):
        canvas.label(layer.height_label, around((x + 0.6, (low + high) / 2), [(1, 0), (1, 1), (1, -1)]))
    for label, spots in inner:
        canvas.label(label, spots)


def _dimension_thin_i(canvas: Canvas, outline: Outline, section: ThinISketch) -> None:
    half, underside, top = outline.half_width, outline.edges[-2], outline.top
    middle = (underside + top) / 2
    vertical_dimension(canvas, (half, -middle), (half, middle), half + _OFFSET, section.height_label)
    vertical_dimension(canvas, (-half, underside), (-half, top), -half - 3.5, section.thickness_label)
    _dimension_width(canvas, half, -top, section.width_label)
    canvas.label(section.thickness_label, _dimension_inside(canvas, outline, 1))
    for y in (-middle, middle):
        centre_line(canvas, (-half, y), (half, y))


def _dimension_width(canvas: Canvas, half: float, y: float, label: str) -> None:
    horizontal_dimension(canvas, (-half, y), (half, y), y + (4 if y > 0 else -4), label)


def _dimension_inside(canvas: Canvas, outline: Outline, index: int) -> Iterator[Spot]:
    """Dimension a layer's width across it, clear of the bending axis, and return spots for the label."""
    low, high, half = outline.edges[index], outline.edges[index + 1], outline.half_widths[index]
    if low < outline.centroid < high:
        below = outline.centroid - low >= high - outline.centroid - 0.01
        low, high = (low, outline.centroid) if below else (outline.centroid, high)
    y = (low + high) / 2
    dimension_line(canvas, (-half, y), (half, y))
    ends = (-half - OUTSIDE_ARROW, -outline.half_width - OUTSIDE_ARROW)
    spots = [Spot(x, y, -1, up, (-half, y)) for up in (0, 1, -1) for x in ends]
    return chain(spots, around((-half, y), [(-1, 0)]))


def _beam_piece(outline: Outline, forces: Forces) -> Canvas:
    """Sagging moments, tension, and shear forces that turn the piece clockwise."""
    canvas, half, top, axis = Canvas(), _PIECE_HALF_LENGTH, outline.top, outline.centroid
    side_view(canvas, -half, half, top, outline.bore)
    for y in outline.edges[1:-1]:
        canvas.line((-half, y), (half, y))
    centre_line(canvas, (-half, axis), (half, axis))
    for side in (-1, 1):
        if forces.normal:
            load_arrow(canvas, (side * half, axis), (side * (half + 16), axis))
            canvas.label(forces.normal, around((side * (half + 10), axis - 0.8), [(side, -1)]))
        if forces.shear:
            x = side * (half + 2.2)
            load_arrow(canvas, (x, axis + side * 8), (x, axis - side * 8))
        if forces.moment:
            bow = [(side * x, y) for x, y in arc((half - 1, axis), 9, -36, 48)]
            arrowhead(canvas, bow[-3], bow[-1], 2.6, 0.36, "accent")
            canvas.line(*bow[:-1], width=0.5, colour="accent")
            canvas.label(forces.moment, around((side * (half + 7), axis + 6), [(side, 0), (side, 1)]))
        if forces.shear:
            canvas.label(forces.shear, around((side * (half + 0.4), axis - 8.2), [(side, -1)]))
    return canvas


def _zoned_section(
    outline: Outline, levels: Sequence[Level], heights: Sequence[Height], core: Core | None
) -> Canvas:
    canvas = Canvas(-100, 58)
    outline.draw(canvas)
    half = outline.half_width
    if core and core.diameter > 0:
        radius = outline.y(core.diameter / 2)
        canvas.circle(Circle((0, 0), radius, "accent", 0.3, fill="tint"))
        horizontal_dimension(canvas, (-radius, 0), (radius, 0), -outline.top - 3, diameter_sign(core.label))
    for height in heights:
        low, high = sorted((outline.y(height.bottom), outline.y(height.top)))
        if height.shaded and high > low:
            outline.shade_band(canvas, low, high)
        if height.label and high > low:
            x = min(canvas.bounds.left - 2.5, -half - _OFFSET)
            vertical_dimension(canvas, (0, low), (0, high), x, height.label)
    for level in levels:
        canvas.label(level.label, around((half + 0.5, outline.y(level.position)), [(1, 1), (1, -1)]))
    if all(abs(outline.y(level.position) - outline.centroid) > 0.3 for level in levels):
        centre_line(canvas, (-half - 2, outline.centroid), (half + 2, outline.centroid))
    return canvas


def _block(block: Profile, outline: Outline, scale: float) -> Canvas:
    canvas, top = Canvas(), outline.top
    graph = [(stress * scale, outline.y(position)) for position, stress in block.points]
    boundary = [(0.0, graph[0][1]), *graph, (0.0, graph[-1][1])]
    canvas.shade(boundary, "tint")
    canvas.line(*boundary, width=THICK, colour="accent")
    canvas.line((0, -top), (0, top), width=0.25)
    for mark in block.marks:
        x, y = mark.stress * scale, outline.y(mark.position)
        side, up = (-1 if x < 0 else 1), (-1 if y < 0 else 1)
        beside = [(side, 0), (side, up), (side, -up)]
        if abs(y) > top - 1:
            canvas.label(mark.label, around((x, y), [(0, up), *beside]))
        else:
            canvas.line((x, y), (x + side * 0.8, y), width=HAIRLINE)
            canvas.label(mark.label, around((x + side * 0.8, y), beside))
    lowest, highest = min(x for x, _ in boundary), max(x for x, _ in boundary)
    canvas.label(block.title, [Spot((lowest + highest) / 2, max(top + 5, canvas.bounds.top + 0.5), 0, 1)])
    return canvas
