"""Dib on the coupled short: his section 5."""

import numpy as np
import pandas as pd

from cpwmodels.references.points import structure_of
from cpwmodels.references.selection import figure_references, surveyed
from cpwmodels.references.stated import stated
from cpwmodels.validation.metrics import score_model, score_values
from cpwmodels.validation.statistics import better
from cpwmodels.validation.trials import Trial, within
from cpwmodels.validation.verdicts import Trials, claim
from reproductions.dib2005.axes import LSC_OVER_LS, SPACING_OVER_EXTENSION
from reproductions.dib2005.bounds import acceptable

DIB = stated("dib2005")
_PAGE = "coupled-short"


def _shunt_cases() -> dict[str, pd.DataFrame]:
    return {
        "Fig. 14": figure_references("dib2005", 14),
        "The whole survey": surveyed("coupled-short", quantity="l_shunt"),
    }


def _normalised(rows: pd.DataFrame) -> pd.DataFrame:
    """The rows with Dib's two axes, from where his fit starts."""
    short = structure_of(rows)
    rows = rows.assign(
        distance=SPACING_OVER_EXTENSION.shown(rows.spacing, short),
        ratio=LSC_OVER_LS.shown(rows.value, short),
    )
    return rows[rows.distance.round(6) >= DIB["fit_start"]]


@claim(
    "Dib",
    "§5.1",
    "The coupled short's shunt inductance, by eq. 8 or 9, agrees well with full-wave results.",
    page=_PAGE,
    figures=["dib2005/fig14"],
    note="The solvers' page sets two other methods beside our thin-metal solver on this line.",
    headline=5,
)
def shunt_inductance_agrees() -> Trials:
    trials = [
        within(acceptable(), f"{title}, eq. {equation}", score_model(model, rows))
        for title, rows in _shunt_cases().items()
        for equation, model in ((8, "ribbon"), (9, "dib"))
    ]
    return Trials(printed=trials[:2], beyond=trials[2:])


@claim(
    "Dib",
    "§5.1, §6",
    "The coupled short's shunt inductance is better by eq. 9 than by eq. 8.",
    page=_PAGE,
    figures=["dib2005/fig14"],
)
def nine_beats_eight() -> Trials:
    trials = [
        better(t, score_model("dib", rows), score_model("ribbon", rows))
        for t, rows in _shunt_cases().items()
    ]
    return Trials(printed=trials[:1], beyond=trials[1:])


@claim(
    "Dib",
    "§5.2",
    "The coupled short's Lsc/Ls against spacing/ℓsc is almost one curve for every line.",
    page=_PAGE,
    figures=["dib2005/fig16"],
    note=(
        "Lsc and ℓsc are Getsinger's, as in the paper. Each line's curve is compared with the "
        "median of all the lines' curves. His three lines are lost; those of Fig. 16 are ours."
    ),
)
def universal_curve() -> Trials:
    def trial(title: str, rows: pd.DataFrame) -> Trial:
        rows = _normalised(rows)
        at = np.log(rows.distance)
        curves = [
            np.interp(at, np.log(line.distance), np.log(line.ratio), np.nan, np.nan)
            for _, line in rows.groupby("strip")
        ]
        median = np.exp(np.nanmedian(curves, axis=0))
        return within(
            acceptable(), title, score_values(rows, rows.value * rows.ratio / median), "departure"
        )

    trials = [
        trial("Fig. 16", figure_references("dib2005", 16)),
        trial("The whole survey", surveyed("coupled-short", quantity="l_series")),
    ]
    return Trials(printed=trials[:1], beyond=trials[1:])


@claim(
    "Dib",
    "§5.2, §6",
    "The fitted eq. 10 gives the coupled short's series inductance for any dimensions.",
    page=_PAGE,
    figures=["dib2005/fig17"],
    domain="the stated domain",
)
def series_fit() -> Trials:
    cases = {
        "Figs 16 and 17, on lines of our choice": figure_references("dib2005", 16, 17),
        "The whole survey": surveyed("coupled-short", quantity="l_series"),
    }
    trials = [
        within(acceptable(), t, score_model("dib", _normalised(rows))) for t, rows in cases.items()
    ]
    return Trials(printed=trials[:1], stated=trials[1:])
