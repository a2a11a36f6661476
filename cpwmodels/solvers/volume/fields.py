"""The electric and magnetic problems on the half y > 0. Unnamed boundaries pass no flux.

Each function returns ∫ε|∇u|², for the plain field and then, with `mirror`, for the field whose
potential is fixed on the mirror plane too.
"""

from math import inf

import numpy as np
from scipy import sparse

from cpwmodels.inputs import Array
from cpwmodels.solvers.volume.laplace import Brick, DepthMean, Field, Grid, Numbers, stiffness
from cpwmodels.solvers.volume.layout import ALL, GROUND_EDGE, Layout


def electric_energies(layout: Layout, grid: Grid, *, mirror: bool) -> list[float]:
    """The strip at 1 V and all other metal at 0. A fixed mirror plane gives the odd field."""
    matrix = _over_and_through(layout, grid, grid.size)
    layers = [((-layout.height, 0.0), layout.er)]
    if not layout.backed and layout.height < inf:
        layers.append(((-inf, -layout.height), 1.0))
    for depths, er in layers:
        brick = (ALL, ALL, depths)
        matrix += er * stiffness(grid.integrals(brick), grid.nodes(brick), grid.size)

    voltage = np.full(grid.size, np.nan)
    voltage[grid.nodes((ALL, (GROUND_EDGE, inf), layout.metal))] = 0
    if not layout.mirrored:
        voltage[grid.nodes(((-inf, -layout.behind), ALL, layout.metal))] = 0
    if layout.backed:
        voltage[grid.nodes((ALL, ALL, (-inf, -layout.height)))] = 0
    voltage[grid.nodes(((0.0, inf), (0.0, layout.strip_edge), layout.metal))] = 1

    field = Field(matrix)
    energies = [field.least_energy(voltage)]
    if mirror:
        voltage[grid.nodes(((-inf, -layout.behind), ALL, ALL))] = 0
        energies.append(field.least_energy(voltage))
    return energies


def magnetic_energies(layout: Layout, grid: Grid, *, mirror: bool) -> list[float]:
    """The scalar potential of 2 A in the strip. A fixed mirror plane opposes the two currents.

    H crosses the plane y = 0 squarely, so the potential is constant there. By Ampère's law it
    falls by half the current on the way from above the strip, through the slot, to below it.
    """
    size = grid.size + grid.nodes((ALL, ALL, (0.0, 0.0))).size
    below = (ALL, ALL, (-layout.height, 0.0))
    under = _with_own_underside(layout, grid, below)
    matrix = _over_and_through(layout, grid, size) + stiffness(grid.integrals(below), under, size)
    over = grid.nodes((ALL, ALL, (layout.thickness, inf)))

    ties = None
    if layout.backed:
        # Ideal ties carry whatever vertical current leaves no net flux between ground and backing.
        outside = (GROUND_EDGE, inf)
        nodes = under[:, grid.rulers[1].covering(outside)]
        ties = DepthMean(grid.integrals((ALL, outside, below[2])), nodes, size)

    field = Field(matrix, ties)
    potential: Array = np.full(size, np.nan)
    potential[over[:, 0]], potential[under[:, 0]] = 0.5, -0.5
    energies = [field.least_energy(potential)]
    if mirror:
        potential[over[0]], potential[under[0]] = 0.5, -0.5
        energies.append(field.least_energy(potential))
    return energies


def _over_and_through(layout: Layout, grid: Grid, size: int) -> sparse.csr_array:
    """The air above the metal and in its openings."""
    bricks = [(ALL, ALL, (layout.thickness, inf)), *layout.openings]
    matrix = sparse.csr_array((size, size))
    for brick in bricks:
        nodes = grid.nodes(brick)
        if min(nodes.shape) > 1:
            matrix += stiffness(grid.integrals(brick), nodes, size)
    return matrix


def _with_own_underside(layout: Layout, grid: Grid, below: Brick) -> Numbers:
    """The nodes below the metal. Its underside gets new ones, as thin metal has two potentials."""
    nodes = grid.nodes(below)
    face = nodes[..., -1]
    on_metal = ~np.isin(face, grid.nodes(layout.openings[0]))
    face[on_metal] = grid.size + np.arange(on_metal.sum())
    return nodes
