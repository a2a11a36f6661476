"""What the edge-coupled thread says of its formula and tools."""

from dataclasses import replace
from math import pi

import pandas as pd

from cpwmodels.api import solve
from cpwmodels.constants import ETA0
from cpwmodels.references.points import points, structure_of
from cpwmodels.validation.metrics import score_model, score_values
from cpwmodels.validation.trials import within
from cpwmodels.validation.verdicts import Trials, claim
from reproductions.dib2005.bounds import acceptable

_SOURCE = "The edge-coupled thread"


def _printed(label: str, *quantities: str) -> pd.DataFrame:
    rows = points("edge-coupled/thread")
    return rows[(rows.label == label) & rows.quantity.isin(quantities)]


def _solved(rows: pd.DataFrame, **changes: object) -> pd.DataFrame:
    """The rows with our solver's values as their reference."""
    solution = solve(replace(structure_of(rows.iloc[0]), **changes))
    value = rows.quantity.map(solution.values.as_dict())
    return rows.assign(value=value, uncertainty=value * rows.quantity.map(solution.uncertainty))


@claim(
    _SOURCE,
    "the answer",
    "The hand calculation follows Simons' formulas correctly.",
    page="pair",
    figures=["edge-coupled/hand_calculation"],
)
def hand_calculation() -> Trials:
    rows = score_model("simons", _printed("hand calculation", "z_odd", "z_diff"))
    trials = [
        within(acceptable(), "With its 120π", score_values(rows, rows.predicted * 120 * pi / ETA0))
    ]
    return Trials(printed=trials[:1], beyond=trials[1:])


@claim(
    _SOURCE,
    "the answer",
    "For thin metal, LineCalc is very close to the formula.",
    page="pair",
    figures=["edge-coupled/answer"],
)
def linecalc_agrees() -> Trials:
    rows = score_model("simons", _printed("LineCalc, thin", "z_odd", "z_even"))
    trials = [within(acceptable(), "Both modes", rows)]
    return Trials(printed=trials[:1], beyond=trials[1:])


@claim(
    _SOURCE,
    "the question",
    "atlc is reasonably close to Si6000.",
    page="pair",
    figures=["edge-coupled/atlc"],
)
def atlc_agrees() -> Trials:
    rows = score_values(_printed("Si6000", "z_diff"), _printed("atlc", "z_diff").value.to_numpy())
    trials = [within(acceptable(), "The thread's run", rows)]
    return Trials(printed=trials[:1], beyond=trials[1:])


@claim(
    _SOURCE,
    "the answer",
    "The copper's thickness explains the pair's step from the formula to Si6000.",
    page="pair",
    figures=["edge-coupled/answer"],
)
def thickness_explains() -> Trials:
    si6000 = _printed("Si6000", "z_diff")
    step = si6000.value - _printed("hand calculation", "z_diff").value.item()
    thick, thin = _solved(si6000), _solved(si6000, thickness=0.0)
    rows = si6000.assign(
        error=1 - (thick.value - thin.value) / step,
        margin=(thick.uncertainty + thin.uncertainty) / step.abs(),
    )
    trials = [
        within(acceptable(), "The thread's board", rows, "share of the step left unexplained")
    ]
    return Trials(printed=trials[:1], beyond=trials[1:])


@claim(
    _SOURCE,
    "a comment",
    "The backing has only a small effect on this pair.",
    page="pair",
    figures=["edge-coupled/answer"],
)
def backing_hardly_matters() -> Trials:
    rows = _printed("atlc", "z_odd", "z_even")
    change = score_values(_solved(rows), _solved(rows, backed=False).value)
    trials = [within(acceptable(), "Both modes", change, "change without the backing")]
    return Trials(printed=trials[:1], beyond=trials[1:])
