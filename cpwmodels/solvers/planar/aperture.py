"""The open end and the series gap in thin metal: Mao's variational method, (7)–(10), (20)–(22).

The unknown is the potential on the slot aperture, in hp elements where Mao's are bilinear.
x runs along the line and y across it, in units of the ground-to-ground spacing.
"""

from dataclasses import dataclass
from math import inf

import numpy as np

from cpwmodels.constants import EPS0
from cpwmodels.inputs import Array
from cpwmodels.solvers.mesh import Level, graded_axis
from cpwmodels.solvers.planar.gaussians import direct_moments, mirror_moments
from cpwmodels.solvers.planar.kronecker import HalfLine, gaussians_for, minimise
from cpwmodels.solvers.refinement import Estimate
from cpwmodels.structures import Gap, Open
from cpwmodels.values import GapValues, OpenValues

METHOD = "thin-metal aperture potential"


@dataclass(frozen=True)
class EndField:
    capacitance: float  # F, beyond that of the uniform line up to the strip's end
    potential: Array


class Aperture:
    """One side of an open end or gap. Its strip starts at x = `end`."""

    def __init__(self, structure: Open | Gap, level: Level) -> None:
        self.span = float(structure.strip + 2 * structure.slot)
        strip, slot, gap, height = (
            float(length) / self.span
            for length in (structure.strip, structure.slot, structure.gap, structure.height)
        )
        self.mirrored = isinstance(structure, Gap)
        self.end = gap / 2 if self.mirrored else gap
        self.strip_edge = strip / 2
        finest = level.finest * min(strip, slot, gap, height)
        start = (0.0, inf if self.mirrored else finest)
        self.x = graded_axis(
            [start, (self.end, finest), (self.end + level.reach, inf)], finest, level.degree
        )
        self.y = graded_axis([(0.0, inf), (strip / 2, finest), (0.5, finest)], finest, level.degree)

        green = gaussians_for(self.x, self.y, level).over_substrate(float(structure.er), height)
        self.line = HalfLine.extending(self.x, green.rates, mirrored=self.mirrored)
        direct, mirror = direct_moments(self.y, green.rates), mirror_moments(self.y, green.rates)
        values, slopes = self.y.continuous
        both_halves = 2 * green.weights[:, None, None]
        slope_terms = both_halves * (slopes.T @ (direct - mirror) @ slopes)
        value_terms = both_halves * (values.T @ (direct + mirror) @ values)
        self.across = np.concatenate([slope_terms, value_terms])

        uniform = np.tensordot(np.sqrt(np.pi) / green.rates, slope_terms, 1)
        self.on_strip, self.on_ground = self.y.within(0, strip / 2), self.y.within(0.5, 0.5)
        in_slot = ~(self.on_strip | self.on_ground)
        start_profile = (self.y.unit * self.on_strip)[None]
        self.per_length, self.profile = minimise(
            np.ones((1, 1, 1)), uniform[None], start_profile, in_slot[None]
        )

    def excite(self, parity: int = 0) -> EndField:
        """Solve with the strip at 1 V and its mirror image at `parity` volts (0: an open end)."""
        values, slopes = self.x.continuous
        last = np.eye(values.shape[1])[-1]
        along = np.concatenate(
            [self.line.gram(values, last, parity), self.line.gram(slopes, 0 * last, -parity)]
        )
        beside_strip = self.x.within(self.end, inf)
        free = ~(np.outer(beside_strip, self.on_strip) | self.on_ground)
        free[-1] = False
        free[0] &= parity > 0
        start = np.outer(self.x.unit * beside_strip, self.profile)
        energy, potential = minimise(along, self.across, start, free)
        excess = energy - self.per_length * (self.x.nodes[-1] - self.end)
        return EndField(EPS0 * self.span * excess, potential)

    def magnetic_current(self, field: EndField, x: Array, y: Array) -> tuple[Array, Array]:
        """Mao's (5) on the grid x × y: its x and y components, in volts per spacing."""
        x_values, x_slopes = (self.x.sample(x) @ basis for basis in self.x.continuous)
        y_values, y_slopes = (self.y.sample(y) @ basis for basis in self.y.continuous)
        return -x_values @ field.potential @ y_slopes.T, x_slopes @ field.potential @ y_values.T


def open_end(structure: Open, level: Level) -> Estimate[OpenValues]:
    aperture = Aperture(structure, level)
    capacitance = aperture.excite().capacitance
    extension = capacitance / (EPS0 * aperture.per_length)
    return Estimate(
        OpenValues(capacitance=capacitance, extension=extension), (aperture.per_length,)
    )


def gap(structure: Gap, level: Level) -> Estimate[GapValues]:
    aperture = Aperture(structure, level)
    even, odd = aperture.excite(+1).capacitance, aperture.excite(-1).capacitance
    return Estimate(GapValues(c_series=(odd - even) / 2, c_shunt=even), (aperture.per_length,))
