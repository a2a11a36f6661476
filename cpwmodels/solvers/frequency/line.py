"""A line at a frequency: the full-wave mode, with thickness and material losses added to it.

The parts meet in the telegrapher's equations, so the result also holds where R is not small
against ωL. z0 is the real part of the impedance, and eps_eff is (β/k0)².
"""

import warnings
from cmath import sqrt as complex_sqrt
from dataclasses import dataclass, replace
from math import inf, isfinite, pi, sqrt

from cpwmodels.constants import C0
from cpwmodels.errors import InputError, ModelWarning
from cpwmodels.solvers.frequency import conductor, full_wave
from cpwmodels.solvers.frequency.checks import change, check_line, frequency_of
from cpwmodels.solvers.mesh import Level
from cpwmodels.solvers.refinement import Solution, converge
from cpwmodels.solvers.refusals import checked_tolerance
from cpwmodels.solvers.section import statics
from cpwmodels.solvers.section.methods import SOLVERS
from cpwmodels.structures import Line
from cpwmodels.values import LineValues

TOLERANCE = 1e-2
JOINED_GROUNDS_LIMIT = 0.01
_STATIC_SHARE = 0.1  # of the tolerance, for each static solution


Uncertain = tuple[float, float]  # a value and its relative uncertainty


@dataclass(frozen=True)
class _Circuit:
    """A lossless line, and what is added to it. `filling` is the substrate's share of energy."""

    z0: Uncertain
    eps_eff: Uncertain
    filling: Uncertain = (0.0, 0.0)
    radiation: Uncertain = (0.0, 0.0)
    resistance: Uncertain = (0.0, 0.0)
    internal_inductance: Uncertain = (0.0, 0.0)

    def solution(self, line: Line, method: str) -> Solution[LineValues]:
        """Each part's uncertainty is carried through to the values, and the effects are added."""
        parts = {name: value for name, (value, _) in vars(self).items()}
        values = _propagation(line, parts)
        errors = dict.fromkeys(values.as_dict(), 0.0)
        for part, (value, error) in vars(self).items():
            moved = _propagation(line, {**parts, part: value * (1 + error)}).as_dict()
            for name, centre in values.as_dict().items():
                errors[name] += change(centre, moved[name])
        return Solution(values, errors, method)


def _propagation(line: Line, parts: dict[str, float]) -> LineValues:
    k0, z0 = 2 * pi * frequency_of(line) / C0, parts["z0"]
    beta, radiating = k0 * sqrt(parts["eps_eff"]), 2 * parts["radiation"] * z0
    reactance = beta * z0 + k0 * C0 * parts["internal_inductance"]
    series = complex(parts["resistance"], reactance)
    shunt = beta / z0 * complex(parts["filling"] * float(line.tand), 1)
    impedance = complex_sqrt(series / shunt)
    # The power lost in each part, over twice the power carried.
    metal, dielectric, radiated = (
        loss / (2 * impedance.real)
        for loss in (series.real, shunt.real * abs(impedance) ** 2, radiating)
    )
    return LineValues(
        z0=impedance.real,
        eps_eff=((impedance * shunt).imag / k0) ** 2,
        attenuation=metal + dielectric + radiated,
        attenuation_conductor=metal,
        attenuation_dielectric=dielectric,
        attenuation_radiation=radiated,
    )


def _static(line: Line, tolerance: float) -> _Circuit:
    solution = converge(SOLVERS["line"].refinements(line), _STATIC_SHARE * tolerance)
    z0, eps_eff = (
        (float(v), solution.uncertainty[n]) for n, v in solution.values.as_dict().items()
    )
    return _Circuit(z0, eps_eff, _filling(line) if line.tand else (0.0, 0.0))


def _filling(line: Line) -> Uncertain:
    """∂ln C/∂ln er."""
    shares, er, step = [], float(line.er), 1e-3
    for number in (2, 3):
        section = statics.mesh_section(line, Level(number))
        low, high = (section.capacitance(er * (1 + side * step)) for side in (-1, 1))
        shares.append((high - low) / (high + low) / step)
    return shares[1], abs(1 - shares[0] / shares[1])


