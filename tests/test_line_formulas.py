"""The line and pair formulas against mpmath, scikit-rf and the sources' printed numbers."""

from math import pi

import mpmath as mp
import numpy as np
import pytest
import skrf
from pytest import approx
from skrf.media import CPW

from cpwmodels import Line, NoAnswerWarning, Pair, RangeWarning, calc
from cpwmodels.constants import ETA0
from cpwmodels.errors import collected_warnings
from cpwmodels.formulas import elliptic, line, loss, pair, quasi_static
from cpwmodels.formulas.blocks import BLOCK
from cpwmodels.references.points import points
from cpwmodels.references.stated import stated
from cpwmodels.validation.metrics import score_model

THREAD = {"strip": 0.35e-3, "slot": 0.15e-3, "spacing": 0.15e-3, "height": 1.6e-3}


def exact_ratio(k):
    return mp.ellipk(k**2) / mp.ellipk(1 - k**2)


@pytest.mark.parametrize("k", [1e-200, 1e-9, 0.01, 0.3, 0.7071, 0.8265, 0.99, 1 - 1e-15])
def test_elliptic_ratios_match_mpmath(k):
    with mp.workdps(500):
        expected = float(exact_ratio(mp.mpf(k)))
    assert elliptic.exact_ratio(modulus=k) == approx(expected, rel=1e-13)
    assert elliptic.hilberg_ratio(modulus=k) == approx(expected, rel=5e-12)


def test_elliptic_ratios_at_their_ends():
    for ratio in (elliptic.exact_ratio, elliptic.hilberg_ratio):
        assert ratio(modulus=[0, 1]).tolist() == [0, np.inf]


@pytest.mark.parametrize(
    ("strip", "slot", "height"),
    [(200e-6, 21e-6, 1.0), (5e-3, 1e-4, 2e-6), (1e-6, 1e-3, 1e-5), (1e-3, 1e-9, 1e-3)],
)
@pytest.mark.parametrize("backed", [False, True])
def test_ghione_naldi_matches_the_printed_equations_in_mpmath(strip, slot, height, backed):
    with mp.workdps(2500), collected_warnings():
        w, d, h, er = mp.mpf(strip), mp.mpf(strip) + 2 * mp.mpf(slot), mp.mpf(height), 9.8
        shape = mp.tanh if backed else mp.sinh
        q, q1 = exact_ratio(w / d), exact_ratio(shape(mp.pi * w / 4 / h) / shape(mp.pi * d / 4 / h))
        eps = (q + er * q1) / (q + q1) if backed else 1 + (er - 1) / 2 * q1 / q
        z0 = ETA0 / mp.sqrt(eps) / (2 * (q + q1) if backed else 4 * q)
        ours = line.ghione_naldi(strip=strip, slot=slot, height=height, er=er, backed=backed)
    assert (ours.z0, ours.eps_eff) == approx((float(z0), float(eps)), rel=1e-10)


def test_the_branch_that_other_tools_invert():
    assert line.ghione_naldi(strip=200e-6, slot=21e-6, er=3.75).z0 == approx(51.37, abs=0.005)


def test_backed_line_warns_that_it_misses_the_microstrip_limit():
    board = Line(strip=10 * 25.4e-6, slot=12 * 0.0254, height=6 * 25.4e-6, er=3.97, backed=True)
    with pytest.warns(RangeWarning, match="microstrip limit"):
        assert calc(board, "ghione-naldi").z0 == approx(68.5, abs=0.1)


@pytest.mark.parametrize("backed", [False, True])
@pytest.mark.parametrize("thickness", [0, 18e-6])
def test_the_calculators_recipe_matches_scikit_rf(backed, thickness):
    sweep = skrf.Frequency(1, 40, 5, "GHz")
    theirs = CPW(
        sweep, w=1.6e-3, s=0.3e-3, h=1.55e-3, t=thickness, ep_r=4.5, tand=0.018,
        has_metal_backside=backed, diel="frequencyinvariant", compatibility_mode="qucs",
    )  # fmt: skip
    ours = line.ghione_naldi(
        strip=1.6e-3, slot=0.3e-3, height=1.55e-3, thickness=thickness, er=4.5, tand=0.018,
        backed=backed, frequency=sweep.f,
    )  # fmt: skip
    assert ours.z0 == approx(theirs.z0_characteristic, rel=1e-5)
    assert ours.eps_eff == approx(theirs.ep_reff_f, rel=1e-5)
    assert ours.attenuation_dielectric == approx(theirs.alpha_dielectric, rel=1e-5)


def test_the_impedance_matches_qucs():
    rows = points("measured/simulators.tool")
    rows = rows[rows.label.str.startswith("Qucs") & (rows.quantity == "z0")]
    assert score_model("ghione-naldi", rows).error.abs().max() < 0.003


