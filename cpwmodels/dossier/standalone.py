"""Run one reproduction script alone: print its tables and metrics, and save its plots."""

import argparse
import sys
from pathlib import Path

from cpwmodels.dossier.listings import metrics_listing
from cpwmodels.dossier.plots import exhibit_drawings
from cpwmodels.dossier.style import house_style
from cpwmodels.errors import InputError
from cpwmodels.io.tables import format_columns
from cpwmodels.validation.scripts import build_exhibit, key_of


def show(script: str) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=Path("build"), help="folder for the plots")
    out, key = parser.parse_args().out, key_of(Path(script))
    try:
        exhibit = build_exhibit(key)
        print(exhibit.title, *exhibit.notes, sep="\n")
        for listing in [*exhibit.listings, metrics_listing(exhibit.comparisons)]:
            if listing.rows:
                print(f"\n{listing.caption}\n{format_columns([listing.header, *listing.rows])}")
        with house_style():
            for number, (_, draw) in enumerate(exhibit_drawings(exhibit), start=1):
                out.mkdir(parents=True, exist_ok=True)
                path = out / f"{key.replace('/', '-')}-{number}.png"
                draw().savefig(path, dpi=130)
                print(f"Wrote {path}")
    except (InputError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
