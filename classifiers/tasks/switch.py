"""Switch: the ball jumps once each time that the player starts a movement."""

import math
from collections.abc import Sequence
from itertools import pairwise

from acquisition.channels import MOTOR_SITES
from acquisition.labels import GO, MOVE, MOVEMENTS, REST, LabelMap
from acquisition.recording import Event, Recording
from classifiers.decoding.rules import SENSITIVITIES, USUAL_SENSITIVITY
from classifiers.model import ModelInfo
from classifiers.scores import Scores
from classifiers.scoring.predictions import Predictions
from classifiers.tasks.task import LeastData, Task, Wording, chance_text, interval_text

_CLEARLY_MORE = 3  # movements caught: one or two could be luck
_CLEARLY_FEWER, _BEARABLY_MORE = 1.0, 1.5  # firings a minute at rest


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

    def advice(self, info: ModelInfo) -> list[str]:
        """A sensitivity that fires far less for about the same catch, or that catches far more."""
        levels = dict(zip(SENSITIVITIES, info.scores.levels, strict=False))
        if (now := levels.get(info.setting)) is None:
            return []
        gained = {
            setting: round((level.hits - now.hits) * info.scores.trials[1])
            for setting, level in levels.items()
        }
        idle = {setting: level.idle_per_minute for setting, level in levels.items()}
        quieter = [
            at
            for at in levels
            if gained[at] > -_CLEARLY_MORE and idle[at] + _CLEARLY_FEWER <= now.idle_per_minute
        ]
        bearable = now.idle_per_minute + _BEARABLY_MORE
        keener = [at for at in levels if gained[at] >= _CLEARLY_MORE and idle[at] <= bearable]
        if quieter:
            setting, aim = min(quieter, key=lambda at: (idle[at], -at)), "For fewer stray jumps"
        elif keener:
            setting, aim = min(keener, key=lambda at: (-gained[at], at)), "To miss fewer jumps"
        else:
            return []
        return [
            f"{aim}, try sensitivity {setting}: it caught {levels[setting].hits:.0%} of your "
            f"movements and fired {idle[setting]:.1f} times a minute at rest, against "
            f"{now.hits:.0%} and {now.idle_per_minute:.1f} at {info.setting}."
        ]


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
    best_sites=MOTOR_SITES,
    is_motor=True,
    is_self_paced=True,
    wording=Wording(
        when_luck="Check the electrodes near C3 and C4, and calibrate again with movements that "
        "you really make: many people need a few sessions.",
        to_improve="No other sensitivity does clearly better: rest for some seconds before each "
        "movement, then start it sharply and keep it up for two seconds.",
        when_weak="The ball will miss jumps, and make some of its own.",
        when_fair="The ball will jump when you mean it, with misses.",
        uncalibrated=("A switch with no calibration fires at random on real EEG; calibrate it.",),
    ),
)
