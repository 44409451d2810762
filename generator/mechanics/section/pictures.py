"""The section and its stress blocks. They are drawn for a sagging moment and a tensile force."""

from collections.abc import Callable

from generator.derivation.outline import Picture
from generator.derivation.printer import Printer
from generator.derivation.steps import Derivation
from generator.documents.drawing import Drawing
from generator.figures.section import (
    CircleSketch,
    Core,
    Forces,
    Height,
    LayersSketch,
    Level,
    Profile,
    RectangleSketch,
    SectionSketch,
    StressMark,
    ThinISketch,
    section_drawing,
    stress_blocks_drawing,
)
from generator.language import Message
from generator.mechanics.model import as_written
from generator.mechanics.section import wording as w
from generator.mechanics.section.shapes import Round, Symmetric
from generator.mechanics.section.structure import SectionTable, Shape
from generator.mechanics.section.unsymmetric import Unsymmetric
from generator.notation.expression import Expr, Symbol

# Where a thin wall's proportions are symbols, it is drawn no thicker than this share of the section.
_THIN = 0.08
_FRACTIONS = tuple(index / 10 for index in range(-10, 11))


def structure(d: Derivation, shape: Shape, table: SectionTable) -> Picture:
    def draw(printer: Printer) -> Drawing:
        def label(name: str, field: Expr | None) -> str:
            symbol = field if isinstance(field, Symbol) else printer.derivation.symbol(name)
            return printer.formula(symbol) if field else ""

        return section_drawing(_sketch(shape, printer), Forces("M", label("N", table.N), label("Q", table.Q)))

    return Picture(draw, _description(d, shape))


def _description(d: Derivation, shape: Shape) -> tuple[Message, ...]:
    height = as_written(d, shape.height)
    if isinstance(shape, Round):
        if shape.bore:
            return (w.TUBE_FIGURE.fill(diameter=height, bore=as_written(d, shape.bore)),)
        return (w.CIRCLE_FIGURE.fill(diameter=height),)
    if isinstance(shape, Symmetric) and (flange := shape.flange):
        width, thickness = as_written(d, flange.width), as_written(d, flange.height)
        return (w.THIN_I_FIGURE.fill(width=width, height=height, thickness=thickness),)
    if len(shape.layers) == 1:
        return (w.RECTANGLE_FIGURE.fill(width=as_written(d, shape.layers[0].width), height=height),)
    return w.LAYERS_FIGURE, *(
        w.LAYER_FIGURE.fill(
            layer=number, width=as_written(d, layer.width), height=as_written(d, layer.height)
        )
        for number, layer in enumerate(shape.layers, 1)
    )


def _sketch(shape: Shape, printer: Printer) -> SectionSketch:
    d = printer.derivation

    def label(size: Symbol | None) -> str:
        return printer.formula(as_written(d, size)) if size else ""

    height = d.value(shape.height)
    if isinstance(shape, Round):
        bore = d.value(shape.bore) if shape.bore else 0
        return CircleSketch(height, bore, label(shape.height), label(shape.bore))
    if isinstance(shape, Symmetric) and (flange := shape.flange):
        width, thickness = d.value(flange.width), d.value(flange.height)
        if d.symbols:
            thickness = min(thickness, _THIN * min(width, height))
        labels = map(label, (flange.width, shape.height, flange.height))
        return ThinISketch(width, height, min(thickness, height / 2), *labels)
    layers = tuple(
        RectangleSketch(d.value(layer.width), d.value(layer.height), label(layer.width), label(layer.height))
        for layer in shape.layers
    )
    return LayersSketch(layers) if len(layers) > 1 else layers[0]


def _top(shape: Shape, sketch: SectionSketch, d: Derivation) -> float:
    return (d.value(shape.height) + (sketch.thickness if isinstance(sketch, ThinISketch) else 0)) / 2


def _blocks(title: str, label: str, *blocks: tuple[float, float, float]) -> Profile:
    """Uniform blocks from the bottom up, each (low, high, stress), with the yield stress as the unit."""
    kept = [block for block in blocks if block[1] > block[0]]
    points = tuple((level, stress) for low, high, stress in kept for level in (low, high))
    marks = tuple(
        StressMark((low + high) / 2, stress, "-" * (stress < 0) + label)
        for low, high, stress in kept
        if stress and label
    )
    return Profile(title, points, marks)


