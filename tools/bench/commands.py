"""The commands, from start to finish."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial

from tools.bench.timing import COMMAND, Row, seconds, watched


def rows() -> Iterator[Row]:
    def run(command: list[str]) -> float:
        return seconds(partial(subprocess.run, command, check=True, capture_output=True))

    peer = run([sys.executable, "-c", "import scipy.special"])
    ours = run([*COMMAND, "calc", "short", "--strip", "20um", "--slot", "15um"])
    yield f"calc: {ours:.2f} s", f"{ours / peer:.1f}× importing scipy.special", "< 1 s", ours < 1
    with tempfile.TemporaryDirectory() as out:
        taken, peak = watched(f"report --out {out}")
    yield "report", f"{taken:.0f} s, {peak:.2f} GB", "< 90 s, 1.5 GB", taken < 90 and peak < 1.5
    gate = watched("check")[0]
    yield f"check: {gate:.0f} s", f"{gate / taken:.2f} of the report", "< 1/3", gate < taken / 3
