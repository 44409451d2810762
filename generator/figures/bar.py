"""Elastic-plastic torsion of a round bar: the problem, the yielded ring and the stress profiles."""

from collections.abc import Sequence
from math import sqrt

from msgspec import Struct

from generator.documents.drawing import Circle, Drawing
from generator.figures.canvas import (
    HAIRLINE,
    THICK,
    USABLE_WIDTH,
    Canvas,
    Spot,
    around,
    label_width,
    side_by_side,
)
from generator.figures.drafting import (
    arrow,
    axial_torque,
    centre_line,
    dot,
    horizontal_dimension,
    in_rows,
    side_view,
    vertical_dimension,
    wall,
)
from generator.figures.profile import Level, Profile, StressMark, stress_range
from generator.figures.round_section import (
    dimension_diameters,
    dimension_radius,
    draw_cross,
    draw_round,
    drawn_bore,
)

__all__ = [
    "BarSketch",
    "Level",
    "Profile",
    "RingSketch",
    "StressMark",
    "bar_drawing",
    "profiles_drawing",
    "ring_drawing",
]

_BAR_LENGTH, _BAR_RADIUS = 66.0, 8.0
_RING_RADIUS = 16.0
_THINNEST_ZONE = 0.6
_HATCH_SPACING = 1.5
_PROFILE_HEIGHT = 32.0


class BarSketch(Struct, frozen=True):
    """The section's labels are radii if `by_radius` is set, and otherwise diameters."""

    radius: float
    bore_radius: float
    length_label: str
    torque_label: str
    outer_label: str
    bore_label: str = ""
    by_radius: bool = False


class RingSketch(Struct, frozen=True):
    """A core radius of `radius` or more is an elastic bar, and one within the bore has fully yielded."""

    radius: float
    bore_radius: float
    core_radius: float
    core_label: str
    depth_label: str
    radius_label: str = ""


def bar_drawing(sketch: BarSketch) -> Drawing:
    """The clamped bar with its end torque, beside its cross-section."""
    radius = _BAR_RADIUS
    bore = drawn_bore(sketch.bore_radius, sketch.radius, radius)
    bar = Canvas(-5, USABLE_WIDTH - 5)
    side_view(bar, 0, _BAR_LENGTH, radius, bore)
    wall(bar, 0, radius + 3, -1)
    centre_line(bar, (0, 0), (_BAR_LENGTH, 0))
    axial_torque(bar, _BAR_LENGTH, 1, 1, sketch.torque_label)
    horizontal_dimension(bar, (0, -radius - 3), (_BAR_LENGTH, -radius), -radius - 6, sketch.length_label)

    section = Canvas()
    draw_round(section, radius, bore)
    if sketch.by_radius:
        dimension_radius(section, radius, radius, 45, sketch.outer_label)
        if bore:
            dimension_radius(section, bore, radius, -45, sketch.bore_label)
    else:
        dimension_diameters(section, radius, bore, sketch.outer_label, sketch.bore_label)
    draw_cross(section, radius)
    return side_by_side([bar, section], gap=12)[0].drawing()


def ring_drawing(sketch: RingSketch) -> Drawing:
    """The cross-section with its yielded ring hatched, and the core's radius and the depth dimensioned."""
    canvas, radius = Canvas(), _RING_RADIUS
    bore = drawn_bore(sketch.bore_radius, sketch.radius, radius)
    share = (sketch.core_radius - sketch.bore_radius) / (sketch.radius - sketch.bore_radius)
    if 0 < share < 1:
        core = min(max(bore + share * (radius - bore), bore + _THINNEST_ZONE), radius - _THINNEST_ZONE)
    else:
        core = radius if share >= 1 else bore
    if bore < core < radius:
        canvas.circle(Circle((0, 0), radius, None, fill="tint"))
        canvas.circle(Circle((0, 0), core, "accent", 0.3, fill="light"))
        canvas.circle(Circle((0, 0), radius, width=THICK))
        if bore:
            canvas.circle(Circle((0, 0), bore, width=THICK, fill="white"))
    else:
        draw_round(canvas, radius, bore, "light" if core == radius else "tint")
    if core < radius:
        _hatch_ring(canvas, core, radius)
        vertical_dimension(canvas, (0, core), (0, radius), radius + 5, sketch.depth_label)
    if core:
        vertical_dimension(canvas, (0, -core), (radius, 0), radius + 5, sketch.core_label)
    if sketch.radius_label:
        vertical_dimension(canvas, (-radius, 0), (0, radius), -radius - 5, sketch.radius_label)
    draw_cross(canvas, radius)
    return canvas.drawing()


