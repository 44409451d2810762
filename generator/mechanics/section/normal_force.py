"""Bending with a normal force, for layers that are symmetric about the bending axis.

A central band carries the force and the rest carries the moment, so each layer gives a branch of the curve.
"""

from generator.derivation.outline import Relation
from generator.derivation.steps import Derivation
from generator.mechanics.section import pictures, plots
from generator.mechanics.section import wording as w
from generator.mechanics.section.interaction import (
    MOMENT,
    WHOLE,
    Branch,
    Load,
    at_share,
    branch_in_use,
    conclude,
    other_curve,
    share_drawn,
    show_branch,
)
from generator.mechanics.section.shapes import Layer, Symmetric
from generator.notation.expression import ZERO, Expr, Symbol, substitute, total


class _BandBranch(Branch, frozen=True):
    band: Expr  # its height, in the load's `share`


def capacity(d: Derivation, stress: Symbol) -> Symbol:
    d.say(w.ALL_IN_TENSION)
    return d.step("N_p", stress * d.symbol("A"), "kN", w.PLASTIC_FORCE, ask=w.ASK_FORCE, magnitude=True)


def yield_curve(d: Derivation, shape: Symmetric, stress: Symbol, load: Load) -> None:
    d.stage(w.YIELD_CURVE)
    d.say(w.CENTRAL_BAND.fill(height=d.symbol("c"), force=load.variable, moment=MOMENT))
    figure_at = len(d.outline)
    branches = [_central_branch(d, shape, stress, load)]
    for index in range(1, len(shape.bands)):
        branches.append(_outer_branch(d, shape, stress, load, index, branches[-1]))
    if flange := shape.flange:
        branches.append(_flange_branch(d, shape, flange, load, branches[-1]))
    branch = branches[branch_in_use(d, load, branches)[0]]
    band = at_share(d, load, branch.band, share_drawn(d, load, branch))
    d.outline.insert(figure_at, pictures.central_band(shape, stress, band))
    conclude(d, load, branches)
    if len(branches) > 1:
        other_curve(d, "rectangle-curve", w.HINT_RECTANGLE, *load.parabola)
    plots.show_curve(d, load, branches)


def _curvature(d: Derivation, number: int, width: Symbol, stress: Symbol, load: Load) -> Symbol:
    """In the capacities, as a student finds it, so that a slip in either is followed through."""
    return d.step(f"k_{number}", load.capacity**2 / (4 * stress * width * load.plastic_moment))


def _central_branch(d: Derivation, shape: Symmetric, stress: Symbol, load: Load) -> _BandBranch:
    middle, height = shape.bands[0], d.symbol("c")
    width, only = middle.width, len(shape.bands) == 1 and not shape.flange
    if only:
        d.say(w.BAND_IN_RECTANGLE)
    else:
        d.say(w.BAND_IN_WEB if shape.flange else w.BAND_IN_LAYER.fill(branch=1, width=width))
    d.show(load.resultants(stress * width * height, load.plastic_moment - stress * width * height**2 / 4))
    d.say(w.ELIMINATE.fill(height=height, moment=load.plastic_moment))
    band = load.share * load.capacity / (stress * width)
    if only:
        return _BandBranch(ZERO, WHOLE, *load.parabola, band)
    k = d.symbol("k_1")
    branch = _BandBranch(
        ZERO, d.symbol("n_1"), (load.y + k * load.x**2).equals(1), 1 - k * load.share**2, band
    )
    show_branch(d, load, branch)
    _curvature(d, 1, width, stress, load)
    d.step("n_1", stress * middle.to_power(1) / load.capacity)
    if flange := shape.flange:
        d.mistake("one-flange", w.HINT_FLANGES, {k: 1 + 2 * flange.width / shape.height})
    return branch


def _outer_branch(
    d: Derivation, shape: Symmetric, stress: Symbol, load: Load, index: int, before: Branch
) -> _BandBranch:
    layer, number, height, start = shape.bands[index], index + 1, d.symbol("c"), before.end
    width, inner, last = layer.width, layer.inner, number == len(shape.bands)
    assert inner
    at_start, slope, k = d.symbol(f"m_{index}"), d.symbol(f"s_{number}"), d.symbol(f"k_{number}")
    d.say(w.BRANCH_ENDS.fill(branch=index))
    d.step(f"m_{index}", substitute(before.moment, {load.share.name: start}))
    d.say(w.BAND_IN_LAYER.fill(branch=number, width=width))
    gained, lost = stress * width * (height - inner), stress * width * (height**2 - inner**2) / 4
    d.show(load.resultants(start * load.capacity + gained, at_start * load.plastic_moment - lost))
    d.say(w.ELIMINATE.fill(height=height, moment=load.plastic_moment))
    beyond = load.share - start
    branch = _BandBranch(
        start,
        WHOLE if last else d.symbol(f"n_{number}"),
        total([load.y, slope * (load.x - start), k * (load.x - start) ** 2]).equals(at_start),
        at_start - slope * beyond - k * beyond**2,
        inner + beyond * load.capacity / (stress * width),
    )
    show_branch(d, load, branch)
    d.step(f"s_{number}", load.capacity * inner / (2 * load.plastic_moment))
    _curvature(d, number, width, stress, load)
    if not last:
        d.step(f"n_{number}", start + stress * layer.to_power(1) / load.capacity)
    return branch


def _flange_branch(d: Derivation, shape: Symmetric, flange: Layer, load: Load, web: Branch) -> _BandBranch:
    height, k = shape.height, d.symbol("k_2")
    d.say(
        w.BAND_IN_FLANGES.fill(rest=load.capacity - load.variable, arm=height),
        Relation((MOMENT, (load.capacity - load.variable) * height / 2)),
    )
    band = height + 2 * flange.height * (load.share - web.end) / (1 - web.end)
    branch = _BandBranch(web.end, WHOLE, load.y.equals(k * (1 - load.x)), k * (1 - load.share), band)
    show_branch(d, load, branch)
    d.step("k_2", load.capacity * height / (2 * load.plastic_moment))
    return branch
