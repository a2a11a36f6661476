"""`cpwmodels report`: build the dossier, and gate on the baseline."""

import argparse
from pathlib import Path
from typing import Any

from cpwmodels.cli import options
from cpwmodels.errors import InputError
from cpwmodels.io.files import write_text
from cpwmodels.io.paths import BASELINE, INSTALLED, OWN_DATA
from cpwmodels.io.progress import progress_bar
from cpwmodels.validation import gate

_MOST_PRINTED = 20


def register(commands: Any) -> None:
    parser = options.add_command(
        commands, "report", "build the dossier and check for regressions", run
    )
    parser.add_argument("--out", type=Path, default=Path("reports/html"), metavar="DIR")
    parser.add_argument("--data", type=Path, metavar="DIR", help="a folder of your own points")
    parser.add_argument("--baseline", type=Path, metavar="FILE", help="in place of the project's")
    parser.add_argument("--accept", action="store_true", help="make today's results the baseline")


def run(arguments: argparse.Namespace) -> int:
    from cpwmodels.dossier.lessons import run_lessons
    from cpwmodels.dossier.pages import build_site
    from cpwmodels.dossier.publish import check_destination, publish
    from cpwmodels.dossier.study import run_study

    if arguments.data and not arguments.data.is_dir():
        raise InputError(f"--data {arguments.data} is not a folder")
    if arguments.accept and INSTALLED and not arguments.baseline:
        raise InputError("--accept needs --baseline FILE, as the installed baseline stays as it is")
    check_destination(arguments.out, ["index.html"])
    path = arguments.baseline or BASELINE
    baseline = None if arguments.accept else gate.read_baseline(path)

    study = run_study([arguments.data or OWN_DATA], progress_bar)
    snapshot = study.snapshot()
    outcome = gate.check(baseline or snapshot, snapshot)
    site = build_site(study, outcome, run_lessons(progress_bar))
    publish(site.finish(progress_bar), arguments.out)
    print(f"Wrote {arguments.out / 'index.html'}")
    if arguments.accept:
        write_text(path, gate.format_snapshot(snapshot))
        print(f"Accepted {outcome.checked} results into {path}")
        return 0
    for change in outcome.regressions[:_MOST_PRINTED]:
        print(f"REGRESSION {change}")
    print(
        f"{len(outcome.regressions)} regressions in {outcome.checked} results; "
        f"{len(outcome.new)} new"
    )
    return 1 if outcome.regressions else 0
