"""Our own formulas for the open end and the series gap, in thin metal."""

from math import inf

import numpy as np
from scipy.special import ellipkm1

from cpwmodels.constants import EPS0
from cpwmodels.formulas.best_cards import PERMITTIVITY, STRIP_SHARE, best_card
from cpwmodels.formulas.best_lines import fitted_line
from cpwmodels.formulas.best_shorts import saturation
from cpwmodels.formulas.cards import Limit, formula
from cpwmodels.formulas.coefficients import FITTED, Coefficients
from cpwmodels.formulas.conformal import half_space_ratio, mapped_line
from cpwmodels.formulas.domains import Domain
from cpwmodels.formulas.notes import Notes
from cpwmodels.formulas.open_end import open_of_capacitance
from cpwmodels.inputs import Real
from cpwmodels.structures import Gap, Open
from cpwmodels.values import GapValues, OpenValues

_STRIP, _SUBSTRATE = {"strip/D": (0.1, 0.9)}, {"height/D": (0.5, inf), "er": (1, 13)}
OPEN = Domain("open", Open, Open.quantities, _STRIP | {"gap/D": (0.01, 5)} | _SUBSTRATE)
GAP = Domain("gap", Gap, Gap.quantities, _STRIP | {"gap/D": (0.02, 2)} | _SUBSTRATE)
_LIMITS = (STRIP_SHARE, Limit("height/D", lambda g: g.height / g.span, low=0.5), PERMITTIVITY)
_IGNORES = "metal thickness, backing and finite grounds"
_SYMBOLS = (
    r"k=\frac{w}{D},\quad x=\frac{g}{D},\quad\varepsilon_q=\frac{\varepsilon_r+1}{2},\quad "
    r"r=\frac{\varepsilon_{eff}}{\varepsilon_q},\quad F=\frac{a_0+a_1k}{K'(k)^2}"
)


def _lone_end(fitted: Coefficients, k: Real) -> Real:
    """The capacitance of an end with nothing facing it, in air, over ε0·D."""
    a = fitted["open"]
    return (a[0] + a[1] * k) / ellipkm1(k**2) ** 2


def _far_exponent(fitted: Coefficients, k: Real) -> Real:
    """How strongly a lone end feels a thin substrate, as a power of the line's own thinning."""
    return fitted["open"][7] * k + fitted["open"][9]


def _thinning(strip: Real, slot: Real, er: Real, height: Real) -> Real:
    """The line's εeff over that on a half-space."""
    return mapped_line(strip, slot, er, height, False).eps_eff / ((er + 1) / 2)


@formula(
    best_card(
        "open",
        {"a": "open"},
        domains=(OPEN,),
        equations=(
            r"C=\varepsilon_0\varepsilon_qD\,r^n\left[F+\left(\frac{2k}{\pi}+a_2(1-k)\right)"
            r"\ln\left(1+\frac{a_3+a_4k}{x\,(1+a_5x+a_6x^2)}\right)\right]",
            r"n=\frac{(a_7k+a_9)\,x-a_{10}(1-k)}{x+a_8}",
            _SYMBOLS,
        ),
        limits=(*_LIMITS, Limit("gap/D", lambda g: g.gap / g.span, 0.01, 5)),
        ignores=_IGNORES,
        note="F is the lone end, and the logarithm is the ground that faces it. A narrow gap sees "
        "the substrate almost as a half-space. εeff is Ghione and Naldi's.",
    )
)
def open_end(
    notes: Notes,
    *,
    strip: Real,
    slot: Real,
    gap: Real,
    er: Real,
    height: Real = inf,
    fitted: Coefficients = FITTED,
) -> OpenValues:
    """Capacitance in farads and extension in metres.

    >>> round(open_end(strip=20e-6, slot=15e-6, gap=15e-6, er=12.9).capacitance * 1e15, 1)
    2.1
    """
    a, span = fitted["open"], strip + 2 * slot
    k, x = strip / span, gap / span
    facing = (2 * k / np.pi + a[2] * (1 - k)) * np.log1p(
        (a[3] + a[4] * k) / (x * (1 + a[5] * x + a[6] * x**2))
    )
    exponent = (_far_exponent(fitted, k) * x - a[10] * (1 - k)) / (x + a[8])
    eps = (er + 1) / 2 * _thinning(strip, slot, er, height) ** exponent
    capacitance = EPS0 * eps * span * (_lone_end(fitted, k) + facing)
    return open_of_capacitance(notes, capacitance, fitted_line(fitted, strip, slot, er, height))


