"""The audit of scikit-rf's CPW, from outputs that `tools/run_scikit_rf.py` stored."""

from dataclasses import dataclass

import pandas as pd

from cpwmodels.auditing.scoring import Audit, run_audit
from cpwmodels.io.paths import DATA
from cpwmodels.io.tables import read_table
from cpwmodels.io.units import percent
from cpwmodels.references.points import structure_of
from cpwmodels.references.selection import between
from cpwmodels.validation.metrics import Comparison, predict

OUTPUTS = DATA / "scikit-rf" / "line.outputs.csv"
STATIC_FREQUENCY = 1.0  # Hz: CPW always takes a frequency
_ATTRIBUTES = {"z0": "z0_characteristic", "attenuation_conductor": "alpha_conductor"}
_SKIN_DEPTHS = 3  # below which scikit-rf warns


@dataclass(frozen=True)
class Finding:
    title: str
    text: str
    code: str


@dataclass(frozen=True)
class PeerAudit:
    tool: str
    audit: Audit
    findings: list[Finding]


def _reproducer(row: pd.Series) -> str:
    frequency = STATIC_FREQUENCY if pd.isna(row.frequency) else row.frequency
    resistivity = f", rho={1 / row.conductivity:.6g}" if pd.notna(row.frequency) else ""
    return (
        "from skrf import Frequency\nfrom skrf.media import CPW\n\n"
        f"line = CPW(Frequency({frequency:.6g}, {frequency:.6g}, 1, 'Hz'), "
        "diel='frequencyinvariant',\n"
        f"           w={row.strip:g}, s={row.slot:g}, h={row.height:g}, t={row.thickness:g}, "
        f"ep_r={row.er:g},\n           has_metal_backside={bool(row.backed)}{resistivity})\n"
        f"print(line.{_ATTRIBUTES[row.quantity]})  # {row.predicted:.4g}; the field solver "
        f"gives {row.value:.4g}"
    )


def _finding(title: str, rows: pd.DataFrame, cause: str) -> Finding:
    found = Comparison("", "", "", rows)
    bias, worst = (percent(error, signed=True) for error in (found.bias, found.worst))
    text = f"Over {found.count} points the error has a bias of {bias} and reaches {worst}. {cause}"
    return Finding(title, text, _reproducer(found.worst_row))


def audit_scikit_rf() -> PeerAudit:
    audit = run_audit(OUTPUTS, "line", {})
    rows = {c.quantity: c.rows for c in audit.comparisons}
    z0, loss = rows["z0"], rows["attenuation_conductor"]
    thin, skin = z0[z0.thickness == 0], between(loss, "thickness/skin depth", _SKIN_DEPTHS)
    coding = (
        skin.predicted / predict("ghione-naldi", structure_of(skin), "attenuation_conductor") - 1
    )
    findings = [
        _finding(
            "Conductor loss: ellipk is handed the modulus",
            skin,
            "analyse_quasi_static calls scipy's ellipk with k where it takes m = k², and the loss "
            f"divides by the results. That alone puts it {percent(coding.min(), signed=True)} to "
            f"{percent(coding.max(), signed=True)} from the same formula with the right argument.",
        ),
        _finding(
            "Conductor loss in metal thinner than the skin",
            loss.drop(skin.index),
            "The formula has no DC limit. scikit-rf does warn here.",
        ),
        _finding(
            "Backed lines with wide slots",
            thin[thin.backed],
            "The Ghione–Naldi backed line misses the microstrip limit, and nothing warns.",
        ),
        _finding(
            "Thick metal",
            between(z0[(z0.thickness > 0) & ~z0.backed], "height/D", 1),
            "These are unbacked lines on thick substrates, so the error is Gupta's correction's.",
        ),
    ]
    return PeerAudit(read_table(OUTPUTS, ["tool"]).rows[0][1]["tool"], audit, findings)
