"""The responses to pictures, which overlap when pictures come fast."""

import numpy as np

from acquisition.arrays import FloatArray

_LENGTH_S = 0.9
_JITTER_S, _STRENGTH_SPREAD = 0.03, 0.25
# Waves as (µV, seconds after the picture, width in seconds).
_SEEING = ((4.0, 0.10, 0.02), (-5.0, 0.17, 0.025))
_NOTICING = ((-7.0, 0.24, 0.03), (18.0, 0.38, 0.07))


class EvokedResponses:
    """Row 0 is the visual response to any picture. Row 1 is the P300 to one attended to."""

    def __init__(self, rate: float, random: np.random.Generator) -> None:
        self._seconds = np.arange(round(_LENGTH_S * rate)) / rate
        self._random = random
        self._ahead = np.zeros((2, 0))

    def add(self, delay: int, attention: float) -> None:
        """A picture appears `delay` samples from the next one to be produced."""
        late, strength = self._random.normal((0, 1), (_JITTER_S, _STRENGTH_SPREAD))
        waves = [self._wave(_SEEING, 0), attention * strength * self._wave(_NOTICING, late)]
        self._extend(delay + len(self._seconds))
        self._ahead[:, delay : delay + len(self._seconds)] += waves

    def produce(self, count: int) -> FloatArray:
        """The next `count` samples of both responses: (2, count) in µV."""
        self._extend(count)
        now, self._ahead = np.split(self._ahead, [count], axis=1)
        return now

    def _extend(self, length: int) -> None:
        silence = np.zeros((2, max(0, length - self._ahead.shape[1])))
        self._ahead = np.hstack([self._ahead, silence])

    def _wave(self, peaks: tuple[tuple[float, float, float], ...], late: float) -> FloatArray:
        bumps = (uv * np.exp(-0.5 * ((self._seconds - at - late) / s) ** 2) for uv, at, s in peaks)
        return np.sum(list(bumps), axis=0)
