"""Schnieder on dispersion and radiation, and the dispersion formula of today's calculators."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from cpwmodels.formulas.dispersion import leakage_onset, substrate_limit
from cpwmodels.io.units import percent
from cpwmodels.references.points import structure_of
from cpwmodels.references.selection import between, figure_references, partner, surveyed, with_ratio
from cpwmodels.references.stated import caption, stated
from cpwmodels.solvers.frequency import full_wave
from cpwmodels.structures import Line
from cpwmodels.validation.metrics import predict, score_model, score_values
from cpwmodels.validation.statistics import better
from cpwmodels.validation.trials import Trial, within
from cpwmodels.validation.verdicts import Claim, Trials, claim
from reproductions.dib2005.bounds import acceptable
from reproductions.schnieder2003.curves import half_space_attenuation

PAPER = stated("schnieder2003")
_LINE = Line(**caption("schnieder2003", "Fig. 1"))
_SHAPE = ["strip", "ground", "height", "er"]
_OUR_RANGE = "The figures' ranges of frequency are lost, so these are ours."
_OWN_HEIGHT = float(_LINE.height / (_LINE.strip + 2 * _LINE.slot))


def _dispersion(model: str, survey: str) -> pd.DataFrame:
    """Score the rise in εeff alone: the model is started from the full-wave static value."""
    rows = surveyed(survey)
    lowest = rows.loc[rows.groupby(_SHAPE).frequency.idxmin()]
    rows = rows.drop(lowest.index)
    static = partner(rows, lowest, *_SHAPE)
    rise = predict(model, structure_of(rows), "eps_eff") / predict(
        model, structure_of(static), "eps_eff"
    )
    return score_values(rows, static.value * rise)


@claim(
    "Schnieder",
    "§V",
    f"Schnieder's dispersion, eq. 4, is within {percent(PAPER['dispersion_bound'])} on a variety "
    "of lines.",
    page="line",
    figures=["schnieder2003/fig06"],
    note=(
        "He does not say which lines. In the surveys the formula starts from the true static "
        "value, and the frequency stays below his own limits."
    ),
    headline=7,
)
def dispersion_accuracy() -> Trials:
    backed = _dispersion("schnieder", "line-backed-wave")
    cases = {
        "Fig. 6": score_model("schnieder", figure_references("schnieder2003", 6)),
        f"Backed, height/D ≥ {_OWN_HEIGHT:g} as on his line": between(
            backed, "height/D", _OWN_HEIGHT
        ),
        "Backed, every surveyed height": backed,
        "On a half-space": _dispersion("schnieder", "line-half-space-wave"),
    }
    trials = [within(PAPER["dispersion_bound"], title, rows) for title, rows in cases.items()]
    return Trials(printed=trials[:1], beyond=trials[1:])


@claim(
    "Today's calculators",
    "",
    "Frankel's formula gives the effective permittivity at a frequency.",
    page="line",
    figures=["schnieder2003/fig06"],
    note="The calculators state no bound. The formula starts from the true static value.",
)
def frankel_accuracy() -> Trials:
    trials = [
        within(acceptable(), title, _dispersion("ghione-naldi", survey))
        for title, survey in (
            ("A bare substrate", "line-slab-wave"),
            ("Backed", "line-backed-wave"),
        )
    ]
    return Trials(printed=trials[:0], beyond=trials[0:])


def _leaking_below_limit() -> pd.DataFrame:
    rows = between(
        figure_references("schnieder2003", 7),
        "frequency",
        0,
        float(substrate_limit(height=_LINE.height, er=_LINE.er)),
    )
    return rows[rows.value > 0]


@claim(
    "Schnieder",
    "§III-D, §V",
    f"Radiation loss rises as f to the power {PAPER['power_law']:g}.",
    page="line",
    figures=["schnieder2003/fig07"],
    note=_OUR_RANGE,
)
def fifth_power_law() -> Trials:
    def trial(title: str, rows: pd.DataFrame) -> Trial:
        steps = with_ratio(rows, rows, rows.shift()).dropna(subset="error")
        per_step = PAPER["power_law"] * np.log(rows.frequency).diff().dropna()
        exponents = steps.assign(
            error=np.log1p(steps.error) / per_step - 1,
            margin=steps.margin / (1 + steps.error) / per_step,
        )
        return within(acceptable(), title, exponents, "error in the local exponent")

    trials = [
        trial("Fig. 7, backed", _leaking_below_limit()),
        trial("Fig. 8, half-space", figure_references("schnieder2003", 8)),
    ]
    return Trials(printed=trials[:2], beyond=trials[2:])


@claim(
    "Schnieder",
    "§IV",
    "A backed line starts to leak at fg2, eq. 17.",
    page="line",
    figures=["schnieder2003/fig07"],
)
def leakage_starts_at_fg2() -> Trials:
    def onset(height: float) -> pd.Series:
        """The middle of the step in which the full-wave mode first leaks."""
        guess = float(leakage_onset(height=height, er=_LINE.er))
        frequencies = guess * np.array([0.5, 0.7, 0.9, 0.96, 0.98, 1, 1.02, 1.04, 1.1, 1.3, 1.5])
        modes = full_wave.follow(replace(_LINE, height=height), frequencies.tolist())
        first = next(i for i, mode in enumerate(modes) if mode.values.attenuation)
        low, high = frequencies[first - 1] if first else 0, frequencies[first]
        row = figure_references("schnieder2003", 7).iloc[0].copy()
        row[["height", "frequency"]] = height, guess
        row[["value", "uncertainty"]] = (low + high) / 2, (high - low) / 2
        return row

    heights = (float(_LINE.height), PAPER["fig09_height"], PAPER["fig08_height"])
    rows = pd.DataFrame(map(onset, heights)).reset_index(drop=True)
    trials = [
        within(
            acceptable(),
            "His line on his three heights",
            score_values(rows, rows.frequency),
            "error in the onset",
        )
    ]
    return Trials(printed=trials[:1], beyond=trials[1:])


@claim(
    "Schnieder",
    "§V",
    "Schnieder's finite-substrate loss, eq. 23, is good up to fg(h).",
    page="line",
    figures=["schnieder2003/fig07"],
)
def slab_radiation_accuracy() -> Trials:
    trials = [within(acceptable(), "Fig. 7", score_model("schnieder", _leaking_below_limit()))]
    return Trials(printed=trials[:1], beyond=trials[1:])


@claim(
    "Schnieder",
    "§V",
    f"A factor of {PAPER['correction']:g} improves Schnieder's half-space loss, eq. 16.",
    page="radiation",
    figures=["schnieder2003/fig08"],
    note=_OUR_RANGE,
)
def correction_helps() -> Trials:
    rows = figure_references("schnieder2003", 8)
    corrected, plain = (
        score_model(partial(half_space_attenuation, corrected=c), rows) for c in (True, False)
    )
    trials = [better("Fig. 8", corrected, plain)]
    return Trials(printed=trials[:1], beyond=trials[1:])


electrooptic_agreement = Claim(
    key="electrooptic-agreement",
    source="Schnieder",
    section="§V",
    page="line",
    figures=["schnieder2003/fig09"],
    statement="Schnieder's model matches electro-optic measurements.",
    missing="The measured points appear only in the paper's Fig. 9, which we do not have.",
)
