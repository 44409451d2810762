"""A section as thin fibres, which are put into tension one by one until the force is balanced."""

from collections.abc import Callable, Collection
from typing import Any

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

Array = NDArray[np.float64]
Curve = Callable[[float], float]

_FIBRES = 1500
_CUTS = np.linspace(0, 1, _FIBRES + 1)
_CENTRES = (_CUTS[1:] + _CUTS[:-1]) / 2
# Closer together towards a circle's top and bottom, where its width changes fastest.
_ROUND_CUTS = -np.cos(np.pi * _CUTS)
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(2)
_PURE_SHEAR = np.array([1.0, 0.0, -1.0])  # principal stresses


class _Fibres(Struct, frozen=True):
    """In order of depth. A thin flange is one fibre of no thickness."""

    top: Array
    thickness: Array
    area: Array

    def taken(self, area: float) -> Array:
        """The share of each fibre that is needed, from the first on, to make up this area."""
        shares: Array = np.clip((area - self.area.cumsum()) / self.area + 1, 0, 1)
        return shares


def solve_by_fibres(section: dict[str, Any], wanted: Collection[str]) -> dict[str, float | Curve]:
    fibres, stress = _fibres(section), section["yield_stress"] or 1.0
    area, depth = fibres.area.sum(), fibres.top + fibres.thickness / 2
    centroid = fibres.area @ depth / area
    arms = depth - centroid
    reach = max(centroid - fibres.top[0], fibres.top[-1] + fibres.thickness[-1] - centroid)
    yield_moment = (stress * arms / reach * fibres.area) @ arms

    def with_normal_force(force: float) -> float:
        share = fibres.taken((area - abs(force) / stress) / 2)
        pressed = (share * fibres.area) @ (centroid - fibres.top - share * fibres.thickness / 2)
        # Uniform tension has no moment, and the pressed part differs from it by twice the stress.
        return float(2 * stress * pressed)

    plastic_moment = with_normal_force(0)
    found: dict[str, float | Curve] = {
        "y_c": centroid,
        "y_p": float(fibres.taken(area / 2) @ fibres.thickness),
        "M_y": yield_moment,
        "M_p": plastic_moment,
        "shape_factor": plastic_moment / yield_moment,
        "N_p": stress * area,
        "Q_p": (shear_capacity := _shear_yield(stress, section["criterion"]) * area),
    }
    if section["Q"] is not None:
        force, curve = section["Q"], _with_shear(section["b"], section["h"], stress, shear_capacity)
    elif section["N"] is not None:
        force, curve = section["N"], _with_core(section) if section["method"] == "core" else with_normal_force
    else:
        return found
    return found | {"curve": curve} | ({"M_reduced": curve(force)} if "M_reduced" in wanted else {})


def _fibres(section: dict[str, Any]) -> _Fibres:
    if section["shape"] == "circle":
        return _round_fibres(section["d"] / 2, (section["bore"] or 0) / 2)
    layers = section["layers"] or [{"width": section["t"] or section["b"], "height": section["h"]}]
    thickness = np.repeat([layer["height"] / _FIBRES for layer in layers], _FIBRES)
    area = thickness * np.repeat([layer["width"] for layer in layers], _FIBRES)
    if section["shape"] == "thin-I":
        flange = [section["b"] * section["t"]]
        thickness, area = np.concatenate([[0], thickness, [0]]), np.concatenate([flange, area, flange])
    return _Fibres(thickness.cumsum() - thickness, thickness, area)


def _round_fibres(outer: float, inner: float) -> _Fibres:
    cuts = np.union1d(outer * _ROUND_CUTS, inner * _ROUND_CUTS)
    thickness = np.diff(cuts)
    levels = cuts[:-1] + thickness * (_POINTS[:, None] + 1) / 2
    half_widths = np.sqrt(outer**2 - levels**2) - np.sqrt(np.maximum(inner**2 - levels**2, 0))
    return _Fibres(cuts[:-1] + outer, thickness, _WEIGHTS @ half_widths * thickness)


def _with_core(section: dict[str, Any]) -> Curve:
    """Rings take the force from the inside out, and those that are left bend."""
    inner, stress = (section["bore"] or 0) / 2, section["yield_stress"]
    wall = section["d"] / 2 - inner
    radii, thickness = inner + wall * _CENTRES, np.full(_FIBRES, wall / _FIBRES)
    rings = _Fibres(radii - thickness / 2, thickness, 2 * np.pi * radii * thickness)
    mean_arm = np.sin(np.pi * _CENTRES).mean()

    def moment(force: float) -> float:
        share = rings.taken(abs(force) / stress)
        return float(stress * mean_arm * ((1 - share) * rings.area) @ (radii + share * thickness / 2))

    return moment


def _shear_yield(stress: float, criterion: str) -> float:
    differences = np.abs(_PURE_SHEAR - np.roll(_PURE_SHEAR, 1))
    return float(
        stress / (differences.max() if criterion == "tresca" else np.sqrt(differences @ differences / 2))
    )


def _with_shear(width: float, height: float, stress: float, capacity: float) -> Curve:
    """The upper half is summed. Past the widest band, its stresses are mixed with pure shear."""
    widest = capacity * (1 - _CENTRES**2).mean()

    def moment(force: float) -> float:
        edge = height / 2 * min(1, abs(force) / widest)
        inside = (stress * _CENTRES * edge * _CENTRES).mean() * edge
        outside = (stress * (edge + (height / 2 - edge) * _CENTRES)).mean() * (height / 2 - edge)
        return float(2 * width * (inside + outside) * np.interp(abs(force), (widest, capacity), (1, 0)))

    return moment
