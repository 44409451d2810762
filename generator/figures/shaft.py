"""A shaft's three figures: the problem, its free-body diagram, and the diagrams of its results."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from msgspec.structs import replace

from generator.documents.drawing import Drawing, Point
from generator.figures.canvas import THICK, USABLE_WIDTH, Canvas, Spot, around, label_width
from generator.figures.drafting import (
    TORQUE_LENGTH,
    WALL_THICKNESS,
    arrow,
    axial_torque,
    centre_line,
    diameter_sign,
    dimension_arrows,
    dimension_line,
    dot,
    extension_line,
    in_rows,
    rectangle,
    x_axis,
)
from generator.figures.shaft_parts import (
    draw_body,
    draw_loads,
    draw_walls,
    letter_nodes,
    node_heights,
    number_segments,
    room_for_loads,
)
from generator.figures.shaft_sketch import (
    Diagram,
    DistributedSketch,
    Layout,
    Mark,
    SegmentSketch,
    ShaftSketch,
    TorqueSketch,
    lay_out,
)

__all__ = [
    "Diagram",
    "DistributedSketch",
    "Mark",
    "SegmentSketch",
    "ShaftSketch",
    "TorqueSketch",
    "diagrams_drawing",
    "free_body_drawing",
    "shaft_drawing",
]

_DIAGRAM_HEIGHT = 15.0


def shaft_drawing(sketch: ShaftSketch) -> Drawing:
    """The supported and loaded shaft with its dimensions."""
    needs = [
        max(
            loads,
            22.0,
            label_width(segment.length_label) + 8,
            label_width(diameter_sign(segment.diameter_label)) + 6,
            label_width(diameter_sign(segment.bore_label)) + 4 if segment.bore else 0,
            label_width(segment.material_label) + 4,
        )
        for segment, loads in zip(sketch.segments, room_for_loads(sketch), strict=True)
    ]
    canvas, layout = _begin(sketch, needs, WALL_THICKNESS + 1, WALL_THICKNESS + 11)
    draw_body(canvas, sketch, layout)
    draw_walls(canvas, sketch, layout)
    x_axis(canvas, layout.length + (WALL_THICKNESS + 1.5 if sketch.right_fixed else 2.5))
    heights = node_heights(sketch, layout)
    row = -max(max(heights) + 0.2, max(layout.radii) + 1.6)
    letter_nodes(canvas, layout, [row] * len(heights))
    tops = _dimension_sections(canvas, sketch, layout, row)
    _dimension_lengths(canvas, sketch, layout, heights)
    draw_loads(canvas, sketch, layout, tops)
    number_segments(canvas, layout, 0.26)
    return canvas.drawing()


def free_body_drawing(
    sketch: ShaftSketch, left_label: str, right_label: str, cut_label: str = "T"
) -> Drawing:
    """The shaft with positive reactions in place of its walls, over the sign convention for a cut."""
    left, right = (
        min(30.0, max(TORQUE_LENGTH, label_width(label))) + 2.5 if fixed else 2.5
        for label, fixed in ((left_label, sketch.left_fixed), (right_label, sketch.right_fixed))
    )
    canvas, layout = _begin(sketch, room_for_loads(sketch), left, right)
    draw_body(canvas, sketch, layout)
    if sketch.left_fixed:
        axial_torque(canvas, 0, -1, 1, left_label)
    if sketch.right_fixed:
        axial_torque(canvas, layout.length, 1, 1, right_label)
    letter_nodes(canvas, layout, [-layout.radius_at(node) - 0.2 for node in range(len(layout.nodes))])
    draw_loads(canvas, sketch, layout, list(layout.radii))
    number_segments(canvas, layout)
    cut = _cut_element(cut_label)
    canvas.paste(cut, layout.length / 2, canvas.bounds.bottom - cut.bounds.top - 3)
    return canvas.drawing()


def diagrams_drawing(sketch: ShaftSketch, diagrams: Sequence[Diagram]) -> Drawing:
    """The shaft's outline with each diagram aligned under it."""
    needs = [16.0] * len(sketch.segments)
    for diagram in diagrams:
        for index in range(len(needs)):
            labels = [label_width(mark.label) + 3 for mark in diagram.marks if mark.segment == index + 1]
            needs[index] = max(needs[index], sum(labels))
    left = min(45.0, max((label_width(diagram.title) for diagram in diagrams), default=0.0)) + 4
    canvas, layout = _begin(replace(sketch, torques=()), needs, left, 9.0)
    draw_body(canvas, sketch, layout)
    draw_walls(canvas, sketch, layout)
    heights = node_heights(sketch, layout)
    letter_nodes(canvas, layout, [height + 0.2 for height in heights])
    number_segments(canvas, layout)
    floor = canvas.bounds.bottom
    for diagram in diagrams:
        panel = _diagram_panel(diagram, layout, Canvas(-left, USABLE_WIDTH - left))
        level = canvas.bounds.bottom - panel.bounds.top - 2.5
        canvas.paste(panel, 0, level)
        floor = level + panel.bounds.bottom
    for x, height in zip(layout.nodes, heights, strict=True):
        canvas.guide((x, floor), (x, -height), dash="dashed", colour="grey")
    return canvas.drawing()


def _begin(sketch: ShaftSketch, needs: Sequence[float], left: float, right: float) -> tuple[Canvas, Layout]:
    """Lay the shaft out between margins that also hold any torque pointing away from an end."""
    for torque in sketch.torques:
        overhang = min(30.0, max(TORQUE_LENGTH, label_width(torque.label) + 2))
        if (torque.node, torque.sense) == (0, -1):
            left = max(left, overhang)
        if (torque.node, torque.sense) == (len(sketch.segments), 1):
            right = max(right, overhang)
    return Canvas(-left, USABLE_WIDTH - left), lay_out(sketch.segments, needs, USABLE_WIDTH - left - right)


