"""Units, with exact sizes. The tests hold this table against pint's."""

import math
import operator
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from msgspec import Struct

from generator.errors import InputError, suggestion

Exponent = int | Fraction


class Dimension(Struct, frozen=True):
    """Powers of the base quantities. Force is one of them, and an angle is a pure number."""

    force: Exponent = 0
    length: Exponent = 0
    time: Exponent = 0
    temperature: Exponent = 0
    current: Exponent = 0

    @property
    def powers(self) -> tuple[Exponent, ...]:
        return (self.force, self.length, self.time, self.temperature, self.current)

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(*map(operator.add, self.powers, other.powers))

    def __pow__(self, exponent: Exponent) -> "Dimension":
        return Dimension(*(power * exponent for power in self.powers))

    def unit_text(self, bases: tuple[str, ...] = ("N", "m", "s", "K", "A")) -> str:
        """This dimension as a product of base units: `N*m`, `N/m**2`."""

        def raised(base: str, power: Exponent) -> str:
            return base if power == 1 else f"{base}**{power if power % 1 == 0 else f'({power})'}"

        pairs = list(zip(bases, self.powers, strict=True))
        above = "*".join(raised(base, power) for base, power in pairs if power > 0)
        below = "".join(f"/{raised(base, -power)}" for base, power in pairs if power < 0)
        return f"{above or '1'}{below}" if below else above


@dataclass(frozen=True)
class Unit:
    """One of it is `factor * π**pi_power` in SI. `angle` is the power of the radian in it."""

    text: str
    factor: Fraction
    dimension: Dimension
    pi_power: int = 0
    angle: int = 0

    def __hash__(self) -> int:
        return hash(self.text)

    @cached_property
    def scale(self) -> float:
        return float(self.factor) * math.pi**self.pi_power

    @property
    def si_text(self) -> str:
        if self.dimension == STRESS:
            return "Pa"
        text = self.dimension.unit_text()
        if self.angle != 1:
            return text
        return "rad" + (text[1:] if text.startswith("1/") else f"*{text}" if text else "")


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
TIME = Dimension(time=1)
MOMENT = Dimension(force=1, length=1)
STRESS = Dimension(force=1, length=-2)
_MASS = Dimension(force=1, length=-1, time=2)
_POWER = Dimension(force=1, length=1, time=-1)

_INCH = Fraction("0.0254")
_GRAVITY = Fraction("9.80665")
_POUND_FORCE = Fraction("0.45359237") * _GRAVITY

PREFIXES = {"T": 12, "G": 9, "M": 6, "k": 3, "da": 1, "d": -1, "c": -2, "m": -3, "u": -6, "n": -9}
PREFIXED = ("m", "N", "Pa", "g", "s", "J", "W", "Hz", "rad", "A", "V", "ohm")
NAMED = {
    unit.text: unit
    for unit in (
        Unit("m", Fraction(1), LENGTH),
        Unit("in", _INCH, LENGTH),
        Unit("ft", 12 * _INCH, LENGTH),
        Unit("yd", 36 * _INCH, LENGTH),
        Unit("N", Fraction(1), FORCE),
        Unit("kgf", _GRAVITY, FORCE),
        Unit("kp", _GRAVITY, FORCE),
        Unit("tf", 1000 * _GRAVITY, FORCE),
        Unit("lbf", _POUND_FORCE, FORCE),
        # In strength of materials a pound is a force.
        Unit("lb", _POUND_FORCE, FORCE),
        Unit("kip", 1000 * _POUND_FORCE, FORCE),
        Unit("Pa", Fraction(1), STRESS),
        Unit("bar", Fraction(100_000), STRESS),
        Unit("atm", Fraction(101_325), STRESS),
        Unit("psf", _POUND_FORCE / (12 * _INCH) ** 2, STRESS),
        Unit("psi", _POUND_FORCE / _INCH**2, STRESS),
        Unit("ksi", 10**3 * _POUND_FORCE / _INCH**2, STRESS),
        Unit("Msi", 10**6 * _POUND_FORCE / _INCH**2, STRESS),
        Unit("g", Fraction(1, 1000), _MASS),
        Unit("s", Fraction(1), TIME),
        Unit("min", Fraction(60), TIME),
        Unit("h", Fraction(3600), TIME),
        Unit("Hz", Fraction(1), TIME**-1),
        Unit("J", Fraction(1), MOMENT),
        Unit("W", Fraction(1), _POWER),
        Unit("hp", 550 * 12 * _INCH * _POUND_FORCE, _POWER),
        Unit("hk", 75 * _GRAVITY, _POWER),  # metric horsepower
        Unit("rad", Fraction(1), NUMBER, angle=1),
        Unit("deg", Fraction(1, 180), NUMBER, pi_power=1, angle=1),
        Unit("arcmin", Fraction(1, 180 * 60), NUMBER, pi_power=1, angle=1),
        Unit("arcsec", Fraction(1, 180 * 3600), NUMBER, pi_power=1, angle=1),
        Unit("gon", Fraction(1, 200), NUMBER, pi_power=1, angle=1),
        Unit("rev", Fraction(2), NUMBER, pi_power=1, angle=1),
        Unit("rpm", Fraction(1, 30), TIME**-1, pi_power=1, angle=1),
        Unit("%", Fraction(1, 100), NUMBER),
        # Temperatures are differences, so the two scales agree.
        Unit("K", Fraction(1), Dimension(temperature=1)),
        Unit("degC", Fraction(1), Dimension(temperature=1)),
        Unit("A", Fraction(1), Dimension(current=1)),
        Unit("V", Fraction(1), _POWER * Dimension(current=-1)),
        Unit("ohm", Fraction(1), _POWER * Dimension(current=-2)),
    )
}
# name: (prefix, named unit)
ATOMS = {
    **{prefix + base: (prefix, base) for prefix in PREFIXES for base in PREFIXED},
    **{name: ("", name) for name in NAMED},
}
ONE = Unit("", Fraction(1), NUMBER)

_FACTOR = re.compile(r"([*/]?)([A-Za-z%]+|1)(?:\*\*(-?\d))?")


def unit_factors(text: str) -> list[tuple[str, int]]:
    """The names and powers in a unit's canonical text: `N*m/mm**2` has N, m and mm to the power -2."""
    factors = []
    position = 0
    while position < len(text):
        match = _FACTOR.match(text, position)
        if not match or bool(match[1]) != (position > 0):
            raise InputError(f"'{text}' is not a unit; write units like N*m or N/mm**2")
        operator, name, power = match.groups()
        if name != "1":
            if name not in ATOMS:
                raise InputError(f"unknown unit '{name}'{suggestion(name, ATOMS)}")
            factors.append((name, int(power or 1) * (-1 if operator == "/" else 1)))
        position = match.end()
    return factors


@lru_cache(maxsize=4096)
def unit(text: str) -> Unit:
    """The unit with this canonical text. `spellings.read_unit` takes what people type."""
    factor, dimension, pi_power, angle = Fraction(1), NUMBER, 0, 0
    for name, power in unit_factors(text):
        prefix, base = ATOMS[name]
        named = NAMED[base]
        factor *= (Fraction(10) ** PREFIXES.get(prefix, 0) * named.factor) ** power
        dimension *= named.dimension**power
        pi_power += named.pi_power * power
        angle += named.angle * power
    return Unit(text, factor, dimension, pi_power, angle)
