"""Why atlc gives the pair 93 Ω: its pixels."""

from dataclasses import replace

import numpy as np

from cpwmodels import Pair, solve
from cpwmodels.dossier.standalone import show
from cpwmodels.quantities import format_quantity
from cpwmodels.references.points import points, structure_of
from cpwmodels.references.stated import stated
from cpwmodels.validation.exhibits import Exhibit, Listing, Panel, Series


def solved(pair: Pair, shrink: float = 0.0) -> float:
    """Zdiff with every conductor's faces moved in by half of `shrink`."""
    changes = {name: getattr(pair, name) + shrink for name in ("slot", "spacing", "height")}
    changes |= {name: getattr(pair, name) - shrink for name in ("strip", "thickness")}
    return float(solve(replace(pair, **changes)).values.z_diff)


def build() -> Exhibit:
    runs = points("edge-coupled/atlc")
    rows = runs[runs.quantity == "z_diff"]
    pixel = rows.label.map(stated("edge-coupled", "pixels.stated")).to_numpy()
    thread = points("edge-coupled/thread").query("label == 'atlc' and quantity == 'z_diff'").iloc[0]
    truth = solved(structure_of(thread))
    pairs = [structure_of(row) for _, row in rows.iterrows()]
    drawn = np.array([solved(pair) for pair in pairs])
    centres = np.array([solved(pair, size) for pair, size in zip(pairs, pixel, strict=True)])
    excess = rows.value.to_numpy() - drawn
    slope, at_zero = np.polyfit(pixel, excess, 1)
    same, finest = np.argmin(np.abs(rows.value - thread.value)), np.argmin(pixel)
    columns = {"run": list(rows.label), "pixel": [format_quantity("gap", size) for size in pixel]}
    for name, values in (
        ("atlc", rows.value),
        ("our solver, as drawn", drawn),
        ("our solver, at pixel centres", centres),
    ):
        columns[name] = [f"{z:.2f} Ω" for z in values]
    line = np.array([0, pixel.max()])
    return Exhibit(
        title="Why atlc is high: its pixels",
        page="pair",
        notes=[
            f"We ran the thread's command again and got {rows.value.iloc[same]:.2f} Ω, where our "
            f"solver gives {truth:.2f} Ω. Finer bitmaps bring atlc down to "
            f"{rows.value.iloc[finest]:.2f} Ω. Its excess falls in step with the pixel, and a "
            f"straight line leaves {at_zero:+.2f} Ω at zero.",
            "atlc's conductors end at the centres of their edge pixels, so each gap is a pixel "
            "too wide and the copper a pixel too thin. Solving that geometry gives "
            f"{centres[same]:.2f} Ω. A uniform grid also overstates the capacitance at corners, "
            "which offsets part of the shift.",
        ],
        panels=[
            Panel(
                "pixel (µm)",
                "atlc's Zdiff less our solver's (Ω)",
                [
                    Series("straight-line fit", line * 1e6, at_zero + slope * line),
                    Series("atlc (tool)", pixel * 1e6, excess, "tool"),
                ],
                noisy=True,
            )
        ],
        listings=[
            Listing.of_columns(
                "Zdiff. Runs with -W and -H use a smaller box, for finer pixels", columns
            )
        ],
        points=runs,
        errors={"excess at zero pixel": at_zero / truth},
    )


if __name__ == "__main__":
    show(__file__)
