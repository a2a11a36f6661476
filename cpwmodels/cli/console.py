"""How a command ends."""

from cpwmodels.io.console import exit_status

__all__ = ["exit_status"]
