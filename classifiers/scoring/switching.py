"""A switch is scored on events: movements that it caught, and firings for none."""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from scipy.ndimage import gaussian_filter1d

from acquisition.arrays import FloatArray, IntArray
from acquisition.labels import GO
from classifiers.decoding.rules import SENSITIVITIES, USUAL_SENSITIVITY
from classifiers.scores import Level, Scores
from classifiers.scoring.figures import Windows, precision_recall_f, with_intervals
from classifiers.scoring.predictions import FOLD_DEPENDENCE, Predictions, StretchPredictions

HIT_WINDOW_S = 3.0
PLAY_PACE_S = 20.0  # from one movement to the next; a brisker calibration hides false firings

_SHIFTS = 1999
_NO_ONSET = -1
_IDLE_COST = 0.055  # of the score, for each firing a minute at rest
_CAUTION = 0.05  # a few dozen movements are weak grounds for straying from the usual sensitivity

Count = TypeVar("Count", float, FloatArray)


def true_false_difference(hits: Count, false: Count, movements: float) -> Count:
    """Al Moubayed et al.'s score: the share of movements caught, less a penalty for false ones."""
    return hits / movements - false / (movements + false)


@dataclass(frozen=True, eq=False)
class Firings:
    """The windows of a stretch at which the switch fired, and which of them were hits."""

    stretch: StretchPredictions
    windows: IntArray

    @property
    def catchable(self) -> IntArray:
        """For each window, the movement that a firing there would catch."""
        early = (self.stretch.target == 1) & (self.stretch.since <= HIT_WINDOW_S)
        return np.where(early, self.stretch.trial, _NO_ONSET)

    @property
    def hits(self) -> IntArray:
        """The first firing for each movement."""
        caught, first = np.unique(self.catchable[self.windows], return_index=True)
        return self.windows[first[caught != _NO_ONSET]]

    def hits_when_shifted(self, shifts: FloatArray) -> IntArray:
        """The hits of each try, with the firings moved to other times.

        `shifts` is (tries, firings): the share of the stretch by which each firing moves on.
        """
        size = len(self.stretch.trial)
        moved = (self.windows + (shifts * size).astype(int)) % size
        caught = np.sort(self.catchable[moved], axis=1)
        return np.sum(np.diff(caught, axis=1, prepend=_NO_ONSET) != 0, axis=1)


def tuned_sensitivity(predictions: Predictions) -> int:
    """The sensitivity that catches most and fires least, both in play and at rest."""
    scores = [
        _score(_firings(predictions, [s] * len(predictions.stretches))) for s in SENSITIVITIES
    ]
    idle = [_idle_per_minute(predictions, sensitivity) for sensitivity in SENSITIVITIES]
    merits = gaussian_filter1d(np.array(scores) - _IDLE_COST * np.array(idle), 1, mode="nearest")
    merits -= _CAUTION * (np.array(SENSITIVITIES) - USUAL_SENSITIVITY) ** 2
    return SENSITIVITIES[int(np.argmax(merits))]


