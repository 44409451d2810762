"""What all yield curves share: the load, the branch that holds it, and the moment that is left."""

import math
from collections.abc import Sequence
from itertools import product

from msgspec import Struct

from generator.derivation.outline import CurveRange, Relation
from generator.derivation.steps import Derivation
from generator.documents.drawing import Point
from generator.errors import ImpossibleError, InputError
from generator.language import Message
from generator.mechanics.cases import first_of
from generator.mechanics.section import wording as w
from generator.notation.expression import ZERO, Binary, Expr, Symbol, as_expr, evaluate
from generator.notation.numbers import significant

MOMENT = Symbol("M")
WHOLE = as_expr(1)

_POINTS_ON_A_BRANCH = 24
_FAR = (1e-15, 1e15)


class Load(Struct, frozen=True):
    """The force that acts with the moment. The curve's `variable` is N or Q, whatever the force is called."""

    variable: Symbol
    force: Symbol
    capacity: Symbol
    plastic_moment: Symbol
    share: Symbol  # the force over its capacity
    branch: int | None  # as the problem chooses it, counted from 1

    @property
    def x(self) -> Expr:
        return self.variable / self.capacity

    @property
    def y(self) -> Expr:
        return MOMENT / self.plastic_moment

    @property
    def parabola(self) -> tuple[Expr, Expr]:
        """The curve of a rectangle under a normal force, as the `equation` and `moment` of a `Branch`."""
        return (self.y + self.x**2).equals(1), 1 - self.share**2

    def resultants(self, force: Expr, moment: Expr) -> Relation:
        """The force and the moment of a stress field, on one line."""
        return Relation((Binary("and", self.variable.equals(force), MOMENT.equals(moment)),))


class Branch(Struct, frozen=True):
    """A piece of a yield curve, between two shares of the force's capacity."""

    start: Expr
    end: Expr
    equation: Expr  # in the load's `x` and `y`
    moment: Expr  # M/M_p, in the load's `share`


def applied(d: Derivation, name: str, field: Expr, capacity: Symbol, branch: int | None) -> Load:
    force = d.given(name, field, "kN")
    if d.symbols or d.value(force) < 0:
        d.conventions = w.MAGNITUDES
    if _settled(d, abs(force) > capacity):
        unit, limit = d.unit_of(capacity.name), f"{name}_p"
        if (value := d.constant(capacity)) is not None:
            limit += f" = {significant(value / unit.scale):f} {unit.text}"
        raise ImpossibleError(f"{name}: the section cannot carry this force; its capacity is {limit}")
    if d.holds(force.equals(0)):
        d.flaws.append("the force is zero")
    return Load(Symbol(name), force, capacity, d.symbol("M_p"), d.symbol(name.lower()), branch)


def _is_free(d: Derivation, load: Load) -> bool:
    """Whether the force has a symbol of its own, and so ranges over the whole curve."""
    own = d.graph.ancestors([load.force.name]) - d.graph.ancestors([load.capacity.name])
    return not own.isdisjoint(d.symbols)


def _settled(d: Derivation, condition: Expr) -> bool | None:
    """Like `Derivation.holds`, but a unit is no guide to the size of a force, so extremes are tried too."""
    verdict = d.holds(condition)
    givens = {name: d.values[name] for name in d.givens}
    for name, factor in product(d.symbols, _FAR):
        truth = evaluate(condition, d.graph.evaluate(givens | {name: givens[name] * factor}))
        if not math.isnan(truth) and bool(truth) != verdict:
            return None
    return verdict


def show_branch(d: Derivation, load: Load, branch: Branch) -> None:
    d.show(Relation(branch.equation.operands, condition=(branch.start <= load.x) <= branch.end))


def branch_in_use(d: Derivation, load: Load, branches: Sequence[Branch]) -> tuple[int, bool]:
    """Its index, and whether the force is known to lie on it."""
    if load.branch and load.branch > len(branches):
        known = f"branches 1 to {len(branches)}" if len(branches) > 1 else "one branch"
        raise InputError(f"branch: this yield curve has {known}, so there is no branch {load.branch}")
    share = abs(load.force) / load.capacity
    if load.branch:
        branch = branches[load.branch - 1]
        if _settled(d, share < branch.start) or _settled(d, share > branch.end):
            raise ImpossibleError(f"branch: the force {load.variable.name} is not on branch {load.branch}")
    for index, branch in enumerate(branches):
        within = branch is branches[-1] or _settled(d, share <= branch.end)
        if within and load.branch in (None, index + 1):
            return index, True
        if not _settled(d, share >= branch.end):
            break
    return (load.branch or 1) - 1, False


