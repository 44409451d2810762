"""Shear stresses and rotations, with their extremes inside a segment under distributed torque."""

from msgspec import Struct

from generator.derivation.outline import UnitCheck
from generator.derivation.steps import Derivation
from generator.mechanics.shaft import wording as w
from generator.mechanics.shaft.statics import Twisted
from generator.mechanics.shaft.structure import Segment, Shaft
from generator.notation.expression import ZERO, Expr, Symbol, call, total
from generator.notation.symbols import node_letter
from generator.notation.units import unit


class Inside(Struct, frozen=True):
    """An extreme value, at a distance from its segment's left end."""

    segment: Segment
    distance: Symbol
    value: Symbol


class Stressed(Struct, frozen=True):
    section_modulus: Symbol
    stress: Symbol
    peak: Inside | None  # of the internal torque


class Rotations(Struct, frozen=True):
    nodes: tuple[Symbol, ...]
    inside: tuple[Inside, ...]
    largest: Symbol


def applied_up_to(segment: Segment, x: Expr) -> Expr:
    """The distributed torque between a segment's left end and x."""
    load = segment.distributed
    if load is None:
        return ZERO
    return (
        load.start * x
        if load.uniform
        else load.start * x + (load.end - load.start) * x**2 / (2 * segment.length)
    )


def twist_up_to(segment: Segment, twisted: Twisted, x: Expr) -> Expr:
    """The integral of T/(G J) from a segment's left end to x."""
    assert segment.modulus
    area = twisted.start * x
    if load := segment.distributed:
        area -= load.start * x**2 / 2
        if not load.uniform:
            area -= (load.end - load.start) * x**3 / (6 * segment.length)
    return area / (segment.modulus * twisted.polar_moment)


def greatest(values: list[Expr]) -> Expr:
    return call("max", *values) if len(values) > 1 else values[0]


def stresses(d: Derivation, shaft: Shaft, torsion: list[Twisted]) -> list[Stressed]:
    d.stage(w.STRESSES)
    d.say(w.SECTION_MODULI)
    moduli = [
        d.step(
            f"W_{segment.number}",
            2 * twisted.polar_moment / segment.diameter,
            "mm**3",
            w.SECTION_MODULUS.fill(index=segment.number),
        )
        for segment, twisted in zip(shaft.segments, torsion, strict=True)
    ]
    peaks = [
        _torque_peak(d, segment, twisted) for segment, twisted in zip(shaft.segments, torsion, strict=True)
    ]
    d.say(w.SURFACE_STRESS)
    found = []
    for segment, twisted, modulus, peak in zip(shaft.segments, torsion, moduli, peaks, strict=True):
        cuts = dict.fromkeys([twisted.start, *([peak.value] if peak else []), twisted.end])
        torque = greatest([abs(cut) for cut in cuts])
        ask = w.ASK_STRESS.fill(segment=segment.number)
        stress = d.step(f"tau_{segment.number}", torque / modulus, "MPa", ask=ask, magnitude=True)
        found.append(Stressed(modulus, stress, peak))

    moments = [twisted.polar_moment for twisted in torsion]
    d.mistake("I-for-J", w.HINT_I_FOR_J, {J: J / 2 for J in moments})
    d.mistake("radius-for-diameter", w.HINT_RADIUS, {W: W / 2 for W in moduli})
    # The diameter put into a formula for the radius, and the other way round.
    d.mistake("radius-for-diameter", w.HINT_RADIUS, {J: 16 * J for J in moments} | {W: W / 2 for W in moduli})
    d.mistake("radius-for-diameter", w.HINT_RADIUS, {J: J / 16 for J in moments} | {W: 2 * W for W in moduli})
    d.mistake("radius-for-diameter", w.HINT_RADIUS, {J: 16 * J for J in moments})
    d.mistake("radius-for-diameter", w.HINT_RADIUS, {J: J / 16 for J in moments})
    return found


def _torque_peak(d: Derivation, segment: Segment, twisted: Twisted) -> Inside | None:
    load, number = segment.distributed, segment.number
    if load is None or d.holds(load.start * load.end >= 0):
        return None
    d.say(w.TORQUE_PEAK.fill(segment=number, node=node_letter(number - 1)))
    x = d.step(f"x_m{number}", segment.length * abs(load.start) / (abs(load.start) + abs(load.end)), "mm")
    torque = twisted.start - applied_up_to(segment, x)
    return Inside(segment, x, d.step(f"T_{number}_peak", torque, "N*m", w.TORQUE.fill(index=f"{number}x")))


