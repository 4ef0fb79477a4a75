"""A run as it is kept, for a ghost to repeat."""

from dataclasses import dataclass
from typing import Annotated

import msgspec

SAMPLE_S = 0.5


@dataclass(frozen=True)
class Trace:
    """`distances` along the track and `scores` come every `SAMPLE_S`. `turns` has each fork's side.

    `seed` and `league` deal the same road again. The oldest traces have neither, and no scores.
    """

    distances: tuple[Annotated[float, msgspec.Meta(ge=0, lt=1e9)], ...]
    turns: tuple[Annotated[int, msgspec.Meta(ge=-1, le=1)], ...]
    scores: tuple[int, ...] = ()
    seed: Annotated[int, msgspec.Meta(ge=0)] | None = None
    league: str = ""

    def score_at(self, seconds: float) -> int | None:
        """What the run had won by then."""
        return (
            self.scores[min(int(seconds / SAMPLE_S), len(self.scores) - 1)] if self.scores else None
        )

    def distance_at(self, seconds: float) -> float:
        """How far the run had come, which stays at its last value once the run has ended."""
        sample, share = divmod(seconds / SAMPLE_S, 1)
        if sample >= len(self.distances) - 1:
            return self.distances[-1] if self.distances else 0.0
        last = len(self.distances) - 1
        a, b, c, d = (self.distances[min(last, max(0, int(sample) + k))] for k in (-1, 0, 1, 2))
        # A Catmull-Rom spline, since straight lines would change speed with a jerk.
        curve = 2 * a - 5 * b + 4 * c - d + share * (3 * (b - c) + d - a)
        return b + share * (c - a + share * curve) / 2


def clock_text(seconds: float) -> str:
    """A time as a race shows it, such as "1:07.3"."""
    minutes, tenths = divmod(round(10 * seconds), 600)
    return f"{minutes}:{tenths / 10:04.1f}"
