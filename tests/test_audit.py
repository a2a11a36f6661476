"""Auditing other people's functions and tables."""

import re
import warnings

import pandas as pd
import pytest
from pytest import approx

from cpwmodels import InputError, Short, audit, calc
from cpwmodels.errors import collected_warnings
from cpwmodels.formulas import best_lines, best_shorts

MIDDLE = {"strip/D": (0.1, 0.9)}


def five_percent_high(strip, slot):
    return 1.05 * calc(Short(strip=strip, slot=slot)).inductance


def test_one_line_is_a_test():
    assert audit(five_percent_high, "short", limit=0.06, where=MIDDLE).worst == approx(
        0.05, abs=0.003
    )
    with pytest.raises(AssertionError, match=r"inductance is off by \+5\.\d%, past 4%, at strip"):
        audit(five_percent_high, "short", limit=0.04, where=MIDDLE)


def test_geometries_that_a_function_cannot_take_are_left_out():
    result = audit(best_shorts.short, "short", where=MIDDLE)
    assert result.skipped == 9 and result.worst < 0.01


def test_a_function_that_fails_somewhere_does_not_pass():
    def fragile(strip, slot):
        return five_percent_high(strip, slot) if strip < slot else 1 / 0

    with pytest.raises(AssertionError, match=r"no answer at \d+ of.*ZeroDivisionError"):
        audit(fragile, "short", limit=0.5, where=MIDDLE)


def test_a_differential_impedance_is_scored_as_the_odd_mode():
    def tool(**inputs):
        with collected_warnings():
            return {"z_diff": best_lines.pair(**inputs).z_diff}

    (only,) = audit(tool, "pair", where={"height/strip": (5, 5)}).comparisons
    assert only.quantity == "z_odd" and abs(only.worst) < 0.02


@pytest.mark.parametrize(
    ("function", "cause"),
    [(lambda w, s: 1, "needs s, w"), (lambda strip, slot: "x", "nothing to score")],
)
def test_a_function_that_cannot_be_scored_is_bad_input(function, cause):
    with pytest.raises(InputError, match=cause):
        audit(function, "short")


def test_a_tools_table_round_trip(cli, tmp_path):
    table, out = tmp_path / "tool.csv", tmp_path / "html"
    assert cli("audit short --where thickness/smallest=0 --write-geometries", table).status == 0
    rows = pd.read_csv(table)
    rows["extension"] = (rows.strip + 2 * rows.slot) / 8
    rows.sample(frac=1, random_state=0).to_csv(
        table, sep=";", decimal=",", index=False, float_format="%.4g"
    )
    assert cli("audit short --write-geometries", table).status == 2
    assert cli("audit short", table, "--limit 50% --out", out).status == 0
    failed = cli("audit short", table, "--limit 10% --out", out)
    assert failed.status == 1 and "FAILED: extension is off by +47%" in failed.out
    (picture,) = set(
        re.findall(r'src="(plots/map-short[^"]+)"', (out / "index.html").read_text("utf-8"))
    )
    assert (out / picture).exists()


def test_a_function_by_name(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "mytool.py").write_text("def short(strip, slot):\n    return {'extension': slot}\n")
    assert cli("audit short mytool:short --limit 2%").status == 1
    assert (tmp_path / "audit/index.html").exists()
    assert "cannot load mytool:long" in cli("audit short mytool:long").err


def test_the_scikit_rf_reproducers_print_what_they_promise(study, capsys):
    import skrf

    if study.peer.tool != f"scikit-rf {skrf.__version__}":
        pytest.skip("the findings are about another version of scikit-rf")
    for finding in study.peer.findings:
        with warnings.catch_warnings(action="ignore"):
            exec(finding.code, {})
        printed = complex(capsys.readouterr().out.strip("[]\n").replace(" ", "")).real
        assert printed == approx(float(re.search(r"# (\S+);", finding.code)[1]), rel=1e-3)
