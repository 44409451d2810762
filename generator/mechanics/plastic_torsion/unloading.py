"""Unloading, and what it leaves behind.

It is always elastic. To yield in reverse, the surface stress would have to fall by twice the yield stress,
and it falls by at most T_p/T_y <= 4/3 times that stress.
"""

from msgspec import Struct

from generator.derivation.outline import Check, Relation
from generator.derivation.steps import Derivation
from generator.language import Message
from generator.mechanics.plastic_torsion import wording as w
from generator.mechanics.plastic_torsion.capacity import Capacity
from generator.mechanics.plastic_torsion.loading import Loaded
from generator.mechanics.plastic_torsion.regimes import ELASTIC, FULLY_PLASTIC, PARTLY_PLASTIC
from generator.mechanics.plastic_torsion.structure import Bar
from generator.notation.expression import ZERO, Expr, Symbol


class Residual(Struct, frozen=True):
    radius: Symbol
    stress: Symbol
    relief: Expr  # the fall in stress there on unloading


class Unloaded(Struct, frozen=True):
    relief: Symbol  # at the surface
    spring_back: Symbol | None
    permanent_twist: Symbol | None
    surface: Residual
    core: Residual
    bore: Residual | None

    @property
    def residuals(self) -> list[Residual]:
        return [each for each in (self.surface, self.core, self.bore) if each]


def unload_bar(d: Derivation, bar: Bar, capacity: Capacity, loaded: Loaded) -> Unloaded:
    d.stage(w.UNLOADING)
    d.say(w.ELASTIC_UNLOADING)
    relief = d.step("Deltatau", loaded.overload * bar.yield_stress, "MPa")
    if loaded.regimes.settled is not ELASTIC:
        d.say(w.NO_REVERSE_YIELD.fill(range=2 * bar.yield_stress))
    twists = _twists(d, capacity, loaded)

    d.stage(w.RESIDUAL_STRESSES)
    _stress_functions(d, bar, capacity, loaded, relief)
    surface, core, bore = _residuals(d, bar, capacity, loaded, relief)
    if loaded.regimes.settled is PARTLY_PLASTIC:
        # A student goes on from the boxes: the surface's residual holds the relief, and the spring-back φ_y.
        limit, (back, permanent) = bar.yield_stress, twists
        d.route({core.stress: limit - loaded.core / bar.outer * (limit - surface.stress)})
        if back and permanent and loaded.torque_given:
            d.route({permanent: back / loaded.overload * bar.outer / loaded.core - back})
    # Where the torque was found from the core, the check would only repeat that step.
    if (
        loaded.torque_given
        and loaded.regimes.settled is PARTLY_PLASTIC
        and d.constant(loaded.core / bar.outer)
    ):
        net = capacity.field.torque(bar.yield_stress) - relief * capacity.polar_moment / bar.outer
        d.say(w.NO_NET_TORQUE, Check(net))
    return Unloaded(relief, *twists, surface, core, bore)


def _twists(d: Derivation, capacity: Capacity, loaded: Loaded) -> tuple[Symbol | None, Symbol | None]:
    if not capacity.yield_twist:
        return None, None
    d.say(w.SPRINGS_BACK)
    formula = loaded.overload * capacity.yield_twist
    back = d.step("phi_back", formula, "rad", w.SPRING_BACK, ask=w.ASK_SPRING_BACK, magnitude=True)
    if not loaded.twist:
        return back, None
    d.say(w.TWIST_REMAINS)
    rest = loaded.twist - back
    twists = {ELASTIC: ZERO, PARTLY_PLASTIC: rest, FULLY_PLASTIC: rest}
    return back, loaded.regimes.step("phi_res", twists, "rad", w.PERMANENT_TWIST, w.ASK_PERMANENT_TWIST)


def _stress_functions(d: Derivation, bar: Bar, capacity: Capacity, loaded: Loaded, relief: Symbol) -> None:
    regime, field, rho = loaded.regimes.settled, capacity.field, bar.position
    if regime is ELASTIC:
        d.say(w.NO_RESIDUALS)
        return
    d.say(w.SUPERPOSE if regime else w.SUPERPOSE_IF_YIELDED)
    stress = d.symbol("tau_res", w.RESIDUAL_STRESS)
    worked = bool(regime) and d.constant(loaded.core / bar.outer) is not None
    for zone in field.zones[1:] if regime is FULLY_PLASTIC else field.zones:
        formula = field.stress(zone, bar.yield_stress, rho) - rho / bar.outer * relief
        d.show(Relation((stress, formula), worked, at=rho, condition=(zone.start <= rho) <= zone.end))
    d.say(w.AT_THE_EDGES)


def _residuals(
    d: Derivation, bar: Bar, capacity: Capacity, loaded: Loaded, relief: Symbol
) -> tuple[Residual, Residual, Residual | None]:
    limit, field = bar.yield_stress, capacity.field

    def at(radius: Symbol, under_load: Expr, name: str, spelling: Message, ask: Message) -> Residual:
        fall = relief if radius == bar.outer else radius / bar.outer * relief
        stresses = {ELASTIC: ZERO, PARTLY_PLASTIC: under_load - fall, FULLY_PLASTIC: limit - fall}
        return Residual(radius, loaded.regimes.step(name, stresses, "MPa", spelling, ask), fall)

    surface = at(bar.outer, limit, "tau_res_surface", w.AT_SURFACE, w.ASK_AT_SURFACE)
    core = at(loaded.core, limit, "tau_res_core", w.AT_CORE, w.ASK_AT_CORE)
    if not bar.inner or not d.wants("tau_res_bore"):
        return surface, core, None
    elastic = field.stress(field.zones[0], limit, bar.inner)
    return surface, core, at(bar.inner, elastic, "tau_res_bore", w.AT_BORE, w.ASK_AT_BORE)
