"""Store what scikit-rf's CPW gives on the surveyed lines, so the dossier need not import it."""

import warnings
from math import inf

import skrf
from skrf.media import CPW

from cpwmodels import audit
from cpwmodels.auditing.scikit_rf import OUTPUTS, STATIC_FREQUENCY
from cpwmodels.io.files import write_text
from cpwmodels.io.writers import format_csv


def scikit_rf_line(
    strip: float,
    slot: float,
    er: float,
    height: float,
    thickness: float,
    backed: bool,
    frequency: float | None = None,
    conductivity: float = inf,
) -> dict[str, complex]:
    sweep = skrf.Frequency.from_f([frequency or STATIC_FREQUENCY], unit="Hz")
    line = CPW(
        sweep, w=strip, s=slot, h=height, t=thickness, ep_r=er, rho=max(1 / conductivity, 1e-30),
        has_metal_backside=backed, diel="frequencyinvariant",
    )  # fmt: skip
    if frequency:
        return {"attenuation_conductor": line.alpha_conductor[0]}
    return {"z0": line.z0_characteristic[0], "eps_eff": line.ep_reff_f[0]}


def main() -> None:
    inputs = ["strip", "slot", "er", "height", "thickness", "backed", "frequency", "conductivity"]
    with warnings.catch_warnings(action="ignore"):
        comparisons = audit(scikit_rf_line, "line").comparisons
    outputs: dict[tuple, dict[str, object]] = {}
    for comparison in comparisons:
        for row in comparison.rows.to_dict("records"):
            key = tuple(None if row[n] != row[n] or row[n] == inf else row[n] for n in inputs)
            outputs.setdefault(key, {})[comparison.quantity] = f"{row['predicted']:.7g}"
    names, tool = [c.quantity for c in comparisons], f"scikit-rf {skrf.__version__}"
    rows = ([*key, *map(values.get, names), tool] for key, values in outputs.items())
    write_text(OUTPUTS, format_csv([*inputs, *names, "tool"], rows))


if __name__ == "__main__":
    main()
