"""Results as a table for people, or as JSON for programs."""

import json
import sys
from collections.abc import Iterable
from math import isfinite
from typing import Any

from cpwmodels.api import calc
from cpwmodels.errors import collected_warnings
from cpwmodels.structures import Structure

Result = dict[str, Any]


def model_result(structure: Structure, model: str) -> Result:
    with collected_warnings() as warnings:
        values = calc(structure, model).as_dict()
    return {"model": model, "values": values, "warnings": warnings}


def print_json(structure: Structure, results: list[Result]) -> None:
    def plain(item: Any) -> Any:
        if isinstance(item, dict):
            return {key: plain(value) for key, value in item.items()}
        return None if isinstance(item, float) and not isfinite(item) else item

    document = {"structure": structure.name, "inputs": structure.given()}
    print(json.dumps(document | {"results": list(map(plain, results))}, allow_nan=False))


def print_result_warnings(results: Iterable[Result]) -> None:
    for result in results:
        for message in result["warnings"]:
            print(f"warning, {result['model']}: {message}")


def print_warnings(messages: Iterable[str]) -> None:
    for message in messages:
        print(f"warning: {message}", file=sys.stderr)
