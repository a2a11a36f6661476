"""What the solvers at a frequency take."""

from cpwmodels.solvers.frequency import line
from cpwmodels.solvers.frequency.checks import INPUTS
from cpwmodels.solvers.refinement import Method

METHODS = dict.fromkeys(("line", "pair"), Method(INPUTS, line.solve, needs="frequency"))
