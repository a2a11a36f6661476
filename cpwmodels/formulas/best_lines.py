"""Our own formulas for the line and the pair.

They keep the conformal maps and mend what those leave out. Above a backing, the field that
leaves the strip upwards ends on the backing as soon as that is nearer than the grounds, so the
upper half sees a narrower slot: this gives the microstrip limit. Thick metal widens the strip
for the upper half, and adds its side walls.
"""

from collections.abc import Mapping
from math import inf
from typing import Any

import numpy as np

from cpwmodels.constants import ETA0
from cpwmodels.formulas.best_cards import PERMITTIVITY, STRIP_SHARE, best_card
from cpwmodels.formulas.blocks import in_blocks
from cpwmodels.formulas.cards import Limit, formula
from cpwmodels.formulas.coefficients import FITTED, Coefficients
from cpwmodels.formulas.conformal import THICK, half_space_ratio, pair_ratios, substrate_ratio
from cpwmodels.formulas.credentials import Inputs
from cpwmodels.formulas.domains import Domain
from cpwmodels.formulas.line import at_frequency
from cpwmodels.formulas.notes import Notes
from cpwmodels.formulas.pair import note_unless_backed
from cpwmodels.formulas.quasi_static import with_finite_ground
from cpwmodels.inputs import Flag, Real
from cpwmodels.structures import Line, Pair
from cpwmodels.values import LineValues, PairValues

PAIR_MODES = ("z_odd", "z_even", "eps_odd", "eps_even")
_WIDEST = 5


def _within_five_to_one(values: Mapping[str, Any]) -> Any:
    return np.abs(np.log(values["slot/strip"] / values["spacing/strip"])) <= np.log(_WIDEST) + 1e-6


LINE = Domain(
    "line",
    Line,
    Line.quantities,
    {
        "strip/D": (0.1, 0.9),
        "height/D": (0.1, inf),
        "thickness/smallest": (0, 0.5),
        "backed": (False, True),
        "er": (1, 13),
    },
)
PAIR = Domain(
    "pair",
    Pair,
    PAIR_MODES,
    {
        "slot/strip": (0.2, 5),
        "spacing/strip": (0.2, 5),
        "height/strip": (0.5, inf),
        "thickness/smallest": (0, 1 / 3),
        "backed": (True, True),
        "er": (1, 13),
    },
    _within_five_to_one,
    f", slot and spacing within {_WIDEST:g}:1 of each other",
)
_NEARER = (
    r"N(x,y,n)=(x^{-n}+y^{-n})^{-1/n},\quad"
    r"\kappa=\frac{\varepsilon-1}{\varepsilon+1},\quad u=\frac{w}{w+h}"
)
_FROM_CAPACITANCE = (
    r"Z=\frac{\eta_0}{\sqrt{C(\varepsilon_r)\,C(1)}},\quad"
    r"\varepsilon_{eff}=\frac{C(\varepsilon_r)}{C(1)}"
)


def _nearer(one: Real, other: Real, sharpness: Real) -> Real:
    """A smooth minimum."""
    least = np.minimum(one, other)
    return least * (1 + (least / np.maximum(one, other)) ** sharpness) ** (-1 / sharpness)


def _widening(thickness: Real, strength: Real, reach: Real) -> Real:
    """How far thick metal moves an edge outwards."""
    return np.where(thickness > 0, strength * thickness * np.log1p(np.divide(reach, thickness)), 0)


def _narrowed(width: Real, by: Real) -> Real:
    """`width - by` for small changes, but never closed."""
    return width * np.exp(-by / width)


def _upper_half(strip: Real, slot: Real, widening: Real) -> Real:
    return 2 * half_space_ratio(strip + 2 * widening, _narrowed(slot, widening))


def _mode(capacitance: Real, in_air: Real) -> LineValues:
    return LineValues(z0=ETA0 / np.sqrt(capacitance * in_air), eps_eff=capacitance / in_air)


def _unbacked(
    fitted: Coefficients, strip: Real, slot: Real, er: Real, height: Real, thickness: Real
) -> LineValues:
    a = fitted["unbacked"]
    in_air = 4 * half_space_ratio(strip, slot)
    if np.any(thickness):
        widening = _widening(thickness, a[0], a[1] * slot)
        in_air = in_air / 2 + _upper_half(strip, slot, widening) + 2 * thickness / slot
    # The partial capacitance is exact as εr → ∞. Below that, some field runs deeper.
    deep_share = (a[2] + a[3] * strip / (strip + height)) / (er + a[4])
    deep = height * (1 + a[5] * np.sqrt(height / slot))
    near_part, deep_part = (substrate_ratio(strip, slot, h, False) for h in (height, deep))
    return _mode(in_air + 2 * (er - 1) * (near_part + deep_share * (deep_part - near_part)), in_air)