def bending(shape: Shape, stress: Symbol, elastic: Symbol, plastic: Symbol) -> Picture:
    def draw(printer: Printer) -> Drawing:
        d, sketch, label = printer.derivation, _sketch(shape, printer), printer.formula(stress)
        top, centroid, axis, heights = _top(shape, sketch, d), 0.0, 0.0, []
        if isinstance(shape, Unsymmetric):
            depths = d.symbol("y_c"), d.symbol("y_p")
            centroid, axis = (top - d.value(depth) for depth in depths)
            heights = [Height(top - d.value(y), top, printer.formula(y)) for y in sorted(depths, key=d.value)]
        reach = top + abs(centroid)
        bottom_first = centroid >= 0
        mark = StressMark(-top, 1, label) if bottom_first else StressMark(top, -1, f"-{label}")
        line = ((-top, (top + centroid) / reach), (top, (centroid - top) / reach))
        profiles = [
            Profile(printer.formula(elastic), line, (mark,)),
            _blocks(printer.formula(plastic), label, (-top, axis, 1), (axis, top, -1)),
        ]
        return stress_blocks_drawing(sketch, profiles, [Level(centroid), Level(axis)], heights)

    return Picture(draw, (w.BENDING_FIGURE,))


def _parts(top: float, half: float, label: str, hole: float = 0) -> list[Profile]:
    """The stress, and the parts of it that give the moment and the force."""

    def tension(low: float) -> list[tuple[float, float, float]]:
        return [(low, -hole, 1), (-hole, hole, 0), (hole, half, 1)] if hole else [(low, half, 1)]

    return [
        _blocks(r"\sigma", label, *tension(-top), (half, top, -1)),
        _blocks("M", "", (-top, -half, 1), (-half, half, 0), (half, top, -1)),
        _blocks("N", "", (-top, -half, 0), *tension(-half), (half, top, 0)),
    ]


def central_band(shape: Symmetric | Round, stress: Symbol, band: float) -> Picture:
    def draw(printer: Printer) -> Drawing:
        d, sketch = printer.derivation, _sketch(shape, printer)
        half, label = band / 2, printer.formula(d.symbol("c"))
        if isinstance(sketch, ThinISketch):
            # In theory the web runs to the flanges' centres, but it is drawn between their faces.
            assert isinstance(shape, Symmetric) and shape.flange
            face, into_flange = (sketch.height - sketch.thickness) / 2, max(0.0, half - sketch.height / 2)
            half = face * min(1.0, band / sketch.height)
            half += sketch.thickness * into_flange / d.value(shape.flange.height)
        profiles = _parts(_top(shape, sketch, d), half, printer.formula(stress))
        return stress_blocks_drawing(
            sketch, profiles, [Level(-half), Level(half)], [Height(-half, half, label, shaded=True)]
        )

    return Picture(draw, (w.BAND_FIGURE,))


def core(shape: Round, stress: Symbol, symbol: Symbol, diameter: float) -> Picture:
    def draw(printer: Printer) -> Drawing:
        d, sketch, label = printer.derivation, _sketch(shape, printer), printer.formula(symbol)
        half, hole = diameter / 2, d.value(shape.bore) / 2 if shape.bore else 0
        profiles = _parts(_top(shape, sketch, d), half, printer.formula(stress), hole)
        levels = [Level(-half), Level(half)]
        if hole:  # A tinted core would cover the bore.
            return stress_blocks_drawing(sketch, profiles, levels, [Height(-half, half, label)])
        return stress_blocks_drawing(sketch, profiles, levels, core=Core(diameter, label))

    return Picture(draw, (w.CORE_FIGURE,))


def sheared(shape: Symmetric, stress: Symbol, limit: Symbol, share: float) -> Picture:
    """Past two thirds of the capacity, the last banded state is blended with pure shear."""

    def draw(printer: Printer) -> Drawing:
        d, label = printer.derivation, printer.formula(stress)
        top, scale = d.value(shape.height) / 2, d.value(limit / stress)
        half, banded = top * min(1.0, 1.5 * share), min(1.0, 3 * (1 - share))

        def across(inside: Callable[[float], float]) -> list[tuple[float, float]]:
            return [(fraction * half, inside(fraction)) for fraction in _FRACTIONS] if half else []

        normal = ((-top, banded), (-half, banded), (half, -banded), (top, -banded))
        shear = across(lambda fraction: scale * (1 - banded * fraction**2))
        yielded = (StressMark(-top, 1, label), StressMark(top, -1, f"-{label}")) if banded == 1 else ()
        peak = (StressMark(0, scale, printer.formula(limit)),) if half else ()
        profiles = [
            Profile(r"\sigma", normal, yielded),
            Profile(r"\tau", ((-top, 0), *shear, (top, 0)), peak),
        ]
        band = [Height(-half, half, printer.formula(d.symbol("c")), shaded=True)] if half < top else []
        levels = [Level(-half), Level(half)] if band else []
        return stress_blocks_drawing(_sketch(shape, printer), profiles, levels, band)

    return Picture(draw, (w.SHEAR_FIGURE,))
