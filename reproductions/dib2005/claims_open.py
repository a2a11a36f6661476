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
from cpwmodels.validation.verdicts import Trial, better, claim, within
from reproductions.dib2005.bounds import acceptable

DIB = stated("dib2005")
_QUASI_TEM = f"strip/D ≥ {DIB['mao_strip']:g} and height/D ≥ {DIB['mao_height']:g}"


def _quasi_tem() -> pd.DataFrame:
    rows = between(surveyed("open", "open-scattered"), "strip/D", DIB["mao_strip"])
    return between(rows, "height/D", DIB["mao_height"])


@claim(
    "Dib",
    "open",
    f"Dib's open-end rule (Mao up to gap/D = {DIB['rule_gap']:g}, Beilenhoff beyond) is good to "
    f"{100 * DIB['acceptable_low']:g}–{percent(DIB['acceptable'])}.",
    note=f"His conclusions state the domain: {_QUASI_TEM}.",
    headline=1,
)
def open_end_rule() -> list[Trial]:
    return [
        within(
            DIB["acceptable"], "Figs 6–8", score_model("dib", figure_references("dib2005", 6, 7, 8))
        ),
        within(DIB["acceptable"], "The whole stated domain", score_model("dib", _quasi_tem())),
    ]


@claim(
    "Mao, through Dib",
    "open",
    f"Mao's open end is valid for gap/D ≤ {DIB['mao_gap']:g}, {_QUASI_TEM}.",
    in_words=True,
)
def mao_in_his_range() -> list[Trial]:
    own, survey = (
        between(r, "gap/D", 0, DIB["mao_gap"])
        for r in (figure_references("dib2005", 7), _quasi_tem())
    )
    return [
        within(acceptable(), "Dib's Fig. 7", score_model("mao", own)),
        within(acceptable(), "The whole stated domain", score_model("mao", survey)),
    ]


@claim(
    "Beilenhoff, through Dib",
    "open",
    f"Beilenhoff's open end is valid for gap/D ≥ {DIB['beilenhoff_gap']:g} and strip/D from "
    f"{DIB['beilenhoff_strip_low']:g} to {DIB['beilenhoff_strip_high']:g}.",
    in_words=True,
    note="No figure of Dib's lies in this range, and the claim sets no height.",
)
def beilenhoff_in_his_range() -> list[Trial]:
    rows = between(surveyed("open", "open-scattered"), "gap/D", DIB["beilenhoff_gap"])
    rows = between(rows, "strip/D", DIB["beilenhoff_strip_low"], DIB["beilenhoff_strip_high"])
    return [within(acceptable(), "The whole stated domain", score_model("beilenhoff", rows))]


@claim("Dib", "open", f"Beyond gap/D = {DIB['rule_gap']:g}, Beilenhoff's open end beats Mao's.")
def beilenhoff_beats_mao() -> list[Trial]:
    survey = _quasi_tem()
    cases = {
        "Figs 6 and 8": figure_references("dib2005", 6, 8),
        "The whole stated domain": survey[measure(survey, "gap/D").round(6) > DIB["rule_gap"]],
    }
    return [
        better(t, score_model("beilenhoff", rows), score_model("mao", rows))
        for t, rows in cases.items()
    ]


@claim(
    "Dib",
    "open",
    "Metal thickness has a negligible effect on the open end.",
    in_words=True,
    note="He sets no limit on the thickness. The survey goes well beyond his figures.",
)
def open_end_ignores_thickness() -> list[Trial]:
    def trial(title: str, rows: pd.DataFrame) -> Trial:
        thick = rows[rows.thickness > 0]
        thin = partner(thick, rows[rows.thickness == 0], "strip", "gap", "er", "backed", "quantity")
        return within(acceptable(), title, with_ratio(thick, thick, thin), "change from thin metal")

    return [
        trial(
            "The line of Fig. 6",
            figure_points("dib2005/fig06_thickness").query("origin == 'computed'"),
        ),
        trial("The survey of thick metal", surveyed("open-thick")),
    ]
