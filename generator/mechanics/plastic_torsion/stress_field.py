"""The shear stress in a partly yielded section, and its torque by exact integration.

In each zone the stress is a power of the radius, so the power rule is all the calculus that is needed, and
a numeric variant does not have to load sympy.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from fractions import Fraction

from msgspec import Struct

from generator.notation.expression import PI, ZERO, Expr, as_expr, call, product, total

ONE = as_expr(1)
Powers = frozenset[tuple[Expr, int]]


class Zone(Struct, frozen=True):
    """Between two radii, the stress is the yield stress times (rho/core)**power."""

    start: Expr
    end: Expr
    power: int


class StressField(Struct, frozen=True):
    """An elastic core from `inner` to `core`, and a plastic ring from there to `outer`."""

    inner: Expr
    core: Expr
    outer: Expr

    @property
    def zones(self) -> tuple[Zone, Zone]:
        return Zone(self.inner, self.core, 1), Zone(self.core, self.outer, 0)

    def stress(self, zone: Zone, yield_stress: Expr, rho: Expr) -> Expr:
        return rho / self.core * yield_stress if zone.power else yield_stress

    def integral(self, yield_stress: Expr, rho: Expr) -> Expr:
        """The torque as it is set up, for printing only."""
        return total(
            call(
                "integral", self.stress(zone, yield_stress, rho) * 2 * PI * rho**2, rho, zone.start, zone.end
            )
            for zone in self.zones
        )

    def torque(self, yield_stress: Expr) -> Expr:
        return 2 * PI * yield_stress * self.moment()

    def moment(self, scale: int = 1) -> Expr:
        """`scale` times the integral of (stress/yield stress)*rho**2, with like terms collected."""
        terms: defaultdict[Powers, Fraction] = defaultdict(Fraction)
        for zone in reversed(self.zones):
            if zone.start == zone.end:
                continue
            raised = zone.power + 3
            for limit, sign in ((zone.end, 1), (zone.start, -1)):
                powers = Counter({limit: raised})
                powers[self.core] -= zone.power
                if limit != ZERO:
                    terms[frozenset(powers.items()) - {(self.core, 0)}] += Fraction(sign * scale, raised)
        return total(_term(coefficient, powers) for powers, coefficient in terms.items())


def _term(coefficient: Fraction, powers: Powers) -> Expr:
    above = _monomial(abs(coefficient.numerator), ((base, power) for base, power in powers))
    below = _monomial(coefficient.denominator, ((base, -power) for base, power in powers))
    size = above if below == ONE else above / below
    return size if coefficient > 0 else -size


def _monomial(number: int, powers: Iterable[tuple[Expr, int]]) -> Expr:
    factors = [as_expr(number), *(b if n == 1 else b**n for b, n in powers if n > 0 and b != ONE)]
    return product([factor for factor in factors if factor != ONE])
