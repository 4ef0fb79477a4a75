"""Calm: the ball moves for as long as the player relaxes with closed eyes, which raises alpha."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from acquisition.labels import CALM, REST, LabelMap
from acquisition.recording import Event, Recording
from classifiers.findings import commonest_mistake
from classifiers.model import ModelInfo
from classifiers.scores import Scores
from classifiers.scoring.predictions import Predictions
from classifiers.tasks.task import LeastData, Task, Wording, interval_text

SETTLED_S = 3.0  # alpha takes this long to build or fade, and the decoder to be sure of it

_PIECE_S = 6.0  # a span of twice this or more is cut up, so that a part of it can be held out


class Calm(Task):
    """Closed eyes against open ones. It needs no electrode in any particular place."""

    def cues(self, recording: Recording, labels: LabelMap) -> list[Event]:
        """Long spans come in pieces, so that even a single one of each class can train a model."""
        pieces = []
        for cue in super().cues(recording, labels):
            stop = max(cue.sample, min(cue.stop, recording.n_samples))
            count = max(1, int((stop - cue.sample) / (_PIECE_S * recording.layout.rate)))
            edges = np.linspace(cue.sample, stop, count + 1).astype(int).tolist()
            pieces += [Event(start, end - start, cue.label) for start, end in pairwise(edges)]
        return pieces

    def suits(self, recording: Recording, labels: LabelMap) -> bool:
        has_calm = any(cue.label == CALM for cue in self.cues(recording, labels))
        return has_calm or super().suits(recording, labels)

    def shortage(self, name: str, trials: int, seconds: float) -> str:
        if not super().shortage(name, trials, seconds):
            return ""
        return (
            f"There is too little {name} ({seconds:.0f} s) to train and score a model; record "
            "at least 20 s with open eyes and 20 s with closed eyes, best in turns."
        )

    def score(self, predictions: Predictions) -> Scores:
        """The pieces of one span are not independent, so the p-value counts them as one trial."""
        scores = super().score(predictions)
        spans = _as_whole_spans(predictions)
        numbers, targets = spans.joined("trial"), spans.joined("target")
        if any(len(np.unique(numbers[targets == target])) < 2 for target in (0, 1)):
            return replace(scores, p_value=1.0)
        return replace(scores, p_value=max(scores.p_value, super().score(spans).p_value))

    def evidence(self, info: ModelInfo) -> str:
        scores = info.scores
        if scores.fair_test:
            return super().evidence(info)
        return (
            f"Right {scores.score:.0%} of the time {interval_text(scores)} on unseen parts of the "
            "same spans of rest and calm."
        )

    def caveats(self, info: ModelInfo) -> list[str]:
        if not info.scores.fair_test:
            return ["The model reads only alpha, so it may well work, but this does not prove it."]
        return []

    def advice(self, info: ModelInfo) -> list[str]:
        if not (mistake := commonest_mistake(info)):
            return []
        if mistake.asked == CALM:
            return [
                f"Closed eyes are missed {mistake.share:.0%} of the time: let your mind drift, "
                "and keep your eyes still behind their lids."
            ]
        return [
            f"Open eyes are taken for closed ones {mistake.share:.0%} of the time: when they are "
            "open, look hard at something with fine detail."
        ]


def _as_whole_spans(predictions: Predictions) -> Predictions:
    """The predictions, with neighbouring trials of one class and one recording numbered alike."""
    numbers, first_rows = np.unique(predictions.joined("trial"), return_index=True)
    targets = predictions.joined("target")[first_rows]
    parts = np.zeros_like(numbers) if predictions.parts is None else predictions.parts[numbers]
    begins_span = np.append(True, (np.diff(targets) != 0) | (np.diff(parts) != 0))
    span_of = np.maximum.accumulate(np.where(begins_span, numbers, 0))
    stretches = [
        replace(each, trial=span_of[np.searchsorted(numbers, each.trial)])
        for each in predictions.stretches
    ]
    return replace(predictions, stretches=stretches)


TASK = Calm(
    name="calm",
    title="Calm: relax with closed eyes",
    score_name="balanced accuracy",
    classes={REST: REST, CALM: CALM},
    augmenters=("none",),
    least=LeastData(trial_s=SETTLED_S + 0.5, good_trials=5),
    judged_from_s=SETTLED_S,
    best_sites=("O1", "Oz", "O2"),
    wording=Wording(
        when_luck="Check that the electrodes touch the skin, best at the back of the head or "
        "behind the ears, and calibrate again with a loose jaw. Open and close your eyes at least "
        "four times, since fewer turns cannot rule out luck.",
        to_improve="Loosen your jaw and forehead, and picture nothing while your eyes are closed.",
        when_weak="The ball will often stray.",
        when_fair="The ball will follow your eyelids, with slips.",
        needed_classes="rest, with open eyes, and calm, with closed eyes",
    ),
)
