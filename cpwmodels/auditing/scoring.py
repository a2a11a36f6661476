"""Score someone else's function, or a CSV of their tool's outputs, against our surveys."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from math import nan
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from cpwmodels.auditing.subjects import function_answers, table_answers
from cpwmodels.errors import InputError
from cpwmodels.io.tables import format_csv
from cpwmodels.io.units import percent
from cpwmodels.references.grids import Grid
from cpwmodels.references.points import structure_of
from cpwmodels.references.selection import between
from cpwmodels.references.surveys import grids_of
from cpwmodels.structures import INPUTS, Structure, structure_named
from cpwmodels.validation.maps import ErrorMap
from cpwmodels.validation.metrics import Comparison, score_values

Where = Mapping[str, tuple[float, float]]


@dataclass(frozen=True)
class Audit:
    """`comparisons` has one entry per quantity, with its count, bias, rms, worst and where."""

    comparisons: list[Comparison]
    maps: list[ErrorMap]
    skipped: int  # surveyed geometries that the subject was not asked, or cannot be asked
    first_fault: str

    @property
    def worst(self) -> float:
        """The size of the largest error in any quantity."""
        return max(abs(c.worst) for c in self.comparisons)

    def failures(self, limit: float) -> list[str]:
        """Why the subject misses `limit`. A geometry that it was asked and cannot answer counts."""
        if not 0 < limit < np.inf:
            raise InputError(f"limit must be a positive fraction, such as 0.02, not {limit}")
        found = []
        for c in self.comparisons:
            if abs(c.worst) > limit:
                error = percent(c.worst, signed=True)
                found.append(f"{c.quantity} is off by {error}, past {percent(limit)}, at {c.where}")
            if c.unanswered:
                share = f"{c.unanswered} of {c.count} points"
                found.append(f"{c.quantity} has no answer at {share}{self.first_fault}")
        return found


def _grids(structure: str) -> list[Grid]:
    if grids := grids_of(structure_named(structure)):
        return grids
    raise InputError(f"{structure} has no survey")


def _geometries(structure: str, where: Where) -> dict[str, list[Structure | None]]:
    """For each grid, every row's geometry; None for a row outside `where`."""
    known = {name for grid in _grids(structure) for name in grid.axes}
    unknown = [name for name in where if name not in known]
    if unknown:
        raise InputError(
            f"{structure} has no parameter {unknown[0]!r}: use {', '.join(sorted(known))}"
        )
    found = {}
    for grid in _grids(structure):
        kept = grid.points()
        for name, (low, high) in where.items():
            kept = between(kept, name, low, high) if name in grid.axes else kept
        chosen = {index: structure_of(row) for index, row in kept.to_dict("index").items()}
        found[grid.name] = [chosen.get(index) for index in grid.points().index]
    return found


def _distinct(geometries: dict[str, list[Structure | None]]) -> list[Structure]:
    return list(dict.fromkeys(g for grid in geometries.values() for g in grid if g))


def _outputs(structure: str) -> list[str]:
    return list(dict.fromkeys(q for grid in _grids(structure) for q in grid.quantities))


def geometry_table(structure: str, where: Where) -> str:
    """The surveyed geometries as CSV, with empty columns for a tool to fill."""
    geometries, outputs = _distinct(_geometries(structure, where)), _outputs(structure)
    inputs = [name for name in INPUTS if any(name in g.given() for g in geometries)]
    rows = ([*(getattr(g, name) for name in inputs), *[None] * len(outputs)] for g in geometries)
    return format_csv([*inputs, *outputs], rows)


def run_audit(subject: Callable[..., Any] | str | Path, structure: str, where: Where) -> Audit:
    kind, geometries = structure_named(structure), _geometries(structure, where)
    faults: list[str] = []
    if callable(subject):
        answers = function_answers(subject, kind.quantities[0], faults)
    else:
        everything = _geometries(structure, {}) if where else geometries
        answers = table_answers(Path(subject), kind, _distinct(everything))
    results = {g: answers(g) for g in _distinct(geometries)}

    maps, asked = [], []
    for grid in _grids(structure):
        found = [results.get(g) if g else None for g in geometries[grid.name]]
        values = [(r or {}).get(q, nan) for r, q in zip(found, grid.points().quantity, strict=True)]
        rows = score_values(grid.points().assign(asked=[r is not None for r in found]), values)
        rows.loc[~np.isfinite(rows.error), "error"] = nan
        for quantity, part in rows.groupby("quantity", sort=False):
            asked.append(part[part.asked])
            if part.error.notna().any():
                maps.append(
                    ErrorMap(grid, Comparison("audited", quantity, "computed", part), False)
                )
    fault = f". {faults[0]}" if faults else ""
    if not maps:
        outputs = ", ".join(_outputs(structure))
        raise InputError(
            f"nothing to score: no surveyed {structure} got a value for {outputs}{fault}"
        )
    groups = pd.concat(asked).groupby("quantity", sort=False)
    comparisons = [
        Comparison("audited", q, "computed", rows) for q, rows in groups if rows.error.notna().any()
    ]
    return Audit(comparisons, maps, sum(r is None for r in results.values()), fault)