def _backed(
    fitted: Coefficients, strip: Real, slot: Real, er: Real, height: Real, thickness: Real
) -> LineValues:
    b = fitted["backed"]
    lower, wide = 2 * substrate_ratio(strip, slot, height, True), strip / (strip + height)

    def capacitance(eps: Real) -> Real:
        contrast = (eps - 1) / (eps + 1)
        seen = _nearer(
            slot,
            height * (b[0] + b[1] * contrast + b[2] * wide),
            b[3] + b[4] * contrast + b[5] * wide,
        )
        widening = _widening(thickness, b[6] + b[7] * contrast, b[8] * seen)
        wall = _nearer(slot, (height + thickness) * (b[9] + b[10] * contrast), b[11])
        return eps * lower + _upper_half(strip, seen, widening) + 2 * thickness / wall

    return _mode(capacitance(er), capacitance(1.0))


@in_blocks
def fitted_line(
    fitted: Coefficients,
    strip: Real,
    slot: Real,
    er: Real,
    height: Real,
    thickness: Real = 0.0,
    backed: Flag = False,
) -> LineValues:
    inputs = (strip, slot, er, np.minimum(height, THICK * (strip + slot)), thickness)
    if not np.any(backed):
        return _unbacked(fitted, *inputs)
    if np.all(backed):
        return _backed(fitted, *inputs)
    metal, air = _backed(fitted, *inputs), _unbacked(fitted, *inputs)
    return LineValues(
        z0=np.where(backed, metal.z0, air.z0), eps_eff=np.where(backed, metal.eps_eff, air.eps_eff)
    )


@formula(
    best_card(
        "line",
        {"a": "unbacked", "b": "backed"},
        domains=(LINE,),
        equations=(
            _FROM_CAPACITANCE + r",\quad T(s,e)=2Q\left(\frac{w+2e}{w+2e+2s\exp(-e/s)}\right)",
            _NEARER,
            r"\text{Unbacked:}\ C(\varepsilon)=2Q(k)+T(s,e)+\frac{2t}{s}+2(\varepsilon-1)"
            r"\left[(1-p)\,Q(k_1(h))+p\,Q(k_1(h'))\right]",
            r"\quad e=a_0t\ln\left(1+\frac{a_1s}{t}\right),\quad "
            r"p=\frac{a_2+a_3u}{\varepsilon+a_4},"
            r"\quad h'=h\left(1+a_5\sqrt{h/s}\right)",
            r"\text{Backed:}\ C(\varepsilon)=2\varepsilon Q(k_3)+T(s',e)"
            r"+\frac{2t}{N(s,\,(h+t)(b_9+b_{10}\kappa),\,b_{11})}",
            r"\quad s'=N(s,\,h(b_0+b_1\kappa+b_2u),\,b_3+b_4\kappa+b_5u),\quad "
            r"e=(b_6+b_7\kappa)\,t\ln\left(1+\frac{b_8s'}{t}\right)",
        ),
        limits=(
            STRIP_SHARE,
            Limit("height/D", lambda g: g.height / g.span, low=0.1),
            Limit(
                "thickness/min(strip, slot)",
                lambda g: g.thickness / np.minimum(g.strip, g.slot),
                high=0.5,
            ),
            PERMITTIVITY,
        ),
        ignores="radiation, and the slope of the metal's edges",
        note="k, k1 and k3 are Ghione and Naldi's moduli. Only the quasi-static line between wide "
        "grounds is ours: finite grounds, dispersion and loss are added as in ghione-naldi.",
    )
)
def line(
    notes: Notes,
    *,
    strip: Real,
    slot: Real,
    er: Real,
    height: Real = inf,
    thickness: Real = 0.0,
    ground: Real = inf,
    backed: Flag = False,
    frequency: Real | None = None,
    conductivity: Real = inf,
    tand: Real = 0.0,
    fitted: Coefficients = FITTED,
) -> LineValues:
    """Impedance, effective permittivity and, with a frequency, attenuation.

    >>> round(line(strip=200e-6, slot=21e-6, er=3.75, thickness=1e-6).z0, 1)
    50.4
    """
    static = fitted_line(fitted, strip, slot, er, height, thickness, backed)
    static = with_finite_ground(notes, static, strip, slot, height, ground)
    line = Inputs(
        strip=strip, slot=slot, er=er, height=height, thickness=thickness, ground=ground,
        frequency=frequency, conductivity=conductivity, tand=tand,
    )  # fmt: skip
    return at_frequency(notes, static, line)


