"""What the thin-metal solvers take."""

from cpwmodels.solvers.planar import aperture, strips
from cpwmodels.solvers.refinement import Method, Solver

_PLAIN = frozenset({"strip", "slot", "er", "height", "gap", "spacing"})
_LAYERED = _PLAIN | {"backed", "film", "film_er", "cover", "cover_er", "er_vertical"}
SOLVERS = {
    "short": Solver(strips.METHOD, strips.short, 5e-3),
    "coupled-short": Solver(strips.METHOD, strips.coupled_short, 5e-3),
    "open": Solver(aperture.METHOD, aperture.open_end, 5e-3),
    "gap": Solver(aperture.METHOD, aperture.gap, 5e-3),
}
METHODS = {
    name: Method(_LAYERED if solver.method == aperture.METHOD else _PLAIN, solver.solve)
    for name, solver in SOLVERS.items()
}
