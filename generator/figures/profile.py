"""Stress plotted against a position in the cross-section: a bar's radius, or a beam's height."""

from collections.abc import Sequence

from msgspec import Struct


class StressMark(Struct, frozen=True):
    position: float
    stress: float
    label: str


class Profile(Struct, frozen=True):
    """`points` are (position, stress) in order of position. A jump is two points at one position."""

    title: str
    points: tuple[tuple[float, float], ...]
    marks: tuple[StressMark, ...] = ()


class Level(Struct, frozen=True):
    """A named position, such as the core's radius or the neutral axis."""

    position: float
    label: str = ""


def stress_range(profiles: Sequence[Profile]) -> tuple[float, float]:
    """The least and greatest stress to be shown, with zero between them."""
    stresses = [0.0]
    for profile in profiles:
        stresses += [stress for _, stress in profile.points] + [mark.stress for mark in profile.marks]
    return min(stresses), max(stresses)
