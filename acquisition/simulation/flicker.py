"""The visual cortex's answer to a flickering light that is looked at."""

import numpy as np

from acquisition.arrays import FloatArray

_LAG_S = 0.3  # for the eyes to arrive and the answer to build, and as long for it to fade
_HARMONICS_UV = (5.0, 2.5)  # at the best frequency
_BEST_HZ, _WIDTH_OCTAVES = 16.0, 1.0


class FlickerResponse:
    """Sines at each light's frequency and twice that, which swell while it is looked at."""

    def __init__(self) -> None:
        self._strengths: dict[float, float] = {}  # from 0 to 1, by hertz

    def produce(self, seconds: FloatArray, rate: float, looked_at: float | None) -> FloatArray:
        """(1, samples) in µV at these times, while the eyes are on the light of that frequency."""
        if looked_at:
            self._strengths.setdefault(looked_at, 0.0)
        response = np.zeros((1, len(seconds)))
        left = np.exp(-np.arange(1, len(seconds) + 1) / (_LAG_S * rate))
        for hertz, before in self._strengths.items():
            aim = 1.0 if hertz == looked_at else 0.0
            strength = aim + (before - aim) * left
            self._strengths[hertz] = float(strength[-1])
            tuning = np.exp(-0.5 * (np.log2(hertz / _BEST_HZ) / _WIDTH_OCTAVES) ** 2)
            for times, size in enumerate(_HARMONICS_UV, start=1):
                response += tuning * size * strength * np.sin(2 * np.pi * times * hertz * seconds)
        return response
