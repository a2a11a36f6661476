"""The conformal maps of a thin cross-section. Each returns Q = K/K′ of its modulus."""

import numpy as np

from cpwmodels.constants import ETA0
from cpwmodels.formulas.blocks import in_blocks
from cpwmodels.formulas.elliptic import log_cosh, log_sinh, ratio_from_odds
from cpwmodels.inputs import Flag, Real
from cpwmodels.values import LineValues

# A substrate this many widths thick is infinite to double precision.
THICK = 1e9


def half_space_ratio(strip: Real, slot: Real) -> Real:
    """Q(k) for k = strip/(strip + 2·slot), eq. G.3."""
    return ratio_from_odds(strip * strip / (4 * slot * (strip + slot)))


def finite_ground_odds(strip: Real, slot: Real, ground: Real) -> Real:
    """r²/r′² for Schnieder's modulus r, which becomes k as the grounds widen."""
    b = strip / 2 + slot
    near = 1 / (1 + ground / b)
    return strip**2 / (4 * slot * (strip + slot)) * (1 + near) / (1 + b / ground)


def substrate_ratio(strip: Real, slot: Real, height: Real, backed: Flag) -> Real:
    """Q(k1) of eq. G.4, or with metal under the substrate Q(k3)."""
    scale = (-np.pi / 2) / np.minimum(height, THICK * (strip + slot))
    a, s = scale * strip, 2 * scale * slot
    # Each sinh is split into its exponential and a factor near 1, so that nothing overflows.
    inner, outer = np.expm1(a), np.expm1(s)
    odds = inner**2 / (outer * (outer + inner * (2 + inner) * (1 + outer)))
    return ratio_from_odds(odds, s + backed * 2 * log_cosh(-(a + s) / 2) if np.any(backed) else s)


def pair_ratios(strip: Real, slot: Real, spacing: Real, height: Real) -> tuple[Real, Real]:
    """2·Q(k0) of a backed pair's odd and even modes; at infinite height, Q(δ) and Q(δ·k1).

    One Landen step turns Simons' k0 into these cross-ratios, which do not cancel.
    """
    scale = np.pi / (2 * np.minimum(height, THICK * (strip + slot + spacing)))
    a, w, s = scale * spacing / 2, scale * strip, scale * slot
    c = a + w + s
    shared = log_sinh(w) + log_sinh(2 * a + w) - log_sinh(s) - log_sinh(2 * c - s)
    return (
        ratio_from_odds(1.0, shared + 2 * (log_sinh(c) - log_sinh(a))),
        ratio_from_odds(1.0, shared + 2 * (log_cosh(c) - log_cosh(a))),
    )


def line_from_capacitance(air: Real, substrate: Real, er: Real) -> LineValues:
    """A line from its capacitance in air and the substrate's part of that, both over ε0."""
    eps_eff = 1 + (er - 1) * substrate / air
    return LineValues(z0=ETA0 / (air * np.sqrt(eps_eff)), eps_eff=eps_eff)


@in_blocks
def mapped_line(strip: Real, slot: Real, er: Real, height: Real, backed: bool) -> LineValues:
    """A thin line by eqs. G.1–G.4, or their backed form."""
    upper = 2 * half_space_ratio(strip, slot)
    substrate = 2 * substrate_ratio(strip, slot, height, backed)
    return line_from_capacitance(upper + (substrate if backed else upper), substrate, er)
