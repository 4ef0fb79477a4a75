"""Steer: the ball moves for as long as the player imagines a movement, and stops at rest."""

from collections.abc import Sequence

from acquisition.channels import MOTOR_SITES
from acquisition.labels import MOVEMENTS, REST
from classifiers.findings import (
    Mistake,
    Pair,
    beats_guessing,
    best_and_worst_pair,
    least_share,
    one_sided,
    ranked_pairs,
)
from classifiers.model import ModelInfo
from classifiers.scores import GOOD_GAIN
from classifiers.tasks.task import LeastData, Task, Wording, class_text

_POOR_PAIR, _GOOD_PAIR = 0.6, 0.7  # the second is the usual bar for control by two classes
_HOW_TO_REST = "let your hands go limp, and do not get ready for the next cue"
_RESTLESS = 1 / 3  # of the rest, when taken for movement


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

    def advice(self, info: ModelInfo) -> list[str]:
        return [*_on_pairs(info), *(super().advice(info) or _on_rest(info))]

    def remedy(self, mistake: Mistake) -> str:
        if mistake.asked == REST:
            return _HOW_TO_REST
        if mistake.decided == REST:
            return "feel that movement again and again, for as long as its cue lasts"
        return "make the two feel unlike, such as squeezing for one and tapping for the other"


def _on_pairs(info: ModelInfo) -> list[str]:
    """The pair to steer with, or that the only pair is better than the score suggests."""
    if extremes := best_and_worst_pair(info):
        best, worst = extremes
        return [
            f"Steer with {_pair_text(best)}: they are told apart {best.share:.0%} of the time, "
            f"and {_pair_text(worst)} only {worst.share:.0%}."
        ]
    if len(pairs := ranked_pairs(info)) != 1 or REST not in info.classes:
        return []
    (only,) = pairs
    is_sure = min(info.scores.trials) >= LeastData.good_trials
    if only.share < _POOR_PAIR and is_sure and not one_sided(info):  # or an electrode is to blame
        return [
            f"{_pair_text(only).capitalize()} are told apart only {only.share:.0%} of the time: "
            "calibrate with another pair, such as one hand and your feet."
        ]
    if only.share >= _GOOD_PAIR and beats_guessing(only) and info.scores.gain < GOOD_GAIN:
        return [
            f"{_pair_text(only).capitalize()} are told apart {only.share:.0%} of the time, so "
            "play Roll, whose forks need only those two."
        ]
    return []


def _on_rest(info: ModelInfo) -> list[str]:
    """Rest may be taken for all the movements alike, so that no single mistake stands out."""
    scores = info.scores
    if REST not in info.classes or least_share(scores.moves_at_rest, scores.trials[0]) < _RESTLESS:
        return []
    return [f"Rest is taken for movement {scores.moves_at_rest:.0%} of the time: {_HOW_TO_REST}."]


def _pair_text(pair: Pair) -> str:
    return " and ".join(map(class_text, pair.names))


TASK = Steer(
    name="steer",
    title="Steer the ball",
    score_name="balanced accuracy",
    classes={name: name for name in (REST, *MOVEMENTS)},
    augmenters=("none", "smote", "gmmn"),
    least=LeastData(trials=2, seconds=6.0),  # with the starter model
    longest_pause_s=6.0,  # people stretch and talk in a longer one
    best_sites=MOTOR_SITES,
    is_motor=True,
    wording=Wording(
        when_luck="Check the electrodes near C3 and C4, and calibrate again with movements that "
        "you really make: many people need a few sessions.",
        to_improve="No one mistake stands out: imagine how the movement feels, not how it looks, "
        "and in the same way each time.",
        when_weak="The ball will often stray.",
        when_fair="The ball will follow you, with slips.",
        other_classes="for pictures, nontarget and target",
    ),
)
