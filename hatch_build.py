"""Put what `cpwmodels report` reads, and the revision, inside the package when it is built."""

import runpy
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

BUNDLED = ("data", "reproductions", "reports/baseline", "reports/lessons")


class BundleHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        if version == "editable":
            return
        root = Path(self.root)
        stamp = Path(self.scratch.name) / "REVISION"
        stamp.write_text(runpy.run_path(str(root / "cpwmodels/io/paths.py"))["revision"]())
        if self.target_name == "sdist":
            build_data["force_include"][str(stamp)] = "REVISION"
            return
        build_data["force_include"][str(stamp)] = "cpwmodels/_bundle/REVISION"
        for folder in BUNDLED:
            build_data["force_include"][str(root / folder)] = f"cpwmodels/_bundle/{folder}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
