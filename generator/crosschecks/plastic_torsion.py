"""An overloaded bar as a stack of thin rings, each with its own stress-strain law."""

from collections.abc import Collection
from typing import Any

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

Array = NDArray[np.float64]

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(3)
_FRACTIONS, _SHARES = (_POINTS + 1) / 2, _WEIGHTS / 2
_TRIALS = np.linspace(0, 1, 65)
_REFINEMENTS = 6
_TIE = 1e-11


class _Section(Struct, frozen=True):
    """A state is named by its `front`: the radius, in the material or not, that has the yield strain."""

    inner: float
    outer: float
    strength: float

    def stress(self, radius: Array | float, front: Array | float) -> Array:
        strain = np.divide(radius, front, out=np.ones_like(radius + front), where=np.greater(front, 0))
        return np.asarray(self.strength * np.minimum(strain, 1.0))

    def torques(self, fronts: Array) -> Array:
        """Rings at Gauss points on each side of the front, so that none straddles the kink in the stress."""
        fronts = fronts[:, None]
        edge = np.minimum(np.maximum(fronts, self.inner), self.outer)
        inside, outside = edge - self.inner, self.outer - edge
        radii = np.concatenate([self.inner + inside * _FRACTIONS, edge + outside * _FRACTIONS], axis=1)
        widths = np.concatenate([inside * _SHARES, outside * _SHARES], axis=1)
        torques: Array = 2 * np.pi * (self.stress(radii, fronts) * widths * radii**2).sum(axis=1)
        return torques

    def torque(self, front: float) -> float:
        return float(self.torques(np.array([front]))[0])

    def front_carrying(self, torque: float) -> float:
        low, high = self.inner, self.outer
        if torque <= (elastic := self.torque(high)):
            return high * elastic / torque if torque else np.inf
        if torque >= self.torque(low) * (1 - _TIE):
            return low
        for _ in range(_REFINEMENTS):
            fronts = low + (high - low) * _TRIALS
            carried = np.count_nonzero(self.torques(fronts[1:-1]) >= torque)
            low, high = fronts[carried], fronts[carried + 1]
        return (low + high) / 2


def solve_by_rings(bar: dict[str, Any], wanted: Collection[str]) -> dict[str, float]:
    section = _Section((bar["bore"] or 0.0) / 2, bar["diameter"] / 2, bar["tau_y"])
    inner, outer = section.inner, section.outer
    first_yield = section.torque(outer)
    found = {"T_y": first_yield, "T_p": section.torque(inner)}
    # The arc through which a ring's free end has turned when the ring yields.
    arc = bar["tau_y"] / bar["G"] * bar["length"] if bar["G"] and bar["length"] else np.nan
    found["phi_y"] = arc / outer

    if bar["core_radius"] is not None:
        front = bar["core_radius"]
    elif bar["twist"] is not None:
        front = arc / abs(bar["twist"]) if bar["twist"] else np.inf
    elif bar["overload"] is not None:
        front = section.front_carrying(bar["overload"] * first_yield)
    elif bar["torque"] is not None:
        front = section.front_carrying(abs(bar["torque"]))
    else:
        return found

    torque, core = section.torque(front), min(max(front, inner), outer)
    # Unloading takes away a linear stress whose torque is the same.
    slope = section.strength / outer * torque / first_yield
    twist, back = arc / front if front else np.inf, arc * slope / section.strength
    found |= {"T_load": torque, "r_core": core, "depth": outer - core}
    found |= {"phi_load": twist, "phi_back": back, "phi_res": twist - back}
    for place, radius in (("surface", outer), ("core", core), ("bore", inner)):
        found[f"tau_res_{place}"] = float(section.stress(radius, front)) - slope * radius
    return found
