"""What a model says at one moment."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from classifiers.decoding import decoder


@dataclass(frozen=True, kw_only=True)
class Decision:
    """`command` is what a game would get: a class, or for a switch "go" or "none".

    While the signal is `held` or `signal_lost`, the command is the one that does nothing.
    """

    command: str
    probabilities: Mapping[str, float]  # of each class
    sample: int  # the newest that it used, or for spot that of its picture
    time: float  # the same in seconds
    held: bool = False  # the signal could not be read, as under a clenched jaw
    signal_lost: bool = False  # no samples are coming
    failed_electrodes: tuple[str, ...] = ()  # flat or far too noisy, and done without
    arrived_at: float | None = field(default=None, compare=False, repr=False)
    """Live, the `time.perf_counter()` at which its newest sample reached muball."""


def decision_from(
    decided: decoder.Decision, rate: float, arrived_at: float | None = None
) -> Decision:
    """A decoder's decision on a signal of `rate` Hz, without what only muball's games need."""
    return Decision(
        command=decided.command,
        probabilities=decided.probabilities,
        sample=decided.sample,
        time=decided.sample / rate,
        held=decided.held,
        failed_electrodes=decided.failed_electrodes,
        arrived_at=arrived_at,
    )
