"""Derive our formulas' coefficients from `data/fit/`, and their bounds from the surveys."""

import importlib
import pkgutil
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from math import ceil, floor, log10
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from cpwmodels.api import BEST, arguments_for, model_formula
from cpwmodels.formulas.coefficients import FITTED, Coefficients, as_tuple
from cpwmodels.formulas.domains import Domain
from cpwmodels.formulas.notes import Notes
from cpwmodels.inputs import Array
from cpwmodels.references.points import alike, points, structure_of
from cpwmodels.references.surveys import unseen_points

# Squares first, then higher powers, which lean towards the least worst error.
_POWERS = (2, 4, 8)
_FIGURES = 4
# A sample's worst error falls short of the domain's, so a bound lies this far beyond it.
HEADROOM = 1.1


@dataclass(frozen=True)
class Part:
    """One set of coefficients: the `rows` of `fit/<domain>` that decide it, and rough values to
    start from, by name or in order."""

    domain: str
    rows: str
    start: tuple[float, ...] | Mapping[str, float]


def all_parts() -> dict[str, Part]:
    """The `PARTS` of every module in this folder."""
    names = [m.name for m in pkgutil.iter_modules([str(Path(__file__).parent)])]
    modules = [importlib.import_module(f"tools.fit.{name}") for name in names if name[0] != "_"]
    return {name: part for m in modules for name, part in getattr(m, "PARTS", {}).items()}


def errors_on(rows: pd.DataFrame) -> Callable[[Coefficients], pd.Series]:
    """The shipped formula's error at each row, as a function of its coefficients."""
    groups = [group for _, same in rows.groupby("quantity") for group in alike(same)]
    entry = model_formula(rows.structure.iloc[0], BEST)
    calls = [(arguments_for(entry, structure_of(g)), g.quantity.iloc[0]) for g in groups]
    wanted = pd.concat(groups).value

    def errors(fitted: Coefficients) -> pd.Series:
        found = [getattr(entry.run(Notes(), inputs | {"fitted": fitted}), q) for inputs, q in calls]
        return np.concatenate(found) / wanted - 1

    return errors


def _fit_part(name: str, part: Part, others: Coefficients) -> tuple[Any, float]:
    errors_with, start = (
        errors_on(points(f"fit/{part.domain}").query(part.rows)),
        as_tuple(part.start),
    )
    shaped = getattr(start, "_make", tuple)

    def errors(trial: Iterable[float]) -> Array:
        found = errors_with({**others, name: shaped(trial)}).to_numpy()
        return np.nan_to_num(found, nan=9, posinf=9, neginf=-9)

    def weighted(trial: Array, power: int, scale: float) -> Array:
        scaled = errors(trial) / scale
        return scaled * np.abs(scaled) ** (power / 2 - 1)

    found = np.array(start, float)
    for power in _POWERS:
        scale = np.abs(errors(found)).max()
        found = least_squares(weighted, found, args=(power, scale), max_nfev=100).x
    rounded = shaped(float(f"{value:.{_FIGURES}g}") for value in found)
    return rounded, float(np.abs(errors(rounded)).max())


def fit(parts: Mapping[str, Part]) -> tuple[Coefficients, dict[str, float]]:
    """All coefficients, with those `parts` fitted afresh, and each one's worst error in its fit."""
    coefficients, worst = {**FITTED, **{n: as_tuple(p.start) for n, p in parts.items()}}, {}
    for name, part in parts.items():
        coefficients[name], worst[name] = _fit_part(name, part, coefficients)
    return coefficients, worst


def bounds_of(domain: Domain, fitted: Coefficients = FITTED) -> dict[str, float]:
    """Per value: the survey's worst error with the reference's own uncertainty, and headroom."""
    rows = unseen_points(domain)
    rows = rows[rows.value != 0]
    sizes = errors_on(rows)(fitted).abs() + (rows.uncertainty / rows.value).abs()
    if sizes.isna().any():
        raise ValueError(f"{BEST} has no answer somewhere in the domain {domain.name}")
    return {
        str(q): _rounded_up(HEADROOM * size)
        for q, size in sizes.groupby(rows.quantity).max().items()
    }


def _rounded_up(bound: float) -> float:
    step = 10.0 ** (floor(log10(bound)) - 1)
    return float(f"{ceil(bound / step) * step:.2g}")
