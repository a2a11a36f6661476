"""Faults in the sources as we have them, each with the computation that shows it."""

from dataclasses import dataclass
from math import pi

from scipy.special import ellipk, elliprj

from cpwmodels.api import calc, solve
from cpwmodels.constants import EPS0, ETA0
from cpwmodels.errors import collected_warnings
from cpwmodels.formulas import narrow_slot
from cpwmodels.formulas.coupled_short import short_over_series
from cpwmodels.formulas.pair import odd_mode_steps
from cpwmodels.formulas.radiation import current_moment
from cpwmodels.solvers.aperture import Aperture
from cpwmodels.solvers.mesh import Level
from cpwmodels.structures import Line, Open, line_of
from cpwmodels.units import format_quantity, percent
from cpwmodels.validation.data import caption, points, stated
from cpwmodels.validation.solver_checks import solved_values


@dataclass(frozen=True)
class Erratum:
    source: str
    fault: str
    evidence: str


def find_errata() -> list[Erratum]:
    with collected_warnings():
        return [*_dib(), *_mao(), *_schnieder(), *_thread()]


def _dib() -> list[Erratum]:
    end = stated("dib2005")["fit_end"]
    jump = short_over_series(spacing=end * (1 - 1e-9), extension=1.0) - 1
    rows = points("dib2005/captions")
    labels, misses = list(rows.label), list(rows.value / solved_values(rows) - 1)
    worst = max(misses, key=abs)
    return [
        Erratum(
            "Dib, eq. 10",
            "The fit does not meet its own continuation, Ls = Lsc.",
            f"At spacing/ℓsc = {end:g} the series inductance jumps by {jump:.1%}. We keep the "
            "jump.",
        ),
        Erratum(
            "Dib, eq. 8",
            "The ribbon inductance has a minimum at a spacing of π slots, and then rises.",
            "Its derivative in the spacing d is proportional to 1/(π·slot) − 1/d. The model "
            "warns there.",
        ),
        Erratum(
            "Dib, captions",
            "Our copy prints “mm” for most lengths that are µm, and the impedances are nominal.",
            f"We read µm except in Figs 7, 11 and 12. The furthest impedance, in "
            f"{labels[misses.index(worst)]}, is {percent(worst, signed=True)} from our solver's.",
        ),
    ]


def _mao() -> list[Erratum]:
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


def _schnieder() -> list[Erratum]:
    line = Line(**caption("schnieder2003", "Fig. 1"))
    a, b, c = line.strip / 2, line.strip / 2 + line.slot, line.strip / 2 + line.slot + line.ground
    r1, r2 = a / b, ((c**2 - b**2) / (c**2 - a**2)) ** 0.5
    first_kind = ellipk((r1 * r2) ** 2)
    third_kinds = sum(
        first_kind + n / 3 * elliprj(0, 1 - (r1 * r2) ** 2, 1, 1 - n) for n in (r1, r2)
    )
    printed = (b**2 - a**2) * (first_kind - third_kinds) / first_kind
    factor = (printed / current_moment(line.strip, line.slot, line.ground)) ** 2
    narrow = stated("schnieder2003")["printed_span"]
    return [
        Erratum(
            "Schnieder, eq. 16",
            "The characteristics of Π are r1² and r2², though printed as r1 and r2.",
            "Only then do the braces equal the second moment of the current (10). Read as "
            f"printed, they give {factor:.2f} times the loss on the paper's line.",
        ),
        Erratum(
            "Schnieder, section I",
            f"The ground-to-ground spacing is printed as {format_quantity('gap', narrow)}.",
            f"The dimensions of Fig. 1 add up to {format_quantity('gap', float(2 * b))}.",
        ),
    ]


def _thread() -> list[Erratum]:
    printed = stated("edge-coupled")
    board = points("edge-coupled/thread").iloc[0][["strip", "slot", "spacing", "height"]]
    phi4, phi5, phi6 = (printed[f"phi{n}"] for n in (4, 5, 6))
    root5, root6 = (phi4**2 - phi5**2) ** 0.5, (phi4**2 - phi6**2) ** 0.5
    rounded = phi4 * (root6 - root5) / (phi6 * root5 + phi5 * root6)
    return [
        Erratum(
            "The edge-coupled thread",
            f"Its k0 = {printed['k0']} comes from φ values already cut to six places.",
            f"Those give {rounded:.6f}; full precision gives {odd_mode_steps(**board).k0:.6f}.",
        ),
        Erratum(
            "The edge-coupled thread",
            f"A comment reports Zodd = {printed['withdrawn_z_odd']} Ω from atlc.",
            "Its author withdrew it: that run had the wrong permittivity. We do not use it.",
        ),
        Erratum(
            "The thread, and Appendix G",
            "Both write the impedance of free space as 120π.",
            f"That is {percent(120 * pi / ETA0 - 1)} high. We use μ0·c throughout.",
        ),
    ]
