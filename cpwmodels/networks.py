"""A structure over a frequency sweep, as a scikit-rf Network."""

from dataclasses import replace
from types import ModuleType
from typing import TYPE_CHECKING, Any

import numpy as np

from cpwmodels.api import BEST, evaluate, model_formula
from cpwmodels.circuits import Distributed, Lumped, Mode, Series
from cpwmodels.constants import C0
from cpwmodels.errors import InputError, ModelWarning, NoAnswerWarning, RangeWarning
from cpwmodels.formulas.notes import Notes
from cpwmodels.io.units import percent
from cpwmodels.quantities import QUANTITIES, check_value
from cpwmodels.recommending import Recommendation, by_formula, by_quick_solver, why_not_covered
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
    model: str | None = None,
    length: float | None = None,
    reference: float = 50.0,
) -> "skrf.Network":
    """A structure's equivalent circuit over `frequencies`, in Hz, as a scikit-rf Network.

    `model` is a formula. By default it is the one to trust: `best` where a survey covers the whole
    sweep, and otherwise the solver, unless that must solve each frequency anew. The network's
    `comments` give the model, its uncertainty and the reference planes.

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

    values, origin, notes = _values(structure, sweep, model)
    notes.warn()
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
        comments=f"cpwmodels {structure.name}, {origin}. {structure.circuit.planes}",
    )


def _values(
    structure: Structure, sweep: Any, model: str | None
) -> tuple[dict[str, Any], str, Notes]:
    """The circuit's values, a line on where they come from, and what to warn of."""
    formula = model or BEST
    dispersive = "frequency" in model_formula(structure.name, formula).arguments
    swept = replace(structure, frequency=sweep) if dispersive else structure
    answer, notes = evaluate(swept, formula)
    found = by_formula(swept) if formula == BEST else None
    if not (found or model):
        if dispersive:
            found = Recommendation(None, "the solver would take too long over a sweep")
        else:
            found = by_quick_solver(structure)
        if found.values:
            answer, notes = found.values, Notes()
            for message in found.warnings:
                notes.add(ModelWarning, True, message)
        else:
            reason = f"{why_not_covered(swept)}, and {found.reason}"
            notes.add(RangeWarning, True, f"this network has no error figure: {reason}")
    values = answer.as_dict()
    if missing := [name for name, value in values.items() if np.isnan(value).any()]:
        causes = [
            note.rest.lstrip(": ") for note in notes.found if note.category is NoAnswerWarning
        ]
        cause = f": {causes[0]}" if causes else ""
        raise InputError(
            f"{formula} gives no {', '.join(missing)} here, so there is no network{cause}"
        )
    if not (found and found.model):
        return values, f"model {formula}, with no error figure", notes
    bounds = ", ".join(
        f"{n} +/-{percent(found.uncertainty[n])}" for n, v in values.items() if np.any(v)
    )
    return values, f"model {found.model}{'' if dispersive else ', quasi-static'}: {bounds}", notes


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
