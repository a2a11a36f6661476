"""The thin-metal aperture solver: its kernel, its layers and its layouts."""

from dataclasses import replace
from math import inf

import pytest
from pytest import approx

from cpwmodels import AccuracyWarning, Gap, Open, solve
from cpwmodels.solvers import volume
from cpwmodels.solvers.mesh import Level
from cpwmodels.solvers.planar import energy
from cpwmodels.solvers.planar.gaussians import Gaussians
from cpwmodels.solvers.planar.layers import Stack
from cpwmodels.solvers.planar.methods import SOLVERS

GAP = Gap(strip=0.5, slot=0.25, gap=0.2, er=9.8, height=0.6)


def rough(structure):
    return SOLVERS[structure.name].at_level(structure, Level(1)).values.as_dict()


def alike(first, second, rel):
    return rough(first) == approx(rough(second), rel=rel, abs=0)


@pytest.mark.parametrize(("er", "height"), [(1, 1), (2.2, 0.01), (13, 0.5), (1000, 3), (10, inf)])
def test_a_slabs_spectrum_gives_the_weights_of_maos_images(er, height):
    gaussians = Gaussians.covering(1e-5, 1e3, 0.3)
    stack = Stack.of(replace(GAP, er=er, height=height), 1.0)
    expected = gaussians.over_substrate(er, height).weights
    assert gaussians.filtered(stack.fringe).weights == approx(expected, rel=1e-10)


def test_the_iteration_finds_what_a_direct_factorisation_does():
    """The values are those of a Cholesky solution on the same meshes."""
    chip = {"strip": 127e-6, "slot": 50e-6, "gap": 50e-6, "er": 9.8, "height": 635e-6}
    assert solve(Open(**chip)).values.capacitance == approx(1.018254748e-14, rel=1e-8, abs=0)
    expected = {"c_series": 7.017511965e-15, "c_shunt": 3.026424884e-15}
    assert solve(Gap(**chip)).values.as_dict() == approx(expected, rel=1e-8, abs=0)


@pytest.mark.parametrize("height", [0.05, 0.6])
def test_a_backed_gap_meets_the_volume_solver(height):
    gap = replace(GAP, height=height, backed=True)
    assert solve(gap).values.as_dict() == approx(volume.solve(gap).values.as_dict(), 5e-3, 0)


def test_a_backed_open_end_meets_the_volume_solver():
    end = Open(strip=0.36e-3, slot=0.2e-3, gap=0.2e-3, height=0.21e-3, er=4.4, backed=True)
    assert solve(end).values.as_dict() == approx(volume.solve(end).values.as_dict(), 5e-3, 0)


def test_a_film_of_the_substrates_own_kind_is_more_substrate():
    whole = replace(GAP, backed=True)
    assert alike(replace(whole, height=0.2, film=0.4, film_er=GAP.er), whole, 1e-9)


def test_a_film_on_air_is_a_substrate():
    assert alike(replace(GAP, er=1, film=GAP.height, film_er=GAP.er, height=1e-6), GAP, 1e-9)


def test_a_cover_is_a_backing_upside_down():
    covered = replace(GAP, er=1, height=inf, cover=GAP.height, cover_er=GAP.er)
    assert alike(covered, replace(GAP, backed=True), 1e-9)


def test_a_far_cover_and_backing_change_nothing():
    free = replace(GAP, height=inf)
    assert alike(replace(free, height=1e6, backed=True, cover=1e6), free, 1e-5)


def test_a_missed_target_is_said(monkeypatch):
    monkeypatch.setattr(energy, "MOST_MOMENTS", 500_000)
    with pytest.warns(AccuracyWarning, match="did not reach"):
        solve(GAP, tolerance=1e-6)
