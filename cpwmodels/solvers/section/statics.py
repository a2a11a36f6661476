"""The electrostatic cross-section of a line or pair, by hp finite elements on a tensor mesh.

Grounds and backing are at one potential. The far boundary is a magnetic wall, so the
conductors carry no net charge.
"""

from dataclasses import dataclass
from math import inf, isfinite, sqrt

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from cpwmodels.constants import ETA0
from cpwmodels.inputs import Array
from cpwmodels.solvers.mesh import VOLUME_GROWTH, Axis, Level, graded_axis
from cpwmodels.solvers.refinement import Estimate
from cpwmodels.structures import Line, Pair, Structure
from cpwmodels.values import LineValues, PairValues

METHOD = "cross-section finite elements"
_FAR = 10.0  # times a level's reach


@dataclass(frozen=True)
class Section:
    """A meshed cross-section. x runs across the line, and y up from the substrate's top."""

    x: Axis
    y: Axis
    substrate: np.ndarray  # per Legendre coefficient of y
    fixed: np.ndarray  # per pair of basis functions
    voltage: Array

    def potential(self, er: float, *, odd: bool = False) -> Array:
        """The potential's coefficients. `odd` grounds the plane of symmetry."""
        eps = np.where(self.substrate, er, 1.0)
        (x_values, x_slopes), (y_values, y_slopes) = self.x.continuous, self.y.continuous
        matrix = sparse.kron(
            gram(x_slopes, self.x.norms), gram(y_values, eps * self.y.norms), format="csr"
        ) + sparse.kron(
            gram(x_values, self.x.norms), gram(y_slopes, eps * self.y.norms), format="csr"
        )
        free = ~self.fixed
        free[0] &= not odd
        rows = matrix[free.ravel()]
        factors = splu(
            rows[:, free.ravel()].tocsc(),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0,
            options={"SymmetricMode": True},
        )
        potential = self.voltage.copy()
        potential[free] = factors.solve(-(rows @ self.voltage.ravel()))
        return potential

    def capacitance(self, er: float, *, odd: bool = False) -> float:
        """Per unit length, over ε0. Summed as squares: uᵀAu cancels on long thin cells."""
        potential = self.potential(er, odd=odd)
        (x_values, x_slopes), (y_values, y_slopes) = self.x.continuous, self.y.continuous
        squares = (x_slopes @ potential @ y_values.T) ** 2
        squares += (x_values @ (potential @ y_slopes.T)) ** 2
        return float(self.x.norms @ squares @ (np.where(self.substrate, er, 1.0) * self.y.norms))

    def with_and_without(self, er: float, *, odd: bool = False) -> tuple[float, float]:
        """The capacitance with the substrate, and in air."""
        air = self.capacitance(1.0, odd=odd)
        return air if er == 1 else self.capacitance(er, odd=odd), air


def gram(basis: Array, weights: Array) -> sparse.csr_array:
    columns = sparse.csr_array(basis)
    return columns.T @ sparse.diags_array(weights) @ columns


def mesh_section(structure: Line | Pair, level: Level) -> Section:
    """The right half of the cross-section, or all of it where the slots differ."""
    strip, grounds, smallest = _layout(structure)
    height, thickness = float(structure.height), float(structure.thickness)
    finest = level.finest * min(smallest, height)
    edges = sorted({e for span in (strip, *grounds) for e in span if isfinite(e) and e != 0})
    sizes = [*map(abs, edges), thickness, height if isfinite(height) else 0.0]
    far = _FAR * level.reach * max(sizes)
    left = -far if edges[0] < 0 else 0.0
    x = graded_axis(
        [(left, inf), *((e, finest) for e in edges), (far, inf)],
        finest,
        level.degree,
        VOLUME_GROWTH,
    )

    below = [(-height, inf)] if structure.backed else [(-far, inf)]
    if isfinite(height) and not structure.backed:
        below.append((-height, 2 * height))
    faces = [(face, finest) for face in sorted({0.0, thickness})]
    y = graded_axis([*below, *faces, (far, inf)], finest, level.degree, VOLUME_GROWTH)

    metal = y.within(0.0, thickness)
    live = np.outer(x.within(*strip), metal)
    fixed = live | np.outer(np.any([x.within(*ground) for ground in grounds], axis=0), metal)
    fixed[:, 0] |= bool(structure.backed)
    substrate = np.repeat((y.nodes[:-1] >= -height) & (y.nodes[1:] <= 0), y.order)
    return Section(x, y, substrate, fixed, live * np.outer(x.unit, y.unit))


def _layout(structure: Structure) -> tuple[tuple[float, float], list[tuple[float, float]], float]:
    """The strip's span, the grounds' spans, and the smallest width."""
    strip, slot, ground = float(structure.strip), float(structure.slot), float(structure.ground)
    widths = [strip, slot, ground]
    live, grounds = (0.0, strip / 2), []
    if isinstance(structure, Pair):
        widths.append(float(structure.spacing))
        live = (widths[-1] / 2, widths[-1] / 2 + strip)
    elif isinstance(structure, Line) and structure.second_slot is not None:
        widths.append(float(structure.second_slot))
        live = (-strip / 2, strip / 2)
        grounds.append((live[0] - widths[-1] - ground, live[0] - widths[-1]))
    grounds.append((live[1] + slot, live[1] + slot + ground))
    return live, grounds, min(widths)


def _mode(capacitance: float, in_air: float) -> LineValues:
    return LineValues(z0=ETA0 / sqrt(capacitance * in_air), eps_eff=capacitance / in_air)


def line(structure: Line, level: Level) -> Estimate[LineValues]:
    halves = 2 if structure.second_slot is None else 1
    capacitances = mesh_section(structure, level).with_and_without(float(structure.er))
    return Estimate(_mode(*(halves * c for c in capacitances)), capacitances)


def pair(structure: Pair, level: Level) -> Estimate[PairValues]:
    section = mesh_section(structure, level)
    odd, even = (section.with_and_without(float(structure.er), odd=o) for o in (True, False))
    return Estimate(PairValues._of_modes(_mode(*odd), _mode(*even)), odd + even)
