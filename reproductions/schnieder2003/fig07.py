"""Schnieder's Fig. 7: radiation loss on a backed substrate."""

from cpwmodels import Line
from cpwmodels.dossier.standalone import show
from cpwmodels.formulas.dispersion import lateral_limit, leakage_onset, substrate_limit
from cpwmodels.references.stated import caption
from cpwmodels.references.tasks import full_wave_mode
from cpwmodels.validation.figures import Figure, Scale, Sweep
from reproductions.schnieder2003.curves import half_space_attenuation, two_region_attenuation
from reproductions.schnieder2003.notes import FULL_WAVE_STAND_IN

LINE = Line(**caption("schnieder2003", "Fig. 1"))
FG1 = float(lateral_limit(strip=LINE.strip, slot=LINE.slot, ground=LINE.ground, er=LINE.er))

FIGURE = Figure(
    title="Schnieder, Fig. 7: radiation from a backed line",
    cases={"": LINE},
    x=Sweep("frequency", 140e9, 500e9, solved=20, log=True),
    y=[Scale("attenuation_radiation", log=True)],
    models={
        "eq. 23": "schnieder",
        "eq. 16": half_space_attenuation,
        "two regions": two_region_attenuation,
    },
    notes=[
        FULL_WAVE_STAND_IN,
        "Below the onset the loss is zero, which the plot and the errors leave out.",
    ],
    marks={
        "fg2": float(leakage_onset(height=LINE.height, er=LINE.er)),
        "fg(h)": float(substrate_limit(height=LINE.height, er=LINE.er)),
        "fg1": FG1,
    },
    solver=full_wave_mode,
)

if __name__ == "__main__":
    show(__file__)
