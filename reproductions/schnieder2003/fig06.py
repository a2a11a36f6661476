"""Schnieder's Fig. 6: dispersion of his line, backed and on a half-space."""

from dataclasses import replace
from math import inf

from cpwmodels import Line
from cpwmodels.dossier.standalone import show
from cpwmodels.formulas.dispersion import lateral_limit
from cpwmodels.references.stated import caption
from cpwmodels.references.tasks import full_wave_mode
from cpwmodels.validation.figures import Figure, Scale, Sweep
from reproductions.schnieder2003.notes import FULL_WAVE_STAND_IN

LINE = Line(**caption("schnieder2003", "Fig. 1"))
FG1 = float(lateral_limit(strip=LINE.strip, slot=LINE.slot, ground=LINE.ground, er=LINE.er))

FIGURE = Figure(
    title="Schnieder, Fig. 6: effective permittivity",
    cases={"backed": LINE, "half-space": replace(LINE, height=inf, backed=False)},
    x=Sweep("frequency", 10e9, 550e9, solved=10),
    y=[Scale("eps_eff")],
    models=["schnieder", "ghione-naldi"],
    notes=[
        FULL_WAVE_STAND_IN,
        "The ghione-naldi model has Frankel's dispersion.",
    ],
    marks={"fg1": FG1},
    solver=full_wave_mode,
)

if __name__ == "__main__":
    show(__file__)