def _narrowest(strip: Real, slot: Real, spacing: Real) -> Real:
    return np.minimum(np.minimum(strip, slot), spacing)


@formula(
    best_card(
        "pair",
        {"a": "pair"},
        domains=(PAIR,),
        equations=(
            _FROM_CAPACITANCE + r"\quad\text{for each mode}",
            _NEARER + r",\quad h'=\frac{h}{1+a_{12}t/h}",
            r"C_{odd}=\varepsilon "
            r"P_o(w,s,d,h)+U_o+a_{11}\left(\frac{t}{s}+\frac{2t}{d}\right),\quad "
            r"C_{even}=\varepsilon P_e(w,s,d,h)+U_e+m\,(U_o-U_e)+a_{11}\frac{t}{s}",
            r"s'=N(s,\,h'(a_0+a_1\kappa+a_2u),\,a_3),\quad d'=N(d,\,h'(a_4+a_5\kappa),\,a_6),\quad "
            r"m=\frac{1}{1+[(a_{13}+a_{14}\kappa)\,h'/d]^{a_{15}}}",
            r"E(x)=(a_7+a_8\kappa)\,t\ln\left(1+\frac{a_9}{t/x+a_{10}t/w}\right),\quad "
            r"e=E(s'),\quad i=E(d'/2),\quad s''=s'\exp(-e/s')",
            r"U_o=P_o(w+e+i,\,s'',\,d'\exp(-2i/d'),\,\infty),\quad "
            r"U_e=P_e(w+e+(d-d'')/2,\,s'',\,d'',\,\infty),\quad d''=d\exp(-2i/d)",
        ),
        limits=(
            Limit(
                "widest/narrowest of strip, slot and spacing",
                lambda g: (
                    np.maximum(np.maximum(g.strip, g.slot), g.spacing)
                    / _narrowest(g.strip, g.slot, g.spacing)
                ),
                high=5,
            ),
            Limit("height/strip", lambda g: g.height / g.strip, low=0.5),
            Limit(
                "thickness/narrowest",
                lambda g: g.thickness / _narrowest(g.strip, g.slot, g.spacing),
                high=1 / 3,
            ),
            PERMITTIVITY,
        ),
        ignores="finite grounds, dispersion and loss",
        note="Po and Pe are Simons' 2·Q(k0) for the two modes, as functions of strip, slot, "
        "spacing and height. At infinite height they are his Q(δ) and Q(δ·k1).",
    )
)
def pair(
    notes: Notes,
    *,
    strip: Real,
    slot: Real,
    spacing: Real,
    er: Real,
    height: Real = inf,
    thickness: Real = 0.0,
    backed: Flag = False,
    fitted: Coefficients = FITTED,
) -> PairValues:
    """Both modes of a backed pair. Si6000 gives this one 89.67 Ω.

    >>> round(pair(strip=0.35e-3, slot=0.15e-3, spacing=0.15e-3, er=4.6, height=1.6e-3,
    ...            thickness=35e-6, backed=True).z_diff)
    89
    """
    note_unless_backed(notes, height, backed)
    a, height = fitted["pair"], np.minimum(height, THICK * (strip + slot + spacing))
    lower_odd, lower_even = pair_ratios(strip, slot, spacing, height)
    depth, wide = height / (1 + a[12] * thickness / height), strip / (strip + height)

    def capacitances(eps: Real) -> tuple[Real, Real]:
        contrast = (eps - 1) / (eps + 1)
        seen_slot = _nearer(slot, depth * (a[0] + a[1] * contrast + a[2] * wide), a[3])
        seen_spacing = _nearer(spacing, depth * (a[4] + a[5] * contrast), a[6])
        outer, inner = (
            _widening(thickness, a[7] + a[8] * contrast, a[9] / (1 / gap + a[10] / strip))
            for gap in (seen_slot, seen_spacing / 2)
        )
        outside, inside = _narrowed(seen_slot, outer), _narrowed(spacing, 2 * inner)
        seen_inside = _narrowed(seen_spacing, 2 * inner)
        odd = pair_ratios(strip + outer + inner, outside, seen_inside, inf)[0]
        even = pair_ratios(strip + outer + (spacing - inside) / 2, outside, inside, inf)[1]
        # Strips far apart over a backing are two lone lines, and the modes become one.
        apart = 1 / (1 + ((a[13] + a[14] * contrast) * depth / spacing) ** a[15])
        walls = a[11] * thickness
        return (
            eps * lower_odd + odd + walls * (1 / slot + 2 / spacing),
            eps * lower_even + even + apart * (odd - even) + walls / slot,
        )

    return PairValues._of_modes(*map(_mode, capacitances(er), capacitances(1.0)))
