"""Switch: the ball jumps once each time that the player starts a movement."""

import math
from collections.abc import Sequence
from itertools import pairwise

from acquisition.labels import GO, MOVE, MOVEMENTS, REST, LabelMap
from acquisition.recording import Event, Recording
from classifiers.decoding.rules import SENSITIVITIES, USUAL_SENSITIVITY
from classifiers.model import ModelInfo
from classifiers.scores import Scores
from classifiers.scoring.predictions import Predictions
from classifiers.tasks.task import LeastData, Task, Wording, chance_text, interval_text


class Switch(Task):
    """Any movement against rest, scored on the movements caught and the false firings."""

    @property
    def tuned_settings(self) -> Sequence[int]:
        return SENSITIVITIES

    def commands(self, classes: tuple[str, ...]) -> tuple[str, ...]:
        return (GO,)

    def cues(self, recording: Recording, labels: LabelMap) -> list[Event]:
        """If only movements are marked, the pauses between them count as rest."""
        cues = super().cues(recording, labels)
        if {cue.label for cue in cues} != {MOVE}:
            return cues
        pauses = [Event(cue.stop, later.sample - cue.stop, REST) for cue, later in pairwise(cues)]
        return sorted(cues + pauses)

    def usual_setting(self, votes: int) -> int:
        return USUAL_SENSITIVITY

    def tuned_setting(self, predictions: Predictions) -> int:
        from classifiers.scoring.switching import tuned_sensitivity

        return tuned_sensitivity(predictions)

    def score(self, predictions: Predictions) -> Scores:
        from classifiers.scoring.switching import switching_scores

        return switching_scores(predictions)

    def evidence(self, info: ModelInfo) -> str:
        scores = info.scores
        figures = {name: figure.value for name, figure in scores.figures.items()}
        idle = scores.levels[info.setting - 1].idle_per_minute
        return (
            f"It caught {figures['hits']:.0%} of {scores.trials[1]} unseen movements, after "
            f"{figures['delay_s']:.1f} s, and fires {idle:.1f} times a minute at rest. Its score "
            f"is the share caught, less a penalty for false firings: {scores.score:.0%} "
            f"{interval_text(scores)}, where luck gets at best {chance_text(scores)}."
        )


TASK = Switch(
    name="switch",
    title="Switch: jump when I choose",
    score_name="true-false difference",
    classes={REST: REST} | dict.fromkeys(MOVEMENTS, MOVE),
    augmenters=("none", "smote", "gmmn"),
    score_range=(-1.0, 1.0),
    rule="crossing",
    setting_name="sensitivity",
    least=LeastData(trials=2, seconds=6.0),  # with the starter model
    longest_pause_s=math.inf,
    is_motor=True,
    is_self_paced=True,
    wording=Wording(
        when_luck="Many people need a few sessions. Check the electrodes near C3 and C4 and "
        "calibrate again for longer, moving for real; or try Spot, which needs no movement.",
        when_weak="The ball will miss jumps, and make some of its own.",
        when_fair="Most jumps will come when you mean them.",
        uncalibrated=("A switch with no calibration fires at random on real EEG; calibrate it.",),
    ),
)
