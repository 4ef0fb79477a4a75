"""How activity at a place on the cortex shows up at each electrode."""

from collections.abc import Sequence

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import degrees_between

_SPREAD_DEGREES = 24.0


def scalp_gains(electrodes: Sequence[str], sites: Sequence[str]) -> FloatArray:
    """(electrodes, sites): 1 right above a site, fading with distance as the skull smears it."""
    angles = np.array([[degrees_between(at, site) for site in sites] for at in electrodes])
    return np.exp(-0.5 * (angles / _SPREAD_DEGREES) ** 2)
