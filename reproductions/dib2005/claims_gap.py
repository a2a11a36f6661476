"""Dib on the series gap: his section 4."""

from math import inf

import pandas as pd

from cpwmodels.quantities import format_quantity
from cpwmodels.references.selection import between, figure_references, surveyed
from cpwmodels.references.stated import stated
from cpwmodels.validation.metrics import score_model, score_values
from cpwmodels.validation.trials import Trial, within
from cpwmodels.validation.verdicts import Claim, Trials, claim
from reproductions.dib2005.bounds import acceptable

DIB = stated("dib2005")


def _gevorgian(number: int, quantity: str) -> pd.DataFrame:
    rows = figure_references("dib2005", number)
    return score_model("gevorgian", rows[rows.quantity == quantity])


@claim(
    "Dib",
    "§4",
    f"Gevorgian's gap is good in Fig. 10 below {format_quantity('gap', DIB['gevorgian_gap'])}.",
    page="gap",
    figures=["dib2005/fig10"],
    note="The figure's least gap is lost, so ours may be smaller than his.",
    headline=4,
)
def gevorgian_for_small_gaps() -> Trials:
    trials = [
        within(
            acceptable(), title, between(_gevorgian(10, quantity), "gap", 0, DIB["gevorgian_gap"])
        )
        for title, quantity in (
            ("Series capacitance", "c_series"),
            ("Shunt capacitance", "c_shunt"),
        )
    ]
    return Trials(printed=trials[:2], beyond=trials[2:])


@claim(
    "Dib",
    "§4",
    "Gevorgian's series capacitance is almost double the true one in Figs 11 and 12.",
    page="gap",
    figures=["dib2005/fig11", "dib2005/fig12"],
    note="The figures' ranges of gap are lost, so these are ours.",
)
def gevorgian_doubles() -> Trials:
    def trial(number: int) -> Trial:
        rows = _gevorgian(number, "c_series")
        halved = score_values(rows, rows.predicted / DIB["gevorgian_factor"])
        return within(acceptable(), f"Fig. {number}", halved, "departure from double")

    trials = [trial(11), trial(12)]
    return Trials(printed=trials[:2], beyond=trials[2:])


@claim(
    "Dib",
    "§4",
    "Gevorgian's shunt capacitance agrees in Fig. 11.",
    page="gap",
    figures=["dib2005/fig11"],
    note="The figure's range of gap is lost, so this is ours.",
)
def gevorgian_shunt_agrees() -> Trials:
    trials = [within(acceptable(), "Fig. 11", _gevorgian(11, "c_shunt"))]
    return Trials(printed=trials[:1], beyond=trials[1:])


@claim(
    "Dib",
    "§4",
    "Even on a thick substrate, Gevorgian's series capacitance is sometimes far off.",
    page="gap",
    figures=["dib2005/fig12"],
)
def gevorgian_sometimes_far_off() -> Trials:
    rows = score_model("gevorgian", between(surveyed("gap", quantity="c_series"), "height/D", inf))
    worst = rows.assign(error=rows.error.abs()).nlargest(1, "error")
    trials = [
        Trial("The worst point on a half-space", worst, acceptable(), inf, "size of the error")
    ]
    return Trials(printed=trials[:1], beyond=trials[1:])


variational_gap = Claim(
    key="variational-gap",
    source="Dib",
    section="§4",
    page="gap",
    figures=["dib2005/fig10"],
    statement="The variational gap of his reference 25 mostly beats Gevorgian's.",
    missing="The expressions are not printed. Our aperture solver stands in for them, "
    "and cannot be its own reference.",
)
