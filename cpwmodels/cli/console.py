"""Run a command on whatever console there is, and turn its end into an exit status."""

import io
import os
import sys
from collections.abc import Callable

from cpwmodels.errors import InputError


def exit_status(command: Callable[[], int | None]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # Not every console can print Ω.
    try:
        return command() or 0
    except InputError as error:
        print(f"cpwmodels: error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
