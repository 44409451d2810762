"""Equilibrium, section properties and compatibility: the reactions and internal torques."""

from msgspec import Struct

from generator.derivation.outline import Check, Picture, Relation
from generator.derivation.steps import Derivation
from generator.mechanics.shaft import wording as w
from generator.mechanics.shaft.structure import Segment, Shaft
from generator.notation.expression import PI, ZERO, Expr, Symbol, as_expr, product, total
from generator.notation.symbols import node_letter

# Longer sums get a step of their own, since a fraction cannot break across lines.
_MOST_IN_A_FRACTION = 4


class Twisted(Struct, frozen=True):
    """One segment's torsion."""

    polar_moment: Symbol
    start: Symbol  # the internal torque at its left end
    end: Symbol
    mean: Symbol
    loads_before: tuple[Expr, ...]  # all that act to the left of its left end, or at it
    resultant: Symbol | None  # of its distributed torque


class _Loaded(Struct, frozen=True):
    segment: Segment
    before: tuple[Expr, ...]
    resultant: Symbol | None
    mean_resultant: Symbol | None  # of the distributed torque to the left of a cut, averaged over all cuts

    @property
    def left_of_cut(self) -> tuple[Expr, ...]:
        """The loads that make up the segment's mean torque, with the left reaction."""
        return (*self.before, self.mean_resultant) if self.mean_resultant else self.before


def reactions(d: Derivation, shaft: Shaft) -> tuple[Symbol, Symbol]:
    last = node_letter(len(shaft.segments))
    return d.symbol("R_left", w.REACTION.fill(node="A")), d.symbol("R_right", w.REACTION.fill(node=last))


def solve(d: Derivation, shaft: Shaft, free_body: Picture) -> list[Twisted]:
    left, right = reactions(d, shaft)
    d.stage(w.EQUILIBRIUM)
    d.say(w.FREE_BODY, free_body)
    loaded, loads = _loads(d, shaft)
    balance = total([left if shaft.left_fixed else ZERO, *loads, right if shaft.right_fixed else ZERO])
    d.say(w.BALANCE, Relation((balance, ZERO)))
    if not shaft.indeterminate:
        d.say(w.DETERMINATE)
        if shaft.left_fixed:
            d.step("R_left", -total(loads), "N*m", ask=w.ASK_REACTION.fill(node="A"))
        d.stage(w.INTERNAL_TORQUES)
        d.say(w.CUTS)
        torques = _torques(d, shaft, loaded)
        polar_moments = _plain_sections(d, shaft)
    else:
        d.say(w.INDETERMINATE.fill(left=left, right=right))
        ratios, polar_moments = _relative_sections(d, shaft)
        weights = _compatibility(d, shaft, loaded, ratios, polar_moments)
        d.stage(w.REACTIONS)
        _redundant(d, shaft, loaded, weights, loads)
        d.say(w.CUTS)
        torques = _torques(d, shaft, loaded)
        twist = total(weight * mean for weight, (_, _, mean) in zip(weights, torques, strict=True))
        d.say(w.CHECK, Check(balance), Check(twist))
    return [
        Twisted(polar_moment, *cuts, each.before, each.resultant)
        for polar_moment, cuts, each in zip(polar_moments, torques, loaded, strict=True)
    ]


