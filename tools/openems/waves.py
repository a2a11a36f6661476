"""Fit a forward and a backward wave to the probes, and refer them to the plane x = 0."""

from dataclasses import dataclass
from math import pi, sqrt

import numpy as np
from numpy.typing import NDArray
from scipy.constants import c, micro
from scipy.optimize import least_squares
from simulation import Probes, Record

# A share of the probed stretch, counted from the side nearer the end.
Window = tuple[float, float]
WHOLE: Window = (0, 1)
PARTS: tuple[Window, ...] = ((0, 2 / 3), (1 / 3, 1))
TIGHT = {"xtol": 1e-12, "ftol": 1e-12, "gtol": 1e-14}


@dataclass(frozen=True)
class Waves:
    """`misfit` is the RMS share of the signals that the two waves do not explain."""

    reflection: complex
    eps_eff: float
    z0: float
    misfit: float

    @property
    def impedance(self) -> complex:
        """The end's impedance over the line's."""
        return (1 + self.reflection) / (1 - self.reflection)


def fit_voltages(record: Record, frequency: float, window: Window) -> Waves:
    """From the voltages alone, which needs a fair part of a wavelength. It leaves `z0` NaN."""
    phase, weight, voltage = _samples(record, record.voltage, frequency, window)

    def project(index: float) -> tuple[complex, NDArray]:
        return _project(_waves(index * phase, weight), voltage)

    # A line many wavelengths long has false minima, so scan before polishing.
    indices = np.linspace(1, sqrt(record.line.er), 200)
    start = min(indices, key=lambda index: float(np.linalg.norm(project(index)[1])))
    best = least_squares(lambda unknowns: project(*unknowns)[1], [start], **TIGHT)
    return Waves(project(*best.x)[0], best.x[0] ** 2, np.nan, float(np.linalg.norm(best.fun)))


def fit_with_currents(record: Record, frequency: float, window: Window) -> Waves:
    """From voltages and currents, which also gives `z0` and holds on a short line."""
    v_phase, v_weight, voltage = _samples(record, record.voltage, frequency, window)
    i_phase, i_weight, current = _samples(record, record.current, frequency, window)

    def project(index: float, z0: float) -> tuple[complex, NDArray]:
        basis = [_waves(index * v_phase, v_weight), _waves(index * i_phase, i_weight) * [1, -1]]
        return _project(np.vstack(basis), np.append(voltage, z0 * current))

    start = [sqrt((record.line.er + 1) / 2), np.linalg.norm(voltage) / np.linalg.norm(current)]
    best = least_squares(lambda unknowns: project(*unknowns)[1], start, **TIGHT)
    index, z0 = best.x
    return Waves(project(index, z0)[0], index**2, z0, float(np.linalg.norm(best.fun)))


def _samples(
    record: Record, probes: Probes, frequency: float, window: Window
) -> tuple[NDArray, NDArray, NDArray]:
    """Each probe's free-space phase, its weight, and its weighted signal.

    The weights fall to zero on both sides, where the fields that the end and the source radiate
    along the slots are strongest.
    """
    near, far = np.interp(window, WHOLE, record.box.probed) * micro
    weight = np.sin(pi * np.clip((-probes.positions - near) / (far - near), 0, 1))
    return 2 * pi * frequency / c * probes.positions, weight, weight * probes.spectrum(frequency)


def _waves(phase: NDArray, weight: NDArray) -> NDArray:
    return np.column_stack([weight * np.exp(-1j * phase), weight * np.exp(1j * phase)])


def _project(basis: NDArray, samples: NDArray) -> tuple[complex, NDArray]:
    """The reflection coefficient that fits best, and the relative residual as real numbers."""
    amplitudes = np.linalg.lstsq(basis, samples, rcond=None)[0]
    residual = (basis @ amplitudes - samples) / np.linalg.norm(samples)
    return complex(amplitudes[1] / amplitudes[0]), np.append(residual.real, residual.imag)
