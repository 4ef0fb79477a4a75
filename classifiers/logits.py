"""Probabilities as log-odds, the scale on which evidence adds up."""

import math

import numpy as np

from acquisition.arrays import FloatArray

_SUREST = 1e-9


def logit(probability: float) -> float:
    """log(p / (1 - p)), kept finite for a probability of 0 or 1."""
    probability = min(max(probability, _SUREST), 1 - _SUREST)
    return math.log(probability / (1 - probability))


def softmax(logits: FloatArray) -> FloatArray:
    """Along the last axis. SciPy's costs as much as the rest of a decision."""
    odds = np.exp(logits - logits.max(axis=-1, keepdims=True))
    return odds / odds.sum(axis=-1, keepdims=True)
