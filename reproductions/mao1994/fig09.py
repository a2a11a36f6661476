"""Mao's Fig. 9: the design chart of the open end in air."""

from cpwmodels import Open
from cpwmodels.dossier.standalone import show
from cpwmodels.parameters import inputs_with
from cpwmodels.validation.figures import Figure
from reproductions.mao1994.axes import CAPACITANCE_OVER_SPAN, GAP_OVER_SPAN

FIGURE = Figure(
    title="Mao, Fig. 9: design chart of the open end in air",
    structure=Open,
    cases={
        f"strip/D {share}": inputs_with({"strip/D": share, "er": 1})
        for share in (0.1, 0.25, 0.5, 0.75, 0.9)
    },
    x=GAP_OVER_SPAN,
    y=[CAPACITANCE_OVER_SPAN],
    models=["best"],
    notes=["On a substrate, multiply the value by the line's εeff: his eq. 23."],
    printed=False,
)

if __name__ == "__main__":
    show(__file__)
