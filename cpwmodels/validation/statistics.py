"""Trials that one point cannot overturn: a ranking by typical error, and a trend by a fit."""

from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import Any

import numpy as np
import pandas as pd

from cpwmodels.io.units import percent
from cpwmodels.parameters import measure
from cpwmodels.validation.trials import Trial


class _OfAllPoints(Trial):
    """Judged by one number, so that it has no worst point and no crossing."""

    @property
    def where(self) -> str:
        return ""

    @property
    def crossing(self) -> str:
        return ""


class Ranking(_OfAllPoints):
    """Is the median size of `error` below that of `rival`? No answer is the largest error."""

    def _medians(self, shift: int = 0) -> list[float]:
        """Both models' medians, with every reference moved by `shift` times its margin."""
        doubt = (self.rows.margin / (1 + self.rows.error).abs()).fillna(0).to_numpy()
        ratios = (1 + self.rows[["error", "rival"]].to_numpy().T) / (1 + shift * doubt)
        return np.median(np.nan_to_num(np.abs(ratios - 1), nan=inf), axis=1).tolist()

    @cached_property
    def _judged(self) -> tuple[np.ndarray, np.ndarray]:
        lead, *moved = (mine - rival for mine, rival in map(self._medians, (0, -1, 1)))
        # Only a move towards the other verdict puts this one in doubt.
        margin = max(moved) - lead if lead <= 0 else lead - min(moved)
        return np.array([lead]), np.array([margin if margin > 0 else 0.0])

    @property
    def bound(self) -> str:
        return "the smaller median error"

    @property
    def result(self) -> str:
        mine, rival = self._medians()
        return f"median error {percent(mine)} against {percent(rival)}"


@dataclass(frozen=True, kw_only=True)
class PowerLaw(_OfAllPoints):
    """Does `value` follow that power of `along`? The exponent is a least-squares line's slope."""

    exponent: float

    @cached_property
    def _judged(self) -> tuple[np.ndarray, np.ndarray]:
        x = np.log(measure(self.rows, self.along).to_numpy(float))
        weights = (x - x.mean()) / ((x - x.mean()) ** 2).sum()
        slope = weights @ np.log(self.rows.value.to_numpy(float))
        margin = np.abs(weights) @ self.rows.margin.fillna(0).to_numpy(float)
        return np.array([slope]), np.array([margin])

    @property
    def bound(self) -> str:
        return f"a fitted exponent from {self.low:g} to {self.high:g}"

    @property
    def result(self) -> str:
        return f"fitted exponent {self.value:.1f}, for {self.exponent:g} claimed"


def better(title: str, first: pd.DataFrame, second: pd.DataFrame, **details: Any) -> Trial:
    """Is the first model the closer to the same references, in its median error?"""
    return Ranking(title, first.assign(rival=second.error), -inf, 0.0, **details)


def power_law(
    exponent: float, bound: float, title: str, rows: pd.DataFrame, **details: Any
) -> Trial:
    """Is the references' fitted exponent within `bound` of that one?"""
    rows = rows.assign(error=0.0, margin=rows.uncertainty / rows.value)
    low, high = exponent - bound, exponent + bound
    return PowerLaw(title, rows, low, high, exponent=exponent, cancels=True, **details)
