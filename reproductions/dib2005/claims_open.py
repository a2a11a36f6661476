"""Dib on the open end: his section 3."""

import pandas as pd

from cpwmodels.io.units import percent
from cpwmodels.parameters import measure
from cpwmodels.references.selection import (
    between,
    figure_points,
    figure_references,
    partner,
    surveyed,
    with_ratio,
)
from cpwmodels.references.stated import stated
from cpwmodels.validation.metrics import score_model
from cpwmodels.validation.statistics import better
from cpwmodels.validation.trials import Trial, within
from cpwmodels.validation.verdicts import Trials, claim
from reproductions.dib2005.bounds import acceptable

DIB = stated("dib2005")
_QUASI_TEM = f"strip/D ≥ {DIB['mao_strip']:g} and height/D ≥ {DIB['mao_height']:g}"


def _quasi_tem() -> pd.DataFrame:
    rows = between(surveyed("open", "open-scattered"), "strip/D", DIB["mao_strip"])
    return between(rows, "height/D", DIB["mao_height"])


@claim(
    "Dib",
    "§3, §6",
    f"Dib's open-end rule (Mao up to gap/D = {DIB['rule_gap']:g}, Beilenhoff beyond) is good to "
    f"{100 * DIB['acceptable_low']:g}–{percent(DIB['acceptable'])}.",
    page="open",
    figures=["dib2005/fig06", "dib2005/fig07", "dib2005/fig08"],
    domain="the stated domain",
    note=f"His conclusions state the domain: {_QUASI_TEM}.",
    headline=1,
)
def open_end_rule() -> Trials:
    trials = [
        within(
            DIB["acceptable"], "Figs 6–8", score_model("dib", figure_references("dib2005", 6, 7, 8))
        ),
        within(DIB["acceptable"], "The whole stated domain", score_model("dib", _quasi_tem())),
    ]
    return Trials(printed=trials[:1], stated=trials[1:])


@claim(
    "Mao, through Dib",
    "§3",
    f"Mao's open end is valid for gap/D ≤ {DIB['mao_gap']:g}, {_QUASI_TEM}.",
    page="open",
    figures=["dib2005/fig07"],
    domain="the stated domain",
)
def mao_in_his_range() -> Trials:
    own, survey = (
        between(r, "gap/D", 0, DIB["mao_gap"])
        for r in (figure_references("dib2005", 7), _quasi_tem())
    )
    trials = [
        within(acceptable(), "Dib's Fig. 7", score_model("mao", own)),
        within(acceptable(), "The whole stated domain", score_model("mao", survey)),
    ]
    return Trials(printed=trials[:1], stated=trials[1:])


@claim(
    "Beilenhoff, through Dib",
    "§3",
    f"Beilenhoff's open end is valid for gap/D ≥ {DIB['beilenhoff_gap']:g} and strip/D from "
    f"{DIB['beilenhoff_strip_low']:g} to {DIB['beilenhoff_strip_high']:g}.",
    page="open",
    figures=["dib2005/fig05"],
    domain="the stated domain",
    note="No figure of Dib's lies in this range, and the claim sets no height.",
)
def beilenhoff_in_his_range() -> Trials:
    rows = between(surveyed("open", "open-scattered"), "gap/D", DIB["beilenhoff_gap"])
    rows = between(rows, "strip/D", DIB["beilenhoff_strip_low"], DIB["beilenhoff_strip_high"])
    trials = [within(acceptable(), "The whole stated domain", score_model("beilenhoff", rows))]
    return Trials(printed=trials[:0], stated=trials[0:])


@claim(
    "Dib",
    "§3",
    f"Beyond gap/D = {DIB['rule_gap']:g}, Beilenhoff's open end beats Mao's.",
    page="open",
    figures=["dib2005/fig08"],
    domain="the stated domain",
)
def beilenhoff_beats_mao() -> Trials:
    survey = _quasi_tem()
    cases = {
        "Figs 6 and 8": figure_references("dib2005", 6, 8),
        "The whole stated domain": survey[measure(survey, "gap/D").round(6) > DIB["rule_gap"]],
    }
    trials = [
        better(t, score_model("beilenhoff", rows), score_model("mao", rows))
        for t, rows in cases.items()
    ]
    return Trials(printed=trials[:1], stated=trials[1:])


@claim(
    "Dib",
    "§3",
    "Metal thickness has a negligible effect on the open end.",
    page="open",
    figures=["dib2005/fig06_thickness"],
    note="He sets no limit on the thickness. The survey goes well beyond his figures.",
)
def open_end_ignores_thickness() -> Trials:
    def trial(title: str, rows: pd.DataFrame) -> Trial:
        thick = rows[rows.thickness > 0]
        thin = partner(thick, rows[rows.thickness == 0], "strip", "gap", "er", "backed", "quantity")
        return within(acceptable(), title, with_ratio(thick, thick, thin), "change from thin metal")

    trials = [
        trial(
            "The line of Fig. 6",
            figure_points("dib2005/fig06_thickness").query("origin == 'computed'"),
        ),
        trial("The survey of thick metal", surveyed("open-thick")),
    ]
    return Trials(printed=trials[:1], beyond=trials[1:])
