"""Speed and memory, as ratios beside a peer in one run: `make bench`. Exits 1 on a miss."""

import resource
import shutil
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import psutil
import skrf
from run_atlc import THREAD_OPTIONS, run_atlc
from scipy.special import ellipk
from skrf.media import CPW

from cpwmodels import Line, calc, solve
from cpwmodels.cli.output import format_columns
from cpwmodels.validation.data import caption, points, structure_of
from cpwmodels.validation.solver_checks import example_ends

# What was measured, its figure, the target, and whether it is met.
Row = tuple[str, str, str, bool | None]
GEOMETRIES, PEER_GEOMETRIES = 1_000_000, 2000
# K and K′ of each modulus: k and k1, and for best a second k1.
INTEGRALS = {"ghione-naldi": 4, "best": 6}
PEERS_FORMULA = "ghione-naldi"
COMMAND = [sys.executable, "-m", "cpwmodels"]


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeats))


def lines() -> Iterator[Row]:
    random = np.random.default_rng(0)
    strip, slot = random.uniform(50e-6, 200e-6, (2, GEOMETRIES))
    height, sweep = random.uniform(0.1e-3, 1e-3, GEOMETRIES), skrf.Frequency(1, 1, 1, "GHz")
    few = list(zip(strip, slot, height[:PEER_GEOMETRIES], strict=False))
    peer = seconds(lambda: [CPW(sweep, w=w, s=s, h=h, ep_r=9.8).z0 for w, s, h in few], 10)
    peer /= PEER_GEOMETRIES
    one_integral = seconds(partial(ellipk, (strip / (strip + 2 * slot)) ** 2))
    line = Line(strip=strip, slot=slot, height=height, er=9.8)
    for model, count in INTEGRALS.items():
        ours = seconds(partial(calc, line, model), 10)
        speed, cost = peer * GEOMETRIES / ours, ours / (count * one_integral)
        what, figure = f"10⁶ lines, {model}: {ours:.3f} s", f"{speed:.0f}× scikit-rf"
        if model == PEERS_FORMULA:
            yield what, figure, "> 1000×", speed > 1000
        else:
            yield what, figure, "", None
        yield "", f"{cost:.1f}× its {count} elliptic integrals", "< 3×", cost < 3


def solvers() -> Iterator[Row]:
    if not shutil.which("atlc"):
        yield "solvers", "not measured: install atlc", "", False
        return
    peer = seconds(partial(run_atlc, THREAD_OPTIONS), 1)
    pair = structure_of(points("edge-coupled/thread").query("label == 'Si6000'").iloc[0])
    for structure, target in [(pair, 300), *((end, 70) for end in example_ends())]:
        ours, error = seconds(partial(solve, structure)), max(solve(structure).uncertainty.values())
        what = f"solve {structure.name} to {error:.2%}: {ours:.2f} s"
        yield what, f"{peer / ours:.0f}× atlc ({peer:.0f} s)", f"> {target}×", peer / ours > target
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    yield "peak memory so far", f"{peak:.2f} GB", "< 1 GB", peak < 1
    wave = Line(**caption("schnieder2003", "Fig. 1"), frequency=200e9)
    taken = seconds(partial(solve, replace(wave, height=np.inf, backed=False)), 3)
    yield (
        f"solve line, full-wave: {taken:.2f} s",
        f"{peer / taken:.0f}× atlc",
        "about 1 s",
        taken < 2,
    )


def watched(arguments: str) -> tuple[float, float]:
    """A command's seconds, and the peak memory of all its processes together in GB."""
    start, peak = time.perf_counter(), 0
    run = psutil.Popen([*COMMAND, *arguments.split()], stdout=subprocess.DEVNULL)
    while run.poll() is None:
        try:
            peak = max(peak, sum(p.memory_info().rss for p in [run, *run.children(recursive=True)]))
        except psutil.Error:  # A child ended while it was being read.
            continue
        time.sleep(0.05)
    if run.returncode:
        sys.exit(f"cpwmodels {arguments} failed")
    return time.perf_counter() - start, peak / 1e9


def commands() -> Iterator[Row]:
    def run(command: list[str]) -> float:
        return seconds(partial(subprocess.run, command, check=True, capture_output=True))

    peer = run([sys.executable, "-c", "import scipy.special"])
    ours = run([*COMMAND, "calc", "short", "--strip", "20um", "--slot", "15um"])
    yield f"calc: {ours:.2f} s", f"{ours / peer:.1f}× importing scipy.special", "< 1 s", ours < 1
    taken, peak = watched("solve gap --strip 127um --slot 50um --gap 50um --er 9.8 --thickness 5um")
    yield (
        "solve gap, thick metal",
        f"{taken:.0f} s, {peak:.2f} GB",
        "< 60 s, 4 GB",
        taken < 60 and peak < 4,
    )
    with tempfile.TemporaryDirectory() as out:
        taken, peak = watched(f"report --out {out}")
    yield "report", f"{taken:.0f} s, {peak:.2f} GB", "< 120 s, 1.5 GB", taken < 120 and peak < 1.5


def main() -> int:
    rows = [*solvers(), *lines(), *commands()]
    words = {True: "met", False: "MISSED", None: ""}
    print(format_columns([(*row[:3], words[row[3]]) for row in rows]))
    return 1 if any(words[row[3]] == "MISSED" for row in rows) else 0


if __name__ == "__main__":
    sys.exit(main())
