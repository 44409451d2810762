"""What the bar can carry: the torque at first yield, beyond it, and with the whole section plastic."""

from msgspec import Struct

from generator.derivation.outline import Relation
from generator.derivation.steps import Derivation
from generator.mechanics.plastic_torsion import wording as w
from generator.mechanics.plastic_torsion.stress_field import StressField
from generator.mechanics.plastic_torsion.structure import Bar
from generator.notation.expression import PI, Symbol


class Capacity(Struct, frozen=True):
    polar_moment: Symbol
    yield_torque: Symbol
    yield_twist: Symbol | None  # None without a length and a modulus
    field: StressField  # in terms of the core's radius, which the load decides
    plastic_torque: Symbol


def find_capacity(d: Derivation, bar: Bar) -> Capacity:
    outer, stress, rho = bar.outer, bar.yield_stress, bar.position
    d.stage(w.FIRST_YIELD)
    d.say(w.SURFACE_YIELDS)
    fourth_powers = outer**4 - bar.inner**4 if bar.inner else outer**4
    polar_moment = d.step("J", PI * fourth_powers / 2, "mm**4", w.POLAR_MOMENT)
    yield_torque = d.step("T_y", stress * polar_moment / outer, "N*m", w.YIELD_TORQUE, ask=w.ASK_YIELD_TORQUE)
    yield_twist = None
    if bar.length and bar.modulus:
        twist = stress * bar.length / (bar.modulus * outer)
        yield_twist = d.step("phi_y", twist, "rad", w.YIELD_TWIST, ask=w.ASK_YIELD_TWIST)

    core = d.symbol("r_core", w.CORE_RADIUS)
    field = StressField(bar.innermost, core, outer)
    d.stage(w.BEYOND_YIELD)
    d.say(
        w.STRESS_FIELD.fill(core=core, rho=rho, limit=stress),
        Relation((d.symbol("T_of_core", w.TORQUE), field.integral(stress, rho), field.torque(stress))),
    )
    d.say(w.CORE_AT_BORE if bar.inner else w.CORE_AT_AXIS)
    plastic = StressField(bar.innermost, bar.innermost, outer).torque(stress)
    plastic_torque = d.step("T_p", plastic, "N*m", w.PLASTIC_TORQUE, ask=w.ASK_PLASTIC_TORQUE)
    return Capacity(polar_moment, yield_torque, yield_twist, field, plastic_torque)
