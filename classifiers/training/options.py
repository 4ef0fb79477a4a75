"""The choices that shape a training."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from acquisition.errors import MuballError, listing
from acquisition.lights import light_at, require_distinct
from classifiers.decoding.rules import MOST_VOTES, RULES
from classifiers.methods import METHODS, Method
from classifiers.model import ModelInfo
from classifiers.tasks import STEER, TASKS

# Cheng et al.'s joint training: how many windows from a movement's start for how many later ones.
JOINT_MIXES: dict[str, tuple[int, int] | None] = {
    "all": None,
    "pure": (0, 1),
    "transitional": (1, 0),
    "1:1": (1, 1),
    "1:4": (1, 4),
    "4:1": (4, 1),
}


@dataclass(frozen=True, kw_only=True)
class TrainingOptions:
    """`channels` and `votes` default to the method's own. `settings` go to its estimator.

    `frequencies`, in Hz, are the lights of a glance model that starts from rest alone.

    An augmenter tops each class up to `ratio` times the largest. The last two are for studies,
    and touch only what is trained on: `share` keeps that much of it, from its start, and `thin_to`
    drops trials of the rarer class until it makes up that much.
    """

    task: str = STEER
    method: str = "auto"
    augment: str = "none"
    ratio: float = 1.0
    joint: str = "all"
    channels: tuple[str, ...] = ()
    votes: int | None = None
    settings: Mapping[str, float] = field(default_factory=dict)
    frequencies: tuple[float, ...] = ()
    seed: int = 0
    share: float = 1.0
    thin_to: float | None = None

    def __post_init__(self) -> None:
        _require_known("task", self.task, TASKS)
        _require_known(f"{self.task} method", self.method, METHODS[self.task])
        _require_known(f"{self.task} augmenter", self.augment, TASKS[self.task].augmenters)
        _require_known(f"{self.task} joint mix", self.joint, self.joint_mixes(self.task))
        if not 0 < self.ratio <= 1:
            raise MuballError(f"A class ratio of {self.ratio:g} is out of range; use 0.1 to 1.")
        if self.votes is not None and not TASKS[self.task].takes_votes:
            raise MuballError(f"Only steering takes a vote; leave it out for {self.task}.")
        if self.votes is not None and not 1 <= self.votes <= MOST_VOTES:
            raise MuballError(f"A vote cannot span {self.votes} decisions; use 1 to {MOST_VOTES}.")
        if self.frequencies:
            if not self.recipe.needs_no_cues:
                raise MuballError(f"Only glance takes frequencies; leave them out for {self.task}.")
            require_distinct(self.frequencies)

    @staticmethod
    def joint_mixes(task: str) -> list[str]:
        """The mixes that a task allows. Only a movement has a start unlike what follows it."""
        return list(JOINT_MIXES) if TASKS[task].is_motor else ["all"]

    @property
    def recipe(self) -> Method:
        """The method's features, estimator and rule."""
        return METHODS[self.task][self.method]

    @property
    def lights(self) -> tuple[str, ...]:
        """The classes that `frequencies` name."""
        return tuple(map(light_at, self.frequencies))

    @property
    def title(self) -> str:
        """Such as "lda + smote"."""
        parts = [self.method]
        if self.augment != "none":
            parts.append(self.augment)
        if self.joint != "all":
            parts.append(self.joint)
        return " + ".join(parts)


def chosen_setting(info: ModelInfo, **asked: int | None) -> int:
    """The setting of a model's rule: the `votes` or `sensitivity` asked for, or else its own."""
    own_name, allowed = TASKS[info.task].setting_name, RULES[info.rule].settings
    for name, value in asked.items():
        if value is not None and name != own_name:
            meant_for = listing(each for each, task in TASKS.items() if task.setting_name == name)
            raise MuballError(
                f"The option --{name} is for {meant_for}, and this model is for {info.task}; "
                "omit it."
            )
        if value is not None and value not in allowed:
            raise MuballError(f"{value} is out of range for {name}; use 1 to {allowed[-1]}.")
    return asked.get(own_name) or info.setting


def _require_known(kind: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise MuballError(f"There is no {kind} '{name}'; choose from {listing(known, most=20)}.")
