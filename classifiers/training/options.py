"""The choices that shape a training."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from acquisition.errors import MuballError, listing
from classifiers.methods import AUGMENTERS, METHODS, MOST_VOTES, TASKS


@dataclass(frozen=True, kw_only=True)
class TrainingOptions:
    """`channels` and `votes` default to the method's own. `settings` go to its estimator."""

    task: str = "steer"
    method: str = "auto"
    augment: str = "none"
    channels: tuple[str, ...] = ()
    votes: int | None = None
    settings: Mapping[str, float] = field(default_factory=dict)
    seed: int = 0

    def __post_init__(self) -> None:
        for kind, name, known in (
            ("task", self.task, TASKS),
            ("method", self.method, METHODS),
            ("augmenter", self.augment, AUGMENTERS),
        ):
            if name not in known:
                raise MuballError(f"There is no {kind} '{name}'; choose from {listing(known)}.")
        if self.votes is not None and not 1 <= self.votes <= MOST_VOTES:
            raise MuballError(f"A vote cannot span {self.votes} decisions; use 1 to {MOST_VOTES}.")
