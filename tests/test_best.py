"""Our own formulas: their targets on unseen geometries, their limits, and the fit."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from cpwmodels import CoupledShort, Gap, Line, Open, Pair, RangeWarning, Short, calc, solve
from cpwmodels.errors import collected_warnings
from cpwmodels.formulas.coefficients import BOUNDS, FITTED
from cpwmodels.parameters import geometry
from cpwmodels.references.points import points, structure_of
from cpwmodels.references.selection import surveyed
from cpwmodels.references.surveys import DOMAINS, unseen_points
from cpwmodels.structures import INPUTS
from cpwmodels.validation.maps import rank
from cpwmodels.validation.metrics import score_model
from tools.fit.fitting import all_parts, bounds_of, errors_on, fit

TARGETS = {
    "short": 0.01,
    "open": 0.02,
    "gap": 0.03,
    "coupled-short": 0.03,
    "line": 0.01,
    "pair": 0.02,
}
every_domain = pytest.mark.parametrize("domain", DOMAINS.values(), ids=DOMAINS)


def quietly(structure):
    with collected_warnings():
        return calc(structure)


@every_domain
def test_the_target_holds_on_unseen_geometries(domain):
    ours = rank(domain).ours
    assert ours.unanswered == 0
    assert abs(ours.worst) < TARGETS[domain.name]


@every_domain
def test_the_fit_saw_none_of_them(domain):
    seen, unseen = points(f"fit/{domain.name}"), unseen_points(domain)
    assert len(seen) and pd.merge(seen, unseen, on=list(INPUTS)).empty


@every_domain
def test_it_warns_just_outside_its_domain_and_not_inside(domain):
    calc(structure_of(unseen_points(domain)))
    inside = {name: low for name, (low, _) in domain.bounds.items()}
    for name, (_, high) in domain.bounds.items():
        if name != "backed" and np.isfinite(high):
            with pytest.warns(RangeWarning):
                calc(geometry(domain.kind, inside | {name: high * 1.02}))


@every_domain
def test_it_degrades_gently_outside(domain):
    # The surveys reach half the least height, where the gap's series capacitance is 21% low.
    bound = 0.25 if domain.name == "gap" else 0.1
    assert score_model("best", surveyed(domain.name)).error.abs().max() < bound


@every_domain
def test_it_is_smooth(domain):
    middle = {name: max(low, min(high, 4) / 2) for name, (low, high) in domain.bounds.items()}
    case = geometry(domain.kind, middle | ({"backed": True} if "backed" in middle else {}))
    for name in set(case.given()) - {"backed", "er"}:
        swept = replace(case, **{name: getattr(case, name) * np.geomspace(0.05, 20, 601)})
        for values in quietly(swept).as_dict().values():
            assert np.abs(np.diff(np.log(values), 2)).max() < 3e-4


@pytest.mark.slow
@every_domain
def test_the_fit_gives_the_shipped_formulas_again(domain):
    refitted, _ = fit({n: part for n, part in all_parts().items() if part.domain == domain.name})
    errors = errors_on(unseen_points(domain))
    assert ((1 + errors(refitted)) / (1 + errors(FITTED))).to_numpy() == approx(1, abs=2e-3)


@every_domain
def test_the_shipped_bounds_are_the_surveys(domain):
    assert BOUNDS[domain.name] == bounds_of(domain), "run `make fit`"


@pytest.mark.parametrize("height", [0.2, 1, 5])
@pytest.mark.parametrize("er", [1, 4.4])
def test_a_backed_line_becomes_microstrip(height, er):
    line = Line(strip=1, slot=1e3, height=height, er=er, backed=True)
    assert quietly(line).z0 == approx(solve(line).values.z0, rel=0.015)


def test_a_thin_line_on_a_half_space_is_exact():
    line = Line(strip=200e-6, slot=21e-6, er=3.75)
    assert calc(line).z0 == approx(calc(line, "ghione-naldi").z0, rel=1e-9)


def test_a_wide_gap_becomes_two_open_ends():
    inputs = {"strip": 1, "slot": 0.5, "gap": 1e5, "er": 9.8, "height": 2}
    pi = quietly(Gap(**inputs))
    assert pi.c_shunt / quietly(Open(**inputs)).capacitance == approx(1, abs=1e-3)
    assert pi.c_series < 1e-4 * pi.c_shunt


def test_a_wide_bridge_becomes_two_shorts():
    tee = quietly(CoupledShort(strip=1, slot=0.5, spacing=1e5))
    assert tee.l_series / calc(Short(strip=1, slot=0.5)).inductance == approx(1, abs=1e-4)
    assert tee.l_shunt < 1e-4 * tee.l_series


def test_a_distant_pair_has_one_mode():
    pair = quietly(Pair(strip=1, slot=1, spacing=1e3, height=1, er=4, backed=True))
    assert pair.z_even == approx(pair.z_odd, rel=1e-3)
