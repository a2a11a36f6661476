"""The thin-metal end solvers against two methods that share nothing with them."""

from math import nan

import pandas as pd

from cpwmodels.dossier.standalone import show
from cpwmodels.io.units import percent
from cpwmodels.quantities import QUANTITIES, format_quantity
from cpwmodels.references.points import points
from cpwmodels.references.tasks import Task, solved_values
from cpwmodels.solvers import volume
from cpwmodels.structures import Short
from cpwmodels.references.stated import caption
from cpwmodels.validation.exhibits import Exhibit, Listing
from cpwmodels.validation.metrics import score_model, score_values
from reproductions.trust.cases import example_ends

ENDS = [*example_ends(), Short(**caption("dib2005", "Fig. 3"))]
TASKS = [
    Task(end, tuple(q for q in end.quantities if q != "extension"), solver=volume.solve)
    for end in example_ends()
]


def build() -> Exhibit:
    others = [
        points("trust/d_methods.computed").assign(label="volume elements"),
        points("trust/ends.openems"),
    ]
    rows = pd.concat(others, ignore_index=True)
    thin = solved_values(rows.assign(frequency=nan))
    compared = score_values(rows, thin).sort_values(["structure", "quantity"], kind="stable")
    table = [
        [
            row.structure,
            row.quantity,
            f"{row.label} ({row.origin})",
            f"{format_quantity(row.quantity, row.value)} ±{percent(row.uncertainty / row.value)}",
            format_quantity(row.quantity, row.predicted),
            percent(row.error, signed=True),
        ]
        for _, row in compared.iterrows()
    ]
    apart = compared.error.abs().groupby(compared.label).max()
    unexplained = "; ".join(
        f"the {row.structure}'s {QUANTITIES[row.quantity].label}, "
        f"{percent(row.error, signed=True)} from {row.label}"
        for _, row in compared[compared.error.abs() > compared.margin].iterrows()
    )
    shunt = score_model("dib", rows[rows.quantity == "l_shunt"]).set_index("label").error
    paper = " and ".join(f"{percent(e, signed=True)} from {name}" for name, e in shunt.items())
    return Exhibit(
        title="Three independent methods",
        page="trust",
        notes=[
            "Volume finite elements solve the static fields in space, with no Green's function "
            "and no duality. openEMS is someone else's full-wave program. The line is that of "
            "Dib's Figs 10 and 14.",
            f"Our thin-metal solvers are within {percent(apart['volume elements'])} of the volume "
            f"elements and {percent(apart['openEMS'])} of openEMS. Differences beyond the other "
            f"method's own uncertainty, which we have not explained: {unexplained or 'none'}.",
            "This matters most for the coupled short, where we contradict the paper. Dib's eq. 9 "
            f"is {paper}.",
        ],
        listings=[
            Listing(
                "Thin metal",
                [
                    "structure",
                    "quantity",
                    "other method",
                    "its value",
                    "our thin-metal solver",
                    "difference",
                ],
                table,
            )
        ],
        points=pd.concat([rows, points("trust/convergence.openems")]),
        errors={f"{r.quantity}/{r.label}": r.error for _, r in compared.iterrows()},
    )


if __name__ == "__main__":
    show(__file__)