def conclude(d: Derivation, load: Load, branches: Sequence[Branch]) -> None:
    """The results `curve` and `M_reduced`, where the givens decide them."""
    index, located = branch_in_use(d, load, branches)
    branch, several = branches[index], len(branches) > 1
    chosen = located or load.branch is not None
    others = [each for each in branches[max(index - 1, 0) : index + 2] if each is not branch]
    if d.wants("curve") and (chosen or _is_free(d, load)):
        if several:
            d.say((w.FORCE_ON_BRANCH if located else w.BRANCH_ASKED).fill(branch=index + 1))
        span = CurveRange(
            load.variable.name,
            MOMENT.name,
            branch.start * load.capacity if index else ZERO,
            load.capacity if branch is branches[-1] else branch.end * load.capacity,
            (load.plastic_moment.name, load.capacity.name),
        )
        d.curve(
            "curve", branch.equation, w.ASK_BRANCH.fill(branch=index + 1) if several else w.ASK_CURVE, span
        )
    elif not several:
        show_branch(d, load, branch)
    if d.wants("M_reduced") and chosen:
        share = share_step(d, load)
        if several and located:
            d.say(w.SHARE_ON_BRANCH.fill(branch=index + 1, range=(branch.start <= share) <= branch.end))
        else:
            d.say(w.FROM_CURVE)
        # A student's own capacity may lie below the force, and then no moment is left.
        cases = [*((share <= each.end, each.moment) for each in branches), (share > 1, ZERO)]
        reduced_moment(d, load, first_of(cases) if located and not d.symbols else branch.moment)
        if not d.value(branch.start <= share) or not d.value(share <= branch.end):
            d.flaws.append("the force's typical value lies outside the branch")
    for other in others:
        other_curve(d, "wrong-branch", w.HINT_BRANCH, other.equation, other.moment)
    other_curve(d, "linear-interaction", w.HINT_LINEAR, (load.y + load.x).equals(1), 1 - load.share)


def share_step(d: Derivation, load: Load) -> Symbol:
    d.stage(w.REDUCED_MOMENT)
    d.say(w.SHARE_OF_CAPACITY)
    magnitude = load.force if _settled(d, load.force >= 0) else abs(load.force)
    return d.step(load.variable.name.lower(), magnitude / load.capacity)


def reduced_moment(d: Derivation, load: Load, moment: Expr) -> None:
    formula = d.step("m", moment) * load.plastic_moment
    ask = w.ASK_REDUCED.fill(force=load.force)
    d.step("M_reduced", formula, "kN*m", w.MOMENT_LEFT, ask=ask, magnitude=True)


def other_curve(d: Derivation, name: str, hint: Message, equation: Expr | None, moment: Expr) -> None:
    """The mistake of taking another curve, in whichever of its two uses are worked out."""
    changes = {d.symbol("curve"): equation, d.symbol("m"): moment}
    made = {step: formula for step, formula in changes.items() if formula and step.name in d.steps}
    if made:
        d.mistake(name, hint, made)


def share_drawn(d: Derivation, load: Load, branch: Branch) -> float:
    """The force's share in a figure: its own, or the middle of the branch where the symbols leave it open."""
    share = d.constant(abs(load.force) / load.capacity)
    return d.value((branch.start + branch.end) / 2) if share is None else share


def at_share(d: Derivation, load: Load, formula: Expr, share: float) -> float:
    return evaluate(formula, {**d.values, load.share.name: share})


def traced(d: Derivation, load: Load, branches: Sequence[Branch]) -> tuple[Point, ...]:
    points = []
    for branch in branches:
        start, end = d.value(branch.start), d.value(branch.end)
        shares = [start + (end - start) * i / _POINTS_ON_A_BRANCH for i in range(_POINTS_ON_A_BRANCH + 1)]
        points += [(share, at_share(d, load, branch.moment, share)) for share in shares]
    return tuple(points)


def has_fixed_shape(d: Derivation, load: Load, branches: Sequence[Branch]) -> bool:
    names = {name for branch in branches for name in branch.moment.names} - {load.share.name}
    return all(d.constant(Symbol(name)) is not None for name in names)
