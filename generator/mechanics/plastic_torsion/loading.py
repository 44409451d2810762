"""The bar at its largest load, which is given as a torque, an overload ratio, a twist or a core radius."""

from functools import reduce

from msgspec import Struct

from generator.derivation.outline import Relation
from generator.derivation.steps import Derivation
from generator.mechanics.plastic_torsion import wording as w
from generator.mechanics.plastic_torsion.capacity import Capacity
from generator.mechanics.plastic_torsion.regimes import (
    ELASTIC,
    FULLY_PLASTIC,
    PARTLY_PLASTIC,
    Regimes,
    possible_regimes,
)
from generator.mechanics.plastic_torsion.sampling import sample_at
from generator.mechanics.plastic_torsion.stress_field import ONE, StressField
from generator.mechanics.plastic_torsion.structure import Bar, BarTable
from generator.notation.expression import Binary, Expr, Number, Symbol, call
from generator.notation.numbers import significant


class Loaded(Struct, frozen=True):
    regimes: Regimes
    torque: Symbol
    core: Symbol  # the outer radius while elastic, and the bore's once the whole wall has yielded
    depth: Symbol
    twist: Symbol | None
    overload: Expr  # the torque over the yield torque
    torque_given: bool = False


def load_bar(d: Derivation, table: BarTable, bar: Bar, capacity: Capacity) -> Loaded:
    d.stage(w.LOADED)
    if table.twist:
        return _by_twist(d, table, bar, capacity)
    if table.core_radius:
        return _by_core_radius(d, table, bar, capacity)
    return _by_torque(d, table, bar, capacity)


def _by_torque(d: Derivation, table: BarTable, bar: Bar, capacity: Capacity) -> Loaded:
    first, plastic = capacity.yield_torque, capacity.plastic_torque
    if table.overload:
        formula = table.overload * first
    else:
        assert bar.torque
        formula = _size(d, bar.torque)
    sample_at(d, formula, [(first + plastic) / 2, (3 * first + plastic) / 4, first / 2], _admissible(table))
    d.require(formula <= plastic, _too_large(d, table, capacity))
    d.say(w.TORQUE_RAISED)
    torque = d.step("T_load", formula, "N*m", w.LARGEST_TORQUE, ask=w.ASK_TORQUE)
    ratio = table.overload or _overload(d, capacity, torque)
    regimes = possible_regimes(d, torque, first, plastic)
    sentences = {
        ELASTIC: w.TORQUE_ELASTIC,
        PARTLY_PLASTIC: w.TORQUE_TUBE if bar.inner else w.TORQUE_SOLID,
        FULLY_PLASTIC: w.TORQUE_PLASTIC_TUBE if bar.inner else w.TORQUE_PLASTIC_SOLID,
        None: w.STATE_OPEN,
    }
    d.say(sentences[regimes.settled].fill(first=first, plastic=plastic))
    cores = {ELASTIC: bar.outer, FULLY_PLASTIC: bar.innermost}
    if PARTLY_PLASTIC in regimes.conditions:
        cores[PARTLY_PLASTIC] = (
            _tube_core(d, bar, regimes, ratio) if bar.inner else _solid_core(d, bar, capacity, torque, ratio)
        )
    core = regimes.step("r_core", cores, "mm", w.CORE_RADIUS, w.ASK_CORE)
    depth = _depth(d, bar, core)
    twist = _twist(d, bar, capacity, regimes, torque)
    return Loaded(regimes, torque, core, depth, twist, ratio, torque_given=True)


def _too_large(d: Derivation, table: BarTable, capacity: Capacity) -> str:
    plastic = capacity.plastic_torque
    if table.overload:
        limit, unit = d.constant(plastic / capacity.yield_torque), "times the torque at first yield"
    else:
        own = d.unit_of(plastic.name)
        limit, unit = d.constant(plastic), own.text
        limit = limit and limit / own.scale
    size = f" ({significant(limit, 6).normalize():f} {unit})" if limit else ""
    return f"{table.loads[0]}: the bar cannot carry this load, which exceeds its fully plastic torque{size}"


def _solid_core(d: Derivation, bar: Bar, capacity: Capacity, torque: Symbol, ratio: Expr) -> Expr:
    # The yield torque is 2 pi tau_y r**3/4.
    share = StressField(bar.innermost, capacity.field.core / bar.outer, ONE).moment(scale=12)
    d.show(Relation((3 * torque / capacity.yield_torque, share)))
    return bar.outer * call("cbrt", 4 - 3 * ratio)


def _tube_core(d: Derivation, bar: Bar, regimes: Regimes, ratio: Expr) -> Expr:
    """The equation is in ratios of radii, so that its root is a number even if the radii are symbols."""
    unknown = d.symbol("xi")
    d.say(w.IN_RATIOS.fill(ratio=unknown.equals(d.symbol("r_core") / bar.outer)))
    bore = d.step("beta", bar.innermost / bar.outer)
    # The yield torque is 2 pi tau_y r**3 (1 - beta**4)/4.
    equation = StressField(bore, unknown, ONE).moment(scale=12).equals(3 * (1 - bore**4) * ratio)
    root = call("root", equation, unknown, bore, 1)
    if regimes.settled and d.constant(root) is None:
        d.step("xi", root, shown=False)
        d.show(Relation(equation.operands))
    else:
        regimes.step("xi", {ELASTIC: ONE, PARTLY_PLASTIC: root, FULLY_PLASTIC: bore}, "", "xi")
    return unknown * bar.outer


