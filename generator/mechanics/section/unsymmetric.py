"""A stack of layers whose plastic neutral axis need not pass through its centroid."""

from msgspec import Struct

from generator.derivation.steps import Derivation
from generator.mechanics.cases import first_of
from generator.mechanics.section import wording as w
from generator.mechanics.section.shapes import (
    Layer,
    area_step,
    elastic_modulus_step,
    plastic_modulus_step,
    second_moment_step,
)
from generator.notation.expression import ZERO, Expr, Symbol, call, substitute, total

# More terms than this get a step of their own, since a fraction or a bracket cannot break across lines.
_MOST_IN_A_BRACKET = 3
# The distances from the two edges must differ by this much for one of them to be a mistake. Any nearer, it
# could pass for the answer, and every section with its axis near mid-height would be refused as unfair.
_EDGES_APART_PERCENT = 10


class Unsymmetric(Struct, frozen=True):
    layers: tuple[Layer, ...]  # from the top down
    height: Symbol

    def _each(self, d: Derivation, stem: str) -> list[Symbol]:
        return [d.symbol(f"{stem}_{number}") for number in range(1, len(self.layers) + 1)]

    def _edge(self, d: Derivation, index: int) -> Expr:
        """The depth of the top of a layer, counted from 0, or of the bottom of the last."""
        if index == len(self.layers):
            return self.height
        if index < _MOST_IN_A_BRACKET:
            return total(layer.height for layer in self.layers[:index])
        return self._each(d, "y")[index] - self.layers[index].height / 2

    def area(self, d: Derivation) -> None:
        d.say(w.LAYER_AREAS)
        for index, layer in enumerate(self.layers):
            d.step(f"A_{index + 1}", layer.width * layer.height, "mm**2")
        area_step(d, total(self._each(d, "A")))
        d.say(w.LAYER_DEPTHS)
        depths = self._each(d, "y")
        for index, layer in enumerate(self.layers):
            if index < _MOST_IN_A_BRACKET:
                depth = total([self._edge(d, index), layer.height / 2])
            else:
                depth = depths[index - 1] + (self.layers[index - 1].height + layer.height) / 2
            d.step(f"y_{index + 1}", depth, "mm")

    def elastic_modulus(self, d: Derivation) -> Symbol:
        parts = list(zip(self.layers, self._each(d, "A"), self._each(d, "y"), strict=True))
        d.say(w.CENTROID)
        first_moment = total(area * depth for _, area, depth in parts)
        if len(parts) > _MOST_IN_A_BRACKET:
            first_moment = d.step("S", first_moment, "mm**3")
        centroid = d.step("y_c", first_moment / d.symbol("A"), "mm", w.CENTROID_DEPTH, ask=w.ASK_CENTROID)
        d.say(w.PARALLEL_AXES)
        own = [layer.width * layer.height**3 / 12 for layer in self.layers]
        shifts = [area * (depth - centroid) ** 2 for _, area, depth in parts]
        second_moment = second_moment_step(
            d, total(t for pair in zip(own, shifts, strict=True) for t in pair)
        )
        d.say(w.FARTHEST_FIBRE)
        edges = centroid, self.height - centroid
        modulus = elastic_modulus_step(d, second_moment / d.step("e", call("max", *edges), "mm"))
        d.mistake("no-parallel-axes", w.HINT_PARALLEL_AXES, {second_moment: total(own)})
        d.mistake("nearest-fibre", w.HINT_FIBRE, {d.symbol("e"): call("min", *edges)})
        self._from_bottom_edge(d, centroid)
        return modulus

    def plastic_modulus(self, d: Derivation) -> Symbol:
        areas, half = self._each(d, "A"), d.symbol("A") / 2
        conditions = {}  # for each layer that the axis may lie in
        for index in range(len(areas)):
            condition = total(areas[: index + 1]) >= half
            if (reached := d.holds(condition)) is not False:
                conditions[index] = condition
            if reached:
                break
        axis = d.symbol("y_p", w.AXIS_DEPTH)
        if len(conditions) == 1:
            d.say(w.EQUAL_AREAS.fill(layer=index + 1))
            d.step("y_p", self._axis_in(d, index, half), "mm", ask=w.ASK_AXIS)
            d.say(w.BLOCKS_ABOUT_AXIS)
            modulus = plastic_modulus_step(d, self._blocks(d, axis))
        else:
            modulus = self._by_cases(d, conditions, half)
        d.mistake("centroid-for-axis", w.HINT_CENTROID, {axis: d.symbol("y_c")})
        self._from_bottom_edge(d, axis)
        return modulus

    def _from_bottom_edge(self, d: Derivation, depth: Symbol) -> None:
        """The student means the right axis, so the steps that use the depth keep their values."""
        mirrored = self.height - depth
        if d.holds(100 * abs(mirrored - depth) < _EDGES_APART_PERCENT * depth):
            return
        kept = {
            Symbol(name): substitute(d.steps[name].formula, {depth.name: mirrored})
            for name, inputs in d.graph.inputs.items()
            if depth.name in inputs
        }
        d.mistake("from-bottom-edge", w.HINT_TOP_EDGE, {depth: mirrored} | kept)

    def _by_cases(self, d: Derivation, conditions: dict[int, Expr], half: Expr) -> Symbol:
        d.say(w.EQUAL_AREAS_OPEN)
        axes, moduli = [], []
        for index, condition in conditions.items():
            number = index + 1
            d.say(w.AXIS_IN_LAYER.fill(layer=number))
            axis = d.step(f"y_p{number}", self._axis_in(d, index, half), "mm")
            blocks = [self._block(d, other, axis, other - index) for other in range(len(self.layers))]
            modulus = d.step(f"W_pl{number}", total(blocks), "mm**3", w.MODULUS_IN_CASE.fill(index=number))
            axes.append((condition, axis))
            moduli.append((condition, modulus))
        d.step("y_p", first_of(axes), "mm", ask=w.ASK_AXIS, shown=False)
        return plastic_modulus_step(d, first_of(moduli), shown=False)

    def _axis_in(self, d: Derivation, index: int, half: Expr) -> Expr:
        width = self.layers[index].width
        if not index:
            return d.symbol("A") / (2 * width)
        above: list[Expr] = [*self._each(d, "A")[:index]]
        if len(above) > _MOST_IN_A_BRACKET:
            above = [d.step(f"A_to{index}", total(above), "mm**2", f"A_1...{index}")]
        return self._edge(d, index) + total([half, *(-area for area in above)]) / width

    def _blocks(self, d: Derivation, axis: Symbol) -> Expr:
        """The first moment of all the blocks about any axis, so that it follows a student's own."""
        return total(
            first_of(
                [
                    (axis <= self._edge(d, index), self._block(d, index, axis, 1)),
                    (axis >= self._edge(d, index + 1), self._block(d, index, axis, -1)),
                    (ZERO, self._block(d, index, axis, 0)),
                ]
            )
            for index in range(len(self.layers))
        )

    def _block(self, d: Derivation, index: int, axis: Symbol, side: int) -> Expr:
        """One layer's first moment. `side` is positive below the axis, and zero where the axis cuts it."""
        area, depth = self._each(d, "A")[index], self._each(d, "y")[index]
        if side:
            return area * (depth - axis if side > 0 else axis - depth)
        width = self.layers[index].width
        above = axis - self._edge(d, index) if index else axis
        return width * above**2 / 2 + width * (self._edge(d, index + 1) - axis) ** 2 / 2
