"""A shaft by the stiffness method, with section properties summed over rings."""

from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(3)
_FRACTIONS, _SHARES = (_POINTS + 1) / 2, _WEIGHTS / 2
_SHAPE = np.array([1 - _FRACTIONS, _FRACTIONS])
_ENDS, _STATIONS_UNDER_DISTRIBUTED_LOAD = np.linspace(0, 1, 2), np.linspace(0, 1, 4001)
_TIE = 1e-9


def solve_by_stiffness(shaft: dict[str, Any], wanted: Collection[str]) -> dict[str, float | tuple[int, ...]]:
    segments = shaft["segments"]
    count = len(segments)
    length = np.array([segment["length"] for segment in segments])
    outer = np.array([segment["diameter"] / 2 for segment in segments])
    inner = np.array([(segment["bore"] or 0) / 2 for segment in segments])
    radii = inner[:, None] + (outer - inner)[:, None] * _FRACTIONS
    ring_areas = 2 * np.pi * radii * (outer - inner)[:, None] * _SHARES
    polar = (ring_areas * radii**2).sum(axis=1)
    rigidity = np.array([segment["G"] or 1.0 for segment in segments]) * polar

    intensity = np.zeros((count, 2))
    for load in shaft["distributed"]:
        intensity[load["segment"] - 1] += (
            load["start"],
            load["start"] if load["end"] is None else load["end"],
        )
    element_loads = (intensity @ _SHAPE * _SHARES) @ _SHAPE.T * length[:, None]

    # Each row takes a segment's twist from the nodes' rotations.
    left_nodes, right_nodes = np.eye(count, count + 1), np.eye(count, count + 1, 1)
    twist = right_nodes - left_nodes
    stiffness = twist.T * (rigidity / length) @ twist
    forces = element_loads[:, 0] @ left_nodes + element_loads[:, 1] @ right_nodes
    for torque in shaft["torques"]:
        forces[torque["at"]] += torque["value"]
    left, right = (end == "fixed" for end in shaft["supports"].split("-"))
    free = slice(int(left), count + 1 - right)
    rotation = np.zeros(count + 1)
    rotation[free] = np.linalg.solve(stiffness[free, free], forces[free])
    reaction = stiffness @ rotation - forces
    at_left_end = rigidity / length * (twist @ rotation) + element_loads[:, 0]

    along = _STATIONS_UNDER_DISTRIBUTED_LOAD if shaft["distributed"] else _ENDS
    torque = at_left_end[:, None] - _integral(intensity @ np.array([1 - along, along]), length)
    largest_rotation = np.abs(rotation[:-1, None] + _integral(torque / rigidity[:, None], length)).max()
    stress = np.abs(torque).max(axis=1) * outer / polar

    found: dict[str, Any] = {"R_left": reaction[0], "R_right": reaction[-1], "phi_max": largest_rotation}
    found |= {f"phi_{node}": value for node, value in enumerate(rotation)} | {"tau_max": stress.max()}
    for index in range(count):
        number = index + 1
        found |= {
            f"T_{number}": torque[index, 0],
            f"T_{number}_end": torque[index, -1],
            f"tau_{number}": stress[index],
        }

    limit = np.array([segment["tau_limit"] or np.inf for segment in segments])
    usage = stress / limit
    tie = 1e-6 if shaft["distributed"] else _TIE
    found["critical"] = tuple(int(index) + 1 for index in np.flatnonzero(usage >= usage.max() * (1 - tie)))
    worst = max(usage.max(), largest_rotation / (shaft["phi_limit"] or np.inf))
    if shaft["load"] is not None and worst > 0:
        found |= {"load_limit": shaft["load"] / worst, "phi_at_limit": largest_rotation / worst}
        if "load_collapse" in wanted and np.isfinite(limit).all():
            capacity = limit * (ring_areas * radii).sum(axis=1)
            found["load_collapse"] = shaft["load"] * _collapse_factor(torque, capacity, left and right)
    return found


def _integral(values: Array, length: Array) -> Array:
    """From each segment's left end, by trapezoids."""
    strips = (values[:, 1:] + values[:, :-1]) / 2 * (length / (values.shape[1] - 1))[:, None]
    return np.concatenate([np.zeros((len(values), 1)), strips.cumsum(axis=1)], axis=1)


def _collapse_factor(torque: Array, capacity: Array, redundant: bool) -> float:
    """The static theorem: the largest factor for which some state of equilibrium exceeds no capacity."""
    lowest, highest = torque.min(axis=1), torque.max(axis=1)

    def carried(factor: float) -> bool:
        # The range of self-equilibrated torque that could be added.
        least, most = (-capacity - factor * lowest).max(), (capacity - factor * highest).min()
        return bool(least <= most if redundant else least <= 0 <= most)

    safe = float((capacity / np.abs(torque).max()).min())
    while carried(2 * safe):
        safe *= 2
    step = safe
    for _ in range(30):
        step /= 2
        safe += step * carried(safe + step)
    return safe
