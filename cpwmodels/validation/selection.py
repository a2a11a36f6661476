"""Pick the reference points that a claim's domain covers."""

from math import inf

import pandas as pd

from cpwmodels.validation.data import points
from cpwmodels.validation.parameters import lies_between, measure
from cpwmodels.validation.scripts import figure_points


def surveyed(*names: str, quantity: str = "") -> pd.DataFrame:
    rows = pd.concat([points(f"survey/{name}") for name in names], ignore_index=True)
    return rows[rows.quantity == quantity] if quantity else rows


def figures(source: str, *numbers: int, origin: str = "computed") -> pd.DataFrame:
    """The project's own points for a paper's figures. A user's points never move a verdict."""
    rows = figure_points(*(f"{source}/fig{number:02}" for number in numbers))
    return rows[rows.origin == origin]


def between(rows: pd.DataFrame, parameter: str, low: float = 0, high: float = inf) -> pd.DataFrame:
    return rows[lies_between(measure(rows, parameter), low, high)]


def partner(rows: pd.DataFrame, others: pd.DataFrame, *inputs: str) -> pd.DataFrame:
    """For each row, the one of `others` that shares those inputs, under the row's own index."""
    matched = rows[list(inputs)].merge(others.drop_duplicates(list(inputs)), "left", list(inputs))
    return matched.set_index(rows.index)


def with_ratio(rows: pd.DataFrame, top: pd.DataFrame, bottom: pd.DataFrame) -> pd.DataFrame:
    """The rows, with the ratio of two sets of references, less one, as their error."""
    ratio = top.value / bottom.value
    margin = ratio * (top.uncertainty / top.value + bottom.uncertainty / bottom.value)
    return rows.assign(error=ratio - 1, margin=margin)
