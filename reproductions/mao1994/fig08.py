"""Mao's Fig. 8: the open end against its gap, for several substrates."""

from cpwmodels import Open
from cpwmodels.dossier.standalone import show
from cpwmodels.validation.data import stated
from cpwmodels.validation.figures import Figure
from cpwmodels.validation.parameters import geometry
from cpwmodels.validation.scales import CAPACITANCE_OVER_SPAN, GAP_OVER_SPAN

PRINTED = stated("mao1994")
SHAPE = {"strip/D": PRINTED["fig08_strip"], "height/D": PRINTED["fig08_height"]}
FIGURE = Figure(
    title="Mao, Fig. 8: the open end on several substrates",
    cases={f"εr {er}": geometry(Open, {**SHAPE, "er": er, "gap/D": 1}) for er in (1, 2.2, 6, 12.9)},
    x=GAP_OVER_SPAN,
    y=[CAPACITANCE_OVER_SPAN],
    models=["best"],
    notes=["The paper prints strip/D and height/D; the permittivities are our choice."],
)

if __name__ == "__main__":
    show(__file__)
