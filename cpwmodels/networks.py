"""A structure over a frequency sweep, as a scikit-rf Network."""

from dataclasses import replace
from types import ModuleType
from typing import TYPE_CHECKING, Any

import numpy as np

from cpwmodels.api import BEST, calc
from cpwmodels.constants import C0
from cpwmodels.errors import InputError
from cpwmodels.inputs import check_value
from cpwmodels.structures import Line, Pair, Structure

if TYPE_CHECKING:
    import skrf

MOST_FREQUENCIES = 100_000
PLANES = {
    "line": "Ports 1 and 2 are the line's ends.",
    "pair": "Ports 1 and 2 are the two strips at one end, and 3 and 4 the same strips at the "
    "other.",
    "short": "The reference plane is where the slots end.",
    "open": "The reference plane is where the strip ends.",
    "gap": "The reference planes are the two strip ends.",
    "coupled-short": "The reference planes are where the slots end, on either side.",
}


def import_skrf() -> ModuleType:
    try:
        import skrf
    except ImportError:
        raise InputError("this needs scikit-rf, the rf extra: pip install scikit-rf") from None
    return skrf


def network(
    structure: Structure,
    frequencies: Any,
    *,
    model: str = BEST,
    length: float | None = None,
    reference: float = 50.0,
) -> "skrf.Network":
    """S-parameters against `reference` ohms. A line or pair needs its `length` in metres.

    >>> from cpwmodels import Short
    >>> short = network(Short(strip=20e-6, slot=15e-6), [10e9], model="beilenhoff")
    >>> round(float(short.s_deg[0, 0, 0]), 1)
    179.6
    """
    skrf = import_skrf()
    sweep = np.atleast_1d(check_value("frequency", getattr(frequencies, "f", frequencies)))
    reference = float(check_value("reference", reference))
    if sweep.ndim > 1 or not 0 < sweep.size <= MOST_FREQUENCIES or (np.diff(sweep) <= 0).any():
        raise InputError(f"frequencies must be a rising list of 1 to {MOST_FREQUENCIES} values")
    if structure.shape or structure.frequency is not None:
        raise InputError("a network takes one geometry, with its frequency left to the sweep")
    if isinstance(structure, Line | Pair) != (length is not None):
        raise InputError(f"{structure.name} {'has no' if length is not None else 'needs a'} length")
    if length is not None:
        check_value("length", length)

    swept = replace(structure, frequency=sweep) if isinstance(structure, Line) else structure
    values = calc(swept, model).as_dict()
    missing = [name for name, value in values.items() if np.isnan(value).any()]
    if missing:
        raise InputError(f"{model} gives no {', '.join(missing)} here, so there is no network")
    return skrf.Network(
        frequency=skrf.Frequency.from_f(sweep, unit="Hz"),
        s=_scattering(structure.name, values, 2j * np.pi * sweep, length or 0.0, reference),
        z0=reference,
        name=structure.name,
        comments=f"cpwmodels {structure.name}, model {model}. {PLANES[structure.name]}",
    )


def _scattering(
    name: str, v: dict[str, Any], jw: np.ndarray, length: float, z: float
) -> np.ndarray:
    """Every structure is symmetric, so its even and odd reflections give all of S."""

    def series(inductance: float) -> np.ndarray:
        return ((jw * inductance - z) / (jw * inductance + z))[:, None, None]

    def shunt(capacitance: float) -> np.ndarray:
        return ((1 - jw * capacitance * z) / (1 + jw * capacitance * z))[:, None, None]

    def halves(z0: Any, eps: Any, attenuation: Any = 0.0) -> tuple[np.ndarray, np.ndarray]:
        """Half of a line, ending open and ending shorted."""
        trip, step = np.exp(-(attenuation + jw * np.sqrt(eps) / C0) * length), (z0 - z) / (z0 + z)
        even, odd = (((step + end) / (1 + step * end))[:, None, None] for end in (trip, -trip))
        return even, odd

    def joined(even: np.ndarray, odd: np.ndarray) -> np.ndarray:
        return np.block([[even + odd, even - odd], [even - odd, even + odd]]) / 2

    match name:
        case "short":
            return series(v["inductance"])
        case "open":
            return shunt(v["capacitance"])
        case "gap":
            return joined(shunt(v["c_shunt"]), shunt(v["c_shunt"] + 2 * v["c_series"]))
        case "coupled-short":
            return joined(series(v["l_series"] + 2 * v["l_shunt"]), series(v["l_series"]))
        case "line":
            return joined(*halves(v["z0"], v["eps_eff"], v["attenuation"]))
    even_mode, odd_mode = halves(v["z_even"], v["eps_even"]), halves(v["z_odd"], v["eps_odd"])
    return joined(*map(joined, even_mode, odd_mode))
