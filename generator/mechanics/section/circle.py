"""Bending with a normal force, for circles and tubes: the exact curve, and the core method's lower bound."""

from msgspec import Struct

from generator.derivation.outline import Relation
from generator.derivation.steps import Derivation
from generator.documents.drawing import Point
from generator.errors import InputError
from generator.language import Message
from generator.mechanics.cases import first_of
from generator.mechanics.section import pictures, plots
from generator.mechanics.section import wording as w
from generator.mechanics.section.interaction import (
    MOMENT,
    WHOLE,
    Branch,
    Load,
    at_share,
    conclude,
    other_curve,
    reduced_moment,
    share_drawn,
    share_step,
    traced,
)
from generator.mechanics.section.shapes import Round
from generator.notation.expression import PI, ZERO, Expr, Symbol, as_expr, call, evaluate, substitute

_THREE_HALVES = as_expr(3) / 2
_POINTS_ON_AN_ARC = 24


class _Arc(Struct, frozen=True):
    """A piece of the exact curve, N/N_p and M/M_p, as the neutral axis moves from `low` to `high`."""

    sentence: Message
    low: Expr
    high: Expr
    force: Expr
    moment: Expr


class _ExactCurve(Struct, frozen=True):
    position: Symbol  # of the neutral axis
    height: Expr  # of the central band, over the diameter
    arcs: tuple[_Arc, ...]

    def _on_its_arc(self, share: Expr, formulas: list[Expr]) -> Expr:
        ends = [substitute(arc.force, {self.position.name: arc.high}) for arc in self.arcs]
        return first_of([(share <= end, formula) for end, formula in zip(ends, formulas, strict=True)])

    def position_at(self, share: Expr) -> Expr:
        roots = [call("root", arc.force.equals(share), self.position, arc.low, arc.high) for arc in self.arcs]
        return self._on_its_arc(share, roots)

    def moment_at(self, share: Expr) -> Expr:
        # In floating point, the cosine of a right angle is not quite zero.
        return call("if", share.equals(1), ZERO, self._on_its_arc(share, [arc.moment for arc in self.arcs]))

    def points(self, d: Derivation) -> tuple[Point, ...]:
        values, points = dict(d.values), []
        for arc in self.arcs:
            low, high = d.value(arc.low), d.value(arc.high)
            for index in range(_POINTS_ON_AN_ARC + 1):
                values[self.position.name] = min(high, low + (high - low) * index / _POINTS_ON_AN_ARC)
                points.append((evaluate(arc.force, values), evaluate(arc.moment, values)))
        return tuple(points)


def _exact(d: Derivation, ratio: Symbol | None) -> _ExactCurve:
    """`ratio` is the bore over the diameter."""
    if ratio is None:
        angle = d.symbol("theta")
        sine, cosine = call("sin", angle), call("cos", angle)
        arc = _Arc(w.SOLID_BAND, ZERO, PI / 2, 2 * (angle + sine * cosine) / PI, cosine**3)
        return _ExactCurve(angle, sine, (arc,))
    height = d.symbol("eta")
    outer, inner = 1 - height**2, ratio**2 - height**2
    disc = call("asin", height) + height * call("sqrt", outer)
    bore = ratio**2 * call("asin", height / ratio) + height * call("sqrt", inner)
    area, modulus = PI * (1 - ratio**2), 1 - ratio**3
    across = 2 * (disc - bore) / area, (outer**_THREE_HALVES - inner**_THREE_HALVES) / modulus
    beyond = (2 * disc - PI * ratio**2) / area, outer**_THREE_HALVES / modulus
    arcs = _Arc(w.ACROSS_BORE, ZERO, ratio, *across), _Arc(w.BEYOND_BORE, ratio, WHOLE, *beyond)
    return _ExactCurve(height, height, arcs)


def _bore_ratio(d: Derivation, shape: Round) -> Symbol | None:
    if not shape.bore:
        return None
    d.say(w.BORE_RATIO)
    return d.step("beta", shape.bore / shape.height)


