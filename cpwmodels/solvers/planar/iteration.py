"""Conjugate gradients for the potential in the slots, preconditioned a rectangle at a time.

In a lone rectangle a standing wave of wavenumber k stores about k·ε(k). Summed over rectangles
that overlap, that guess brings any mesh and any number of fingers home in about 15 steps.
"""

from collections.abc import Callable, Sequence

import numpy as np
from pyamg.krylov import cg
from scipy.sparse.linalg import LinearOperator

from cpwmodels.errors import InputError
from cpwmodels.inputs import Array
from cpwmodels.solvers.planar.folding import Whole
from cpwmodels.solvers.planar.layers import Stack
from cpwmodels.solvers.planar.layouts import Rectangle

_ENERGY_ERROR = 1e-12
_MOST_STEPS = 200


class Slots:
    """The mesh's unknowns, which are `free`, and a guess at them from their charges."""

    def __init__(self, rectangles: Sequence[Rectangle], x: Whole, y: Whole, stack: Stack) -> None:
        self.free = np.zeros((len(x.places), len(y.places)), bool)
        self._blocks = []
        for rectangle in rectangles:
            part = x.between(*rectangle.x), y.between(*rectangle.y)
            (kx, along), (ky, across) = x.modes(part[0]), y.modes(part[1])
            k = np.hypot(kx[:, None], ky)
            self.free[part] = True
            self._blocks.append((part, along, across, k * stack.permittivity(k)))

    def fill(self, imposed: Array, operator: Callable[[Array], Array]) -> Array:
        """The potential of least energy that keeps the metal's `imposed` values."""
        potential = np.where(self.free, 0.0, imposed)
        potential[self.free], failed = cg(
            self._restricted(operator),
            -operator(potential)[self.free],
            M=self._restricted(self._guess),
            criteria="rMr",
            tol=_ENERGY_ERROR**0.5,
            maxiter=_MOST_STEPS,
        )
        if failed:
            raise InputError("the dimensions differ too widely: the planar solver's steps stall")
        return potential

    def _guess(self, charge: Array) -> Array:
        potential = np.zeros_like(charge)
        for part, along, across, stiffness in self._blocks:
            potential[part] += along @ (along.T @ charge[part] @ across / stiffness) @ across.T
        return potential

    def _restricted(self, operator: Callable[[Array], Array]) -> LinearOperator:
        def on_free(values: Array) -> Array:
            padded = np.zeros(self.free.shape)
            padded[self.free] = values
            return operator(padded)[self.free]

        count = int(self.free.sum())
        return LinearOperator((count, count), on_free, dtype=float)
