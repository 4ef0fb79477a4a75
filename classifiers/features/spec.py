"""Features described in seconds and hertz, so that one model serves any sampling rate."""

from collections.abc import Callable
from dataclasses import dataclass

from acquisition.arrays import FloatArray
from classifiers.features.measures import band_powers, covariances

Band = tuple[float, float]

RHYTHMS: dict[str, Band] = {
    "theta": (4.0, 8.0),
    "alpha": (8.0, 12.0),
    "low beta": (12.0, 18.0),
    "high beta": (18.0, 25.0),
    "gamma": (25.0, 45.0),
}

MEASURES: dict[str, Callable[[FloatArray], FloatArray]] = {
    "band-powers": band_powers,
    "covariances": covariances,
}


@dataclass(frozen=True)
class FeatureSpec:
    """One of `MEASURES`, over the last `window_s` seconds, every `step_s` seconds."""

    measure: str
    bands: tuple[Band, ...]
    window_s: float
    step_s: float
    average_reference: bool = False

    def __post_init__(self) -> None:
        if not (
            self.measure in MEASURES
            and 1 <= len(self.bands) <= 64
            and all(0 < low < high for low, high in self.bands)
            and 0.02 <= self.step_s <= self.window_s
            and 0.25 <= self.window_s <= 10
        ):
            raise ValueError(f"features cannot be computed for {self}")
