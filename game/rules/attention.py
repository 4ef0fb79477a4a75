"""Telling which of some flashing pictures the player attends to."""

from collections.abc import Iterable

SURE = 6.0  # a log-likelihood ratio: 400 to 1

_LEAST_EVIDENCE = -1.5  # so that attention which comes late is not buried


class Attention:
    """Each picture gathers evidence from its own flashes, against the idea that it is ignored.

    The first to reach `sure` is `chosen`. So with no attention none is.
    """

    def __init__(self, pictures: Iterable[str], sure: float = SURE) -> None:
        self.evidence = dict.fromkeys(pictures, 0.0)
        self.chosen: str | None = None
        self._sure = sure

    @property
    def sureness(self) -> dict[str, float]:
        """How near each picture is to being chosen, from 0 to 1."""
        return {name: min(1.0, max(0.0, sum_) / self._sure) for name, sum_ in self.evidence.items()}

    def weigh(self, flashes: Iterable[tuple[str, float]]) -> None:
        """Add the evidence of each flash, as `Control` gives it, until a picture is chosen."""
        for picture, weight in flashes:
            if picture in self.evidence and not self.chosen:
                self.evidence[picture] = max(_LEAST_EVIDENCE, self.evidence[picture] + weight)
                if self.evidence[picture] >= self._sure:
                    self.chosen = picture
