"""Steer: the ball moves for as long as the player imagines a movement, and stops at rest."""

from acquisition.labels import MOVEMENTS, REST
from classifiers.model import ModelInfo
from classifiers.tasks.task import LeastData, Task, Wording


class Steer(Task):
    """Rest and one or more movements, each of them a class."""

    def caveats(self, info: ModelInfo) -> list[str]:
        if info.scores.fair_test and info.scores.chance > 1 / len(info.classes):
            return [
                "The recordings hold different classes, which lifts both chance and the score "
                "above what a game would give."
            ]
        return []


TASK = Steer(
    name="steer",
    title="Steer the ball",
    score_name="balanced accuracy",
    classes={name: name for name in (REST, *MOVEMENTS)},
    augmenters=("none", "smote", "gmmn"),
    least=LeastData(trials=2, seconds=6.0),  # with the starter model
    is_motor=True,
    wording=Wording(
        when_luck="Many people need a few sessions. Check the electrodes near C3 and C4 and "
        "calibrate again with one movement, made for real at first; or try Spot, which needs none.",
        when_weak="The ball will often stray.",
        when_fair="The ball will follow you, with slips.",
        other_classes="for pictures, nontarget and target",
    ),
)
