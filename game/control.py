"""What a game knows about the decoder that drives it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from acquisition.labels import REST


@dataclass(frozen=True, kw_only=True)
class Control:
    """The newest decision, and what has happened since the game last asked.

    `shares` is each class's part of the vote over the last `votes`, or a switch's charge.
    `probabilities` are the decoder's own, and empty while it cannot read the signal.
    `electrode_votes` gives each electrode's vote for each class, if the model has such votes.
    `evidence` pairs a flashed picture with the log-likelihood ratio that it was attended to.
    """

    command: str = REST
    shares: Mapping[str, float] = field(default_factory=dict)
    probabilities: Mapping[str, float] = field(default_factory=dict)
    electrode_votes: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    decisions: int = 0
    models: int = 0  # how many better ones have taken over in this game
    votes: int = 1
    fired: bool = False
    blocked: float = 0.0  # 1 just after a switch fired, 0 once it can again
    evidence: tuple[tuple[str, float], ...] = ()
    arrived_at: float = 0.0  # when the decision's newest sample reached us
    notice: str = ""
    banner: str = ""  # stays on show, where a notice comes and goes
    learning: str = ""  # how the learning from this game stands
    paused: bool = False
    rival: "Control | None" = None
