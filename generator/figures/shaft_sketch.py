"""What a shaft's figures show, and the schematic proportions in which they show it."""

from collections.abc import Sequence
from itertools import accumulate

from msgspec import Struct

_THINNEST, _USUAL_THICKEST, _THICKEST = 6.4, 13.0, 17.0
_VISIBLE_STEP = 1.8


class SegmentSketch(Struct, frozen=True):
    """`bore` is 0 for a solid segment. Segments of one material share a `shade`, counted from 0."""

    length: float
    diameter: float
    bore: float
    length_label: str
    diameter_label: str
    bore_label: str
    material_label: str = ""
    shade: int = 0


class TorqueSketch(Struct, frozen=True):
    """Nodes count from 0. `sense` is 1 along +x and -1 against it, and the label is the magnitude."""

    node: int
    sense: int
    label: str


class DistributedSketch(Struct, frozen=True):
    """Segments count from 1. The intensities are signed, and the labels are their magnitudes."""

    segment: int
    start: float
    end: float
    start_label: str
    end_label: str


class ShaftSketch(Struct, frozen=True):
    segments: tuple[SegmentSketch, ...]
    left_fixed: bool
    right_fixed: bool
    torques: tuple[TorqueSketch, ...] = ()
    distributed: tuple[DistributedSketch, ...] = ()


class Mark(Struct, frozen=True):
    """A value to print on a diagram, `fraction` of the way along a segment (counted from 1)."""

    segment: int
    fraction: float
    value: float
    label: str


class Diagram(Struct, frozen=True):
    """`pieces` holds, for each segment, points of (fraction along the segment, value)."""

    title: str
    pieces: tuple[tuple[tuple[float, float], ...], ...]
    marks: tuple[Mark, ...] = ()


class Layout(Struct, frozen=True):
    """Millimetres on the page, with the axis at y = 0 and the left end at x = 0."""

    nodes: tuple[float, ...]
    radii: tuple[float, ...]
    bore_radii: tuple[float, ...]

    @property
    def length(self) -> float:
        return self.nodes[-1]

    def span(self, index: int) -> tuple[float, float]:
        return self.nodes[index], self.nodes[index + 1]

    def radius_at(self, node: int) -> float:
        return max(self.radii[max(node - 1, 0) : node + 1])


def lay_out(segments: Sequence[SegmentSketch], needs: Sequence[float], room: float) -> Layout:
    """Fit the shaft into `room`, giving each segment the width that it `needs` as far as that allows.

    What is longer or thicker is never drawn shorter or thinner, and equal sizes are drawn equal.
    """
    radius = _drawn_radii({size for s in segments for size in (s.diameter, s.bore) if size > 0})
    return Layout(
        tuple(accumulate(_drawn_lengths([s.length for s in segments], needs, room), initial=0.0)),
        tuple(radius[s.diameter] for s in segments),
        tuple(radius.get(s.bore, 0.0) for s in segments),
    )


def _drawn_radii(diameters: set[float]) -> dict[float, float]:
    sizes = sorted(diameters)
    scale = max(_THINNEST / sizes[0], (_USUAL_THICKEST if len(sizes) > 1 else 10.0) / sizes[-1])
    drawn = [min(size * scale, _THINNEST + (_THICKEST - _THINNEST) * size / sizes[-1]) for size in sizes]
    drawn = list(accumulate(drawn, lambda thinner, size: max(size, thinner + _VISIBLE_STEP)))
    if drawn[-1] > _THICKEST:
        squeeze = (_THICKEST - _THINNEST) / (drawn[-1] - drawn[0])
        drawn = [_THINNEST + (size - drawn[0]) * squeeze for size in drawn]
    return {size: diameter / 2 for size, diameter in zip(sizes, drawn, strict=True)}


def _drawn_lengths(lengths: Sequence[float], needs: Sequence[float], room: float) -> list[float]:
    least: dict[float, float] = {}
    widest = 0.0
    for length, need in sorted(zip(lengths, needs, strict=True)):
        widest = least[length] = max(need, widest + (1.0 if length not in least else 0.0))
    tight = [least[length] for length in lengths]
    if sum(tight) >= room:
        return [width * room / sum(tight) for width in tight]
    scale = max(min(room, 55.0 + 20.0 * len(lengths)) / sum(lengths), min(tight) / min(lengths))
    extra = [max(0.0, length * scale - width) for length, width in zip(lengths, tight, strict=True)]
    target = min(room, max(55.0 + 20.0 * len(lengths), 1.15 * sum(tight)))
    share = min(1.0, (target - sum(tight)) / sum(extra)) if any(extra) else 0.0
    return [width + share * more for width, more in zip(tight, extra, strict=True)]
