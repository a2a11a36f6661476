"""What Dib accepts of a formula."""

from cpwmodels.references.stated import stated


def acceptable() -> float:
    """The bound for a claim in words."""
    return stated("dib2005")["acceptable"]
