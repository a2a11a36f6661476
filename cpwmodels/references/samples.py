"""Seeded random geometries in a domain: some to fit our formula on, and others to judge it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import product
from math import inf
from typing import Any

import numpy as np

from cpwmodels.api import solve
from cpwmodels.formulas.domains import Domain
from cpwmodels.inputs import Array
from cpwmodels.parameters import geometry
from cpwmodels.references.grids import Grid
from cpwmodels.references.tasks import Task, rounded
from cpwmodels.solvers.refinement import Solution
from cpwmodels.structures import INPUTS

_TALL = 50.0  # where sampling stops when a height has no upper bound
_BACKED_INFINITY = 1e3


@dataclass(frozen=True)
class Sample:
    """`fit/<domain>` is all that the fit sees. `survey/` holds what it is then judged on."""

    domain: Domain
    fit_size: int
    face_size: int = 0  # further points for the fit, on the faces and edges of the domain
    survey_size: int | None = None  # random points besides the corners; a third of `fit_size`
    solver: Callable[[Any], Solution] = solve

    def tasks(self, grids: Iterable[Grid]) -> dict[str, list[Task]]:
        """What to solve for each file. The fit gets no geometry of the survey or the `grids`."""
        domain, bounds = self.domain, self.domain.bounds
        corners = [dict(zip(bounds, c, strict=True)) for c in product(*bounds.values())]
        distinct = {str(corner): corner for corner in corners if domain.admits(corner)}
        at_random = self._sample(self.survey_size or self.fit_size // 3, 2, _even)
        scattered = self._as_tasks([*distinct.values(), *at_random])
        judged = [*scattered, *(task for grid in grids for task in grid.tasks())]
        taken = {rounded(task.structure) for task in judged}
        inner = self._sample(self.fit_size, 1, _crowded)
        fitted = self._as_tasks(inner + self._sample(self.face_size, 3, _on_faces))
        return {
            f"fit/{domain.name}": [task for task in fitted if rounded(task.structure) not in taken],
            f"survey/{domain.name}-scattered": scattered,
        }

    def drawn(self, count: int, seed: int) -> list[Task]:
        """Random designs in the domain. Seeds 1 to 3 are those of the fit and the survey."""
        return self._as_tasks(self._sample(count, seed, _even))

    def _as_tasks(self, samples: list[dict[str, Any]]) -> list[Task]:
        def solvable(sample: dict[str, Any]) -> dict[str, Any]:
            backed = sample.get("backed")
            return {n: _BACKED_INFINITY if backed and v == inf else v for n, v in sample.items()}

        structures = (geometry(self.domain.kind, solvable(sample)) for sample in samples)
        return [Task(s, self.domain.quantities, solver=self.solver) for s in structures]

    def _sample(
        self, count: int, seed: int, warp: Callable[[Array], Array]
    ) -> list[dict[str, Any]]:
        # The legacy generator, as its stream is promised never to change.
        random = np.random.RandomState(seed)
        samples: list[dict[str, Any]] = []
        while len(samples) < count:
            shares = warp(random.random_sample(len(self.domain.bounds)))
            pairs = zip(self.domain.bounds.items(), shares, strict=True)
            sample = {name: _spread(name, *bound, share) for (name, bound), share in pairs}
            if self.domain.admits(sample):
                samples.append(sample)
        return samples


def _even(shares: Array) -> Array:
    return shares


def _crowded(shares: Array) -> Array:
    """Towards the boundary, where a fit's worst errors lie."""
    return np.sin(shares * np.pi / 2) ** 2


def _on_faces(shares: Array) -> Array:
    return np.clip(2.5 * shares - 0.75, 0, 1)


def _spread(name: str, low: Any, high: Any, share: float) -> Any:
    if isinstance(low, bool):
        return high if share > 0.5 else low
    if name == "strip/D":
        value = low + (high - low) * share
    elif low == 0:
        value = high * max(share, 0.01) ** 1.5
    else:
        value = low * (min(high, _TALL) / low) ** (share**1.7 if high == inf else share)
    whole = name in INPUTS and INPUTS[name].rule.whole
    return round(value) if whole else float(f"{value:.4g}")