def rotations(d: Derivation, shaft: Shaft, torsion: list[Twisted]) -> Rotations | None:
    twists = [
        twisted.mean * segment.length / (segment.modulus * twisted.polar_moment)
        for segment, twisted in zip(shaft.segments, torsion, strict=True)
        if segment.modulus
    ]
    if not twists:
        return None
    count = len(twists)
    walls = [node for node, fixed in ((0, shaft.left_fixed), (count, shaft.right_fixed)) if fixed]

    def rotation(node: int, formula: Expr) -> Symbol:
        ask = w.ASK_ROTATION.fill(node=node_letter(node))
        return d.step(
            f"phi_{node}", formula, "rad", f"phi_{node_letter(node)}", ask=ask, shown=node not in walls
        )

    d.stage(w.ROTATIONS)
    d.say(w.FROM_WALL.fill(node=node_letter(walls[0])))
    at = {node: rotation(node, ZERO) for node in walls}
    direction = 1 if shaft.left_fixed else -1
    for node in range(count + 1)[::direction]:
        if node not in walls:
            neighbour = node - direction
            twist = twists[min(node, neighbour)]
            known = ZERO if neighbour in walls else at[neighbour]
            at[node] = rotation(node, total([known, twist if direction > 0 else -twist]))

    _other_routes(d, shaft, torsion, twists, at)

    inside = [
        extreme
        for segment, twisted in zip(shaft.segments, torsion, strict=True)
        for extreme in _rotation_extremes(
            d, segment, twisted, ZERO if segment.number - 1 in walls else at[segment.number - 1]
        )
    ]
    candidates = [abs(at[node]) for node in sorted(at) if node not in walls] + [
        abs(each.value) for each in inside
    ]
    largest = d.step(
        "phi_max", greatest(candidates or [ZERO]), "rad", ask=w.ASK_LARGEST_ROTATION, magnitude=True
    )
    if inside and len(candidates) > len(inside):
        d.mistake("peak-missed", w.HINT_PEAK, {largest: greatest(candidates[: -len(inside)])})
    return Rotations(tuple(at[node] for node in range(count + 1)), tuple(inside), largest)


def _other_routes(
    d: Derivation, shaft: Shaft, torsion: list[Twisted], twists: list[Expr], at: dict[int, Symbol]
) -> None:
    """A student may start from the other wall, or find a twist from its stress: 2 τ L/(G d)."""
    count = len(twists)
    if shaft.indeterminate and count > 1:
        d.route({at[node]: -total(twists[node:]) for node in range(1, count)})
    largest = d.symbol("tau_max")
    for fixed, index, node, sense in ((shaft.left_fixed, 0, 1, 1), (shaft.right_fixed, -1, count - 1, -1)):
        segment = shaft.segments[index]
        if not fixed or segment.distributed or not segment.modulus or (shaft.indeterminate and count == 1):
            continue
        if d.holds(largest.equals(d.symbol(f"tau_{segment.number}"))):
            twist = (
                call("sign", torsion[index].start)
                * 2
                * largest
                * segment.length
                / (segment.modulus * segment.diameter)
            )
            d.route({at[node]: twist if sense > 0 else -twist})


def _rotation_extremes(d: Derivation, segment: Segment, twisted: Twisted, at_start: Expr) -> list[Inside]:
    """The rotation is stationary where the internal torque vanishes."""
    load, length, number = segment.distributed, segment.length, segment.number
    if load is None:
        return []
    if load.uniform:
        zeros = [twisted.start / load.start]
    else:
        slope = load.end - load.start
        square = load.start**2 + 2 * slope * twisted.start / length
        root = call("sqrt", square if d.holds(square >= 0) is not None else call("max", square, 0))
        zeros = [(root - load.start) * length / slope, -((root + load.start) * length / slope)]
    extremes: list[Inside] = []
    for zero in zeros:
        within = call("min", zero, length - zero) > 0
        # No point at all means that the formula has no real value.
        if d.holds(within) is False or d.constant(zero.equals(zero)) is None:
            continue
        index = f"{number}{'xy'[len(extremes)]}"
        d.say(w.ROTATION_PEAK.fill(segment=number, node=node_letter(number - 1)))
        place = zero if d.holds(within) else call("min", call("max", zero, 0), length)
        x = d.step(f"x_{index}", place, "mm", f"{index[-1]}_{number}")
        rotation = d.step(f"phi_{index}", total([at_start, twist_up_to(segment, twisted, x)]), "rad")
        extremes.append(Inside(segment, x, rotation))
    return extremes


def unit_check(d: Derivation, shaft: Shaft, torsion: list[Twisted], stressed: list[Stressed]) -> None:
    segment, twisted = shaft.segments[0], torsion[0]
    d.stage(w.UNIT_CHECK)
    d.say(w.UNITS, UnitCheck(twisted.start / stressed[0].section_modulus, d.customary("MPa")))
    if segment.modulus:
        d.show(UnitCheck(twisted.start * segment.length / (segment.modulus * twisted.polar_moment), unit("")))