def _dimension_sections(canvas: Canvas, sketch: ShaftSketch, layout: Layout, row: float) -> list[float]:
    """Diameters are read below the shaft, bores and materials above. Returns each segment's top."""
    tops = []
    for index, segment in enumerate(sketch.segments):
        (left, right), radius, bore = layout.span(index), layout.radii[index], layout.bore_radii[index]
        middle, top = (left + right) / 2, radius
        if canvas.label(diameter_sign(segment.diameter_label), in_rows((middle, -radius), row, -1, (0,), 3)):
            dimension_line(canvas, (middle, -radius), (middle, radius))
        if bore:
            label, x = diameter_sign(segment.bore_label), left + 0.7 * (right - left)
            # The label slides towards the middle to stay over its own segment.
            centre = max(middle, min(x, right - 1.5 - label_width(label) / 2))
            spots = [Spot(centre, radius + 1.4, 0, 1), *in_rows((x, radius + 1.4), radius + 1.4, 1, (0,), 3)]
            if box := canvas.label(label, spots):
                dimension_line(canvas, (x, -bore), (x, bore))
                canvas.guide((x, bore), (x, radius + 1.6))
                top = box.top
        spots = [Spot(middle, radius, 0, 1), Spot(left + 0.7, radius, 1, 1)]
        spots += [Spot(middle, top + lift, 0, 1) for lift in (0, 2, 4, 6, 8)]
        if box := canvas.label(segment.material_label, spots):
            top = max(top, box.top)
        tops.append(top)
    return tops


def _dimension_lengths(canvas: Canvas, sketch: ShaftSketch, layout: Layout, heights: list[float]) -> None:
    """Lengths stand in gaps in their line, so that the diameters above are not taken for them."""
    y = canvas.bounds.bottom - 3.8
    ends = dimension_arrows(canvas, *((x, y) for x in layout.nodes))
    for x, height in zip(layout.nodes, heights, strict=True):
        extension_line(canvas, (x, -height), (x, y))
    middles = [(left + right) / 2 for left, right in pairwise(layout.nodes)]
    labels = [segment.length_label for segment in sketch.segments]
    fit = all(
        label_width(label) + 6 < b - a for label, (a, b) in zip(labels, pairwise(layout.nodes), strict=True)
    )
    for x, label in zip(middles, labels, strict=True):
        canvas.label(label, [*([Spot(x, y)] if fit else []), *in_rows((x, y), y, -1, (0,))])
    canvas.guide(*ends)


@lru_cache(maxsize=16)
def _cut_element(label: str) -> Canvas:
    """A positive internal torque points out of both cut faces."""
    canvas, half, radius = Canvas(-40, 40), 6.0, 3.2
    canvas.shade(rectangle(-half, -radius, half, radius), "light")
    for side in (-1, 1):
        canvas.line((-half, side * radius), (half, side * radius), width=THICK)
        canvas.line((side * half, -radius - 1.2), (side * half, radius + 1.2), dash="dashed")
        axial_torque(canvas, side * half, side, side, label)
    centre_line(canvas, (-half, 0), (half, 0))
    x_axis(canvas, half + TORQUE_LENGTH + 6)
    return canvas


def _diagram_panel(diagram: Diagram, layout: Layout, canvas: Canvas) -> Canvas:
    values = [
        0.0,
        *(value for piece in diagram.pieces for _, value in piece),
        *(m.value for m in diagram.marks),
    ]
    scale = _DIAGRAM_HEIGHT / ((max(values) - min(values)) or 1.0)

    def point(index: int, fraction: float, value: float) -> Point:
        left, right = layout.span(index)
        return left + fraction * (right - left), value * scale

    graph = [point(index, *pair) for index, piece in enumerate(diagram.pieces) for pair in piece]
    outline = [(0.0, 0.0), *graph, (layout.length, 0.0)]
    canvas.shade(outline, "tint")
    canvas.line(*outline, width=THICK, colour="accent")
    top = max(values) * scale + 4.5
    arrow(canvas, (0, min(values) * scale), (0, top))
    canvas.line((0, 0), (layout.length, 0))
    x_axis(canvas, layout.length)
    canvas.label(diagram.title, [Spot(-0.6, top - 1, -1, 0), Spot(0, top, 1, 1)])
    canvas.label("0", [Spot(0, 0, -1, 0)])
    marked = [(mark, point(mark.segment - 1, mark.fraction, mark.value)) for mark in diagram.marks]
    for mark, at in marked:
        if len({value for _, value in diagram.pieces[mark.segment - 1]}) > 1:
            dot(canvas, at, 0.45, "accent")
    # The extremes govern the design, so they choose their places first.
    for mark, at in sorted(marked, key=lambda pair: -abs(pair[0].value)):
        jumps = any(abs(x - at[0]) < 0.01 and abs(y - at[1]) > 0.5 for x, y in graph)
        canvas.label(mark.label, _mark_spots(mark, at, beside=jumps or at[0] == 0))
    return canvas


def _mark_spots(mark: Mark, at: Point, beside: bool) -> Iterator[Spot]:
    """Outside the shaded area for choice. `beside` keeps a label at a jump over its own segment."""
    up = -1 if mark.value < 0 else 1
    inwards = 1 if mark.fraction < 0.5 else -1
    sides = (inwards, 0, -inwards) if beside else (0, inwards, -inwards)
    directions = [(across, up) for across in sides]
    yield from around((at[0], at[1] + 0.3 * up), directions, reach=0)
    yield from around(at, directions + [(across, -up) for across in sides], reach=5)
