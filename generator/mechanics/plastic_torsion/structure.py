"""The bar as a problem file describes it, and the same bar with a symbol for every quantity."""

from typing import Annotated

from msgspec import Struct

from generator.derivation.steps import Derivation
from generator.errors import InputError
from generator.mechanics.model import Bore, Length, Moment, Ratio, Stress, field
from generator.mechanics.plastic_torsion import wording as w
from generator.notation.expression import ZERO, Expr, Symbol
from generator.notation.folding import folded, split_coefficient
from generator.notation.units import NUMBER
from generator.schema import Table

_LOADS = ("torque", "overload", "twist", "core_radius")


class BarTable(Table):
    diameter: Length
    bore: Bore | None = None
    length: Length | None = None
    G: Stress | None = None
    tau_y: Stress
    torque: Moment | None = None
    overload: Ratio | None = None
    twist: Annotated[Expr, field(NUMBER, "any")] | None = None
    core_radius: Bore | None = None

    @property
    def loads(self) -> list[str]:
        return [name for name in _LOADS if getattr(self, name)]


class Bar(Struct, frozen=True):
    outer: Symbol  # radius
    inner: Symbol | None
    length: Symbol | None
    modulus: Symbol | None
    yield_stress: Symbol
    torque: Symbol | None  # where it is given
    diameters: tuple[Symbol, ...]  # outer, then inner; none if the problem speaks of radii
    position: Symbol  # the distance from the axis

    @property
    def innermost(self) -> Expr:
        return self.inner or ZERO


def build_bar(d: Derivation, table: BarTable) -> Bar:
    _check(d, table)
    sizes = [("r", table.diameter, w.RADIUS, w.DIAMETER)]
    if table.bore and not d.holds(table.bore.equals(0)):
        sizes = [
            ("r_o", table.diameter, w.OUTER_RADIUS, w.OUTER_DIAMETER),
            ("r_i", table.bore, w.INNER_RADIUS, w.INNER_DIAMETER),
        ]
    by_radius = all(_is_twice_a_radius(size) for _, size, _, _ in sizes)
    radii, diameters = [], []
    for name, size, radius_spelling, diameter_spelling in sizes:
        if not by_radius:
            diameters.append(d.given(f"d{name[1:]}", size, "mm", diameter_spelling))
        radius = folded(size / 2) if by_radius else diameters[-1] / 2
        radii.append(d.given(name, radius, "mm", radius_spelling))
    return Bar(
        outer=radii[0],
        inner=radii[1] if radii[1:] else None,
        length=d.given("l" if "L" in d.givens else "L", table.length, "mm") if table.length else None,
        modulus=d.given("G", table.G, "MPa") if table.G else None,
        yield_stress=d.given("tau_y", table.tau_y, "MPa"),
        torque=d.given("T", table.torque, "N*m", w.TORQUE) if table.torque else None,
        diameters=tuple(diameters),
        position=d.symbol("rho"),
    )


def _is_twice_a_radius(diameter: Expr) -> bool:
    """`2*a` or `6*r`, but not `2*d`."""
    match split_coefficient(diameter):
        case multiple, [Symbol(name)]:
            return multiple % 2 == 0 and name[0] not in "dD"
    return False


def _check(d: Derivation, table: BarTable) -> None:
    if table.bore:
        d.require(table.bore < table.diameter, "bore: must be smaller than the diameter")
    if len(table.loads) > 1:
        first, second = table.loads[:2]
        raise InputError(f"{second}: {first} already sets the load; give only one of {', '.join(_LOADS)}")
    for name in ("length", "G"):
        if table.twist and not getattr(table, name):
            raise InputError(f"{name}: this key is missing; a load given as a twist needs both length and G")
