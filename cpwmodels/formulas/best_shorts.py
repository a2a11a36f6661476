"""Our own formulas for the short and the coupled short, in thin metal."""

from math import inf

import numpy as np
from scipy.special import ellipkm1

from cpwmodels.constants import MU0
from cpwmodels.formulas.best_cards import STRIP_SHARE, best_card
from cpwmodels.formulas.cards import Limit, formula
from cpwmodels.formulas.coefficients import FITTED, Coefficients
from cpwmodels.formulas.conformal import half_space_ratio
from cpwmodels.formulas.domains import Domain
from cpwmodels.inputs import Real
from cpwmodels.structures import CoupledShort, Short
from cpwmodels.values import CoupledShortValues, ShortValues

_SUBSTRATE = ("er", "height")
SHORT = Domain("short", Short, Short.quantities, {"strip/D": (0.05, 0.95)}, free=_SUBSTRATE)
COUPLED_SHORT = Domain(
    "coupled-short",
    CoupledShort,
    CoupledShort.quantities,
    {"strip/D": (0.1, 0.9), "spacing/D": (0.02, 2)},
    free=_SUBSTRATE,
)
_IGNORES = "metal thickness, backing and finite grounds"
_NO_SUBSTRATE = "A static inductance does not depend on the substrate."


def _lone_short(fitted: Coefficients, strip: Real, slot: Real) -> ShortValues:
    a, span, ratio = fitted["short"], strip + 2 * slot, half_space_ratio(strip, slot)
    blend = ((a[0] / ratio) ** a[2] + (a[1] * ratio) ** a[2]) ** (1 / a[2])
    extension = (span - a[3] * strip) / blend
    return ShortValues(inductance=MU0 * extension / (4 * ratio), extension=extension)


def saturation(between: Real, strip: Real, slot: Real, c: tuple[float, ...]) -> Real:
    """Bends the step from a length of line to a lone end, at each of the line's three widths."""
    widths = (slot, strip, strip + 2 * slot)
    return 1 + sum(c[2 * i] * between / (between + c[2 * i + 1] * w) for i, w in enumerate(widths))


@formula(
    best_card(
        "short",
        {"a": "short"},
        domains=(SHORT,),
        equations=(
            r"\ell=\frac{D-a_3w}{\left[(a_0/Q)^{a_2}+(a_1Q)^{a_2}\right]^{1/a_2}},\quad "
            r"L=\frac{\mu_0\ell}{4Q},\quad Q=Q(w/D)",
        ),
        limits=(Limit("strip/D", lambda g: g.strip / g.span, 0.05, 0.95),),
        ignores=_IGNORES,
        note="A thin strip's inductance tends to a constant times the slot; between narrow slots "
        f"the extension falls as 1/Q. {_NO_SUBSTRATE}",
    )
)
def short(
    *, strip: Real, slot: Real, er: Real = 1.0, height: Real = inf, fitted: Coefficients = FITTED
) -> ShortValues:
    """Inductance in henries and extension in metres. Dib's Table 1 has 0.10 for this one.

    >>> round(short(strip=127e-6, slot=127e-6).extension / 635e-6, 3)
    0.102
    """
    return _lone_short(fitted, strip, slot)


@formula(
    best_card(
        "coupled-short",
        {"a": "through", "b": "shunt"},
        domains=(COUPLED_SHORT,),
        equations=(
            r"L_s=\frac{L_{sc}\,v}{v+1+\frac{a_0d}{d+a_1s}+\frac{a_2d}{d+a_3w}+\frac{a_4d}{d+a_5D}},"
            r"\quad v=\frac{d}{2\ell_{sc}}",
            r"\frac{L_p}{\mu_0}=\frac{s}{4\pi}\ln\left(1+\frac{b_0s}{d}\right)+\frac{D}{K(k)^2}\,"
            r"\frac{(b_1+b_2k)(x+b_3)}{x^2+(b_4+b_5k)\,x+b_6Q(k)+b_7k^2},\quad x=\frac{d}{D}",
        ),
        limits=(STRIP_SHARE, Limit("spacing/D", lambda g: g.spacing / g.span, 0.02, 2)),
        ignores=_IGNORES,
        note="Lsc and ℓsc are those of our short. A narrow bridge leaves the line's own series "
        f"inductance and a logarithmic shunt; a wide one leaves two lone shorts. {_NO_SUBSTRATE}",
    )
)
def coupled_short(
    *,
    strip: Real,
    slot: Real,
    spacing: Real,
    er: Real = 1.0,
    height: Real = inf,
    fitted: Coefficients = FITTED,
) -> CoupledShortValues:
    """The tee of inductances, in henries.

    >>> round(coupled_short(strip=127e-6, slot=50e-6, spacing=20e-6).l_shunt * 1e12)
    15
    """
    lone, b, span = _lone_short(fitted, strip, slot), fitted["shunt"], strip + 2 * slot
    k, x, bridge = strip / span, spacing / span, spacing / (2 * lone.extension)
    spread = x**2 + (b[4] + b[5] * k) * x + b[6] * half_space_ratio(strip, slot) + b[7] * k**2
    dipoles = (
        span
        / ellipkm1(4 * slot * (strip + slot) / span**2) ** 2
        * (b[1] + b[2] * k)
        * (x + b[3])
        / spread
    )
    return CoupledShortValues(
        l_series=lone.inductance
        * bridge
        / (bridge + saturation(spacing, strip, slot, fitted["through"])),
        l_shunt=MU0 * (slot / (4 * np.pi) * np.log1p(b[0] * slot / spacing) + dipoles),
    )
