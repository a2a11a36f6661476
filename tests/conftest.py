import json
import subprocess
import sys
from types import SimpleNamespace

import pytest

from cpwmodels.cli import main


@pytest.fixture
def cli(capsys):
    """Run the command line in this process. A string is split at its spaces."""

    def run(*words):
        argv = [
            w for word in words for w in (word.split() if isinstance(word, str) else [str(word)])
        ]
        try:
            status = main(argv)
        except SystemExit as stop:
            status = stop.code
        out, err = capsys.readouterr()
        data = json.loads(out) if "--json" in argv and status == 0 else None
        return SimpleNamespace(status=status, out=out, err=err, json=data)

    return run


@pytest.fixture(scope="session")
def study():
    from cpwmodels.dossier.study import run_study

    return run_study()


@pytest.fixture(scope="session")
def dossier(tmp_path_factory):
    """The real dossier, built once by the real command."""
    out = tmp_path_factory.mktemp("dossier")
    command = [sys.executable, "-m", "cpwmodels", "report", "--out", str(out)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (out / "index.html").exists(), done.stderr
    return out
