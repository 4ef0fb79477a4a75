"""Steer: the ball moves for as long as the player imagines a movement, and stops at rest."""

from collections.abc import Sequence

from acquisition.labels import MOVEMENTS, REST
from classifiers.model import ModelInfo
from classifiers.tasks.task import LeastData, Task, Wording


class Steer(Task):
    """Two or more of rest and the movements, each of them a class."""

    def can_tell_apart(self, classes: Sequence[str]) -> bool:
        return len(classes) > 1

    def caveats(self, info: ModelInfo) -> list[str]:
        caveats = []
        if info.scores.fair_test and info.scores.chance > 1 / len(info.classes):
            caveats.append(
                "The recordings hold different classes, which lifts both chance and the score "
                "above what a game would give."
            )
        if REST not in info.classes:
            caveats.append(
                "The recordings hold no rest, so this model always chooses a side. It suits "
                "Roll’s forks."
            )
        return caveats


TASK = Steer(
    name="steer",
    title="Steer the ball",
    score_name="balanced accuracy",
    classes={name: name for name in (REST, *MOVEMENTS)},
    augmenters=("none", "smote", "gmmn"),
    least=LeastData(trials=2, seconds=6.0),  # with the starter model
    longest_pause_s=6.0,  # people stretch and talk in a longer one
    is_motor=True,
    wording=Wording(
        when_luck="Many people need a few sessions. Check the electrodes near C3 and C4 and "
        "calibrate again with one movement, made for real at first; or try Spot, which needs none.",
        when_weak="The ball will often stray.",
        when_fair="The ball will follow you, with slips.",
        other_classes="for pictures, nontarget and target",
    ),
)