def switching_scores(predictions: Predictions) -> Scores:
    """The true-false difference of the switch's firings, and what each sensitivity would give.

    If the movements came faster than in play, the missing rest is added, with false firings at the
    rate that the switch had at rest.
    """
    firings = _firings(predictions, list(predictions.settings))
    numbers, trial = np.unique(predictions.joined("trial"), return_inverse=True)
    settled, probabilities = predictions.joined("settled"), predictions.probabilities()
    targets = np.zeros(len(numbers), np.intp)
    targets[trial] = predictions.joined("target")
    answers = probabilities.argmax(axis=1)
    windows = Windows(
        trial[settled], targets[trial[settled]], answers[settled], probabilities[settled]
    )

    def by_trial(values: list[FloatArray], rows: list[IntArray]) -> FloatArray:
        owners = [f.stretch.trial[at] for f, at in zip(firings, rows, strict=True)]
        places = np.searchsorted(numbers, np.concatenate(owners))
        return np.bincount(places, np.concatenate(values), len(numbers)).astype(float)

    hit_rows, fired_rows = [f.hits for f in firings], [f.windows for f in firings]
    hit = by_trial([np.ones(len(rows)) for rows in hit_rows], hit_rows)
    fired = by_trial([np.ones(len(rows)) for rows in fired_rows], fired_rows)
    delay = by_trial([f.stretch.since[f.hits] for f in firings], hit_rows)
    minutes = np.bincount(trial) * predictions.step_s / 60

    missing_minutes = max(0.0, targets.sum() * PLAY_PACE_S / 60 - minutes.sum())

    def figures(weights: FloatArray) -> dict[str, float]:
        movements, hits, false = (float(weights @ each) for each in (targets, hit, fired - hit))
        at_rest = np.where(targets == 0, weights, 0)
        false += missing_minutes * float(at_rest @ fired / (at_rest @ minutes))
        table = windows.table(weights)
        specificity, sensitivity = precision_recall_f(table)[1]
        return {
            "tf": true_false_difference(hits, false, movements),
            "f1": 2 * hits / (movements + hits + false),
            "hits": hits / movements,
            "false_per_minute": false / (float(weights @ minutes) + missing_minutes),
            "delay_s": float(weights @ delay) / max(hits, 1),
            "accuracy": np.trace(table) / table.sum(),
            "sensitivity": sensitivity,
            "specificity": specificity,
        }

    found = with_intervals(figures, targets)
    score = found.pop("tf")
    # The same firings at random times, and as many a minute in the missing rest.
    lucky_hits = _hits_at_random_times(firings)
    widened = lucky_hits.mean() + FOLD_DEPENDENCE * (lucky_hits - lucky_hits.mean())
    as_good = np.sum(widened >= hit.sum() - 1e-9)
    all_firings = fired.sum() * (1 + missing_minutes / minutes.sum())
    chance = float(
        true_false_difference(lucky_hits, all_firings - lucky_hits, targets.sum()).mean()
    )
    # Drawing trials anew cannot show the doubt in a clean sweep; the rule of three does.
    lowest = min(score.low, 1 - 3 / targets.sum())
    return Scores(
        score=score.value,
        chance=chance,
        interval=(float(lowest), score.high),
        p_value=float(as_good + 1) / (_SHIFTS + 1),
        confusion=windows.confusion(),
        trials=windows.sizes(),
        figures=found,
        roc=windows.roc(),
        levels=tuple(_level(predictions, sensitivity) for sensitivity in SENSITIVITIES),
    )


def _firings(predictions: Predictions, settings: list[int]) -> list[Firings]:
    def fired(stretch: StretchPredictions, setting: int) -> IntArray:
        commands = predictions.commands(stretch.readings, setting)[stretch.lead_in :]
        return np.flatnonzero([command == GO for command in commands])

    pairs = zip(predictions.stretches, settings, strict=True)
    return [Firings(stretch, fired(stretch, setting)) for stretch, setting in pairs]


def _movements(firings: list[Firings]) -> int:
    return max(1, sum(len(np.unique(f.stretch.trial[f.stretch.target == 1])) for f in firings))


def _score(firings: list[Firings]) -> float:
    hits, fired = sum(len(f.hits) for f in firings), sum(len(f.windows) for f in firings)
    return true_false_difference(float(hits), float(fired - hits), _movements(firings))


def _hits_at_random_times(firings: list[Firings]) -> FloatArray:
    """(tries,): the movements that the same firings would catch by luck."""
    random = np.random.default_rng(0)
    tries = [f.hits_when_shifted(random.random((_SHIFTS, len(f.windows)))) for f in firings]
    return np.sum(tries, axis=0, dtype=float)


def _idle_per_minute(predictions: Predictions, sensitivity: int) -> float:
    """On all the rests joined into one, since a calibration has no long one."""
    resting = [
        stretch.readings[stretch.lead_in + row]
        for stretch in predictions.stretches
        for row in np.flatnonzero(stretch.settled & (stretch.target == 0)).tolist()
    ]
    minutes = max(1, len(resting)) * predictions.step_s / 60
    return predictions.commands(resting, sensitivity).count(GO) / minutes


def _level(predictions: Predictions, sensitivity: int) -> Level:
    firings = _firings(predictions, [sensitivity] * len(predictions.stretches))
    hits = sum(len(each.hits) for each in firings) / _movements(firings)
    return Level(hits, _idle_per_minute(predictions, sensitivity))
