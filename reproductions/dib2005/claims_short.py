"""Dib on the short: his section 2."""

from dataclasses import replace

import pandas as pd

from cpwmodels.api import solve
from cpwmodels.io.units import percent
from cpwmodels.references.points import points, structure_of
from cpwmodels.references.selection import figure_references, partner, surveyed
from cpwmodels.references.stated import stated
from cpwmodels.sizing import size
from cpwmodels.structures import Line, Short, line_of
from cpwmodels.validation.metrics import predict, score_model
from cpwmodels.validation.trials import within
from cpwmodels.validation.verdicts import Trials, claim
from reproductions.dib2005.bounds import acceptable

DIB = stated("dib2005")
_TABLE = points("dib2005/table1")
_ALUMINA = _TABLE.er.iloc[0]


@claim(
    "Dib",
    "§2",
    f"Getsinger's short is within {percent(DIB['getsinger_bound'])} in Figs 2–4.",
    page="short",
    figures=["dib2005/fig02", "dib2005/fig03", "dib2005/fig04"],
    note=(
        "The figures' frequency and thickness ranges are lost, so these are ours. On a narrower "
        "range of frequency than ours the claim may hold: Fig. 2 shows where the error passes the "
        "bound, and the solvers' page how far openEMS is from our other methods."
    ),
    headline=2,
)
def getsinger_in_figures() -> Trials:
    bound = DIB["getsinger_bound"]
    full_wave = figure_references("dib2005", 2, origin="tool")
    trials = [
        within(bound, "Figs 3 and 4", score_model("getsinger", figure_references("dib2005", 3, 4))),
        within(
            bound, "Fig. 2, quasi-static", score_model("getsinger", figure_references("dib2005", 2))
        ),
        within(bound, "Fig. 2, against openEMS", score_model("getsinger", full_wave)),
    ]
    return Trials(printed=trials[:3], beyond=trials[3:])


@claim(
    "Dib",
    "§2",
    f"Getsinger's short is very good below {DIB['getsinger_z0']:g} Ω.",
    page="short",
    figures=["dib2005/table1"],
    domain="the stated domain",
    note=(
        f"The survey's impedances are those on Table 1's substrate, εr = {_ALUMINA:g}. "
        "One line is solved at the stated impedance itself."
    ),
    headline=3,
)
def getsinger_at_low_impedance() -> Trials:
    table = _TABLE[_TABLE.label == "full-wave"]
    printed_z0 = partner(table, _TABLE[_TABLE.quantity == "z0"], "strip", "slot").value
    survey = surveyed("short", "short-scattered", quantity="extension")
    z0 = predict("ghione-naldi", replace(line_of(structure_of(survey)), er=_ALUMINA), "z0")
    cases = {
        "Table 1, as printed": table[printed_z0 < DIB["getsinger_z0"]],
        "The whole stated domain": pd.concat(
            [survey[z0 < DIB["getsinger_z0"]], _at_highest_impedance(survey.head(1))]
        ),
    }
    trials = [
        within(acceptable(), title, score_model("getsinger", rows)) for title, rows in cases.items()
    ]
    return Trials(printed=trials[:1], stated=trials[1:])


def _at_highest_impedance(row: pd.DataFrame) -> pd.DataFrame:
    """The row, solved again on the domain's edge, which falls between the survey's steps."""
    slot = row.slot.item()
    line = size(Line, "strip", model="ghione-naldi", z0=DIB["getsinger_z0"], slot=slot, er=_ALUMINA)
    solution = solve(Short(strip=line.strip, slot=slot))
    value = solution.values.extension
    uncertainty = value * solution.uncertainty["extension"]
    return row.assign(strip=line.strip, value=value, uncertainty=uncertainty)


@claim(
    "Dib",
    "§2, §6",
    "Getsinger's short also serves thick metal.",
    page="short",
    figures=["dib2005/fig04"],
    note="He sets no limit on the thickness. The survey goes well beyond his figures.",
)
def getsinger_with_thick_metal() -> Trials:
    own, survey = figure_references("dib2005", 3, 4), surveyed("short-thick")
    trials = [
        within(acceptable(), "Figs 3 and 4", score_model("getsinger", own[own.thickness > 0])),
        within(
            acceptable(),
            "The survey of thick metal",
            score_model("getsinger", survey[survey.thickness > 0]),
        ),
    ]
    return Trials(printed=trials[:1], beyond=trials[1:])
