"""`cpwmodels import`, on points and networks that the tests generate."""

import json
import pickle

import numpy as np
import pytest
import skrf
from pytest import approx

from cpwmodels.constants import C0
from cpwmodels.importing.digitizers import read_curves
from cpwmodels.references.points import points, read_points
from cpwmodels.validation.scripts import build_exhibit, exhibit_keys

ONE = [(1.25, 50.3), (2.5, 40.0)]
TWO = {"first": ONE, "second": [(3.0, 7.5)]}
PROJECT = {
    "datasetColl": [
        {"name": name, "data": [{"x": 311, "y": 208, "value": list(point)} for point in curve]}
        for name, curve in TWO.items()
    ]
}


@pytest.mark.parametrize(
    ("text", "curves"),
    [
        ("2.5, 40\n1.25, 50.3\n", {"": ONE}),
        ("1,25; 50,3\n2,5; 40\n", {"": ONE}),
        ("1,25, 50,3\n2,5, 40\n", {"": ONE}),
        ("1,25 50,3\n2,5 40\n", {"": ONE}),
        ("1.25\t50.3\r\n2.5\t40\r\n", {"": ONE}),
        ("first,,second,\nX,Y,X,Y\n1.25,50.3,3,7.5\n2.5,40,,\n", TWO),
        ("first;;second;\nX;Y;X;Y\n1,25;50,3;3;7,5\n2,5;40;;\n", TWO),
        (json.dumps(PROJECT), TWO),
        ("x,first,second\n1.25,50.3,\n2.5,40,\n3,,7.5\n", TWO),
        ("x first second\n1.25 50.3 \n2.5 40 \n3  7.5\n", TWO),
        ("x,first\n1.25,50.3\n2.5,40\n\nx,second\n3,7.5\n", TWO),
        ("# x, first\n1.25 50.3\n2.5 40\n\n\n# x, second\n3 7.5\n", TWO),
        ('x,first,second\n"1,25","50,3",\n"2,5",40,\n3,,"7,5"\n', TWO),
        ("x,0.3\n1.25,50.3\n2.5,40\n\nx,0.5\n3,7.5\n", {"0.3": ONE, "0.5": [(3, 7.5)]}),
        ("From the paper\n\ngap (um),Cs (fF)\n1.25,50.3\n,\n2.5,40\n", {"Cs (fF)": ONE}),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_what_digitizers_write(tmp_path, text, curves, encoding):
    (tmp_path / "curve").write_text(text, encoding, newline="")
    assert read_curves(tmp_path / "curve") == curves


@pytest.fixture
def fig10(cli, tmp_path):
    """Import text as a curve of Dib's Fig. 10. By default it is our solver's curve, 10% high."""
    rows = points("dib2005/fig10.computed").query("quantity == 'c_series'").iloc[1:-1]
    made_up = "".join(f"{row.gap * 1e6}, {row.value * 1.1e15}\n" for row in rows.itertuples())

    def run(text=made_up, flags="--x-unit um --y-unit fF"):
        (tmp_path / "curve.csv").write_text(text)
        where = "--figure dib2005/fig10 --quantity c_series --data"
        return cli("import", tmp_path / "curve.csv", where, tmp_path / "data", flags)

    run.stored = tmp_path / "data/dib2005/fig10.digitized.csv"
    return run


def test_imported_points_score_the_formulas_and_the_solver(fig10, tmp_path):
    assert "Added 10 of 10" in fig10().out
    exhibit = build_exhibit("dib2005/fig10", [tmp_path / "data"])
    scores = {c.model: c for c in exhibit.comparisons if c.reference == "curve (digitized)"}
    assert set(scores) == {"our solver", "best", "gevorgian", "getsinger"}
    assert scores["our solver"].bias == approx(1 / 1.1 - 1)
    assert "digitized" in {series.origin for series in exhibit.panels[0].series}


def test_they_are_new_and_no_regression_even_on_a_second_import(fig10, study, tmp_path):
    from dataclasses import replace

    from cpwmodels.validation import gate

    accepted = study.snapshot()
    for text in ("30, 9\n60, 7\n", "90, 5\n"):
        fig10(text)
        exhibits = study.exhibits | {
            "dib2005/fig10": build_exhibit("dib2005/fig10", [tmp_path / "data"])
        }
        snapshot = replace(study, exhibits=exhibits).snapshot()
        outcome, accepted = gate.check(accepted, snapshot), snapshot
        assert outcome.new and not outcome.regressions


def test_importing_twice_adds_nothing(fig10):
    fig10()
    before = fig10.stored.read_bytes()
    assert "Added 0 of 10" in fig10().out and fig10.stored.read_bytes() == before


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        ("30, 9\n", "--x-unit mm --y-unit fF", "Is --x-unit right?"),
        ("30, 9\n", "--x-unit um --y-unit pF", "Is --y-unit right?"),
        ("30, 9\n", "--x-unit um", "--y-unit is needed"),
        ("30, 9\n40, oops\n", "--x-unit um --y-unit fF", "row 2"),
        ("gap,C\nn/a,9\n40,8\n", "--x-unit um --y-unit fF", "row 2"),
        ("30,9\n#DIV/0!,8\n50,7\n", "--x-unit um --y-unit fF", "row 2"),
        ("30,5,9,1\n", "--x-unit um --y-unit fF", "more columns"),
        ("-30, 9\n40, 8\n50, 7\n", "--x-unit um --y-unit fF", "gap must be"),
        ("x,a,b\n30,9,8\n", "--x-unit um --y-unit fF", "--curve must be one of: 'a', 'b'"),
        ('{"datasetColl": 3}', "--x-unit um --y-unit fF", "not a WebPlotDigitizer project"),
        ("", "--x-unit um --y-unit fF", "has no points"),
    ],
)
def test_a_bad_file_changes_nothing(fig10, text, flags, cause):
    fig10()
    before = fig10.stored.read_bytes()
    result = fig10(text, flags)
    assert result.status == 2 and cause in result.err
    assert fig10.stored.read_bytes() == before