def _with_metal(circuit: _Circuit, line: Line, tolerance: float) -> _Circuit:
    if not isfinite(line.conductivity):
        return circuit
    metal = conductor.series_impedance(line, tolerance / 2)
    return replace(
        circuit,
        resistance=(metal.resistance, metal.uncertainty["resistance"]),
        internal_inductance=(metal.internal_inductance, metal.uncertainty["internal_inductance"]),
    )


def _losses(line: Line) -> list[str]:
    metal = [f"conductor loss by {conductor.METHOD}"] if isfinite(line.conductivity) else []
    return metal + (["tand by the static filling factor"] if line.tand else [])


def _with_full_wave(line: Line, tolerance: float) -> Solution[LineValues]:
    thin = replace(line, thickness=0.0, conductivity=inf, tand=0.0)
    (mode,) = full_wave.sweep(thin, [frequency_of(line)], _STATIC_SHARE * tolerance)
    thick = _static(line, tolerance)
    plain = _static(thin, tolerance) if line.thickness else thick
    if line.backed:
        _warn_if_joining_matters(thin, plain)

    def scaled(name: str) -> Uncertain:
        (new, new_error), (old, old_error) = getattr(thick, name), getattr(plain, name)
        error = mode.uncertainty[name] + (new_error + old_error if line.thickness else 0.0)
        return getattr(mode.values, name) * new / old, error

    radiation = float(mode.values.as_dict()["attenuation"]), mode.uncertainty["attenuation"]
    circuit = _Circuit(scaled("z0"), scaled("eps_eff"), thick.filling, radiation)
    added = ["thickness by the ratio of static solutions"] if line.thickness else []
    method = "; ".join([f"thin-metal {mode.method}", *added, *_losses(line)])
    return _with_metal(circuit, line, tolerance).solution(line, method)


def _warn_if_joining_matters(thin: Line, joined: _Circuit) -> None:
    size = max(full_wave.total_width(thin), float(thin.height)) * sqrt(thin.er)
    free = full_wave.sweep(thin, [1e-4 * C0 / size])[0].values
    difference = max(change(free.z0, joined.z0[0]), change(free.eps_eff, joined.eps_eff[0]))
    if difference > JOINED_GROUNDS_LIMIT:
        message = (
            f"the full-wave mode has no vias, and differs by {difference:.1%} at low frequency "
            "from a line with grounds joined to the backing; for a via fence leave ground infinite"
        )
        warnings.warn(message, ModelWarning, stacklevel=4)


def quasi_tem(line: Line, tolerance: float | None = None) -> Solution[LineValues]:
    """Conductor and dielectric loss, without the mode's dispersion or radiation."""
    check_line(line)
    frequency_of(line)
    target = checked_tolerance(tolerance, TOLERANCE)
    method = "; ".join([f"quasi-TEM by {statics.METHOD}", *_losses(line)])
    solution = _with_metal(_static(line, target), line, target).solution(line, method)
    values = replace(solution.values, attenuation_radiation=None)
    return Solution(values, {name: solution.uncertainty[name] for name in values.as_dict()}, method)


def solve(line: Line, tolerance: float | None = None) -> Solution[LineValues]:
    """The line at its frequency."""
    check_line(line)
    frequency_of(line)
    target, obstacle = checked_tolerance(tolerance, TOLERANCE), full_wave.obstacle(line)
    if obstacle is None:
        return _with_full_wave(line, target)
    if not (isfinite(line.conductivity) or line.tand):
        raise InputError(f"{obstacle}; without it, a frequency needs conductivity or tand")
    solution = quasi_tem(line, target)
    message = f"dispersion and radiation are not included: {obstacle}"
    warnings.warn(message, ModelWarning, stacklevel=2)
    return solution
