"""The domain that our own formula for each structure is fitted on and judged over."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import product
from math import inf
from typing import Any

import numpy as np
import pandas as pd

from cpwmodels.inputs import Array
from cpwmodels.structures import INPUTS, CoupledShort, Gap, Line, Open, Pair, Short, Structure
from cpwmodels.validation.data import points
from cpwmodels.validation.parameters import geometry, lies_between, measure
from cpwmodels.validation.surveys import GRIDS, PAIR_MODES
from cpwmodels.validation.tasks import Task, rounded

_TALL = 50.0  # where sampling stops when a height has no upper bound
_BACKED_INFINITY = 1e3
_WIDEST = 5


@dataclass(frozen=True)
class Domain:
    """`fit/<name>` is all that the fit sees. `survey/` holds what it is then judged on."""

    kind: type[Structure]
    quantities: tuple[str, ...]
    bounds: Mapping[str, tuple[Any, Any]]
    fit_size: int
    admits: Callable[[Mapping[str, Any]], Any] = lambda _: np.True_
    proviso: str = ""
    face_size: int = 0  # further points for the fit, on the faces and edges of the domain

    @property
    def name(self) -> str:
        return self.kind.name

    @property
    def wording(self) -> str:
        def phrase(name: str, low: Any, high: Any) -> str:
            if name == "backed":
                return "backed" if low else "backed or not"
            return f"{name} {low:.3g} to {high:.3g}".replace("inf", "∞").replace("er ", "εr ")

        return ", ".join(phrase(name, *bound) for name, bound in self.bounds.items()) + self.proviso

    def contains(self, rows: pd.DataFrame) -> pd.Series:
        values = {name: measure(rows, name) for name in self.bounds}
        inside = [lies_between(values[name], *bound) for name, bound in self.bounds.items()]
        plain = np.isinf(rows.ground) & rows.frequency.isna()
        for name in ("thickness", "backed"):
            if not any(bound.startswith(name) for bound in self.bounds):
                plain &= rows[name] == 0
        return plain & np.all(inside, axis=0) & self.admits(values)

    def tasks(self) -> dict[str, list[Task]]:
        corners = [dict(zip(self.bounds, c, strict=True)) for c in product(*self.bounds.values())]
        distinct = {str(corner): corner for corner in corners if self.admits(corner)}
        scattered = self._as_tasks(
            [*distinct.values(), *self._sample(self.fit_size // 3, 2, _even)]
        )
        judged = [
            *scattered,
            *(t for grid in GRIDS if grid.kind is self.kind for t in grid.tasks()),
        ]
        taken = {rounded(task.structure) for task in judged}
        samples = self._sample(self.fit_size, 1, _crowded) + self._sample(
            self.face_size, 3, _on_faces
        )
        return {
            f"fit/{self.name}": [
                t for t in self._as_tasks(samples) if rounded(t.structure) not in taken
            ],
            f"survey/{self.name}-scattered": scattered,
        }

    def unseen_points(self) -> pd.DataFrame:
        """Every surveyed point inside the domain: its corners, the grids and a random sample."""
        frames = [grid.points() for grid in GRIDS if grid.kind is self.kind]
        rows = pd.concat([*frames, points(f"survey/{self.name}-scattered")], ignore_index=True)
        rows = rows[self.contains(rows) & rows.quantity.isin(self.quantities)]
        return rows.drop_duplicates([*INPUTS, "quantity"])

    def _as_tasks(self, samples: list[dict[str, Any]]) -> list[Task]:
        def solvable(sample: dict[str, Any]) -> dict[str, Any]:
            backed = sample.get("backed")
            return {n: _BACKED_INFINITY if backed and v == inf else v for n, v in sample.items()}

        return [Task(geometry(self.kind, solvable(s)), self.quantities) for s in samples]

    def _sample(
        self, count: int, seed: int, warp: Callable[[Array], Array]
    ) -> list[dict[str, Any]]:
        # The legacy generator, as its stream is promised never to change.
        random = np.random.RandomState(seed)
        samples: list[dict[str, Any]] = []
        while len(samples) < count:
            shares = warp(random.random_sample(len(self.bounds)))
            pairs = zip(self.bounds.items(), shares, strict=True)
            sample = {name: _spread(name, *bound, share) for (name, bound), share in pairs}
            if self.admits(sample):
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
    if name == "backed":
        return high if share > 0.5 else low
    if name == "strip/D":
        value = low + (high - low) * share
    elif low == 0:
        value = high * max(share, 0.01) ** 1.5
    else:
        value = low * (min(high, _TALL) / low) ** (share**1.7 if high == inf else share)
    return float(f"{value:.4g}")


def _within_five_to_one(values: Mapping[str, Any]) -> Any:
    return np.abs(np.log(values["slot/strip"] / values["spacing/strip"])) <= np.log(_WIDEST) + 1e-6


_STRIP, _ER = {"strip/D": (0.1, 0.9)}, {"er": (1, 13)}
_SUBSTRATE = {"height/D": (0.5, inf), **_ER}
DOMAINS = {
    domain.name: domain
    for domain in (
        Domain(
            Line,
            Line.quantities,
            _STRIP
            | {"height/D": (0.1, inf), "thickness/smallest": (0, 0.5), "backed": (False, True)}
            | _ER,
            700,
        ),
        Domain(
            Pair,
            PAIR_MODES,
            {"slot/strip": (0.2, 5), "spacing/strip": (0.2, 5), "height/strip": (0.5, inf)}
            | {"thickness/smallest": (0, 1 / 3), "backed": (True, True)}
            | _ER,
            600,
            _within_five_to_one,
            f", slot and spacing within {_WIDEST:g}:1 of each other",
        ),
        Domain(Short, Short.quantities, {"strip/D": (0.05, 0.95)}, 30),
        Domain(
            Open, ("capacitance",), _STRIP | {"gap/D": (0.01, 5)} | _SUBSTRATE, 240, face_size=300
        ),
        Domain(Gap, Gap.quantities, _STRIP | {"gap/D": (0.02, 2)} | _SUBSTRATE, 300, face_size=400),
        Domain(
            CoupledShort,
            CoupledShort.quantities,
            _STRIP | {"spacing/D": (0.02, 2)},
            150,
            face_size=100,
        ),
    )
}
