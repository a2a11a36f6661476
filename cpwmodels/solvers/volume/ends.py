"""A discontinuity's values on one mesh: its energy beyond that of the uniform line."""

from dataclasses import dataclass

from cpwmodels.constants import EPS0, MU0
from cpwmodels.solvers.volume.fields import electric_energies, magnetic_energies
from cpwmodels.solvers.volume.layout import Fineness, Layout
from cpwmodels.values import CoupledShortValues, GapValues, OpenValues, ShortValues, Values


@dataclass(frozen=True)
class MeshResult:
    values: Values
    per_length: float  # the line's F/m or H/m


def on_mesh(layout: Layout, fineness: Fineness) -> MeshResult:
    grid, section = layout.grids(fineness)
    energies = electric_energies if layout.electric else magnetic_energies
    # Both halves count, and the sources are 1 V and 2 A.
    unit = 2 * EPS0 if layout.electric else 2 * MU0 / 2**2
    per_length = unit * energies(layout, section, mirror=False)[0]
    line = per_length * float(grid.rulers[0].nodes[-1])
    excess = [
        layout.span * (unit * energy - line)
        for energy in energies(layout, grid, mirror=layout.mirrored)
    ]
    return MeshResult(_values(layout, excess, per_length), per_length)


def _values(layout: Layout, excess: list[float], per_length: float) -> Values:
    plain, coupling = excess[0], (excess[-1] - excess[0]) / 2
    if layout.electric and layout.mirrored:
        return GapValues(c_series=coupling, c_shunt=plain)
    if layout.mirrored:
        return CoupledShortValues(l_series=plain, l_shunt=coupling)
    if layout.electric:
        return OpenValues(capacitance=plain, extension=plain / per_length)
    return ShortValues(inductance=plain, extension=plain / per_length)
