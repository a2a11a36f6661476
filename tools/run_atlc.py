"""Run atlc (Debian package `atlc`) on the edge-coupled case, and store what it prints.

Takes about a quarter of an hour. The small box buys finer pixels in the same time.
"""

import re
import subprocess
import tempfile
from typing import Any

from cpwmodels.io.files import write_text
from cpwmodels.io.paths import DATA
from cpwmodels.io.writers import format_csv
from cpwmodels.references.points import format_points

CASE = ["0.35", "0.15", "0.15", "1.6", "0.035", "1", "4.6"]
THREAD_OPTIONS = "-b 8"
OPTIONS = ["-b 6", "-b 7", THREAD_OPTIONS, *(f"-b {size} -W 5 -H 4" for size in (6, 7, 8, 9))]
_PRINTED = {"z_odd": "Zodd", "z_even": "Zeven", "z_diff": "Zdiff"}
_DRAWN = {"strip": "w", "spacing": "s", "slot": "g", "height": "h", "thickness": "t"}


def run_atlc(options: str) -> tuple[str, str]:
    """What the bitmap maker and atlc print."""
    commands = (
        ["create_bmp_for_microstrip_coupler", "-v", *options.split(), *CASE, "out.bmp"],
        ["atlc", "-s", "-S", "-d", f"0xac82ac={CASE[-1]}", "out.bmp"],
    )
    with tempfile.TemporaryDirectory() as folder:
        drawn, solved = (
            subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
            for command in commands
        )
    return drawn.stdout + drawn.stderr, " ".join(solved.stdout.split())


def _last(pattern: str, text: str) -> float:
    return float(re.findall(pattern + r"\s*([\d.]+)", text)[-1])


def main() -> None:
    rows: list[dict[str, Any]] = []
    pixels = []
    for options in OPTIONS:
        drawn, solved = run_atlc(options)
        print(options, solved, flush=True)
        pixel = _last("grid size is", drawn) / 1e3
        # It prints the drawn lengths in pixels, and again in mm only if they miss those asked for.
        unit = 1e-3 if "we are simulating" in drawn else pixel
        inputs = {name: _last(rf"\b{letter}=", drawn) * unit for name, letter in _DRAWN.items()}
        shared = {"structure": "pair", **inputs, "er": float(CASE[-1]), "backed": True}
        shared |= {"uncertainty": 0.0005, "origin": "tool", "source": f"atlc printed: {solved}"}
        rows += [
            shared
            | {"quantity": name, "value": _last(f"{word}=", solved), "label": f"atlc {options}"}
            for name, word in _PRINTED.items()
        ]
        pixels.append((f"atlc {options}", pixel, 5e-10, "tool", "pixel size of its bitmap, in m"))
    write_text(DATA / "edge-coupled/atlc.csv", format_points(rows))
    header = ("name", "value", "uncertainty", "origin", "source")
    write_text(DATA / "edge-coupled/pixels.stated.csv", format_csv(header, pixels))


if __name__ == "__main__":
    main()
