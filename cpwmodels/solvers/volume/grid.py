"""One direction of a brick mesh: quadratic elements that shrink towards the metal's edges."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from math import ceil
from typing import Self, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from skfem import Basis, ElementLineP2, MeshLine
from skfem.models.poisson import laplace, unit_load

from cpwmodels.inputs import Array

Span: TypeAlias = tuple[float, float]

# The least power at which quadratic elements keep nearly their full order at a knife edge.
_POWER = 4


@dataclass(frozen=True)
class Ruler:
    """The nodes along one direction: the cells' ends at even places, their middles at odd."""

    nodes: Array

    @classmethod
    def of_cells(cls, ends: Array) -> Self:
        return cls(np.insert(ends, range(1, len(ends)), (ends[:-1] + ends[1:]) / 2))

    @classmethod
    def graded(
        cls, edges: Iterable[float], planes: Iterable[float], detail: float, density: float
    ) -> Self:
        """Cells that end on all `edges` and `planes`, and shrink towards the edges alone.

        They grow as a power of the distance up to `detail`, and geometrically beyond it.
        About `density` of them lie within `detail` of an edge.
        """
        sharp = sorted(set(edges))
        stops = sorted({*sharp, *planes, *((a + b) / 2 for a, b in pairwise(sharp))})
        ends = [np.array(stops[:1])]
        for low, high in pairwise(stops):
            middle = (low + high) / 2
            edge = sharp[np.abs(np.subtract(sharp, middle)).argmin()]
            first, last = np.arcsinh((np.abs([low - edge, high - edge]) / detail) ** (1 / _POWER))
            steps = np.linspace(first, last, ceil(density * abs(last - first)) + 1)[1:-1]
            inner = edge + np.sign(middle - edge) * detail * np.sinh(steps) ** _POWER
            ends.append(np.append(inner, high))
        return cls.of_cells(np.concatenate(ends))

    def covering(self, span: Span) -> NDArray[np.intp]:
        """The places of the nodes in a closed interval."""
        return np.flatnonzero((self.nodes >= span[0]) & (self.nodes <= span[1]))

    def integrals(self, span: Span) -> tuple[sparse.csr_array, Array]:
        """The stiffness matrix and the diagonal mass (Simpson's rule) of the cells in `span`."""
        ends = self.nodes[self.covering(span)][::2]
        basis = Basis(MeshLine(ends), ElementLineP2())
        order = np.argsort(basis.doflocs[0])
        stiffness = sparse.csr_array(laplace.assemble(basis))
        return stiffness[order][:, order], unit_load.assemble(basis)[order]
