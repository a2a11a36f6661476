"""Run a case on every mesh and box, and turn the runs into values with uncertainties."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import pi
from pathlib import Path

from cases import Case
from grid import Grading
from layouts import Box
from simulation import Record, simulate
from waves import PARTS, WHOLE, Waves, Window


@dataclass(frozen=True)
class Run:
    """One mesh in one box, with a record for each of the case's ends."""

    case: Case
    grading: Grading
    box: Box
    records: list[Record]

    def waves(self, frequency: float, window: Window = WHOLE) -> list[Waves]:
        return [self.case.study.fit(record, frequency, window) for record in self.records]

    def values(self, frequency: float, window: Window = WHOLE) -> dict[str, float]:
        return self.case.values(2 * pi * frequency, *self.waves(frequency, window))


def run_all(case: Case, work: Path) -> list[Run]:
    """The three meshes from coarse to fine, then the two larger boxes."""
    study, coarse = case.study, case.study.coarsest
    plan = [(mesh, study.small) for mesh in (coarse, coarse.halved(), coarse.halved().halved())]
    plan += [(coarse, study.large), (coarse, study.largest)]
    return [
        Run(case, mesh, box, [simulate(study.line, end, box, mesh, work) for end in case.ends])
        for mesh, box in plan
    ]


def estimates(runs: list[Run], frequency: float) -> Iterator[tuple[str, float, float]]:
    """Each quantity, its value at zero cell size in the largest box, and its uncertainty."""
    raw = [run.values(frequency) for run in runs]
    parts = [runs[-1].values(frequency, window) for window in PARTS]
    for quantity in raw[0]:
        coarse, middle, fine, large, largest = (values[quantity] for values in raw)
        value = fine + (fine - middle) + (largest - coarse)
        # The earlier step guards against two meshes that agree by chance.
        mesh_error = max(abs(fine - middle), abs(middle - coarse) / 2)
        box_error = abs(largest - large)
        fit_error = max(abs(part[quantity] - largest) for part in parts)
        yield quantity, value, mesh_error + box_error + fit_error
