"""The three things that a model can be trained to do."""

from dataclasses import dataclass

from acquisition.labels import MOVE, MOVEMENTS, NONTARGET, REST, TARGET

STEER, SWITCH, SPOT = "steer", "switch", "spot"


@dataclass(frozen=True)
class Task:
    """`classes` gives the class that each kind of cue teaches."""

    title: str
    score_name: str
    classes: dict[str, str]
    augmenters: tuple[str, ...]


TASKS = {
    STEER: Task(
        "Steer the ball",
        "balanced accuracy",
        {name: name for name in (REST, *MOVEMENTS)},
        ("none", "smote", "gmmn"),
    ),
    SWITCH: Task(
        "Switch: jump when I choose",
        "true-false difference",
        {REST: REST} | dict.fromkeys(MOVEMENTS, MOVE),
        ("none", "smote", "gmmn"),
    ),
    SPOT: Task(
        "Spot a picture",
        "AUC",
        {name: name for name in (NONTARGET, TARGET)},
        ("none", "smote", "wgan-gp", "bwgan-gp"),
    ),
}
