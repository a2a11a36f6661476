"""Why the formula gives the pair 101 Ω and a field solver 90 Ω."""

from cpwmodels.dossier.standalone import show
from cpwmodels.io.units import percent
from cpwmodels.quantities import format_quantity
from cpwmodels.references.points import points
from cpwmodels.references.tasks import solved_values
from cpwmodels.validation.exhibits import Exhibit, Listing
from cpwmodels.validation.metrics import compare, score_model


def build() -> Exhibit:
    rows = points("edge-coupled/thread")
    solved = solved_values(rows)
    z_diff = rows.assign(ours=solved).query("quantity == 'z_diff'").set_index("label")
    hand, si6000 = z_diff.value["hand calculation"], z_diff.value["Si6000"]
    thin, thick = z_diff.ours["hand calculation"], z_diff.ours["Si6000"]
    steps = {
        "the formula's own error, and 120π": thin - hand,
        "the copper's thickness": thick - thin,
        "our solver to Si6000": si6000 - thick,
    }
    shares = [[n, f"{step:+.2f} Ω", percent(step / (si6000 - hand))] for n, step in steps.items()]
    table = [
        [
            row.label,
            format_quantity("thickness", row.thickness),
            row.quantity,
            *(format_quantity(row.quantity, v) for v in (row.value, ours)),
            percent(row.value / ours - 1, signed=True),
        ]
        for (_, row), ours in zip(rows.iterrows(), solved, strict=True)
    ]
    return Exhibit(
        title="The edge-coupled question: the answer is the copper",
        page="pair",
        notes=[
            f"The thread asks why Simons' formula gives {hand:g} Ω where Si6000 gives {si6000:g} "
            f"Ω. Our solver gives {thin:.2f} Ω for thin metal and {thick:.2f} Ω with the copper, "
            f"so thickness is {percent((thick - thin) / (si6000 - hand))} of the step."
        ],
        listings=[
            Listing("From the hand calculation to Si6000", ["cause", "Zdiff", "share"], shares),
            Listing(
                "Every result in the thread",
                ["source", "metal", "quantity", "printed", "our solver", "printed is off by"],
                table,
            ),
        ],
        comparisons=[
            c
            for model in ("simons", "best")
            for c in compare(model, score_model(model, rows.query("label == 'Si6000'")))
        ],
        points=rows,
        errors={"thickness share": float((thick - thin) / (si6000 - hand))},
    )


if __name__ == "__main__":
    show(__file__)
