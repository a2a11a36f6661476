"""Dib's Fig. 14: shunt inductance of a coupled short."""

from cpwmodels import CoupledShort
from cpwmodels.dossier.standalone import show
from cpwmodels.validation.data import caption
from cpwmodels.validation.figures import Figure, Scale, Sweep
from cpwmodels.validation.notes import QUASI_STATIC

FIGURE = Figure(
    title="Dib, Fig. 14: shunt inductance of a coupled short",
    cases={"": CoupledShort(**caption("dib2005", "Fig. 14"), spacing=1)},
    x=Sweep("spacing", 5e-6, 200e-6, solved=12),
    y=[Scale("l_shunt")],
    notes=[QUASI_STATIC],
)

if __name__ == "__main__":
    show(__file__)
