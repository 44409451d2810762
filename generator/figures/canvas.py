"""A sheet to draw on that remembers where the ink is, so that each label can find a free place."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from math import hypot, inf
from typing import Literal

from msgspec import Struct

from generator.documents.drawing import LABEL_POINTS, Circle, Colour, Dash, Drawing, Label, Path, Point
from generator.documents.maths import extent

PAGE_WIDTH = 160.0
MARGIN = 0.5
USABLE_WIDTH = PAGE_WIDTH - 2 * MARGIN
EM = LABEL_POINTS * 25.4 / 72
HAIRLINE, THIN, THICK = 0.13, 0.18, 0.4

# A label stands GAP away from its spot, and no ink may come nearer to it than CLEARANCE.
GAP = 0.8
CLEARANCE = 0.5

# Labels in a row share a baseline because each is taken to be at least this tall and deep, in em.
_STRUT_HEIGHT, _STRUT_DEPTH = 0.7, 0.12
_COMPASS = ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1))
_SHADING = ("light", "tint", "white")
_ALIGNMENTS: dict[int, Literal["left", "centre", "right"]] = {1: "left", 0: "centre", -1: "right"}

Run = Sequence[Point]


class Box(Struct, frozen=True):
    """With a slope of 1 or -1, it stands for that diagonal alone."""

    left: float
    bottom: float
    right: float
    top: float
    slope: int = 0

    def moved(self, dx: float, dy: float) -> "Box":
        return Box(self.left + dx, self.bottom + dy, self.right + dx, self.top + dy, self.slope)


class Spot(Struct, frozen=True):
    """A candidate place: the label lies right (1) or left (-1) of the point, and above (1) or below (-1).

    Zero centres it. With `leader`, a thin line joins that other point to this one.
    """

    x: float
    y: float
    across: int = 0
    up: int = 0
    leader: Point | None = None


# The fields of a `Path` after its runs.
_Style = tuple[Colour | None, float, Dash, Colour | None]
_HATCHING: _Style = ("black", THIN, "solid", None)


def label_width(latex: str) -> float:
    return extent(latex)[0] * EM if latex else 0.0


@lru_cache(maxsize=1024)
def _measures(latex: str) -> tuple[float, float, float, dict[int, float]]:
    """A label's width, height and depth, and how far its baseline lies above a spot, by the spot's `up`."""
    width, height, depth = (EM * size for size in extent(latex))
    tall, deep = max(height, _STRUT_HEIGHT * EM), max(depth, _STRUT_DEPTH * EM)
    return width, height, depth, {1: GAP + deep, 0: (depth - height) / 2, -1: -GAP - tall}


class Canvas:
    """Draw the lines first, then offer spots for each label. Labels stay between `left` and `right`."""

    def __init__(self, left: float = -USABLE_WIDTH / 2, right: float = USABLE_WIDTH / 2) -> None:
        self._left, self._right = left, right
        self._runs: dict[_Style, list[Run]] = {}
        self._circles: list[Circle] = []
        self._markers: list[Circle] = []
        self._labels: list[Label] = []
        self._label_boxes: list[Box] = []
        self._obstacles: list[Box] = []

    @property
    def bounds(self) -> Box:
        boxes = [*self._obstacles, *map(_bounds_of, self._circles)] or [Box(0, 0, 0, 0)]
        left, bottom, right, top = inf, inf, -inf, -inf
        for box in boxes:
            left = box.left if box.left < left else left
            bottom = box.bottom if box.bottom < bottom else bottom
            right = box.right if box.right > right else right
            top = box.top if box.top > top else top
        return Box(left, bottom, right, top)

    def line(
        self, *points: Point, width: float = THIN, dash: Dash = "solid", colour: Colour = "black"
    ) -> None:
        self._runs.setdefault((colour, width, dash, None), []).append(points)
        self._obstacles += map(_obstacle, points, points[1:])

    def hatch(self, strokes: Iterable[Run], box: Box) -> None:
        """Thin lines that fill a box, all of which labels must avoid."""
        self._runs.setdefault(_HATCHING, []).extend(strokes)
        self.reserve(box)

    def shade(self, outline: Run, colour: Colour) -> None:
        """Fill an area behind all lines. Labels may lie on it, and areas of one colour must not overlap."""
        self._runs.setdefault((None, 0, "solid", colour), []).append(outline)

    def solid(self, outline: Run, colour: Colour = "black") -> None:
        """Fill a small area, such as an arrowhead, that labels must avoid."""
        self.shade(outline, colour)
        xs, ys = map(sorted, zip(*outline, strict=True))
        self.reserve(Box(xs[0], ys[0], xs[-1], ys[-1]))

    def circle(self, circle: Circle) -> None:
        self._circles.append(circle)

    def marker(self, circle: Circle) -> None:
        """A small circle that is painted over the lines."""
        self._markers.append(circle)
        self.reserve(_bounds_of(circle))

    def reserve(self, box: Box) -> None:
        self._obstacles.append(box)

    def label(self, latex: str, spots: Iterable[Spot]) -> Box | None:
        """Put the label at the first free spot and return its box. With none free, it is left out."""
        if not latex:
            return None
        width, height, depth, rise = _measures(latex)
        for spot in spots:
            x, y, across, leader = spot.x, spot.y, spot.across, spot.leader
            anchor, baseline = x + across * GAP, y + rise[spot.up]
            left = anchor + (across - 1) * width / 2
            box = Box(left, baseline - depth, left + width, baseline + height)
            if not self.is_free(box) or (leader and self._strikes_label(leader, (x, y), box)):
                continue
            if leader:
                self.line(leader, (x, y), width=HAIRLINE)
            self._labels.append(Label((anchor, baseline), latex, _ALIGNMENTS[across]))
            self._label_boxes.append(box)
            self.reserve(box)
            return box
        return None

    def is_free(self, box: Box) -> bool:
        if box.left < self._left or box.right > self._right:
            return False
        padded = _padded(box)
        return not (
            _enters(self._obstacles, padded) or any(_ring_cuts(each, padded) for each in self._circles)
        )

    def top_of_labels(self, left: float, right: float) -> float:
        """How high the labels reach between two x."""
        tops = (box.top for box in self._label_boxes if box.left - GAP < right and box.right + GAP > left)
        return max(tops, default=-inf)

    def guide(
        self,
        start: Point,
        end: Point,
        width: float = HAIRLINE,
        dash: Dash = "solid",
        colour: Colour = "black",
    ) -> None:
        """A horizontal or vertical line that is interrupted wherever it would touch a label."""
        along = 0 if start[1] == end[1] else 1
        level = start[1 - along]
        low, high = sorted((start[along], end[along]))
        boxes = self._label_boxes
        if along == 0:
            gaps = [(b.left, b.right) for b in boxes if b.bottom - CLEARANCE < level < b.top + CLEARANCE]
        else:
            gaps = [(b.bottom, b.top) for b in boxes if b.left - CLEARANCE < level < b.right + CLEARANCE]
        for gap_start, gap_end in [*sorted(gaps), (inf, inf)]:
            stop = min(gap_start - GAP, high)
            if stop - low > CLEARANCE:
                ends = ((low, level), (stop, level)) if along == 0 else ((level, low), (level, stop))
                self.line(*ends, width=width, dash=dash, colour=colour)
            low = max(low, gap_end + GAP)

    def paste(self, panel: "Canvas", dx: float, dy: float) -> None:
        """Copy a finished panel onto an empty part of this canvas."""
        for style, runs in panel._runs.items():
            self._runs.setdefault(style, []).extend(_moved_runs(runs, dx, dy))
        self._circles += [_moved_circle(circle, dx, dy) for circle in panel._circles]
        self._markers += [_moved_circle(circle, dx, dy) for circle in panel._markers]
        self._labels += [_moved_label(label, dx, dy) for label in panel._labels]
        self._label_boxes += [box.moved(dx, dy) for box in panel._label_boxes]
        self.reserve(panel.bounds.moved(dx, dy))

    def drawing(self) -> Drawing:
        """Everything drawn so far, cropped to its ink."""
        ink = self.bounds
        dx, dy = MARGIN - ink.left, MARGIN - ink.bottom
        shapes: list[Path | Circle] = [_moved_circle(circle, dx, dy) for circle in self._circles]
        for style, runs in self._runs.items():
            shapes.append(Path(tuple(_moved_runs(runs, dx, dy)), *style))
        shapes.sort(key=lambda shape: shape.fill not in _SHADING)
        shapes += [_moved_circle(circle, dx, dy) for circle in self._markers]
        labels = [_moved_label(label, dx, dy) for label in self._labels]
        return Drawing(round(ink.right + dx + MARGIN, 2), round(ink.top + dy + MARGIN, 2), (*shapes, *labels))

    def _strikes_label(self, start: Point, end: Point, own: Box) -> bool:
        line = [_obstacle(start, end)]
        return any(_enters(line, _padded(box)) for box in (own, *self._label_boxes))


def around(point: Point, directions: Sequence[tuple[int, int]], reach: int = 4) -> Iterator[Spot]:
    """Spots touching the point in each direction, best first; then on leaders, at last in any direction."""
    x, y = point
    for across, up in directions:
        yield Spot(x, y, across, up)
    for distance in (1.0, 2.0):
        for across, up in directions:
            yield Spot(x + across * distance, y + up * distance, across, up)
    for step in range(1, reach + 1):
        for across, up in directions:
            yield Spot(x + across * step * 3.5, y + up * step * 3.5, across, up, point)
    for step in range(1, 2 * reach + 1):
        for dx, dy in _COMPASS:
            for across, up in _COMPASS:
                if dx * across + dy * up > 0:
                    yield Spot(x + dx * step * 3.0, y + dy * step * 3.0, across, up, point)


def side_by_side(panels: Sequence[Canvas], gap: float = 8.0) -> tuple[Canvas, list[Point]]:
    """The panels in a row with their y = 0 level, wrapped at the page's width, and where each origin went."""
    boxes = [panel.bounds for panel in panels]
    spare = USABLE_WIDTH - sum(box.right - box.left for box in boxes)
    gap = max(3.0, min(gap, spare / max(1, len(boxes) - 1) - 0.01))
    row_height = max(box.top for box in boxes) - min(box.bottom for box in boxes) + 4
    canvas, origins, x, y = Canvas(0, USABLE_WIDTH), [], 0.0, 0.0
    for panel, box in zip(panels, boxes, strict=True):
        if x and x + box.right - box.left > USABLE_WIDTH:
            x, y = 0.0, y - row_height
        canvas.paste(panel, x - box.left, y)
        origins.append((x - box.left, y))
        x += box.right - box.left + gap
    return canvas, origins


