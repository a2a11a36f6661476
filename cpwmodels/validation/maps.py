"""Each formula's signed error over a survey's grid, and how the models rank."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from cpwmodels.api import BEST, evaluate, model_formulas
from cpwmodels.formulas.domains import Domain
from cpwmodels.parameters import geometry, measure
from cpwmodels.references.grids import ALUMINA, Grid
from cpwmodels.references.points import points
from cpwmodels.references.selection import figure_points
from cpwmodels.references.surveys import unseen_points
from cpwmodels.validation.metrics import Comparison, score_model
from cpwmodels.validation.scripts import MEASURED, swept_figures
from cpwmodels.validation.sources import sources


@dataclass(frozen=True)
class ErrorMap:
    grid: Grid
    comparison: Comparison
    has_card: bool = True

    @property
    def key(self) -> str:
        return f"{self.grid.name}/{self.comparison.model}/{self.comparison.quantity}"

    @property
    def errors(self) -> np.ndarray:
        """With a dimension per axis of the grid. NaN where the formula has no answer."""
        return self.comparison.rows.error.to_numpy().reshape(
            [len(a) for a in self.grid.axes.values()]
        )

    def sheet(self, fixed: dict[str, Any]) -> np.ndarray:
        """The errors of one slice: a row per y, a column per x."""
        axes = self.grid.axes
        sheet = self.errors[
            tuple(axes[n].index(fixed[n]) if n in fixed else slice(None) for n in axes)
        ]
        free = [name for name in axes if name not in fixed]
        return sheet.T if free[0] == self.grid.x else sheet

    def in_range(self, fixed: dict[str, Any], x: Any, y: Any) -> np.ndarray:
        """Where in one slice the model answers without a range warning, its parts' included."""
        if not self.has_card:
            return np.ones(np.shape(x), bool)
        grid = self.grid
        values = {**fixed, grid.x: x, grid.y or "": y}
        structure = geometry(grid.kind, {"er": ALUMINA} | {n: values[n] for n in grid.axes})
        notes = evaluate(structure, self.comparison.model)[1].found
        broken = [note.where for note in notes if note.limit]
        return ~reduce(np.logical_or, broken, np.zeros(np.shape(x), bool))


def error_maps(grid: Grid) -> list[ErrorMap]:
    maps = []
    for model in model_formulas(grid.kind.name):
        for quantity, rows in score_model(model, grid.points()).groupby("quantity", sort=False):
            if rows.error.notna().any():
                maps.append(ErrorMap(grid, Comparison(model, quantity, "computed", rows)))
    return maps


def paper_geometries(grid: Grid) -> pd.DataFrame:
    """Where the sources tested this structure, as the grid's parameters."""
    name = grid.kind.name
    keys = [
        key
        for key, figure in swept_figures().items()
        if figure.printed and figure.kind == name and not key.startswith(MEASURED)
    ]
    printed = [points(f"{s.key}/{file}") for s in sources().values() for file in s.printed]
    rows = pd.concat([*printed, *map(figure_points, keys)], ignore_index=True)
    rows = rows[rows.structure == name]
    return pd.DataFrame({axis: measure(rows, axis) for axis in grid.axes}).drop_duplicates()


@dataclass(frozen=True)
class Ranking:
    """Every model of a structure on the same points, none of which our fit saw."""

    domain: Domain
    by_quantity: Sequence[Comparison]

    def overall(self, model: str) -> Comparison:
        rows = pd.concat([c.rows for c in self.by_quantity if c.model == model])
        return Comparison(model, "all", "computed", rows)

    @property
    def ours(self) -> Comparison:
        return self.overall(BEST)

    @property
    def published(self) -> Comparison:
        """Of the published models that give every quantity, the one whose worst error is least."""
        rivals = map(
            self.overall, dict.fromkeys(c.model for c in self.by_quantity if c.model != BEST)
        )
        return min(rivals, key=lambda c: (-c.count, abs(c.worst)))


def rank(domain: Domain) -> Ranking:
    unseen = unseen_points(domain)
    return Ranking(
        domain,
        [
            Comparison(model, quantity, "computed", rows)
            for model in model_formulas(domain.kind.name)
            for quantity, rows in score_model(model, unseen).groupby("quantity", sort=False)
            if rows.error.notna().any()
        ],
    )
