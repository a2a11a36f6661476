"""Discontinuities in thick metal, backed or not, by volume finite elements."""

from cpwmodels.solvers.volume.levels import solve

__all__ = ["solve"]
