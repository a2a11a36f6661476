"""Sentences on what an exhibit shows, from its numbers. A model's name stands in backticks."""

from collections.abc import Iterable, Sequence

import pandas as pd

from cpwmodels.api import BEST, models
from cpwmodels.io.units import percent
from cpwmodels.quantities import QUANTITIES, describe
from cpwmodels.validation.exhibits import OUR_SOLVER, Exhibit, Schematic
from cpwmodels.validation.metrics import Comparison
from cpwmodels.validation.promises import Promise
from cpwmodels.validation.statistics import spread


def listed(phrases: Iterable[str]) -> str:
    """Phrases as a sentence lists them.

    >>> listed(["a"]), listed("abc")
    ('a', 'a, b and c')
    """
    *first, last = phrases
    return f"{', '.join(first)} and {last}" if first else last


def _name(model: str, rows: pd.DataFrame) -> str:
    return f"`{model}`" if model in models(rows.structure.iloc[0]) else model


def _of_comparisons(comparisons: Sequence[Comparison]) -> str:
    """Each formula against our solver if it is there, or else against the first reference."""
    shown = [c for c in comparisons if c.model not in (BEST, OUR_SOLVER)] or comparisons
    reference = min((c.reference for c in shown), key=lambda name: name != "computed")
    verb = f" departs from {OUR_SOLVER if reference == 'computed' else reference}"
    by_quantity: dict[str, list[str]] = {}
    for number, c in enumerate(c for c in shown if c.reference == reference):
        phrase = f"{_name(c.model, c.rows)}{verb * (not number)} by {spread(c.rows.error)}"
        by_quantity.setdefault(c.quantity, []).append(phrase)
    parts = (f"{QUANTITIES[q].label}, {listed(found)}" for q, found in by_quantity.items())
    return f"In {'; in '.join(parts)}."


def finding(exhibit: Exhibit) -> str:
    """The exhibit's own sentence, or a plain one from what it compares or draws."""
    if exhibit.finding:
        return exhibit.finding
    if exhibit.comparisons:
        return _of_comparisons(exhibit.comparisons)
    if isinstance(exhibit.drawing, Schematic):
        return f"Drawn to scale, with {'; '.join(map(describe, exhibit.drawing.structures))}."
    return ""


def of_promise(promise: Promise) -> str:
    rows, covered = promise.rows, promise.covered
    label, sentences = QUANTITIES[promise.quantity].label, []
    if rows.error.isna().all():
        return f"Our `{BEST}` gives no {label} here."
    if len(covered):
        call = promise.closest_call
        state = "MISSES" if len(promise.misses) else "keeps"
        share = f" on {len(covered)} of {len(rows)} points" * (len(covered) < len(rows))
        margin = f" ± {percent(call.margin)}" * bool(abs(call.error) > call.bound)
        sentences.append(
            f"In {label}, our `{BEST}` {state} its stated bound of {percent(call.bound)}{share}: "
            f"it reaches {percent(call.error, signed=True)}{margin}."
        )
    if len(covered) < len(rows):
        who = "On the rest it" if len(covered) else f"In {label}, our `{BEST}`"
        sentences.append(
            f"{who} states no bound and is not recommended, as {promise.uncovered}; "
            f"it is off by {spread(rows.error[rows.bound.isna()])}."
        )
    if promise.closer:
        rivals = listed(f"{_name(m, rows)} ({percent(e)})" for m, e in promise.closer.items())
        sentences.append(f"Closer than ours here, by the worst error: {rivals}.")
    return " ".join(sentences)
