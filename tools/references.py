"""Solve the computed reference points again: `make references`. Safe to stop and restart."""

import argparse

from cpwmodels.errors import InputError
from cpwmodels.paths import DATA, ROOT
from cpwmodels.validation.references import plan, write_references


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="*", help="which files, as in 'survey/*'")
    try:
        write_references(plan(parser.parse_args().pattern), DATA, ROOT / ".cache" / "references")
    except InputError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
