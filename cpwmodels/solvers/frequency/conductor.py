"""The series impedance of rectangular conductors, from the eddy currents in their cross-section.

It solves −∇²A = μ0·σ·(E − jωA) by hp finite elements, with E constant on each conductor. A
backing is infinitely wide, of the same metal and thickness, and joined to the grounds.
"""

import warnings
from dataclasses import dataclass
from math import inf, isfinite, isinf, pi, sqrt

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from cpwmodels.constants import MU0
from cpwmodels.errors import AccuracyWarning, InputError
from cpwmodels.solvers.frequency.checks import check_line, frequency_of
from cpwmodels.solvers.mesh import Axis, Level, graded_axis
from cpwmodels.solvers.refusals import checked_tolerance
from cpwmodels.solvers.section.statics import Section, gram
from cpwmodels.structures import Line

METHOD = "eddy-current finite elements"
TOLERANCE = 5e-3
LEVELS = 4
MOST_SKIN_DEPTHS = 1e5  # across the largest dimension
WIDEST_SPREAD = 1e8  # of the current in infinite metal, over the smallest dimension
_FAR = 10.0  # times a level's reach

Span = tuple[float, float]


@dataclass(frozen=True)
class SeriesImpedance:
    """Ω/m and H/m. The internal inductance is the excess over that of perfect conductors."""

    resistance: float
    inductance: float
    internal_inductance: float
    uncertainty: dict[str, float]


def skin_depth(line: Line) -> float:
    return 1 / sqrt(pi * frequency_of(line) * MU0 * float(line.conductivity))


class _Mesh:
    """The right half of the cross-section, with cells that resolve the skin depth."""

    def __init__(self, line: Line, level: Level) -> None:
        self.depth, thickness = skin_depth(line), float(line.thickness)
        edges = np.cumsum([line.strip / 2, line.slot, line.ground]).tolist()
        faces = [0.0, thickness]
        if line.backed:
            faces = [-float(line.height) - thickness, -float(line.height), *faces]
        corners = [edge for edge in edges if isfinite(edge)]
        far = _FAR * level.reach * max(*corners, *map(abs, faces), _spread(line))
        finest = 0.4 * min(self.depth, min(_lengths(line))) / 4**level.number

        def axis(start: float, breaks: list[float]) -> Axis:
            # The backing, below zero, has a skin but no corners.
            cells = [finest * 4**level.number if place < 0 else finest for place in breaks]
            graded = [(start, inf), *zip(breaks, cells, strict=True), (far, inf)]
            # The skin wants a higher degree near the faces than a static field does.
            plain = graded_axis(graded, finest, level.degree)
            return Axis(plain.nodes, plain.degrees + 1)

        self.x, self.y = axis(0.0, corners), axis(-far, faces)
        self.strip = [((0.0, edges[0]), (0.0, thickness))]
        self.grounds = [((edges[1], edges[2]), (0.0, thickness))]
        if line.backed:
            self.grounds.append(((0.0, inf), (faces[0], faces[1])))

    def mass(self, rectangles: list[tuple[Span, Span]]) -> sparse.csr_array:
        return sum(sparse.kron(_mass(self.x, x), _mass(self.y, y), "csr") for x, y in rectangles)

    def impedance(self) -> complex:
        """Per unit length, over ωμ0."""
        x, y, everywhere = self.x, self.y, (-inf, inf)
        stiffness = sparse.kron(_stiffness(x), _mass(y, everywhere), "csr")
        stiffness += sparse.kron(_mass(x, everywhere), _stiffness(y), "csr")
        masses = [2 / self.depth**2 * self.mass(metal) for metal in (self.strip, self.grounds)]
        unit = np.outer(x.unit, y.unit).ravel()
        loads = np.array([mass @ unit for mass in masses]).T
        # With no net current A's constant is arbitrary: hold it at the mesh's last corner.
        matrix = (stiffness + 1j * sum(masses)).tocsc()[:-1, :-1]
        factors = splu(
            matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
        )
        induced = loads[:-1].T @ factors.solve(loads[:-1] + 0j)
        currents = np.array([1.0, -1.0])
        return currents @ np.linalg.solve(np.diag(unit @ loads) - 1j * induced, currents) / 2

    def external_inductance(self) -> float:
        """That of perfect conductors, over μ0. On this same mesh, most of its error cancels."""
        live, *grounds = (
            np.outer(self.x.within(*x), self.y.within(*y)) for x, y in self.strip + self.grounds
        )
        air = np.zeros(len(self.y.norms), bool)
        voltage = live * np.outer(self.x.unit, self.y.unit)
        section = Section(self.x, self.y, air, live | np.any(grounds, axis=0), voltage)
        return 1 / (2 * section.capacitance(1.0))


def _mass(axis: Axis, span: Span) -> sparse.csr_array:
    inside = (axis.nodes[:-1] >= span[0]) & (axis.nodes[1:] <= span[1])
    return gram(axis.continuous[0], axis.norms * np.repeat(inside, axis.order))


def _stiffness(axis: Axis) -> sparse.csr_array:
    return gram(axis.continuous[1], axis.norms)


def _lengths(line: Line) -> list[float]:
    lengths = (line.strip, line.slot, line.thickness, line.ground, line.backed and line.height)
    return [float(length) for length in lengths if 0 < length < inf]


def _spread(line: Line) -> float:
    """How far the return current spreads, where there is infinite metal for it to spread in."""
    return skin_depth(line) ** 2 / float(line.thickness) * bool(line.backed or isinf(line.ground))


def _check(line: Line) -> None:
    check_line(line)
    if isinf(line.conductivity):
        raise InputError("conductor loss needs a finite conductivity")
    if line.thickness == 0:
        raise InputError("conductivity needs a thickness: metal without one carries no current")
    if max(_lengths(line)) > MOST_SKIN_DEPTHS * skin_depth(line):
        raise InputError(
            f"the conductor solver takes lengths up to {MOST_SKIN_DEPTHS:g} skin depths"
        )
    if _spread(line) > WIDEST_SPREAD * min(_lengths(line)):
        raise InputError(
            "the frequency is too low for infinite grounds or a backing: the return current "
            f"spreads over more than {WIDEST_SPREAD:g} times the smallest dimension"
        )


def series_impedance(line: Line, tolerance: float | None = None) -> SeriesImpedance:
    """Refined until each value is within `tolerance`. The dielectric plays no part."""
    _check(line)
    target, omega = checked_tolerance(tolerance, TOLERANCE), 2 * pi * frequency_of(line)

    def at_level(number: int) -> np.ndarray:
        mesh = _Mesh(line, Level(number))
        impedance = mesh.impedance()
        internal = impedance.imag - mesh.external_inductance()
        return MU0 * np.array([omega * impedance.real, impedance.imag, internal])

    values = at_level(1)
    for number in range(2, LEVELS + 1):
        last, values = values, at_level(number)
        # The errors change sign between levels, so one value can stand still by chance. The
        # largest change counts for all three, and twice over.
        error = 2 * float(np.abs(1 - last / values).max())
        if error <= target:
            break
    else:
        message = f"the conductor solver reached ±{100 * error:.2g}%, not {100 * target:g}%"
        warnings.warn(message, AccuracyWarning, stacklevel=2)
    resistance, inductance, internal = values.tolist()
    names = ("resistance", "inductance", "internal_inductance")
    uncertainty = dict.fromkeys(names, error)
    return SeriesImpedance(resistance, inductance, internal, uncertainty)
