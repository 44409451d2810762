"""The yield curve's figure, with the load on it."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from generator.derivation.outline import Picture
from generator.derivation.printer import Printer
from generator.derivation.steps import Derivation
from generator.documents.drawing import Drawing, Point
from generator.figures.curve import BranchPoint, Curve, CurveSketch, LoadPoint, curve_drawing
from generator.language import Message
from generator.mechanics.section import wording as w
from generator.mechanics.section.interaction import Branch, Load, at_share, has_fixed_shape, traced
from generator.notation.numbers import number_latex


def show_curve(d: Derivation, load: Load, branches: Sequence[Branch]) -> None:
    def draw(printer: Printer) -> Drawing:
        d = printer.derivation
        ends = [(d.value(branch.end), branch.moment) for branch in branches[:-1]]
        joints = tuple(BranchPoint(end, at_share(d, load, moment, end)) for end, moment in ends)
        return _drawing(printer, load, (Curve(traced(d, load, branches)),), joints)

    sentence = w.PLOT if has_fixed_shape(d, load, branches) else w.TYPICAL_PLOT
    d.say(w.PLOT_WITH_LOAD if _load_point(d, load) and sentence is w.PLOT else sentence)
    d.show(Picture(draw, (w.CURVE_FIGURE,)))


def show_methods(
    d: Derivation, load: Load, trace: Callable[[], Sequence[tuple[Message, tuple[Point, ...]]]]
) -> None:
    """`trace` gives each curve's name and points, with the one in use first."""

    def draw(printer: Printer) -> Drawing:
        curves = tuple(
            Curve(points, rf"\text{{{printer.language.text(name)}}}", dashed=index > 0)
            for index, (name, points) in enumerate(trace())
        )
        return _drawing(printer, load, curves)

    d.show(Picture(draw, (w.METHODS_FIGURE,)))


def _load_point(d: Derivation, load: Load) -> Point | None:
    moment = d.symbol("m")
    if moment.name not in d.steps:
        return None
    x, y = d.constant(load.share), d.constant(moment)
    return None if x is None or y is None else (x, y)


def _drawing(
    printer: Printer, load: Load, curves: tuple[Curve, ...], joints: tuple[BranchPoint, ...] = ()
) -> Drawing:
    x_title, y_title = ("/".join(map(printer.formula, ratio.operands)) for ratio in (load.x, load.y))
    marked = None
    if point := _load_point(printer.derivation, load):
        marked = LoadPoint(*point, "", *map(printer.number, point))
    return curve_drawing(
        CurveSketch(x_title, y_title, curves, joints, marked),
        lambda tick: number_latex(Decimal(f"{tick:g}"), printer.language),
    )
