"""Discontinuities in thick metal, backed or not, by volume finite elements."""

from cpwmodels.solvers.volume.levels import METHOD, solve
from cpwmodels.solvers.volume.limits import INPUTS

__all__ = ["INPUTS", "METHOD", "solve"]
