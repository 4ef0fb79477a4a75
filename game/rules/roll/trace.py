"""A run as it is kept, for a ghost to repeat."""

from dataclasses import dataclass
from typing import Annotated

import msgspec

SAMPLE_S = 0.5


@dataclass(frozen=True)
class Trace:
    """`distances` along the track come every `SAMPLE_S`. `turns` has -1 or 1 for each fork."""

    distances: tuple[Annotated[float, msgspec.Meta(ge=0, lt=1e9)], ...]
    turns: tuple[Annotated[int, msgspec.Meta(ge=-1, le=1)], ...]

    def distance_at(self, seconds: float) -> float:
        """How far the run had come, which stays at its last value once the run has ended."""
        sample, share = divmod(seconds / SAMPLE_S, 1)
        if sample >= len(self.distances) - 1:
            return self.distances[-1] if self.distances else 0.0
        before, after = self.distances[int(sample) : int(sample) + 2]
        return before + share * (after - before)


def clock_text(seconds: float) -> str:
    """A time as a race shows it, such as "1:07.3"."""
    minutes, tenths = divmod(round(10 * seconds), 600)
    return f"{minutes}:{tenths / 10:04.1f}"