def test_conductor_loss_matches_mpmath():
    a, b, t, sigma, f = 50e-6, 110e-6, 6e-6, 4.1e7, 400e9
    k, n = a / b, 8 * pi * (b - a) / (t * (a + b))
    edges = (pi + mp.log(n * a)) / a + (pi + mp.log(n * b)) / b
    integrals = mp.ellipk(k**2) * mp.ellipk(1 - k**2) * (1 - k**2)
    expected = mp.sqrt(pi * f * 4e-7 * pi / sigma * 5.2) * edges / (4 * ETA0 * integrals)
    ours = loss.conductor_attenuation(
        strip=2 * a, slot=b - a, thickness=t, conductivity=sigma, frequency=f, z0=50, eps_eff=5.2
    )
    assert ours == approx(float(expected), rel=1e-3)


def test_thin_metal_warns_and_keeps_its_dc_resistance():
    metal = {"strip": 100e-6, "slot": 60e-6, "thickness": 0.1e-6, "conductivity": 4e7}
    with pytest.warns(RangeWarning, match="skin depth"):
        alpha = loss.conductor_attenuation(**metal, frequency=10e9, z0=50, eps_eff=5)
    assert 1 < alpha / (1 / (4e7 * 100e-6 * 0.1e-6) / 100) < 1.05


def test_loss_without_a_thickness_has_no_answer():
    with pytest.warns(NoAnswerWarning, match="needs a metal thickness"):
        result = line.ghione_naldi(
            strip=1e-4, slot=6e-5, er=9.8, height=1e-3, frequency=1e9, conductivity=4e7
        )
    assert np.isnan(result.attenuation)
    assert np.isfinite(result.z0)


def test_thickness_is_used_on_a_backed_line():
    board = {"strip": 0.3e-3, "slot": 0.2e-3, "height": 0.5e-3, "er": 4.4, "backed": True}
    assert line.ghione_naldi(**board, thickness=35e-6).z0 < 0.98 * line.ghione_naldi(**board).z0


def test_gupta_has_no_answer_once_the_slot_closes():
    with collected_warnings() as messages:
        z0 = quasi_static.gupta(strip=1e-3, slot=[1e-5, 1e-3], er=4, thickness=35e-6).z0
    assert np.isnan(z0).tolist() == [True, False]
    assert any("closes the slot" in message for message in messages)


def test_every_intermediate_of_the_worked_example():
    printed = stated("edge-coupled")
    for name, value in pair.odd_mode_steps(**THREAD).as_dict().items():
        # The thread took k0 from φ values already cut to six places.
        assert value == approx(printed[name], abs=1.3e-5 if name == "k0" else 1e-6), name
    modes = pair.simons(**THREAD, er=4.6, backed=True)
    rounded_eta = 120 * pi / ETA0
    assert modes.eps_odd == approx(2.800421, rel=5e-6)
    assert modes.z_odd * rounded_eta == approx(50.4850, rel=2e-5)
    assert modes.z_diff * rounded_eta == approx(100.97, abs=0.005)
    assert modes.z_even * rounded_eta == approx(105.54, abs=0.005)


def test_simons_equals_his_printed_steps():
    steps = pair.odd_mode_steps(**THREAD)
    below, above = (elliptic.exact_ratio(modulus=k) for k in (steps.k0, steps.delta))
    eps = (2 * 4.6 * below + above) / (2 * below + above)
    assert pair.simons(**THREAD, er=4.6, backed=True).eps_odd == approx(eps, rel=1e-12)


def test_a_closed_pair_is_two_halves_of_the_backed_line():
    closed = calc(Pair(**THREAD | {"spacing": 1e-12}, er=4.6, backed=True), "simons")
    single = quasi_static.conductor_backed(strip=0.7e-3, slot=0.15e-3, height=1.6e-3, er=4.6)
    assert closed.z_even == approx(2 * single.z0, rel=1e-6)


@pytest.mark.parametrize("model", ["best", "ghione-naldi"])
def test_a_sweep_of_many_blocks_equals_its_rows_taken_alone(model):
    strips, heights = np.linspace(1e-4, 1e-3, BLOCK // 2 + 7), np.array([1e-3, 2e-3, 3e-3])
    fixed = {"strip": strips, "slot": 2e-4, "er": 4.4, "backed": strips > 4e-4}
    whole = calc(Line(**fixed, height=heights[:, None]), model)
    rows = [calc(Line(**fixed, height=height), model) for height in heights]
    assert np.allclose(whole.z0, [row.z0 for row in rows], rtol=1e-13, atol=0)
    assert np.allclose(whole.eps_eff, [row.eps_eff for row in rows], rtol=1e-13, atol=0)
