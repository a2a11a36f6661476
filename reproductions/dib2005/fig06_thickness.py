"""The open end of Dib's Fig. 6 in thick metal, which he says hardly matters."""

from cpwmodels import Open
from cpwmodels.dossier.standalone import show
from cpwmodels.references.stated import caption, stated
from cpwmodels.validation.figures import Figure, Scale, Sweep

FIGURE = Figure(
    title="Dib, Fig. 6 in thick metal",
    cases={"": Open(**caption("dib2005", "Fig. 6"), gap=stated("dib2005")["fig06_gap"])},
    x=Sweep("thickness", 0, 6e-6, solved=5),
    y=[Scale("capacitance")],
    models=["best", "dib"],
    notes=["This is not a figure of the paper. It tests his remark that thickness is negligible."],
)

if __name__ == "__main__":
    show(__file__)