def _core(load: Load, ratio: Symbol | None) -> tuple[Branch, Expr]:
    """The curve, and the core's diameter over the section's."""
    if ratio is None:
        equation = (load.y + load.x**_THREE_HALVES).equals(1)
        return Branch(ZERO, WHOLE, equation, 1 - load.share**_THREE_HALVES), call("sqrt", load.share)
    area, modulus = 1 - ratio**2, 1 - ratio**3
    core = ratio**2 + area * load.share
    equation = (modulus * load.y + (ratio**2 + area * load.x) ** _THREE_HALVES).equals(1)
    return Branch(ZERO, WHOLE, equation, (1 - core**_THREE_HALVES) / modulus), call("sqrt", core)


def core_curve(d: Derivation, shape: Round, stress: Symbol, load: Load) -> None:
    d.stage(w.YIELD_CURVE)
    ratio = _bore_ratio(d, shape)
    branch, size = _core(load, ratio)
    core = Round(d.symbol("d_c", w.CORE), shape.bore)
    ring = Round(shape.height, core.height)
    drawn = at_share(d, load, size * shape.height, share_drawn(d, load, branch))
    d.say(
        w.CONCENTRIC_CORE.fill(diameter=core.height, force=load.variable, moment=MOMENT),
        pictures.core(shape, stress, core.height, drawn),
        load.resultants(stress * PI * core.to_power(2) / 4, stress * ring.to_power(3) / 6),
    )
    d.say(w.ELIMINATE_CORE.fill(diameter=core.height, force=load.capacity, moment=load.plastic_moment))
    conclude(d, load, [branch])

    exact = _exact(d, ratio)
    moment = substitute(exact.moment_at(load.share), {exact.position.name: exact.position_at(load.share)})
    other_curve(d, "other-method", w.HINT_CORE, None, moment)
    other_curve(d, "rectangle-curve", w.HINT_RECTANGLE, *load.parabola)
    d.say(w.LOWER_BOUND)
    plots.show_methods(
        d, load, lambda: [(w.CORE_METHOD, traced(d, load, [branch])), (w.EXACT, exact.points(d))]
    )


def exact_curve(d: Derivation, shape: Round, stress: Symbol, load: Load) -> None:
    if load.branch:
        raise InputError("branch: the exact curve of a circle has no closed form, so no branch can be chosen")
    d.stage(w.YIELD_CURVE)
    ratio = _bore_ratio(d, shape)
    exact, height = _exact(d, ratio), d.symbol("c")
    bound, _ = _core(load, ratio)
    position = at_share(d, load, exact.position_at(load.share), share_drawn(d, load, bound))
    band = evaluate(exact.height * shape.height, {**d.values, exact.position.name: position})
    d.say(
        w.CENTRAL_BAND.fill(height=height, force=load.variable, moment=MOMENT),
        pictures.central_band(shape, stress, band),
    )
    d.say(w.BAND_HEIGHT.fill(position=exact.position, height=height.equals(shape.height * exact.height)))
    for arc in exact.arcs:
        d.say(arc.sentence, Relation((load.x, arc.force)), Relation((load.y, arc.moment)))

    numbers = [abs(load.force) / load.capacity, ratio or ZERO]
    if d.wants("M_reduced") and all(d.constant(number) is not None for number in numbers):
        share = share_step(d, load)
        d.say(w.SOLVE_FOR_AXIS.fill(position=exact.position))
        d.step("eta" if ratio else "theta", exact.position_at(share), "" if ratio else "rad")
        reduced_moment(d, load, exact.moment_at(share))
        other_curve(d, "other-method", w.HINT_EXACT, None, bound.moment)
        other_curve(d, "linear-interaction", w.HINT_LINEAR, None, 1 - share)
    d.say(w.EXACT_PLOT)
    plots.show_methods(
        d, load, lambda: [(w.EXACT, exact.points(d)), (w.CORE_METHOD, traced(d, load, [bound]))]
    )
