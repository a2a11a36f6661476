"""Mao's statements on the open end: his sections V and VI."""

from math import inf

import pandas as pd

from cpwmodels.io.units import percent
from cpwmodels.references.points import structure_of
from cpwmodels.references.selection import between, figure_references, partner, surveyed, with_ratio
from cpwmodels.references.stated import stated
from cpwmodels.structures import line_of
from cpwmodels.validation.metrics import predict, score_model, score_values
from cpwmodels.validation.trials import Trial, within
from cpwmodels.validation.verdicts import Claim, Trials, claim
from reproductions.dib2005.bounds import acceptable
from reproductions.mao1994.mesh import open_capacitance

MAO = stated("mao1994")


@claim(
    "Mao",
    "§V",
    f"An open end's capacitance is εeff times that in air, within {percent(MAO['scaling_bound'])}, "
    f"for strip/D ≥ {MAO['scaling_strip']:g} and height/D ≥ {MAO['scaling_height']:g}.",
    page="open",
    figures=["mao1994/fig08"],
    domain="the stated domain",
    note="His eq. 23. Both capacitances are the solver's; εeff is Ghione and Naldi's.",
    headline=6,
)
def substrate_scaling() -> Trials:
    def trial(title: str, rows: pd.DataFrame) -> Trial:
        # On a half-space the capacitance is exactly (εr + 1)/2 times that in air.
        uniform = rows[(rows.er == 1) | (rows.height == inf)]
        rows = rows.drop(uniform.index)
        air = partner(rows, uniform, "strip", "gap")
        eps_eff = predict("ghione-naldi", line_of(structure_of(rows)), "eps_eff")
        return within(
            MAO["scaling_bound"], title, score_values(rows, eps_eff * air.value * 2 / (air.er + 1))
        )

    survey = between(surveyed("open"), "strip/D", MAO["scaling_strip"])
    trials = [
        trial("Fig. 8", figure_references("mao1994", 8)),
        trial("The whole stated domain", between(survey, "height/D", MAO["scaling_height"])),
    ]
    return Trials(printed=trials[:1], stated=trials[1:])


@claim(
    "Mao",
    "§III, §V",
    "Mao's layered eq. 14 agrees with the field solution for a narrow open end.",
    page="open",
    figures=["mao1994/fig04"],
    note=f"Narrow is his gap/D ≤ {MAO['narrow_gap']:g}.",
)
def narrow_slot_formula() -> Trials:
    cases = {
        "Figs 4–6": figure_references("mao1994", 4, 5, 6),
        "The whole survey": surveyed("open"),
    }
    trials = [
        within(
            acceptable(),
            title,
            score_model("mao-layered", between(rows, "gap/D", 0, MAO["narrow_gap"])),
        )
        for title, rows in cases.items()
    ]
    return Trials(printed=trials[:1], beyond=trials[1:])


@claim(
    "Mao",
    "§VI",
    "Once the height reaches D, εeff is about (εr + 1)/2.",
    page="line",
    figures=["mao1994/fig08"],
    domain="the stated domain",
)
def half_space_permittivity() -> Trials:
    rows = between(surveyed("line", quantity="eps_eff"), "height/D", MAO["scaling_height"])
    rows = rows[~rows.backed & (rows.thickness == 0)]
    trials = [
        within(acceptable(), "The whole stated domain", score_values(rows, (rows.er + 1) / 2))
    ]
    return Trials(printed=trials[:0], stated=trials[0:])


@claim(
    "Mao",
    "§V",
    f"Mao's finite elements are within about {percent(MAO['mesh_bound'])} of their limit with "
    f"N = {MAO['mesh_divisions']:g} divisions on a loop {MAO['mesh_divisions']:g} D long.",
    page="open",
    figures=["mao1994/fig06"],
    note=(
        "Tested on our own coding of his mesh, at the least N and length that he allows. "
        "He gives N as the smallest number of divisions of a region, so his meshes may be finer. "
        "He states it of the lines that he solved; the design chart of Fig. 9 is a harder test."
    ),
)
def mesh_convergence() -> Trials:
    def trial(title: str, rows: pd.DataFrame) -> Trial:
        divisions = int(MAO["mesh_divisions"])
        coarse = [
            open_capacitance(structure_of(row), divisions * (row.strip + 2 * row.slot), divisions)
            for _, row in rows.iterrows()
        ]
        return within(MAO["mesh_bound"], title, score_values(rows, coarse))

    trials = [
        trial("Fig. 6", figure_references("mao1994", 6)),
        trial("Fig. 9", figure_references("mao1994", 9)),
    ]
    return Trials(printed=trials[:1], beyond=trials[1:])


@claim(
    "Mao",
    "§V",
    "An open end's capacitance falls as the gap widens.",
    page="open",
    figures=["mao1994/fig08"],
)
def capacitance_falls() -> Trials:
    def trial(title: str, rows: pd.DataFrame) -> Trial:
        narrower = (
            rows.sort_values("gap").groupby(["strip", "height", "er"]).shift().reindex(rows.index)
        )
        steps = with_ratio(rows, rows, narrower).dropna(subset="error")
        return Trial(title, steps, -inf, 0.0, "change from the next narrower gap")

    trials = [
        trial("Fig. 8", figure_references("mao1994", 8)),
        trial("The whole survey", surveyed("open")),
    ]
    return Trials(printed=trials[:1], beyond=trials[1:])


def _lost(key: str, page: str, statement: str, figure: int) -> Claim:
    missing = f"The points appear only in the paper's Fig. {figure}, which we do not have."
    return Claim(
        key=key,
        source="Mao",
        section="§V",
        statement=statement,
        page=page,
        figures=[f"mao1994/fig{figure:02}"],
        missing=missing,
    )


resonators_confirm = _lost(
    "resonators-confirm", "open", "Mao's resonator measurements match his field solution.", 6
)
simons_data_low = _lost(
    "simons-data-low",
    "open",
    f"Simons and Ponchak's measurements lie {100 * MAO['simons_low']:g}–"
    f"{percent(MAO['simons_high'])} below Mao's open end.",
    4,
)
finite_differences_low = _lost(
    "finite-differences-low",
    "open",
    f"Naghed and Wolff's results lie about {percent(MAO['fdm_shortfall'])} below Mao's.",
    5,
)
unequal_slots_agree = _lost(
    "unequal-slots-agree", "line", "Mao's line with unequal slots matches Kitazawa and Mittra's.", 3
)
