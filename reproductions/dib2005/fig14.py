"""Dib's Fig. 14: shunt inductance of a coupled short."""

from math import pi

from cpwmodels import CoupledShort
from cpwmodels.dossier.standalone import show
from cpwmodels.references.stated import caption
from cpwmodels.validation.figures import Figure, Scale, Sweep
from reproductions.dib2005.notes import QUASI_STATIC, SHUNT_NAMES

FIGURE = Figure(
    title="Dib, Fig. 14: shunt inductance of a coupled short",
    structure=CoupledShort,
    cases={"": caption("dib2005", "Fig. 14")},
    x=Sweep("spacing", 5e-6, 200e-6, solved=12),
    y=[Scale("l_shunt")],
    models=["ribbon", "dib", "best"],
    notes=[SHUNT_NAMES, QUASI_STATIC],
    marks={"eq. 8 turns upward": pi * caption("dib2005", "Fig. 14")["slot"]},
)

if __name__ == "__main__":
    show(__file__)
