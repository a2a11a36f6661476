"""The cross-section of a line: the appendix's Fig. G.1 and Schnieder's Fig. 1."""

from cpwmodels import Line
from cpwmodels.dossier.standalone import show
from cpwmodels.references.stated import caption
from cpwmodels.validation.exhibits import Exhibit, Schematic


def build() -> Exhibit:
    return Exhibit(
        title="The cross-section of a line",
        page="line",
        notes=[
            "The classic line of Dib's Fig. 3, and Schnieder's backed line with finite grounds. "
            "Widths are to scale; heights are not."
        ],
        drawing=Schematic(
            [Line(**caption("dib2005", "Fig. 3")), Line(**caption("schnieder2003", "Fig. 1"))]
        ),
    )


if __name__ == "__main__":
    show(__file__)
