"""Where the data, scripts, lessons and baseline live: in the checkout, or inside the wheel."""

import subprocess
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
INSTALLED = (_PACKAGE / "_bundle").is_dir()
ROOT = _PACKAGE / "_bundle" if INSTALLED else _PACKAGE.parent
DATA = ROOT / "data"
# Where `import` stores points, and `report` looks for them, unless told otherwise.
OWN_DATA = Path("cpwmodels-data") if INSTALLED else DATA
REPRODUCTIONS = ROOT / "reproductions"
LESSONS = ROOT / "reports" / "lessons"
BASELINE = ROOT / "reports" / "baseline" / "baseline.json"


def revision() -> str:
    """The commit that this copy was made from, or "unknown"."""
    if (ROOT / "REVISION").is_file():
        return (ROOT / "REVISION").read_text().strip()
    if not (ROOT / ".git").exists():
        return "unknown"
    command = ["git", "describe", "--always", "--abbrev=12", "--exclude=*", "--dirty=-modified"]
    try:
        return subprocess.run(
            command, cwd=ROOT, capture_output=True, text=True, check=True
        ).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return "unknown"
