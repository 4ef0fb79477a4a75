"""Features described in seconds and hertz, so that one model serves any sampling rate."""

from dataclasses import dataclass
from functools import cached_property

from acquisition.lights import HIGHEST_HZ, LOWEST_HZ, MOST_LIGHTS
from classifiers.features.measures import MEASURES, Measure
from classifiers.features.tones import Projections, Tones

Band = tuple[float, float]

RHYTHMS: dict[str, Band] = {
    "theta": (4.0, 8.0),
    "alpha": (8.0, 12.0),
    "low beta": (12.0, 18.0),
    "high beta": (18.0, 25.0),
    "gamma": (25.0, 45.0),
}
MEASURES_OF_LIGHTS = {"tones": Tones, "projections": Projections}


@dataclass(frozen=True)
class FeatureSpec:
    """One of `MEASURES` over windows of `window_s` seconds.

    A window ends every `step_s` seconds, or with no step, one begins at each picture. One of
    `MEASURES_OF_LIGHTS` listens for `lights`, in Hz. The signal's first windows may lack their
    oldest `spare_s` seconds, so that a long window does not hold up the first decision.
    """

    measure: str
    bands: tuple[Band, ...]
    window_s: float
    step_s: float | None
    average_reference: bool = False
    filter_order: int = 3
    lights: tuple[float, ...] = ()
    spare_s: float = 0.0

    def __post_init__(self) -> None:
        if not (
            (self.measure in MEASURES or self.measure in MEASURES_OF_LIGHTS)
            and len(self.lights) <= MOST_LIGHTS
            and all(LOWEST_HZ <= hertz <= HIGHEST_HZ for hertz in self.lights)
            and 1 <= len(self.bands) <= 64
            and all(0 < low < high for low, high in self.bands)
            and (self.step_s is None or 0.02 <= self.step_s <= self.window_s)
            and 0.25 <= self.window_s <= 10
            and 0 <= self.spare_s <= self.window_s / 2
            and 1 <= self.filter_order <= 8
        ):
            raise ValueError(f"features cannot be computed for {self}")

    @cached_property
    def kind(self) -> Measure:
        return MEASURES.get(self.measure) or MEASURES_OF_LIGHTS[self.measure](self.lights)