def _by_twist(d: Derivation, table: BarTable, bar: Bar, capacity: Capacity) -> Loaded:
    first = capacity.yield_twist
    assert table.twist and first
    formula = _size(d, d.given("phi", table.twist, "rad"))
    at_bore = first * bar.outer / bar.inner if bar.inner else None
    far = at_bore or 2 * first
    sample_at(d, formula, [(first + far) / 2, first / 2, 2 * far], _admissible(table))
    d.say(w.TWIST_RAISED)
    twist = d.step("phi_load", formula, "rad", w.LARGEST_TWIST, ask=w.ASK_TWIST)
    regimes = possible_regimes(d, twist, first, at_bore)
    if regimes.settled is FULLY_PLASTIC and at_bore:
        d.say(w.BORE_YIELDS)
        d.step("phi_p", at_bore, "rad", w.PLASTIC_TWIST)
    sentences = {
        ELASTIC: w.TWIST_ELASTIC,
        PARTLY_PLASTIC: w.TWIST_PARTLY,
        FULLY_PLASTIC: w.TWIST_PLASTIC,
        None: w.STATE_OPEN,
    }
    d.say(sentences[regimes.settled].fill(first=first))
    cores = {ELASTIC: bar.outer, PARTLY_PLASTIC: bar.outer * first / twist, FULLY_PLASTIC: bar.innermost}
    core = regimes.step("r_core", cores, "mm", w.CORE_RADIUS, w.ASK_CORE)
    depth = _depth(d, bar, core)
    torque = _torque(d, bar, capacity, regimes, twist)
    return Loaded(regimes, torque, core, depth, twist, _overload(d, capacity, torque))


def _by_core_radius(d: Derivation, table: BarTable, bar: Bar, capacity: Capacity) -> Loaded:
    given = table.core_radius
    assert given
    if isinstance(given, Number) and given.value:
        given = d.given("r_c", given, "mm", w.CORE_RADIUS)
    inner, outer = bar.innermost, bar.outer
    sample_at(d, given, [(inner + 2 * outer) / 3, (2 * inner + outer) / 3], _admissible(table))
    d.require(given <= outer, "core_radius: must not exceed the outer radius, which is half the diameter")
    d.require(
        given >= inner,
        "core_radius: must be at least the radius of the bore; to load the tube further, give a twist",
    )
    regime = PARTLY_PLASTIC
    if d.holds(given.equals(outer)) or d.holds(given.equals(inner)):
        regime = ELASTIC if d.holds(given.equals(outer)) else FULLY_PLASTIC
    regimes = Regimes(d, {regime: ONE})
    d.say(w.CORE_GIVEN)
    core = d.step("r_core", given, "mm", w.CORE_RADIUS, ask=w.ASK_CORE)
    depth = _depth(d, bar, core)
    torque = _torque(d, bar, capacity, regimes, None)
    twist = _twist(d, bar, capacity, regimes, torque)
    return Loaded(regimes, torque, core, depth, twist, _overload(d, capacity, torque))


def _size(d: Derivation, load: Symbol) -> Expr:
    return load if d.holds(load >= 0) else abs(load)


def _admissible(table: BarTable) -> Expr:
    positive = [table.diameter, table.length, table.G, table.tau_y, table.overload]
    conditions = [each > 0 for each in positive if each]
    conditions += [table.bore >= 0, table.bore < table.diameter] if table.bore else []
    return reduce(lambda both, each: Binary("and", both, each), conditions)


def _overload(d: Derivation, capacity: Capacity, torque: Symbol) -> Symbol:
    d.say(w.OVERLOAD.fill(first=capacity.yield_torque))
    return d.step("k", torque / capacity.yield_torque)


def _depth(d: Derivation, bar: Bar, core: Symbol) -> Symbol:
    d.say(w.DEPTH_FROM_SURFACE)
    return d.step("depth", bar.outer - core, "mm", w.DEPTH, ask=w.ASK_DEPTH)


def _torque(d: Derivation, bar: Bar, capacity: Capacity, regimes: Regimes, twist: Symbol | None) -> Symbol:
    first = capacity.yield_torque
    torques = {
        ELASTIC: first * twist / capacity.yield_twist if twist and capacity.yield_twist else first,
        PARTLY_PLASTIC: capacity.field.torque(bar.yield_stress),
        FULLY_PLASTIC: capacity.plastic_torque,
    }
    d.say(w.TORQUE_OF_STATE)
    return regimes.step("T_load", torques, "N*m", w.LARGEST_TORQUE, w.ASK_TORQUE)


def _twist(d: Derivation, bar: Bar, capacity: Capacity, regimes: Regimes, torque: Symbol) -> Symbol | None:
    if not capacity.yield_twist:
        return None
    if FULLY_PLASTIC in regimes.conditions and not bar.inner:
        d.say(w.TWIST_UNBOUNDED)
        return None
    by_core = capacity.yield_twist * bar.outer / capacity.field.core
    twists = {
        ELASTIC: torque / capacity.yield_torque * capacity.yield_twist,
        PARTLY_PLASTIC: by_core,
        FULLY_PLASTIC: by_core,
    }
    d.say(w.TWIST_BY_HOOKE if regimes.settled is ELASTIC else w.TWIST_BY_CORE)
    return regimes.step("phi_load", twists, "rad", w.LARGEST_TWIST, w.ASK_TWIST)
