"""Spot: pictures flash by, and the brain's response gives away the one that the player counts."""

from dataclasses import replace

from acquisition.labels import NONTARGET, REST, TARGET, LabelMap, class_cues
from acquisition.quality import Contact
from acquisition.recording import Event, Recording
from classifiers.model import ModelInfo
from classifiers.scores import Scores
from classifiers.scoring.predictions import Predictions
from classifiers.tasks.task import LeastData, Task, Wording, chance_text, interval_text

FEWEST_PICTURES = 15

_RESPONSE_S = 1.0  # the response to a picture is over by then
_ROUNDING_S = 0.01  # a response is a whole number of samples long


class Spot(Task):
    """Targets against non-targets, one picture at a time, scored by the area under the ROC."""

    def commands(self, classes: tuple[str, ...]) -> tuple[str, ...]:
        """None: a game adds up the evidence for each picture by itself."""
        return ()

    def cues(self, recording: Recording, labels: LabelMap) -> list[Event]:
        """Each picture's cue lasts as long as the response to it."""
        length = round(_RESPONSE_S * recording.layout.rate)
        return [replace(cue, length=length) for cue in super().cues(recording, labels)]

    def suits(self, recording: Recording, labels: LabelMap) -> bool:
        """Whether it has cues, and all of them but rest are pictures."""
        found = class_cues(recording.events, labels, recording.layout.rate)
        cues = [cue for cue in found if cue.label != REST]
        return bool(cues) and all(cue.label in self.classes for cue in cues)

    def shortage(self, name: str, trials: int, seconds: float) -> str:
        if trials >= self.least.trials:
            return ""
        return (
            f"There are too few {name} pictures ({trials}) to train and score a model; "
            f"record at least {self.least.trials}, and {self.least.good_trials} for a good one."
        )

    def score(self, predictions: Predictions) -> Scores:
        from classifiers.scoring.spotting import spotting_scores

        return spotting_scores(predictions)

    def evidence(self, info: ModelInfo) -> str:
        scores = info.scores
        return (
            f"Of {sum(scores.trials)} unseen pictures, a target stood out above a non-target "
            f"{scores.score:.0%} of the time {interval_text(scores)}, where guessing gets "
            f"{chance_text(scores)}."
        )

    def advice(self, info: ModelInfo) -> list[str]:
        """None from its mistakes: a game adds up the evidence, and decides on no single picture."""
        return []

    def on_few_trials(self, info: ModelInfo) -> str:
        return (
            f"The model has seen only {min(info.scores.trials)} targets: record "
            f"{self.least.good_trials} or more, counting every one."
        )


TASK = Spot(
    name="spot",
    title="Spot a picture",
    score_name="AUC",
    classes={name: name for name in (NONTARGET, TARGET)},
    augmenters=("none", "smote", "wgan-gp", "bwgan-gp"),
    least=LeastData(
        trials=FEWEST_PICTURES, seconds=0, trial_s=_RESPONSE_S - _ROUNDING_S, good_trials=100
    ),
    rule="picture",
    setting_name="",
    # Evoked responses are far slower than mains hum, and a Muse has no electrode to spare.
    tolerated_faults=(Contact.HUM,),
    is_evoked=True,
    wording=Wording(
        when_luck="Check the electrodes, above all at the back and behind the ears. Then "
        "calibrate again at a slower rate, counting every target and blinking little.",
        to_improve="Count every target silently, blink between the blocks, and try a slower rate.",
        when_weak="The ball will need many flashes to be sure.",
        when_fair="The ball will find your picture after several flashes.",
        needed_classes="targets and non-targets",
    ),
)
