"""Dib's Fig. 15: shunt inductance of a second coupled short."""

from cpwmodels import CoupledShort
from cpwmodels.dossier.standalone import show
from cpwmodels.validation.figures import Figure, Scale, Sweep

FIGURE = Figure(
    title="Dib, Fig. 15: shunt inductance of a second coupled short",
    cases={"": CoupledShort(strip=225e-6, slot=450e-6, height=635e-6, er=9.8, spacing=1)},
    x=Sweep("spacing", 25e-6, 1500e-6, solved=12),
    y=[Scale("l_shunt")],
    notes=[
        "The paper's reference is full-wave; ours is quasi-static, which is an approximation to it."
    ],
    printed=False,
)

if __name__ == "__main__":
    show(__file__)