def test_a_normalised_figure_needs_the_papers_geometry_and_inverts_its_axes(cli, tmp_path):
    (tmp_path / "c.csv").write_text("2, 2\n")
    command = ("import", tmp_path / "c.csv", "--figure dib2005/fig16 --data", tmp_path)
    assert "--strip and --slot" in cli(*command).err
    assert cli(*command, "--strip 127um --slot 50um").status == 0
    (marker,) = (
        s
        for s in build_exhibit("dib2005/fig16", [tmp_path]).panels[0].series
        if s.origin == "digitized"
    )
    assert (marker.x[0], marker.y[0]) == approx((2, 2))


@pytest.fixture
def lines(tmp_path):
    """Three lengths of a known line, each between the same two mismatched launches."""
    sweep = skrf.Frequency(1, 40, 79, "GHz")
    gamma = 2 * np.sqrt(sweep.f / 1e9) + 1j * sweep.w * np.sqrt(5.3) / C0
    media = skrf.media.DefinedGammaZ0(sweep, z0_port=50, z0=43, gamma=gamma)
    launch = media.inductor(1e-10) ** media.shunt_capacitor(3e-14)
    for millimetres in (1, 3, 8):
        network = launch ** media.line(millimetres, "mm") ** launch.flipped()
        network.write_touchstone(str(tmp_path / f"l{millimetres}"))
    return [tmp_path / f"l{millimetres}.s2p" for millimetres in (8, 1, 3)]


GEOMETRY = "--name mine --strip 50um --slot 25um --er 9.9 --data"


def test_touchstone_files_yield_the_line_without_its_launches(cli, lines, tmp_path):
    assert cli("import", *lines, "--lengths 8mm 1mm 3mm", GEOMETRY, tmp_path).status == 0
    rows = read_points(tmp_path / "measured/mine.measured.csv")
    loss = rows[rows.quantity == "attenuation"]
    assert list(rows[rows.quantity == "eps_eff"].value) == approx([5.3] * 15, rel=1e-4)
    assert list(loss.value) == approx(list(2 * np.sqrt(loss.frequency / 1e9)), rel=1e-4)
    assert "measured/mine" in exhibit_keys([tmp_path])
    assert len(build_exhibit("measured/mine", [tmp_path]).panels) == 2


def test_faulty_touchstone_input_is_refused(cli, lines, tmp_path):
    def error(*words):
        return cli("import", *words, GEOMETRY, tmp_path / "data").err

    assert "two or more" in error(lines[0], "--lengths 8mm")
    assert "for each file" in error(*lines, "--lengths 8mm 1mm")
    assert "right unit" in error(*lines, "--lengths 8um 1um 3um")
    lines[0].write_bytes(pickle.dumps(skrf.Network(lines[0]), 0))
    assert "l8.s2p" in error(*lines, "--lengths 8mm 1mm 3mm")
    assert not (tmp_path / "data").exists()
