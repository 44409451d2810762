"""Sections that are symmetric about the bending axis, and the integrals of their stress blocks.

Like `Unsymmetric`, each shape writes the steps `A`, `I`, `W_el` and `W_pl`, and its mistakes in them.
"""

from msgspec import Struct

from generator.derivation.steps import Derivation
from generator.mechanics.section import wording as w
from generator.notation.expression import PI, Expr, Symbol, substitute, total


class Layer(Struct, frozen=True):
    width: Symbol
    height: Symbol


class Band(Struct, frozen=True):
    """Material of one width on both sides of the axis, between two heights that are centred on it."""

    width: Symbol
    inner: Symbol | None
    outer: Symbol

    def to_power(self, power: int) -> Expr:
        """b (H^n - h^n)."""
        return self.width * _difference(self.outer, self.inner, power)


def _difference(outer: Symbol, inner: Symbol | None, power: int) -> Expr:
    first, *rest = (size if power == 1 else size**power for size in (outer, inner) if size)
    return first - rest[0] if rest else first


def area_step(d: Derivation, formula: Expr) -> Symbol:
    return d.step("A", formula, "mm**2")


def second_moment_step(d: Derivation, formula: Expr) -> Symbol:
    return d.step("I", formula, "mm**4", w.SECOND_MOMENT)


def elastic_modulus_step(d: Derivation, formula: Expr) -> Symbol:
    return d.step("W_el", formula, "mm**3", w.ELASTIC_MODULUS)


def plastic_modulus_step(d: Derivation, formula: Expr, shown: bool = True) -> Symbol:
    return d.step("W_pl", formula, "mm**3", w.PLASTIC_MODULUS, shown=shown)


class Symmetric(Struct, frozen=True):
    """Layers from the top down, and the same material as bands from the axis outwards.

    A thin-walled I also has two flanges, whose areas are concentrated at the ends of its web.
    """

    layers: tuple[Layer, ...]
    bands: tuple[Band, ...]
    flange: Layer | None = None

    @property
    def height(self) -> Symbol:
        return self.bands[-1].outer

    def area(self, d: Derivation) -> None:
        layers = total(band.to_power(1) for band in self.bands)
        if not (flange := self.flange):
            d.say(w.AREA)
            area_step(d, layers)
            return
        d.say(w.THIN_AREA)
        area = area_step(d, layers + 2 * flange.width * flange.height)
        d.mistake("one-flange", w.HINT_FLANGES, {area: layers + flange.width * flange.height})

    def elastic_modulus(self, d: Derivation) -> Symbol:
        d.say(w.CENTRAL_AXIS)
        terms = [band.to_power(3) / 12 for band in self.bands]
        if flange := self.flange:
            terms.append(2 * flange.width * flange.height * (self.height / 2) ** 2)
        return elastic_modulus_step(d, 2 * second_moment_step(d, total(terms)) / self.height)

    def plastic_modulus(self, d: Derivation) -> Symbol:
        blocks = total(band.to_power(2) / 4 for band in self.bands)
        if not (flange := self.flange):
            d.say(w.PAIRS_OF_BLOCKS if len(self.bands) > 1 else w.TWO_BLOCKS.fill(arm=self.height / 2))
            return plastic_modulus_step(d, blocks)
        d.say(w.WEB_AND_FLANGES.fill(web=self.height / 2, flanges=self.height))
        flanges = flange.width * flange.height * self.height
        modulus = plastic_modulus_step(d, blocks + flanges)
        d.mistake("one-flange", w.HINT_FLANGES, {modulus: blocks + flanges / 2})
        d.mistake("web-ignored", w.HINT_WEB, {modulus: flanges})
        return modulus


class Round(Struct, frozen=True):
    height: Symbol  # the diameter
    bore: Symbol | None

    def to_power(self, power: int) -> Expr:
        """D^n - d^n."""
        return _difference(self.height, self.bore, power)

    def area(self, d: Derivation) -> None:
        d.say(w.AREA)
        area_step(d, PI * self.to_power(2) / 4)

    def elastic_modulus(self, d: Derivation) -> Symbol:
        d.say(w.CENTRAL_AXIS)
        return elastic_modulus_step(d, 2 * second_moment_step(d, PI * self.to_power(4) / 64) / self.height)

    def plastic_modulus(self, d: Derivation) -> Symbol:
        diameter = self.height
        half = PI * diameter**2 / 8, 2 * diameter / (3 * PI)
        d.say((w.HALF_RINGS if self.bore else w.HALF_CIRCLES).fill(area=half[0], arm=half[1]))
        modulus = plastic_modulus_step(d, self.to_power(3) / 6)
        steps = [d.symbol(name) for name in ("A", "I", "W_el", "W_pl")]

        def with_sizes(sizes: dict[str, Expr]) -> dict[Symbol, Expr]:
            return {step: substitute(d.steps[step.name].formula, sizes) for step in steps}

        sizes = [size for size in (diameter, self.bore) if size]
        d.mistake("radius-for-diameter", w.HINT_RADIUS, with_sizes({size.name: size / 2 for size in sizes}))
        d.mistake("radius-for-diameter", w.HINT_RADIUS, with_sizes({size.name: 2 * size for size in sizes}))
        if self.bore:
            d.mistake("bore-ignored", w.HINT_BORE, with_sizes({self.bore.name: 0 * self.bore}))
        return modulus