def _loads(d: Derivation, shaft: Shaft) -> tuple[list[_Loaded], list[Expr]]:
    """Each segment with the loads to its left, and all loads from left to right."""
    loads: list[Expr] = []
    loaded = []
    for segment, torque in zip(shaft.segments, shaft.torques, strict=False):
        loads += [torque] if torque else []
        before, resultant, mean_resultant = tuple(loads), None, None
        if load := segment.distributed:
            number, length = segment.number, segment.length
            d.say(w.RESULTANT.fill(segment=number, mean=d.symbol(f"Q_m{number}")))
            whole = load.start * length if load.uniform else (load.start + load.end) * length / 2
            resultant = d.step(f"Q_{number}", whole, "N*m")
            mean = resultant / 2 if load.uniform else (2 * load.start + load.end) * length / 6
            mean_resultant = d.step(f"Q_m{number}", mean, "N*m")
            loads.append(resultant)
            d.mistake("distributed-at-end", w.HINT_DISTRIBUTED, {mean_resultant: ZERO})
            d.mistake("distributed-at-end", w.HINT_DISTRIBUTED, {mean_resultant: resultant})
            if not load.uniform:
                d.mistake("distributed-as-uniform", w.HINT_UNIFORM, {mean_resultant: resultant / 2})
        loaded.append(_Loaded(segment, before, resultant, mean_resultant))
    loads += [last] if (last := shaft.torques[-1]) else []

    walls = [shaft.torques[0] if shaft.left_fixed else None, shaft.torques[-1] if shaft.right_fixed else None]
    if any(walls) or any(torque and d.holds(torque.equals(0)) for torque in shaft.torques):
        d.flaws.append("a torque is zero or acts at a wall")
    return loaded, loads


def _polar_moment(d: Derivation, segment: Segment, formula: Expr) -> Symbol:
    return d.step(f"J_{segment.number}", formula, "mm**4", w.POLAR_MOMENT.fill(index=segment.number))


def _plain_sections(d: Derivation, shaft: Shaft) -> list[Symbol]:
    d.stage(w.SECTIONS)
    d.say(w.POLAR_MOMENTS)
    moments = [_polar_moment(d, segment, PI * segment.to_power(4) / 32) for segment in shaft.segments]
    solid = {J: PI * s.diameter**4 / 32 for s, J in zip(shaft.segments, moments, strict=True) if s.bore}
    if solid:
        d.mistake("bore-ignored", w.HINT_BORE, solid)
    return moments


def _relative_sections(d: Derivation, shaft: Shaft) -> tuple[list[Symbol | None], list[Symbol]]:
    """Each polar moment as a multiple of the reference section's; None for that section itself."""
    diameter = shaft.reference_diameter
    d.stage(w.SECTIONS)
    d.say(w.REFERENCE_SECTION.fill(diameter=diameter))
    reference = d.step("J_0", PI * diameter**4 / 32, "mm**4", w.POLAR_MOMENT.fill(index=0))
    ratios: list[Symbol | None] = []
    moments, solid = [], {}
    for segment in shaft.segments:
        ratio = None
        if segment.bore:
            ratio = d.step(f"k_{segment.number}", segment.to_power(4) / diameter**4)
            solid[ratio] = (segment.diameter / diameter) ** 4
        elif segment.diameter != diameter:
            ratio = d.step(f"k_{segment.number}", (segment.diameter / diameter) ** 4)
        ratios.append(ratio)
        moments.append(_polar_moment(d, segment, ratio * reference if ratio else reference))
    if solid:
        d.mistake("bore-ignored", w.HINT_BORE, solid)
    return ratios, moments


def _compatibility(
    d: Derivation, shaft: Shaft, loaded: list[_Loaded], ratios: list[Symbol | None], moments: list[Symbol]
) -> list[Symbol]:
    """The twists add up to zero. Gives each segment's flexibility as a multiple of the reference's."""
    length, modulus = shaft.reference_length, shaft.segments[0].modulus
    shear = modulus or d.symbol("G")
    means = [_mean_symbol(d, each.segment) for each in loaded]
    twists = [
        mean * segment.length / ((segment.modulus or shear) * moment)
        for segment, mean, moment in zip(shaft.segments, means, moments, strict=True)
    ]
    d.stage(w.COMPATIBILITY)
    d.say(
        w.TWISTS_WITH_MEAN if any(each.resultant for each in loaded) else w.TWISTS,
        Relation((total(twists), ZERO)),
    )
    d.say(w.WEIGHTS.fill(flexibility=length / (shear * d.symbol("J_0"))))
    weights, by_length, by_stiffness = [], {}, {}
    for segment, ratio in zip(shaft.segments, ratios, strict=True):
        above: list[Expr] = []
        below: list[Expr] = [ratio] if ratio else []
        if segment.length != length:
            above.append(segment.length)
            below.append(length)
        if segment.modulus and segment.modulus != modulus:
            above.append(shear)
            below.append(segment.modulus)
        weight = d.step(f"c_{segment.number}", product(above) / product(below) if below else as_expr(1))
        weights.append(weight)
        by_length[weight] = segment.length / length
        by_stiffness[weight] = 1 / weight
    d.show(Relation((total(weight * mean for weight, mean in zip(weights, means, strict=True)), ZERO)))
    d.mistake("split-by-length", w.HINT_LENGTH, by_length)
    d.mistake("split-inverted", w.HINT_INVERTED, by_stiffness)
    return weights


