"""A solved cross-section on a regular grid, for pictures."""

import numpy as np

from cpwmodels.inputs import Array
from cpwmodels.solvers.mesh import Level
from cpwmodels.solvers.section.statics import mesh_section
from cpwmodels.structures import Line, Pair

_LEVEL, _POINTS = Level(2), 240


def section_potential(structure: Line | Pair, half_width: float) -> tuple[Array, Array, Array]:
    """x, y and the potential across a symmetric line, or a pair's odd mode, in volts."""
    section, odd = mesh_section(structure, _LEVEL), isinstance(structure, Pair)
    depth = min(0.7 * half_width, float(structure.height)) if structure.backed else 0.7 * half_width
    x, y = (
        np.linspace(-half_width, half_width, _POINTS),
        np.linspace(-depth, 0.6 * half_width, _POINTS),
    )
    across, up = (
        section.x.sample(np.abs(x)) @ section.x.continuous[0],
        section.y.sample(y) @ section.y.continuous[0],
    )
    potential = across @ section.potential(float(structure.er), odd=odd) @ up.T
    return x, y, potential * (np.sign(x)[:, None] if odd else 1)
