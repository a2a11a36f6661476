"""A structure over a frequency sweep, as a scikit-rf Network."""

from dataclasses import replace
from types import ModuleType
from typing import TYPE_CHECKING, Any

import numpy as np

from cpwmodels.api import BEST, calc, model_formula
from cpwmodels.circuits import Distributed, Lumped, Mode, Series
from cpwmodels.constants import C0
from cpwmodels.errors import InputError
from cpwmodels.quantities import QUANTITIES, check_value
from cpwmodels.structures import Structure

if TYPE_CHECKING:
    import skrf

MOST_FREQUENCIES = 100_000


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
    if isinstance(structure.circuit, Distributed) != (length is not None):
        raise InputError(f"{structure.name} {'has no' if length is not None else 'needs a'} length")
    if length is not None:
        check_value("length", length)

    dispersive = "frequency" in model_formula(structure.name, model).arguments
    swept = replace(structure, frequency=sweep) if dispersive else structure
    values = calc(swept, model).as_dict()
    missing = [name for name, value in values.items() if np.isnan(value).any()]
    if missing:
        raise InputError(f"{model} gives no {', '.join(missing)} here, so there is no network")
    jw, circuit = 2j * np.pi * sweep, structure.circuit
    if isinstance(circuit, Lumped):
        scattering = _of_ladder(circuit, values, jw, reference)
    else:
        scattering = _of_modes(circuit, values, jw, length or 0.0, reference)
    return skrf.Network(
        frequency=skrf.Frequency.from_f(sweep, unit="Hz"),
        s=scattering,
        z0=reference,
        name=structure.name,
        comments=f"cpwmodels {structure.name}, model {model}. {structure.circuit.planes}",
    )


def _of_ladder(circuit: Lumped, values: dict[str, Any], jw: np.ndarray, z: float) -> np.ndarray:
    """By the chain matrix, with impedances in units of the ports' `z`."""
    chain = np.eye(2, dtype=complex)
    for part in circuit.ladder:
        per_jw = jw * values[part.value]
        impedance = (per_jw if QUANTITIES[part.value].unit == "H" else 1 / per_jw) / z
        step = np.tile(np.eye(2, dtype=complex), (len(jw), 1, 1))
        if isinstance(part, Series):
            step[:, 0, 1] = impedance
        else:
            step[:, 1, 0] = 1 / impedance
        chain = chain @ step
    (a, b), (c, d) = chain.transpose(1, 2, 0)
    if circuit.ports == 1:
        return ((a - c) / (a + c))[:, None, None]
    through = np.full(len(jw), 2)
    return (np.array([[a + b - c - d, through], [through, b + d - a - c]]) / (a + b + c + d)).T


def _of_modes(
    circuit: Distributed, values: dict[str, Any], jw: np.ndarray, length: float, z: float
) -> np.ndarray:
    """A line is symmetric end to end, and a pair side to side, so reflections give all of S."""

    def halves(mode: Mode) -> list[np.ndarray]:
        """Half of the length, ending open and ending shorted."""
        gamma = values.get(mode.attenuation, 0.0) + jw * np.sqrt(values[mode.permittivity]) / C0
        trip, z0 = np.exp(-gamma * length), values[mode.impedance]
        step = (z0 - z) / (z0 + z)
        return [((step + end) / (1 + step * end))[:, None, None] for end in (trip, -trip)]

    def joined(even: np.ndarray, odd: np.ndarray) -> np.ndarray:
        return np.block([[even + odd, even - odd], [even - odd, even + odd]]) / 2

    first, *others = map(halves, circuit.modes)
    return joined(*(map(joined, first, *others) if others else first))
