"""A formula's own range: inside its card's limits, on geometry that it models."""

from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from cpwmodels.api import evaluate, ignored_inputs, model_formulas
from cpwmodels.errors import IgnoredInputWarning, NoAnswerWarning
from cpwmodels.references.grids import PERMITTIVITIES
from cpwmodels.references.points import alike, structure_of
from cpwmodels.references.surveys import DOMAINS
from cpwmodels.structures import STRUCTURES, Structure
from cpwmodels.validation.metrics import score_model


@dataclass(frozen=True)
class Exclusion:
    """What puts the elements `where` outside the range. `advice` is ours, and not the source's."""

    reason: str
    where: Any
    advice: bool = False


def _immaterial(structure: Structure) -> tuple[str, ...]:
    """The inputs on which the plain structure does not depend, such as a short's substrate."""
    return next((d.free for d in DOMAINS.values() if d.kind is type(structure)), ())


def given_in(rows: pd.DataFrame) -> list[str]:
    """The inputs that any of these points, all of one structure, sets."""
    inputs = STRUCTURES[rows.structure.iloc[0]].inputs()
    return [name for name, q in inputs.items() if not np.all(q.is_default(rows[name].to_numpy()))]


def models_for(rows: pd.DataFrame) -> list[str]:
    """The models that bear on these points. One for a covered line says nothing of an open one."""
    given, formulas = given_in(rows), model_formulas(rows.structure.iloc[0])
    return [model for model, formula in formulas.items() if formula.card.bears_on(given)]


def exclusions(model: str, structure: Structure) -> list[Exclusion]:
    inputs, immaterial = structure.inputs(), _immaterial(structure)
    if "er" in immaterial and "er" not in structure.given():
        # A limit on the impedance needs a substrate. The densest one admits the most shapes.
        structure = replace(structure, er=max(PERMITTIVITIES))
    found = [
        Exclusion(f"does not model {q.label}", ~q.is_default(getattr(structure, q.name)))
        for q in map(inputs.__getitem__, ignored_inputs(structure, model))
        if not q.required and q.name not in immaterial
    ]
    if needs := model_formulas(structure.name)[model].card.needs:
        absent = (inputs[name].is_default(getattr(structure, name)) for name in needs)
        found.append(Exclusion(f"is for {' or '.join(needs)}", reduce(np.logical_and, absent)))
    for note in evaluate(structure, model)[1].found:
        if note.limit:
            found.append(Exclusion(str(note.limit), note.where, not note.limit.stated))
        elif note.category not in (IgnoredInputWarning, NoAnswerWarning):
            found.append(Exclusion(note.lead + note.rest, note.where))
    return found


def exclusions_of_rows(model: str, rows: pd.DataFrame) -> list[Exclusion]:
    """The same for reference points: each reason once, with a mask over the rows."""
    rows = rows.reset_index(drop=True)
    masks: dict[tuple[str, bool], np.ndarray] = {}
    for group in alike(rows):
        for found in exclusions(model, structure_of(group)):
            mask = masks.setdefault((found.reason, found.advice), np.zeros(len(rows), bool))
            mask[group.index] |= found.where
    return [Exclusion(reason, mask, advice) for (reason, advice), mask in masks.items()]


def inside(found: list[Exclusion], shape: int | tuple[int, ...]) -> np.ndarray:
    return ~reduce(np.logical_or, (each.where for each in found), np.zeros(shape, bool))


def score_in_range(model: str, rows: pd.DataFrame) -> pd.DataFrame:
    """The scored rows, with `own` true for those inside the model's own range."""
    rows = score_model(model, rows)
    return rows.assign(own=inside(exclusions_of_rows(model, rows), len(rows)))