def _mean_symbol(d: Derivation, segment: Segment) -> Symbol:
    number = segment.number
    if segment.distributed:
        return d.symbol(f"T_{number}_mean", w.MEAN_TORQUE.fill(index=number))
    return d.symbol(f"T_{number}", w.TORQUE.fill(index=number))


def _redundant(
    d: Derivation, shaft: Shaft, loaded: list[_Loaded], weights: list[Symbol], loads: list[Expr]
) -> None:
    """Put the torques, written in the left reaction, into the compatibility condition and solve it."""
    left, _ = reactions(d, shaft)
    d.say(w.IN_REACTION.fill(reaction=left))
    for each in loaded:
        torque = total([-left, *(-load for load in each.left_of_cut)])
        d.show(Relation((_mean_symbol(d, each.segment), torque)))
    crowded = len(loads) + len(weights) > _MOST_IN_A_FRACTION + 1
    if crowded and any(len(each.left_of_cut) > 1 for each in loaded):
        d.say(w.LOAD_SUMS)
    terms = []
    for each, weight in zip(loaded, weights, strict=True):
        to_left = total(each.left_of_cut)
        if crowded and len(each.left_of_cut) > 1:
            to_left = d.step(f"S_{each.segment.number}", to_left, "N*m")
        terms += [weight * to_left] if each.left_of_cut else []
    d.say(w.SOLVE.fill(reaction=left))
    numerator, denominator = total(terms), total(weights)
    if len(weights) > _MOST_IN_A_FRACTION:
        numerator, denominator = d.step("S", numerator, "N*m"), d.step("c", denominator)
    d.step("R_left", -(numerator / denominator) if terms else ZERO, "N*m", ask=w.ASK_REACTION.fill(node="A"))
    d.mistake("far-support-forgotten", w.HINT_SUPPORT, {left: -total(loads)})
    d.mistake("far-support-forgotten", w.HINT_SUPPORT, {left: ZERO})


def _torques(d: Derivation, shaft: Shaft, loaded: list[_Loaded]) -> list[tuple[Symbol, Symbol, Symbol]]:
    """Each segment's torque at its left end, at its right end and on average, and then the right reaction."""
    previous = -reactions(d, shaft)[0] if shaft.left_fixed else ZERO
    torques = []
    for each, torque in zip(loaded, shaft.torques, strict=False):
        number, resultant = each.segment.number, each.resultant
        first, last = node_letter(number - 1), node_letter(number)
        start = d.step(
            f"T_{number}",
            total([previous, -torque if torque else ZERO]),
            "N*m",
            w.TORQUE.fill(index=f"{number}{first}" if resultant else number),
            ask=(w.ASK_TORQUE_AT if resultant else w.ASK_TORQUE).fill(segment=number, node=first),
        )
        end = d.step(
            f"T_{number}_end",
            start - resultant if resultant else start,
            "N*m",
            w.TORQUE.fill(index=f"{number}{last}"),
            ask=w.ASK_TORQUE_AT.fill(segment=number, node=last),
            shown=resultant is not None,
        )
        mean = start
        if each.mean_resultant:
            mean = d.step(
                f"T_{number}_mean", start - each.mean_resultant, "N*m", w.MEAN_TORQUE.fill(index=number)
            )
        previous = end if resultant else start
        torques.append((start, end if resultant else start, mean))
    if shaft.right_fixed:
        at_wall = shaft.torques[-1]
        reaction = previous - at_wall if at_wall else previous
        d.step("R_right", reaction, "N*m", ask=w.ASK_REACTION.fill(node=node_letter(len(loaded))))
    return torques