@formula(
    best_card(
        "gap",
        {"a": "open", "b": "gap_shunt", "c": "gap_series"},
        domains=(GAP,),
        equations=(
            r"C_p=\frac{\varepsilon_0\varepsilon_qDF\,r^{n}\,v}{v+1+\frac{b_0g}{g+b_1s}+\frac{b_2g}{g+b_3w}"
            r"+\frac{b_4g}{g+b_5D}},\quad v=\frac{2Q(k)\,x}{F},\quad "
            r"n=\frac{(a_7k+a_9)\,x^2+b_6x+b_7}{x^2+b_8x+b_7}",
            r"C_s=\varepsilon_0\varepsilon_s\left[\frac{2w}{\pi}\ln\left(1+\frac{c_0}{x(1+c_1x)}\right)"
            r"+\frac{D}{K'(k)^2}\,\frac{c_2x+c_3+c_4k}{x^2+(c_5+c_6k)\,x+c_7+c_8k}\right]",
            r"\varepsilon_s=1+\frac{\varepsilon_q-1}{1+(1+c_9\kappa)\left(\frac{\sqrt{(c_{10}x)^2+(c_{11}k)^2}}"
            r"{(h/D)^{c_{15}}+c_{12}}\right)^{c_{13}+c_{14}\kappa}},\quad"
            r"\kappa=\frac{\varepsilon_r-1}{\varepsilon_r+1}",
            _SYMBOLS,
        ),
        limits=(*_LIMITS, Limit("gap/D", lambda g: g.gap / g.span, 0.02, 2)),
        ignores=_IGNORES,
        note="A narrow gap leaves the line's own shunt capacitance; a wide one becomes two of our "
        "open ends, coupled through the air. εeff is Ghione and Naldi's.",
    )
)
def series_gap(
    *,
    strip: Real,
    slot: Real,
    gap: Real,
    er: Real,
    height: Real = inf,
    fitted: Coefficients = FITTED,
) -> GapValues:
    """The pi of capacitances, in farads.

    >>> pi = series_gap(strip=127e-6, slot=50e-6, gap=50e-6, er=9.8, height=635e-6)
    >>> round(pi.c_series * 1e15), round(pi.c_shunt * 1e15)
    (7, 3)
    """
    b, c, span = fitted["gap_shunt"], fitted["gap_series"], strip + 2 * slot
    k, x, contrast = strip / span, gap / span, (er - 1) / (er + 1)

    cut = 2 * half_space_ratio(strip, slot) * x / _lone_end(fitted, k)
    exponent = (_far_exponent(fitted, k) * x**2 + b[6] * x + b[7]) / (x**2 + b[8] * x + b[7])
    shunt = _lone_end(fitted, k) * cut / (cut + saturation(gap, strip, slot, b))
    shunt_eps = (er + 1) / 2 * _thinning(strip, slot, er, height) ** exponent

    edges = 2 * k / np.pi * np.log1p(c[0] / (x * (1 + c[1] * x)))
    dipoles = (c[2] * x + c[3] + c[4] * k) / (x**2 + (c[5] + c[6] * k) * x + c[7] + c[8] * k)
    distance = np.hypot(c[10] * x, c[11] * k) / ((height / span) ** c[15] + c[12])
    escape = distance ** (c[13] + c[14] * contrast)
    series_eps = 1 + (er - 1) / 2 / (1 + (1 + c[9] * contrast) * escape)
    return GapValues(
        c_series=EPS0 * series_eps * span * (edges + dipoles / ellipkm1(k**2) ** 2),
        c_shunt=EPS0 * shunt_eps * span * shunt,
    )
