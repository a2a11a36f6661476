"""What our references disagree on and we cannot explain. A verdict's margin includes it."""

from functools import cache

import pandas as pd

from cpwmodels.references.points import points

_KEYS = ["structure", "quantity"]
# Each of these is an end's lumped element in another form.
_FOLLOWS = {
    "reactance": ("inductance",),
    "susceptance": ("capacitance",),
    "extension": ("inductance", "capacitance"),
}


@cache
def _shares() -> pd.Series:
    ours, theirs = points("trust/d_methods.computed"), points("trust/ends.openems")
    both = theirs.merge(ours, on=_KEYS, suffixes=("", "_ours"))
    beyond = (both.value - both.value_ours).abs() - both.uncertainty - both.uncertainty_ours
    return (beyond.clip(lower=0) / both.value_ours).groupby(both.quantity).max()


def unexplained(quantity: str) -> float:
    """The share by which another program and our solver differ, beyond their uncertainties."""
    return max(float(_shares().get(name, 0.0)) for name in _FOLLOWS.get(quantity, (quantity,)))
