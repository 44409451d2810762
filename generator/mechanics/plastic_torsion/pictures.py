"""The bar's figures, labelled from its derivation."""

from generator.derivation.outline import Picture
from generator.derivation.printer import Printer
from generator.derivation.steps import Derivation
from generator.documents.drawing import Drawing
from generator.figures.bar import (
    BarSketch,
    Level,
    Profile,
    RingSketch,
    StressMark,
    bar_drawing,
    profiles_drawing,
    ring_drawing,
)
from generator.mechanics.model import as_written
from generator.mechanics.plastic_torsion import wording as w
from generator.mechanics.plastic_torsion.loading import Loaded
from generator.mechanics.plastic_torsion.regimes import ELASTIC, FULLY_PLASTIC, PARTLY_PLASTIC
from generator.mechanics.plastic_torsion.structure import Bar
from generator.mechanics.plastic_torsion.unloading import Unloaded
from generator.notation.expression import Symbol
from generator.notation.functions import tied


def structure(d: Derivation, bar: Bar) -> Picture:
    sizes = [as_written(d, each) for each in bar.diameters or (bar.outer, bar.inner) if each]
    torque = d.symbol("T_of_core", w.TORQUE)

    def draw(printer: Printer) -> Drawing:
        d = printer.derivation
        length = printer.formula(as_written(d, bar.length)) if bar.length else ""
        outer, *bore = map(printer.formula, sizes)
        radii = d.value(bar.outer), d.value(bar.innermost)
        return bar_drawing(
            BarSketch(*radii, length, printer.formula(torque), outer, "".join(bore), not bar.diameters)
        )

    sentences = (w.FIGURE_DIAMETER, w.FIGURE_BORE) if bar.diameters else (w.FIGURE_RADIUS, w.FIGURE_INNER)
    description = [w.FIGURE.fill(torque=torque)]
    description += [w.FIGURE_LENGTH.fill(length=as_written(d, bar.length))] if bar.length else []
    description += [each.fill(size=size) for each, size in zip(sentences, sizes, strict=False)]
    return Picture(draw, tuple(description))


def yielded_ring(d: Derivation, bar: Bar, loaded: Loaded) -> None:
    if loaded.regimes.settled is not PARTLY_PLASTIC:
        return

    def draw(printer: Printer) -> Drawing:
        d = printer.derivation
        radii = d.value(bar.outer), d.value(bar.innermost), d.value(loaded.core)
        core, depth, outer = map(printer.formula, (loaded.core, loaded.depth, bar.outer))
        return ring_drawing(RingSketch(*radii, core, depth, outer))

    d.show(Picture(draw, (w.RING_FIGURE.fill(core=loaded.core, depth=loaded.depth),)))


def stress_profiles(d: Derivation, bar: Bar, loaded: Loaded, unloaded: Unloaded) -> None:
    regime = loaded.regimes.settled
    if regime in (ELASTIC, None):
        return
    inner, core, outer, limit, relief = map(
        d.value, (bar.innermost, loaded.core, bar.outer, bar.yield_stress, unloaded.relief)
    )
    under_load = [(inner, limit * inner / core)] if regime is PARTLY_PLASTIC else []
    under_load += [(core, limit), (outer, limit)]
    removed = [(radius, -relief * radius / outer) for radius, _ in under_load]
    left = [
        (radius, stress + change) for (radius, stress), (_, change) in zip(under_load, removed, strict=True)
    ]
    edge = None if regime is FULLY_PLASTIC else loaded.core
    peaks = unloaded.core, unloaded.surface
    ticks = [each for each in (bar.inner, edge, bar.outer) if each]
    surface = unloaded.surface.stress

    def draw(printer: Printer) -> Drawing:
        d = printer.derivation

        def mark(radius: float, stress: Symbol, sign: int = 1) -> StressMark:
            return StressMark(
                radius, sign * d.value(stress), _stress_label(printer, bar, stress, sign, surface)
            )

        rho, residual = printer.formula(bar.position), printer.formula(d.symbol("tau_res"))
        titles = (r"\tau", rf"-({rho}/{printer.formula(bar.outer)})\,\Delta\tau")
        profiles = (
            (titles[0], under_load, [mark(outer, bar.yield_stress)]),
            (titles[1], removed, [mark(outer, unloaded.relief, -1)]),
            (residual, left, [mark(d.value(each.radius), each.stress) for each in peaks]),
        )
        return profiles_drawing(
            [
                Profile(printer.axis(title, surface), tuple(points), tuple(marks))
                for title, points, marks in profiles
            ],
            [Level(d.value(each), printer.formula(each)) for each in ticks],
            rho,
        )

    d.say(w.PROFILES, Picture(draw, (w.PROFILES_FIGURE,)))


def _stress_label(printer: Printer, bar: Bar, stress: Symbol, sign: int, like: Symbol) -> str:
    """A number in the axis's unit, or with symbols a decimal multiple of the yield stress."""
    d = printer.derivation
    if not d.symbols:
        return printer.number(sign * d.value(stress) / d.unit_of(like.name).scale)
    share = d.constant(stress / bar.yield_stress)
    if share is None:
        return printer.formula(stress if sign > 0 else -stress)
    limit = printer.formula(bar.yield_stress)
    return limit if tied(sign * share, 1) else rf"{printer.number(sign * share)}\,{limit}"
