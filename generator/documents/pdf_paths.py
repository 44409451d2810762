"""The lines of a drawing as PDF operators, in millimetres."""

from functools import lru_cache
from itertools import chain

from generator.documents.drawing import DASHES, RGB, Circle, Colour, Dash, Drawing, Path

# How far along its tangents the control points of a quarter circle lie, in radii.
_HANDLE = 0.5523
_UNIT_CIRCLE = [(1.0, 0.0)] + [
    (along * cos - across * sin, along * sin + across * cos)
    for cos, sin in ((1, 0), (0, 1), (-1, 0), (0, -1))
    for along, across in ((1, _HANDLE), (_HANDLE, 1), (0, 1))
]
_FOUR_CURVES = "%.2f %.2f m " + ("%.2f " * 6 + "c ") * 4 + "h "


def pdf_shapes(drawing: Drawing) -> bytes:
    painted = (each for each in drawing.artwork if each.stroke or each.fill)
    return "".join(["1 j\n", *map(_shape, painted)]).encode()


def _shape(shape: Path | Circle) -> str:
    style = _style(shape.stroke, shape.width, shape.dash, shape.fill)
    paint = "S" if not shape.fill else "B*" if shape.stroke else "f*"
    if isinstance(shape, Circle):
        x, y = shape.centre
        return f"{style}q 1 0 0 1 {x:.2f} {y:.2f} cm {_circle(shape.radius)}{paint} Q\n"
    outline = _runs(shape)
    return outline and f"{style}{outline}{paint}\n"


@lru_cache(maxsize=256)
def _style(stroke: Colour | None, width: float, dash: Dash, fill: Colour | None) -> str:
    line = f"{_rgb(stroke)} RG {width:g} w [{' '.join(map(str, DASHES[dash]))}] 0 d " if stroke else ""
    return line + (f"{_rgb(fill)} rg " if fill else "")


def _rgb(colour: Colour) -> str:
    return " ".join(f"{level / 255:.3f}" for level in bytes.fromhex(RGB[colour]))


def _runs(path: Path) -> str:
    # One format for all the numbers is several times as fast as one for each.
    end = "h " if path.fill else ""
    pattern = "".join([f"%.2f %.2f m {'%.2f %.2f l ' * (len(run) - 1)}{end}" for run in path.runs if run])
    return pattern % tuple(chain.from_iterable(chain.from_iterable(path.runs)))


@lru_cache(maxsize=256)
def _circle(radius: float) -> str:
    return _FOUR_CURVES % tuple([radius * each for point in _UNIT_CIRCLE for each in point])
