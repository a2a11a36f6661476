"""The sources' accuracy statements, in our words, each with its test. A module per subject."""

import importlib
import pkgutil

from cpwmodels.validation.verdicts import CLAIMS, Judgement


def judge_claims() -> list[Judgement]:
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
    return [Judgement(claim, claim.test()) for claim in CLAIMS]
