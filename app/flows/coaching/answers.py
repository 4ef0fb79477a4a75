"""A model's decisions, put into the classes of the calibration that it serves."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.labels import MOVE, MOVEMENTS
from classifiers.decoding.decoder import Decision
from classifiers.model import Model


@dataclass(frozen=True, eq=False)
class Answer:
    """A decision in the calibration's own classes. `sample` counts as the stream does."""

    sample: int
    command: str
    probabilities: FloatArray  # (classes,)
    held: bool


def can_answer(model: Model, classes: Sequence[str]) -> bool:
    """Whether `model` tells all of `classes` apart."""
    return set(classes) <= {_own_class(name, classes) for name in model.info.classes}


def answer_in(classes: Sequence[str], decision: Decision) -> Answer:
    """`decision`, with each of `classes` as likely as the likeliest class that counts as it."""
    likeliest = dict.fromkeys(classes, 1e-9)
    for name, probability in decision.probabilities.items():
        if (own := _own_class(name, classes)) in likeliest:
            likeliest[own] = max(likeliest[own], probability)
    probabilities = np.array(list(likeliest.values()))
    command = _own_class(decision.command, classes)
    return Answer(decision.sample, command, probabilities / probabilities.sum(), decision.held)


def _own_class(name: str, classes: Sequence[str]) -> str:
    """With one movement, a model that knows several serves: any of them counts as moving."""
    return MOVE if name in MOVEMENTS and MOVE in classes else name
