"""How verdicts follow from errors, and the findings that printed numbers alone settle."""

import pandas as pd
import pytest
from pytest import approx

from cpwmodels import Line, calc
from cpwmodels.validation.statistics import better
from cpwmodels.validation.trials import within
from cpwmodels.validation.verdicts import Claim, Judgement, Trials


def rows(errors, margin=0.02):
    return pd.DataFrame({"error": errors, "margin": margin})


@pytest.mark.parametrize(
    ("errors", "verdict", "share"),
    [
        ([0.1, -0.17], "holds", 1),
        ([0.1, 0.19], "undecided", 1),
        ([0.1, -0.21], "undecided", 0.5),
        ([0.1, -0.23], "fails", 0.5),
        ([0.1, float("nan")], "fails", 0.5),
    ],
)
def test_a_verdict_allows_for_the_references_uncertainty(errors, verdict, share):
    trial = within(0.2, "", rows(errors))
    assert (trial.verdict, trial.share) == (verdict, share)


def test_the_counterexample_is_one_that_really_fails():
    assert within(0.2, "", rows([0.4, 0.3], [0.3, 0.01])).worst.error == 0.3


def test_better_compares_typical_sizes():
    assert better("", rows([0.1, -0.1]), rows([0.3, 0.3])).verdict == "holds"
    assert better("", rows([0.4, -0.4]), rows([0.3, 0.3])).verdict == "fails"
    assert better("", rows([-0.3]), rows([0.31])).verdict == "undecided"


def test_a_claim_takes_its_worst_trial_and_an_empty_trial_is_a_fault():
    claim = Claim(key="", source="", section="1", page="", statement="")
    holds, fails = within(0.2, "", rows([0.0])), within(0.2, "", rows([0.5]))
    assert [Judgement(claim, Trials(printed=t)).verdict for t in ([holds], [holds, fails], [])] == [
        "holds",
        "fails",
        "not testable",
    ]
    with pytest.raises(ValueError, match="no points"):
        within(0.2, "", rows([]))


def test_table_1_is_undecided_at_88_ohms_as_its_reference_is_rounded(study):
    judgement = next(j for j in study.judgements if j.claim.key == "getsinger-at-low-impedance")
    table = judgement.trials.printed[0]
    assert (table.verdict, len(table.rows)) == ("undecided", 8)
    assert (table.worst.error, table.worst.margin) == approx((0.21, 0.03), abs=0.005)


def test_getsinger_is_tried_at_90_ohms_itself_and_fails_there(study):
    judgement = next(j for j in study.judgements if j.claim.key == "getsinger-at-low-impedance")
    worst = judgement.trials.stated[0].worst
    assert calc(Line(strip=worst.strip, slot=worst.slot, er=9.7)).z0 == approx(90)
    assert (judgement.verdict, worst.error) == ("fails", approx(0.235, abs=0.005))


def test_an_untestable_claim_says_what_is_missing(study):
    assert all(bool(list(j.trials)) != bool(j.claim.missing) for j in study.judgements)


def test_every_swept_figure_has_references(study):
    from cpwmodels.validation.scripts import swept_figures

    assert all(study.exhibits[key].points is not None for key in swept_figures())
