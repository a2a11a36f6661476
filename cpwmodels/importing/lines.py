"""A line's effective permittivity and attenuation, from Touchstone files of several lengths."""

import io
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from cpwmodels.constants import C0
from cpwmodels.errors import InputError
from cpwmodels.io.files import read_text
from cpwmodels.networks import import_skrf
from cpwmodels.references.tasks import Rows
from cpwmodels.structures import Line

_LEAST_BAND = 5  # samples to smooth over


def read_two_port(path: Path) -> Any:
    # Given a path, scikit-rf first tries to unpickle it. Given text, it only parses.
    text = io.StringIO(read_text(path))
    text.name = path.name.lower()
    skrf = import_skrf()
    try:
        with warnings.catch_warnings(action="error"):
            network = skrf.Network()
            network.read_touchstone(text)
    except Exception as error:  # Its parser raises whatever the bad text leads to.
        raise InputError(f"{path}: is not a readable Touchstone file: {error!s:.100}") from None
    if network.nports != 2 or not len(network.f) or not np.isfinite(network.s).all():
        raise InputError(f"{path}: must hold a two-port with finite S-parameters")
    network = network[network.f > 0]
    if not len(network.f) or not (network.s[:, 1, 0] * network.s[:, 0, 1]).all():
        raise InputError(f"{path}: does not transmit at every frequency, so it is not a line")
    return network


def _multiline(networks: list[Any], lengths: Sequence[float], guess: float) -> dict[str, Any]:
    """Connectors and probes cancel between the lengths, and so does the impedance."""
    calibration = import_skrf().calibration.TUGMultilineTRL
    with warnings.catch_warnings(action="ignore"):  # of the switch terms and reflect that we lack
        relative = [length - lengths[0] for length in lengths]
        return _from_gamma(calibration(networks, relative, er_est=guess + 0j).gamma, networks[0].f)


def _bare_line(network: Any, length: float) -> dict[str, Any]:
    """A simulator's line has no connectors, so its ABCD matrix gives the impedance too."""
    a, b, c = network.a[:, 0, 0], network.a[:, 0, 1], network.a[:, 1, 0]
    z0 = np.sqrt(b / c)
    growth = a + b / z0
    gamma = (np.log(np.abs(growth)) + 1j * np.unwrap(np.angle(growth))) / length
    return {"z0": z0.real, **_from_gamma(gamma, network.f)}


def _from_gamma(gamma: Any, frequency: Any) -> dict[str, Any]:
    return {"eps_eff": (gamma.imag * C0 / (2 * np.pi * frequency)) ** 2, "attenuation": gamma.real}


def line_rows(
    paths: Sequence[Path], lengths: Sequence[float], line: Line, count: int, *, simulated: bool
) -> Rows:
    """Up to `count` frequencies. A measured value is a local fit, uncertain by the scatter."""
    if len(paths) != len(lengths) or len(set(lengths)) != len(lengths) or min(lengths) < 0:
        raise InputError("--lengths needs a different length, zero or more, for each file")
    if len(paths) < 2 and not (simulated and lengths[0]):
        raise InputError(
            "a measurement needs two or more line lengths, so that the launches cancel"
        )
    lengths, paths = zip(*sorted(zip(lengths, paths, strict=True)), strict=True)
    networks = [read_two_port(path) for path in paths]
    frequency = networks[0].f
    for path, network in zip(paths, networks, strict=True):
        if len(network.f) != len(frequency) or not np.allclose(network.f, frequency, rtol=1e-6):
            raise InputError(f"{path}: its frequencies differ from those of {paths[0]}")
    guess = float(line.er + 1) / 2
    try:
        found = (
            _multiline(networks, lengths, guess)
            if paths[1:]
            else _bare_line(networks[0], lengths[0])
        )
    except np.linalg.LinAlgError:
        raise InputError("the files do not differ as lines of different lengths do") from None
    typical = np.median(found["eps_eff"])
    if not (np.isfinite(list(found.values())).all() and 0.9 < typical < 1.5 * line.er):
        raise InputError(
            f"the files give εeff of about {typical:.3g}, which a line with er {line.er:g} cannot "
            "have. Are --lengths in the files' order, and in the right unit?"
        )
    bands = np.array_split(
        np.arange(len(frequency)), max(1, min(count, len(frequency) // _LEAST_BAND))
    )
    return [
        {"structure": "line", **line.given(), "frequency": frequency[band[len(band) // 2]]}
        | {"quantity": name, **_at_middle(frequency[band], values[band], exact=simulated)}
        for name, values in found.items()
        for band in bands
    ]


def _at_middle(frequency: Any, values: Any, *, exact: bool) -> dict[str, float]:
    middle = len(values) // 2
    value, scatter = values[middle], 0.0
    if not exact and len(values) >= _LEAST_BAND:
        root = np.sqrt(frequency)  # Skin loss is linear in it, and dielectric loss quadratic.
        trend = np.polynomial.Polynomial.fit(root, values, 2)
        value, scatter = trend(root[middle]), np.std(values - trend(root))
    return {"value": float(f"{value:.5g}"), "uncertainty": float(f"{scatter:.2g}")}