def profiles_drawing(
    profiles: Sequence[Profile], radii: Sequence[Level] = (), axis_label: str = r"\rho"
) -> Drawing:
    """Stress against radius, side by side to one scale. `radii` are named on each radial axis."""
    lowest, highest = stress_range(profiles)
    scale = _PROFILE_HEIGHT / ((highest - lowest) or 1.0)
    column = min(60.0, (USABLE_WIDTH - 3.1 * (len(profiles) - 1)) / len(profiles))
    panels = [
        _profile_panel(profile, radii, axis_label, scale, (lowest * scale, highest * scale), max(column, 45))
        for profile in profiles
    ]
    return side_by_side(panels)[0].drawing()


def _hatch_ring(canvas: Canvas, inner: float, outer: float) -> None:
    """Chords at 45 degrees, each `offset` from the centre, less the part inside the inner circle."""
    count = int(outer / _HATCH_SPACING - 0.5)
    for step in range(-count - 1, count + 1):
        offset = (step + 0.5) * _HATCH_SPACING
        far, near = (sqrt(max(0.0, radius**2 - offset**2)) for radius in (outer, inner))
        for ends in ((-far, -near), (near, far)) if near else ((-far, far),):
            points = (((along - offset) / sqrt(2), (along + offset) / sqrt(2)) for along in ends)
            canvas.line(*points, width=HAIRLINE, colour="accent")


def _profile_panel(
    profile: Profile,
    radii: Sequence[Level],
    axis_label: str,
    scale: float,
    heights: tuple[float, float],
    column: float,
) -> Canvas:
    canvas = Canvas(-2, column - 2)
    length = min(36.0, column - 13)
    outer = max(radius for radius, _ in profile.points)
    graph = [(radius / outer * length, stress * scale) for radius, stress in profile.points]
    outline = [(graph[0][0], 0.0), *graph, (graph[-1][0], 0.0)]
    canvas.shade(outline, "tint")
    canvas.line(*outline, width=THICK, colour="accent")
    top = heights[1] + 7
    arrow(canvas, (0, heights[0]), (0, top))
    arrow(canvas, (0, 0), (length + 7, 0))
    canvas.label(axis_label, [Spot(length + 7, 0, 1, 0), Spot(length + 6, 0.4, 0, 1)])
    ticks = [(level.position / outer * length, level.label) for level in radii]
    for x, _ in ticks:
        canvas.line((x, -0.8), (x, 0.8))
    marked = [((mark.position / outer * length, mark.stress * scale), mark) for mark in profile.marks]
    for at, _ in marked:
        dot(canvas, at, 0.45, "accent")
    for x, label in ticks:
        stress = min(graph, key=lambda point: abs(point[0] - x))[1]
        up = 1 if stress < 0 else -1
        directions = [(0, up), (1, up), (-1, up), (0, -up), (1, -up), (-1, -up)]
        canvas.label(label, around((x, 0.8 * up), directions))
    for at, mark in marked:
        up = -1 if mark.stress < 0 else 1
        directions = [(0, up), (1, up), (-1, up), (1, 0), (-1, 0), (0, -up), (1, -up), (-1, -up)]
        canvas.label(mark.label, around((at[0], at[1] + 0.3 * up), directions))
    across = 1 if label_width(profile.title) < column - 4 else 0
    canvas.label(profile.title, [Spot(0.6, top - 0.5, 1, 0), *in_rows((0, top), top, 1, (across,))])
    return canvas
