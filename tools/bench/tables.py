"""`calc --table`, beside a loop over the rows and beside pandas moving the same CSV."""

import contextlib
import io
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from cpwmodels import Line, calc
from cpwmodels.cli import main
from cpwmodels.errors import collected_warnings
from cpwmodels.io.rows import MOST_ROWS
from tools.bench.timing import Row

_RANGES = {"strip": (1e-4, 2e-3), "slot": (1e-4, 5e-4), "height": (2e-4, 1.6e-3), "er": (2, 10)}
_LOOPED = 1000  # rows
_TARGET = 20


def _cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def rows() -> Iterator[Row]:
    draw = np.random.default_rng(0)
    designs = pd.DataFrame({name: draw.uniform(*span, MOST_ROWS) for name, span in _RANGES.items()})
    with tempfile.TemporaryDirectory() as folder:
        given, out, copy = (Path(folder, name) for name in ("in.csv", "out.csv", "copy.csv"))
        designs.to_csv(given, index_label="net", float_format="%.5g")

        def table() -> None:
            words = ["calc", "line", "--model", "best", "--thickness", "1oz"]
            with contextlib.redirect_stderr(io.StringIO()) as said:
                if main([*words, "--table", str(given), "--out", str(out)]):
                    raise RuntimeError(said.getvalue())

        def loop() -> None:
            for inputs in designs[:_LOOPED].to_dict("records"):
                with collected_warnings():
                    calc(Line(**inputs, thickness=35e-6))

        def read_and_write() -> None:
            pd.read_csv(given)
            results.to_csv(copy, index=False, float_format="%.10g")

        ours = _cpu_seconds(table)
        results = pd.read_csv(out, low_memory=False)
        peer = _cpu_seconds(read_and_write)
    ratio = _cpu_seconds(loop) / _LOOPED * MOST_ROWS / ours
    figures = f"{ratio:.0f}× a loop of calc; {ours / peer:.1f}× the time of pandas' CSV alone"
    yield f"a table of {MOST_ROWS} lines: {ours:.1f} s", figures, f"> {_TARGET}×", ratio > _TARGET
