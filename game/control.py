"""What a game knows about the decoder that drives it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from acquisition.labels import REST


@dataclass(frozen=True)
class Control:
    """The newest decision. `shares` is each class's part of the vote over the last `votes`."""

    command: str = REST
    shares: Mapping[str, float] = field(default_factory=dict)
    decisions: int = 0
    votes: int = 1
    arrived_at: float = 0.0  # when the decision's newest sample reached us
    notice: str = ""
    paused: bool = False
