"""Features described in seconds and hertz, so that one model serves any sampling rate."""

from dataclasses import dataclass

from classifiers.features.measures import MEASURES, Measure

Band = tuple[float, float]

RHYTHMS: dict[str, Band] = {
    "theta": (4.0, 8.0),
    "alpha": (8.0, 12.0),
    "low beta": (12.0, 18.0),
    "high beta": (18.0, 25.0),
    "gamma": (25.0, 45.0),
}


@dataclass(frozen=True)
class FeatureSpec:
    """One of `MEASURES` over windows of `window_s` seconds.

    A window ends every `step_s` seconds, or with no step, one begins at each picture.
    """

    measure: str
    bands: tuple[Band, ...]
    window_s: float
    step_s: float | None
    average_reference: bool = False
    filter_order: int = 3

    def __post_init__(self) -> None:
        if not (
            self.measure in MEASURES
            and 1 <= len(self.bands) <= 64
            and all(0 < low < high for low, high in self.bands)
            and (self.step_s is None or 0.02 <= self.step_s <= self.window_s)
            and 0.25 <= self.window_s <= 10
            and 1 <= self.filter_order <= 8
        ):
            raise ValueError(f"features cannot be computed for {self}")

    @property
    def kind(self) -> Measure:
        return MEASURES[self.measure]
