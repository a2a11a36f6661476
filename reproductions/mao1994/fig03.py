"""Mao's Fig. 3: a line with unequal slots."""

from cpwmodels import Line
from cpwmodels.dossier.standalone import show
from cpwmodels.validation.figures import Figure, Scale, Sweep

SLOT = 100e-6
FIGURE = Figure(
    title="Mao, Fig. 3: a line with unequal slots",
    cases={
        f"strip/slot {ratio}": Line(strip=ratio * SLOT, slot=SLOT, height=635e-6, er=9.8)
        for ratio in (1, 2, 4)
    },
    x=Sweep(
        "second_slot",
        0.25,
        8,
        solved=11,
        log=True,
        per=lambda line: line.slot,
        label="second slot / slot",
    ),
    y=[Scale("z0"), Scale("eps_eff")],
    models=[],
    notes=[
        "No formula here models unequal slots, so the figure shows the cross-section solver alone."
    ],
    printed=False,
)

if __name__ == "__main__":
    show(__file__)