def _obstacle(start: Point, end: Point) -> Box:
    (x0, y0), (x1, y1) = (start, end) if start < end else (end, start)
    if y0 > y1:
        return Box(x0, y1, x1, y0, -1)
    return Box(x0, y0, x1, y1, 1 if y0 < y1 else 0)


def _enters(obstacles: Iterable[Box], box: Box) -> bool:
    left, bottom, right, top = box.left, box.bottom, box.right, box.top
    for ink in obstacles:
        if (
            ink.bottom < top
            and ink.top > bottom
            and ink.left < right
            and ink.right > left
            and _cuts(ink, box)
        ):
            return True
    return False


def _cuts(obstacle: Box, box: Box) -> bool:
    """Whether an obstacle whose bounds overlap the box really enters it."""
    x0, y0, x1, y1, slope = obstacle.left, obstacle.bottom, obstacle.right, obstacle.top, obstacle.slope
    if slope == 0 or x1 - x0 < 1e-9:
        return True
    start, gradient = (y0 if slope > 0 else y1), slope * (y1 - y0) / (x1 - x0)
    at_left, at_right = start + gradient * (box.left - x0), start + gradient * (box.right - x0)
    return min(at_left, at_right) < box.top and max(at_left, at_right) > box.bottom


def _ring_cuts(circle: Circle, box: Box) -> bool:
    x, y = circle.centre
    nearest = hypot(max(box.left - x, 0, x - box.right), max(box.bottom - y, 0, y - box.top))
    return nearest < circle.radius < hypot(max(x - box.left, box.right - x), max(y - box.bottom, box.top - y))


def _padded(box: Box) -> Box:
    return Box(box.left - CLEARANCE, box.bottom - CLEARANCE, box.right + CLEARANCE, box.top + CLEARANCE)


def _bounds_of(circle: Circle) -> Box:
    (x, y), radius = circle.centre, circle.radius
    return Box(x - radius, y - radius, x + radius, y + radius)


def _moved_runs(runs: list[Run], dx: float, dy: float) -> list[tuple[Point, ...]]:
    return [tuple([(x + dx, y + dy) for x, y in run]) for run in runs]


def _moved_circle(circle: Circle, dx: float, dy: float) -> Circle:
    centre = (circle.centre[0] + dx, circle.centre[1] + dy)
    return Circle(centre, circle.radius, circle.stroke, circle.width, circle.dash, circle.fill)


def _moved_label(label: Label, dx: float, dy: float) -> Label:
    return Label((label.at[0] + dx, label.at[1] + dy), label.latex, label.align, label.colour)
