"""How sure a mean over people is."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats


def mean_and_interval(values: ArrayLike) -> str:
    """Such as "1.2 (-0.3 to 2.7)": the mean, and its 95% interval by Student's t."""
    sample = np.asarray(values, float)
    mean, margin = sample.mean(), stats.sem(sample) * stats.t.ppf(0.975, len(sample) - 1)
    return f"{mean:.1f} ({mean - margin:.1f} to {mean + margin:.1f})"
