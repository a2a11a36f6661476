"""What the volume solver takes."""

from cpwmodels.solvers.refinement import Method
from cpwmodels.solvers.volume import solve
from cpwmodels.solvers.volume.limits import INPUTS

METHODS = dict.fromkeys(("short", "open", "gap", "coupled-short"), Method(INPUTS, solve))
