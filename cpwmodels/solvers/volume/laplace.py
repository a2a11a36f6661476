"""Least field energy on a union of bricks, by conjugate gradients and algebraic multigrid."""

from functools import reduce
from math import prod
from typing import TypeAlias

import numpy as np
import pyamg
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import LinearOperator

from cpwmodels.errors import InputError
from cpwmodels.inputs import Array
from cpwmodels.solvers.volume.grid import Ruler, Span

Brick: TypeAlias = tuple[Span, Span, Span]
Numbers: TypeAlias = NDArray[np.int32]
Integrals: TypeAlias = list[tuple[sparse.csr_array, Array]]

_ENERGY_ERROR = 1e-10
_MOST_ITERATIONS = 60


class Grid:
    """A tensor mesh whose nodes are numbered."""

    def __init__(self, x: Ruler, y: Ruler, z: Ruler) -> None:
        self.rulers = (x, y, z)
        shape = tuple(len(ruler.nodes) for ruler in self.rulers)
        self.size = prod(shape)
        self._numbers = np.arange(self.size, dtype=np.int32).reshape(shape)

    def nodes(self, brick: Brick) -> Numbers:
        """The numbers of the nodes in and on a brick, as a new 3-D array."""
        places = (ruler.covering(span) for ruler, span in zip(self.rulers, brick, strict=True))
        return self._numbers[np.ix_(*places)]

    def integrals(self, brick: Brick) -> Integrals:
        return [ruler.integrals(span) for ruler, span in zip(self.rulers, brick, strict=True)]


def stiffness(integrals: Integrals, nodes: Numbers, size: int) -> sparse.csr_array:
    """The matrix of ∫|∇u|² over one brick, or one rectangle, among `size` nodes."""
    masses = [sparse.diags_array(mass) for _, mass in integrals]
    terms = (
        reduce(lambda a, b: sparse.kron(a, b, "csr"), [*masses[:i], slopes, *masses[i + 1 :]])
        for i, (slopes, _) in enumerate(integrals)
    )
    local, numbers = sparse.coo_array(sum(terms)), nodes.ravel()
    return sparse.csr_array((local.data, (numbers[local.row], numbers[local.col])), (size, size))


class Links:
    """A stiffness matrix A, applied through the differences between linked nodes.

    A's rows add to zero. Taken as it stands, it loses that to rounding on long thin cells.
    """

    def __init__(self, matrix: sparse.csr_array) -> None:
        upper = sparse.triu(matrix, 1, "coo")
        nodes = sparse.eye_array(matrix.shape[0], format="csr")
        self._differences = nodes[upper.row] - nodes[upper.col]
        self._weights = -upper.data

    def times(self, potential: Array) -> Array:
        return self._differences.T @ (self._weights * (self._differences @ potential))

    def energy(self, potential: Array) -> float:
        return float(self._weights @ (self._differences @ potential) ** 2)


class DepthMean:
    """The part of a brick's energy that is in the potential's mean over z."""

    def __init__(self, integrals: Integrals, nodes: Numbers, size: int) -> None:
        weights = integrals[2][1]
        depth, count = weights.sum(), nodes[..., 0].size
        columns = np.arange(count, dtype=np.int32)
        entries = np.tile(weights / depth, count), (columns.repeat(len(weights)), nodes.ravel())
        self._mean = sparse.csr_array(entries, (count, size))
        self._plane = Links(depth * stiffness(integrals[:2], columns, count))

    def times(self, potential: Array) -> Array:
        return self._mean.T @ self._plane.times(self._mean @ potential)

    def energy(self, potential: Array) -> float:
        return self._plane.energy(self._mean @ potential)


class Field:
    """The energy uᵀ·matrix·u of a potential u, less its `relieved` part."""

    def __init__(self, matrix: sparse.csr_array, relieved: DepthMean | None = None) -> None:
        self._matrix, self._links, self._relieved = matrix, Links(matrix), relieved

    def least_energy(self, imposed: Array) -> float:
        """The minimum over the nodes where `imposed` is NaN."""
        free = np.isnan(imposed) & (self._matrix.diagonal() > 0)
        potential = np.nan_to_num(imposed)

        def on_free(values: Array) -> Array:
            padded = np.zeros(len(free))
            padded[free] = values
            return self._times(padded)[free]

        count = int(free.sum())
        potential[free], failed = pyamg.krylov.cg(
            LinearOperator((count, count), on_free, dtype=float),
            -self._times(potential)[free],
            M=_multigrid(self._matrix[free][:, free]),
            criteria="rMr",
            tol=_ENERGY_ERROR**0.5,
            maxiter=_MOST_ITERATIONS,
        )
        if failed:
            raise InputError("the dimensions differ too widely: the volume solver's steps stall")
        relief = self._relieved.energy(potential) if self._relieved else 0.0
        return self._links.energy(potential) - relief

    def _times(self, potential: Array) -> Array:
        relief = self._relieved.times(potential) if self._relieved else 0.0
        return self._links.times(potential) - relief


def _multigrid(matrix: sparse.csr_array) -> LinearOperator:
    """Classical multigrid copes with long thin cells if no coupling is positive.

    Moving the positive ones to the diagonal changes no energy by more than a third.
    """
    positive = sparse.triu(matrix, 1, "csr").maximum(0)
    positive = positive + positive.T
    seven_point = matrix - positive + sparse.diags_array(positive.sum(axis=1))
    return pyamg.ruge_stuben_solver(
        sparse.csr_array(seven_point),
        CF=("RS", {"second_pass": True}),
        presmoother=("gauss_seidel", {"sweep": "forward"}),
        postsmoother=("gauss_seidel", {"sweep": "backward"}),
        max_coarse=300,
        coarse_solver="splu",
    ).aspreconditioner()
