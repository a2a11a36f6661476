"""Dib's Fig. 2: reactance of a wide, high-impedance short against frequency."""

from cpwmodels import Short
from cpwmodels.dossier.standalone import show
from cpwmodels.references.stated import caption
from cpwmodels.validation.figures import Figure, Scale, Sweep

FIGURE = Figure(
    title="Dib, Fig. 2: reactance of a high-impedance short",
    cases={"": Short(**caption("dib2005", "Fig. 2"))},
    x=Sweep("frequency", 1e9, 30e9),
    y=[Scale("reactance")],
    notes=[
        "This short is electrically large. The computed points are quasi-static, which is an "
        "approximation here; the openEMS points are full-wave."
    ],
)

if __name__ == "__main__":
    show(__file__)
