"""A claim, the trials that test it, and the verdict that follows from them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import Any

import numpy as np
import pandas as pd

from cpwmodels.io.units import percent
from cpwmodels.quantities import QUANTITIES, describe
from cpwmodels.references.points import structure_of
from cpwmodels.validation.metrics import first_largest

HOLDS, UNDECIDED, FAILS, NOT_TESTABLE = "holds", "undecided", "fails", "not testable"


@dataclass(frozen=True)
class Trial:
    """Rows whose `error` should lie from `low` to `high`, give or take their `margin`.

    A row that the formula cannot answer counts against the claim.
    """

    title: str
    rows: pd.DataFrame
    low: float
    high: float
    measure: str = "error"

    def __post_init__(self) -> None:
        if self.rows.empty:
            raise ValueError(f"the trial {self.title!r} has no points")

    @cached_property
    def _excess(self) -> np.ndarray:
        error = self.rows.error.to_numpy()
        return np.nan_to_num(np.maximum(error - self.high, self.low - error), nan=inf)

    @property
    def verdict(self) -> str:
        margin = self.rows.margin.fillna(0).to_numpy()
        if (self._excess > margin).any():
            return FAILS
        return HOLDS if (self._excess + margin <= 0).all() else UNDECIDED

    @property
    def share(self) -> float:
        """Of the points, the share at which the claim holds."""
        return float(np.mean(self._excess <= 0))

    @property
    def unanswered(self) -> int:
        return int(np.isinf(self._excess).sum())

    @cached_property
    def worst(self) -> pd.Series:
        """The counterexample, or the point that comes closest to being one."""
        beyond = self._excess - (self.rows.margin.to_numpy() if self.verdict == FAILS else 0)
        return self.rows.iloc[first_largest(np.where(np.isinf(self._excess), -inf, beyond))]

    @property
    def where(self) -> str:
        return f"{QUANTITIES[self.worst.quantity].label} at {describe(structure_of(self.worst))}"

    @property
    def bound(self) -> str:
        if self.low == -self.high:
            return f"within ±{percent(self.high)}"
        return (
            f"at most {percent(self.high)}" if self.low == -inf else f"at least {percent(self.low)}"
        )


def within(bound: float, title: str, rows: pd.DataFrame, measure: str = "error") -> Trial:
    return Trial(title, rows, -bound, bound, measure)


def better(title: str, first: pd.DataFrame, second: pd.DataFrame) -> Trial:
    """Is the first model's error the smaller at every point? No answer is the largest error."""
    lead = first.error.abs() - second.error.abs().fillna(1.0)
    same_side = np.sign(first.error) == np.sign(second.error)
    mine, other = first.margin, second.margin.fillna(0)
    margin = np.where(same_side, (mine - other).abs(), mine + other)
    rows = first.assign(error=lead, margin=margin)
    return Trial(title, rows, -inf, 0.0, "its error less the other's")


@dataclass(frozen=True, kw_only=True)
class Claim:
    """`in_words` marks a claim with no number, so that its bound is a choice of ours.

    A `headline` is the claim's place on the dossier's first screen, counted from one.
    """

    key: str
    source: str
    page: str
    statement: str
    in_words: bool = False
    headline: int = 0
    note: str = ""
    missing: str = ""
    test: Callable[[], Sequence[Trial]] = list


@dataclass(frozen=True)
class Judgement:
    claim: Claim
    trials: Sequence[Trial]

    @property
    def verdict(self) -> str:
        verdicts = {trial.verdict for trial in self.trials}
        return next((v for v in (FAILS, UNDECIDED, HOLDS) if v in verdicts), NOT_TESTABLE)

    @property
    def telling(self) -> list[Trial]:
        """Of many trials, the first with each verdict: they start with the paper's geometries."""
        if len(self.trials) <= 2:
            return list(self.trials)
        firsts = {trial.verdict: trial for trial in reversed(self.trials)}
        return [trial for trial in self.trials if trial is firsts[trial.verdict]]


@dataclass(frozen=True)
class Erratum:
    """A fault in a source as we have it, with the computation that shows it."""

    source: str
    fault: str
    evidence: str


Test = Callable[[], Sequence[Trial]]


def claim(source: str, page: str, statement: str, **details: Any) -> Callable[[Test], Claim]:
    """Make a claim of its test, whose name becomes the claim's key."""

    def of_test(test: Test) -> Claim:
        key = test.__name__.replace("_", "-")
        return Claim(key=key, source=source, page=page, statement=statement, test=test, **details)

    return of_test


def untestable(key: str, source: str, page: str, statement: str, missing: str) -> Claim:
    return Claim(key=key, source=source, page=page, statement=statement, missing=missing)
