"""Faults in our copy of Mao, each with the computation that shows it."""

from math import pi

from cpwmodels.api import calc, solve
from cpwmodels.constants import EPS0, ETA0
from cpwmodels.formulas import narrow_slot
from cpwmodels.io.units import percent
from cpwmodels.references.stated import caption
from cpwmodels.solvers.mesh import Level
from cpwmodels.solvers.planar.aperture import Aperture
from cpwmodels.structures import Open, line_of
from cpwmodels.validation.verdicts import Erratum


def errata() -> list[Erratum]:
    end = Open(**caption("mao1994", "Fig. 6"), gap=caption("mao1994", "Fig. 6")["slot"])
    strip, slot, pitch = end.strip, end.slot, end.strip + end.slot

    def term(depth: float) -> float:
        across = narrow_slot.self_integral(slot=end.gap, length=pitch, depth=depth) / end.gap**2
        return float(across + narrow_slot.corner_integral(strip, slot, depth) / slot**2)

    ratio = (end.er - 1) / (end.er + 1)
    images = sum(ratio**n * term(2 * n * float(end.height)) for n in range(1, 40))
    unsigned = EPS0 / pi * ((1 + end.er) / 2 * term(1e-15) + end.er * images)
    solved, restored = solve(end).values.capacitance, calc(end, "mao-layered").capacitance

    widths = {pitch + slot: 1, strip: 1, pitch: -2}
    weighted = sum(
        k * w**2 * narrow_slot.self_integral(slot=w, length=pitch) for w, k in widths.items()
    )
    mutual = narrow_slot.mutual_integral(slot=slot, length=pitch, spacing=pitch)

    line = solve(line_of(end)).values
    per_length = Aperture(end, Level(2)).per_length / (ETA0 * line.eps_eff**0.5 / line.z0)
    return [
        Erratum(
            "Mao, eqs. 9, 13 and 14",
            "The image ratio lacks the minus sign that it has in eq. 8.",
            f"On his measured line, with a gap equal to the slot, eq. 14 is off by "
            f"{percent(float(unsigned / solved - 1), signed=True)} as printed, and by "
            f"{percent(float(restored / solved - 1), signed=True)} with the sign.",
        ),
        Erratum(
            "Mao, eq. 12",
            "The weights (width/s)² suit an integral averaged over its areas, which eq. 11 is not.",
            f"On the same line the printed form gives {weighted / (2 * slot**2) / mutual:.3g} "
            "times the integral that it defines. Without the weights it is exact, and eq. 14 "
            "follows.",
        ),
        Erratum(
            "Mao, eq. 7",
            "The factor ½ before the double integral should not be there, and eq. 13 does not "
            "use it.",
            f"Without it, the integral gives {per_length:.3f} times the capacitance of the same "
            "line from our cross-section solver.",
        ),
    ]
