"""Probabilities as log-odds, the scale on which evidence adds up."""

import math

_SUREST = 1e-9


def logit(probability: float) -> float:
    """log(p / (1 - p)), kept finite for a probability of 0 or 1."""
    probability = min(max(probability, _SUREST), 1 - _SUREST)
    return math.log(probability / (1 - probability))
