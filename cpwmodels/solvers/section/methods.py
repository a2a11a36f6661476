"""What the cross-section solver takes."""

from cpwmodels.solvers.refinement import Method, Solver
from cpwmodels.solvers.section import statics

INPUTS = frozenset(
    {"strip", "slot", "er", "height", "thickness", "ground", "backed", "second_slot", "spacing"}
)
SOLVERS = {
    "line": Solver(statics.METHOD, statics.line, 1e-3, extrapolated=True),
    "pair": Solver(statics.METHOD, statics.pair, 1e-3, extrapolated=True),
}
METHODS = {name: Method(INPUTS, solver.solve) for name, solver in SOLVERS.items()}
