"""The drawing model. Lengths are millimetres on the page, with x to the right and y upwards."""

from typing import Literal

from msgspec import Struct

Point = tuple[float, float]
Colour = Literal["black", "grey", "light", "white", "accent", "tint"]
Dash = Literal["solid", "dashed", "dotted", "centre"]

RGB: dict[Colour, str] = {
    "black": "000000",
    "grey": "808080",
    "light": "ebebeb",
    "white": "ffffff",
    "accent": "1f4e8c",
    "tint": "cddbee",
}
# Lengths of stroke and gap, in turn.
DASHES: dict[Dash, tuple[float, ...]] = {
    "solid": (),
    "dashed": (1.5, 0.9),
    "dotted": (0.3, 0.7),
    "centre": (4, 0.8, 0.5, 0.8),
}
LABEL_POINTS = 10


class Path(Struct, frozen=True):
    """Runs of straight lines in one style. A filled path has its runs closed, and overlaps are holes."""

    runs: tuple[tuple[Point, ...], ...]
    stroke: Colour | None = "black"
    width: float = 0.2
    dash: Dash = "solid"
    fill: Colour | None = None


class Circle(Struct, frozen=True):
    centre: Point
    radius: float
    stroke: Colour | None = "black"
    width: float = 0.2
    dash: Dash = "solid"
    fill: Colour | None = None


class Label(Struct, frozen=True):
    """LaTeX maths in text style. `at` is on the baseline, at the left end, middle or right end."""

    at: Point
    latex: str
    align: Literal["left", "centre", "right"] = "centre"
    colour: Colour = "black"


Shape = Path | Circle | Label


class Drawing(Struct, frozen=True):
    """Shapes in painting order, all between (0, 0) and (width, height)."""

    width: float
    height: float
    shapes: tuple[Shape, ...]

    @property
    def labels(self) -> list[Label]:
        return [shape for shape in self.shapes if isinstance(shape, Label)]

    @property
    def artwork(self) -> list[Path | Circle]:
        """All but the labels, which are typeset on top of it."""
        return [shape for shape in self.shapes if not isinstance(shape, Label)]
