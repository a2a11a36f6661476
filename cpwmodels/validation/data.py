"""The released place of `points`, from which notebooks import it."""

from cpwmodels.references.points import points

__all__ = ["points"]
