"""Comparisons as tables of text."""

from collections.abc import Sequence

from cpwmodels.io.units import percent
from cpwmodels.quantities import QUANTITIES
from cpwmodels.validation.exhibits import Listing
from cpwmodels.validation.metrics import Comparison


def _count(comparison: Comparison) -> str:
    missing = f" ({comparison.unanswered} unanswered)" if comparison.unanswered else ""
    return f"{comparison.count}{missing}"


def metrics_listing(comparisons: Sequence[Comparison], caption: str = "Errors") -> Listing:
    header = ("model", "quantity", "reference", "points", "bias", "RMS", "worst", "worst at")
    rows = [
        (
            c.model,
            QUANTITIES[c.quantity].label,
            f"{c.reference}, ±{percent(c.margin)}",
            _count(c),
            percent(c.bias, signed=True),
            percent(c.rms),
            percent(c.worst, signed=True),
            c.where,
        )
        for c in comparisons
    ]
    return Listing(caption, header, rows)
