"""Derive the coefficients of our own formulas from `data/fit/`: `make fit`."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares

from cpwmodels.api import BEST
from cpwmodels.formulas.coefficients import FITTED
from cpwmodels.inputs import Array
from cpwmodels.references.points import points, structure_of
from cpwmodels.validation.metrics import predict

Coefficients = dict[str, tuple[float, ...]]
# Squares first, then higher powers, which lean towards the least worst error.
_POWERS = (2, 4, 8)
_FIGURES = 4


@dataclass(frozen=True)
class Part:
    """One set of coefficients: the points that decide it, and rough values to start from."""

    structure: str
    rows: str
    start: tuple[float, ...]


# In order: a part may build on those before it.
PARTS = {
    "unbacked": Part("line", "not backed", (0.5, 0.25, 1, -1, 1, 8)),
    "backed": Part("line", "backed", (1.6, -0.7, 0.2, 3, 0.5, -0.5, 0.3, 0.2, 0.5, 1.4, -0.6, 2)),
    "pair": Part("pair", "backed", (1, -0.1, 1, 4, 5, -3, 2, 0.3, 0.1, 3, 0.2, 0.8, 0.4, 4, -2, 2)),
    "short": Part("short", "quantity == 'extension'", (3, 2, 2.5, 0.6)),
    "through": Part("coupled-short", "quantity == 'l_series'", (0.9, 4, 0.2, 1.4, -1.7, 0.9)),
    "shunt": Part("coupled-short", "quantity == 'l_shunt'", (0.4, 0, 0.02, 6, 0.4, 3, 0.5, 0.1)),
    "open": Part(
        "open", "quantity == 'capacitance'", (3.7, -0.5, 0, 0.2, -0.1, 1, 10, 1, 0.1, 0.2, 0)
    ),
    "gap_shunt": Part("gap", "quantity == 'c_shunt'", (0.4, 3, 0.3, 2, -1.8, 1, 0, 1, 1)),
    "gap_series": Part(
        "gap",
        "quantity == 'c_series'",
        (0.5, 3, 0.2, 0.8, -0.2, 0.6, -0.4, 0.3, 0.1, 2, 0.5, 0.2, 0.3, 2.4, 0.5, 0.8),
    ),
}


@contextmanager
def trying(coefficients: Coefficients) -> Iterator[None]:
    """Run the shipped formulas on other coefficients, so that what is fitted is what ships."""
    before = dict(FITTED)
    FITTED.update(coefficients)
    try:
        yield
    finally:
        FITTED.update(before)


def _fit_part(name: str, part: Part) -> tuple[tuple[float, ...], float]:
    rows = points(f"fit/{part.structure}").query(part.rows)
    groups = [
        (q, structure_of(group), group.value.to_numpy()) for q, group in rows.groupby("quantity")
    ]

    def errors(trial: Array) -> Array:
        with trying({name: tuple(trial)}):
            ratios = [
                predict(BEST, structure, quantity) / value for quantity, structure, value in groups
            ]
        return np.nan_to_num(np.concatenate(ratios) - 1, nan=9, posinf=9, neginf=-9)

    def weighted(trial: Array, power: int, scale: float) -> Array:
        scaled = errors(trial) / scale
        return scaled * np.abs(scaled) ** (power / 2 - 1)

    found = np.array(part.start, float)
    for power in _POWERS:
        scale = np.abs(errors(found)).max()
        found = least_squares(weighted, found, args=(power, scale), max_nfev=100).x
    rounded = tuple(float(f"{value:.{_FIGURES}g}") for value in found)
    return rounded, float(np.abs(errors(np.array(rounded))).max())


def fit() -> tuple[Coefficients, dict[str, float]]:
    """The coefficients, and each part's worst error on the points that it was fitted to."""
    coefficients, worst = {name: part.start for name, part in PARTS.items()}, {}
    for name, part in PARTS.items():
        with trying(coefficients):
            coefficients[name], worst[name] = _fit_part(name, part)
    return coefficients, worst
