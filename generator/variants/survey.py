"""Drawing many variants of one recipe, to show a teacher what a class would get."""

import math
import statistics
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import Literal

from msgspec import Struct

from generator.notation.numbers import significant
from generator.notation.units import unit
from generator.record import Kind, Part, Problem
from generator.variants.drawing import EFFORT, Tally, key_signature, try_draw
from generator.variants.recipes import Recipe
from generator.variants.symbolic import SymbolicVariants
from generator.workers import Progress, no_progress

# A symbolic variant takes several times as long to solve, and a template has far fewer.
_SYMBOLIC_SHARE = 5
_EFFORT_PER_VARIANT = 300
_COLLISIONS_FOR_AN_ESTIMATE = 10


class Count(Struct, frozen=True):
    number: int
    certainty: Literal["exactly", "about", "at least"]


class Spread(Struct, frozen=True):
    """One answer over the variants. `extent` is the least, median and greatest, if it is a quantity."""

    result: str
    kind: Kind
    unit: str
    extent: tuple[float, float, float] | None
    different: int  # to four digits
    commonest: str
    commonest_share: float


class Survey(Struct, frozen=True):
    draws: int
    accepted: int
    rejections: tuple[tuple[str, int], ...]  # the commonest reason first
    distinct: Count  # sets of answers, in all that the template can give
    spreads: tuple[Spread, ...]


def survey(recipe: Recipe, count: int, progress: Progress = no_progress) -> tuple[Survey, list[Problem]]:
    """Statistics of up to `count` usable variants, and those variants. They are the same in every run."""
    if recipe.form == "symbolic":
        variants = SymbolicVariants(recipe)
        problems = list(islice(variants.shuffled("survey"), math.ceil(count / _SYMBOLIC_SHARE)))
        tally = variants.tally
        seen = len({key_signature(problem) for problem in problems})
        distinct = Count(seen, "exactly" if tally.draws == variants.size else "at least")
    else:
        problems, tally = _draw(recipe, count, progress)
        combinations = math.prod(len(options) for options in recipe.parameters.values())
        distinct = estimate_distinct(list(Counter(map(key_signature, problems)).values()), combinations)
    spreads = tuple(map(_spread, zip(*(problem.parts for problem in problems), strict=True)))
    rejections = tuple(tally.rejections.most_common())
    return Survey(tally.draws, len(problems), rejections, distinct, spreads), problems


def _draw(recipe: Recipe, count: int, progress: Progress) -> tuple[list[Problem], Tally]:
    problems, tally = list[Problem](), Tally()
    while len(problems) < count and tally.effort < EFFORT + bool(problems) * count * _EFFORT_PER_VARIANT:
        if problem := try_draw(recipe, f"survey|{tally.draws}", tally):
            problems.append(problem)
            progress(f"Drawing {recipe.template.name}", len(problems), count)
    if not problems:
        raise tally.exhausted(recipe)
    return problems, tally


def estimate_distinct(frequencies: Sequence[int], combinations: int) -> Count:
    """How many kinds there are, from how often each of those seen was drawn. `combinations` is a ceiling."""
    seen, draws = len(frequencies), sum(frequencies)
    if seen >= combinations:
        return Count(seen, "exactly")
    collisions = sum(math.comb(times, 2) for times in frequencies)
    if collisions < _COLLISIONS_FOR_AN_ESTIMATE:
        # Among N kinds, a pair of draws collides with a chance of at least 1/N. The divisor is just above
        # the 95% upper limit for the mean of a Poisson count.
        bound = math.comb(draws, 2) / (math.sqrt(collisions + 1) + 0.82) ** 2
        return Count(max(seen, _two_digits(min(bound, combinations))), "at least")
    # Chao's estimator with its correction for bias (Chao 1984, Scand. J. Statist. 11, 265-270).
    once, twice = frequencies.count(1), frequencies.count(2)
    estimate = seen + once * (once - 1) / (2 * (twice + 1))
    return Count(max(seen, _two_digits(min(estimate, combinations))), "about")


def _two_digits(number: float) -> int:
    place = 10 ** max(0, len(str(int(number))) - 2)
    return int(number // place * place)


def _spread(parts: Sequence[Part]) -> Spread:
    first, extent = parts[0], None
    keys = [part.key for part in parts]
    # A model can choose the unit to suit the givens, so it need not be the same in every variant.
    if all(part.kind == "quantity" for part in parts):
        values = [part.quantity / unit(first.unit).scale for part in parts]
        keys = [f"{significant(value).normalize():f} {first.unit}".strip() for value in values]
        extent = (min(values), statistics.median(values), max(values))
    uses = Counter(keys)
    commonest, times = uses.most_common(1)[0]
    return Spread(first.result, first.kind, first.unit, extent, len(uses), commonest, times / len(keys))
