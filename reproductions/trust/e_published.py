"""Our solvers against the field solutions that the sources print."""

import pandas as pd

from cpwmodels import solve
from cpwmodels.dossier.standalone import show
from cpwmodels.validation.data import points, structure_of
from cpwmodels.validation.exhibits import Exhibit
from cpwmodels.validation.metrics import compare, scored


def build() -> Exhibit:
    printed = [
        points("dib2005/table1").query("label == 'full-wave'"),
        points("edge-coupled/thread").query("label == 'Si6000'"),
    ]
    rows = pd.concat(printed, ignore_index=True)
    solved = [solve(structure_of(row)).values.as_dict()[row.quantity] for _, row in rows.iterrows()]
    return Exhibit(
        title="Published field solutions",
        page="trust",
        notes=[
            "The full-wave shorts of Dib's Table 1, which are printed to two figures, and the "
            "thread's pair by Si6000."
        ],
        comparisons=compare("our solver", scored(rows, solved)),
        points=rows,
    )


if __name__ == "__main__":
    show(__file__)
