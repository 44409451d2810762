"""Yield curves in dimensionless axes, with their branch points and the load."""

from collections.abc import Callable, Sequence
from math import ceil, floor

from msgspec import Struct

from generator.documents.drawing import Circle, Drawing, Point
from generator.figures.canvas import THICK, Canvas, Spot, around
from generator.figures.drafting import arrow, dot

_WIDTH, _HEIGHT = 62.0, 44.0
_TICK = 0.9
_OUTWARDS = [(1, 1), (1, 0), (0, 1), (-1, -1), (-1, 0), (0, -1), (1, -1), (-1, 1)]


class Curve(Struct, frozen=True):
    """Points are (force, moment), each over its capacity. A curve with a label is listed in the legend."""

    points: tuple[Point, ...]
    label: str = ""
    dashed: bool = False


class BranchPoint(Struct, frozen=True):
    x: float
    y: float
    label: str = ""


class LoadPoint(Struct, frozen=True):
    """`label` stands at the point, and the other two where its guide lines meet the axes."""

    x: float
    y: float
    label: str = ""
    x_label: str = ""
    y_label: str = ""


class CurveSketch(Struct, frozen=True):
    """The first curve is the one in use: the safe region under it is shaded."""

    x_title: str
    y_title: str
    curves: tuple[Curve, ...]
    branch_points: tuple[BranchPoint, ...] = ()
    load: LoadPoint | None = None


def curve_drawing(sketch: CurveSketch, format_tick: Callable[[float], str]) -> Drawing:
    """The axes span 0 to 1, and further where the curves or the load go further."""
    load = sketch.load
    points = [point for curve in sketch.curves for point in curve.points] + (
        [(load.x, load.y)] if load else []
    )
    x_ticks, y_ticks = _ticks([x for x, _ in points]), _ticks([y for _, y in points])
    across, upwards = _WIDTH / (x_ticks[-1] - x_ticks[0]), _HEIGHT / (y_ticks[-1] - y_ticks[0])
    left = x_ticks[0] * across
    canvas = Canvas(left - 25, left + 133)
    for curve in sketch.curves:
        graph = [(x * across, y * upwards) for x, y in curve.points]
        if curve is sketch.curves[0]:
            canvas.shade([(0, 0), *graph], "light")
        _draw_curve(canvas, graph, curve.dashed)
    branches = [((point.x * across, point.y * upwards), point.label) for point in sketch.branch_points]
    for at, _ in branches:
        canvas.marker(Circle(at, 0.8, "accent", 0.3, fill="white"))
    _draw_axes(
        canvas,
        sketch,
        [(tick * across, format_tick(tick)) for tick in x_ticks],
        [(tick * upwards, format_tick(tick)) for tick in y_ticks],
    )
    if load:
        _draw_load(canvas, load, load.x * across, load.y * upwards)
    for at, label in branches:
        canvas.label(label, around(at, _OUTWARDS))
    _draw_legend(canvas, sketch.curves, x_ticks[-1] * across, y_ticks[-1] * upwards)
    return canvas.drawing()


def _ticks(values: Sequence[float]) -> list[float]:
    low, high = min(0.0, *values), max(1.0, *values)
    step = 0.2 if high - low < 1.5 else 0.5 * ceil((high - low) / 3)
    return [round(n * step, 1) for n in range(floor(low / step + 1e-6), ceil(high / step - 1e-6) + 1)]


def _draw_curve(canvas: Canvas, points: Sequence[Point], dashed: bool) -> None:
    if dashed:
        canvas.line(*points, width=THICK, dash="dashed")
    else:
        canvas.line(*points, width=0.5, colour="accent")


def _draw_axes(
    canvas: Canvas, sketch: CurveSketch, x_ticks: list[tuple[float, str]], y_ticks: list[tuple[float, str]]
) -> None:
    right, top = x_ticks[-1][0] + 7, y_ticks[-1][0] + 6
    arrow(canvas, (x_ticks[0][0], 0), (right, 0))
    arrow(canvas, (0, y_ticks[0][0]), (0, top))
    for x, _ in x_ticks:
        canvas.line((x, 0), (x, -_TICK))
    for y, _ in y_ticks:
        canvas.line((0, y), (-_TICK, y))
    for x, label in x_ticks:
        canvas.label(label, [Spot(x, -_TICK, across, -1) for across in ((0, 1, -1) if x else (-1,))])
    for y, label in y_ticks:
        canvas.label(label, [Spot(-_TICK, y, -1, up) for up in (0, 1, -1) if y])
    canvas.label(sketch.x_title, around((right, 0), [(1, 0), (1, 1)]))
    canvas.label(sketch.y_title, around((0, top), [(0, 1), (1, 1)]))


def _draw_load(canvas: Canvas, load: LoadPoint, x: float, y: float) -> None:
    canvas.guide((x, 0), (x, y), 0.25, "dotted")
    canvas.guide((0, y), (x, y), 0.25, "dotted")
    dot(canvas, (x, y), 0.8)
    canvas.label(load.label, around((x + 0.3, y + 0.3), _OUTWARDS))
    canvas.label(load.x_label, around((x, 0), [(-1, 1), (1, 1)]))
    canvas.label(load.y_label, around((0, y), [(1, -1), (1, 1)], reach=6))


def _draw_legend(canvas: Canvas, curves: Sequence[Curve], right: float, top: float) -> None:
    """In the empty corner at the top right, or further right where something is in the way."""
    labelled = [curve for curve in curves if curve.label]
    if not labelled:
        return
    legend, y = Canvas(0, 68), 0.0
    for curve in labelled:
        _draw_curve(legend, [(0, y), (7, y)], curve.dashed)
        box = legend.label(curve.label, [Spot(8, y - drop, 1, 0) for drop in (0, 1, 2, 3)])
        y = min(y - 5.5, box.bottom - 3.5 if box else y)
    size = legend.bounds
    for x in range(int(right) - 14, int(right) + 3, 4):
        if canvas.is_free(size.moved(x, top)):
            canvas.paste(legend, x, top)
            return
    canvas.paste(legend, right - 14, canvas.bounds.top + 2 - size.bottom)
