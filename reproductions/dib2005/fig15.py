"""Dib's Fig. 15: shunt inductance of a second coupled short."""

from cpwmodels import CoupledShort
from cpwmodels.dossier.standalone import show
from cpwmodels.validation.figures import Figure, Scale, Sweep
from reproductions.dib2005.notes import QUASI_STATIC, SHUNT_NAMES

FIGURE = Figure(
    title="Dib, Fig. 15: shunt inductance of a second coupled short",
    structure=CoupledShort,
    cases={"": {"strip": 225e-6, "slot": 450e-6, "height": 635e-6, "er": 9.8}},
    x=Sweep("spacing", 25e-6, 1500e-6, solved=12),
    y=[Scale("l_shunt")],
    models=["ribbon", "dib", "best"],
    notes=[SHUNT_NAMES, QUASI_STATIC],
    printed=False,
)

if __name__ == "__main__":
    show(__file__)
