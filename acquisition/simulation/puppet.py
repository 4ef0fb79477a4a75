"""EEG from an intent, spliced together from a real person's recorded trials."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from acquisition.cue_columns import advice_on_columns
from acquisition.errors import MuballError, listing
from acquisition.labels import (
    MOVE,
    MOVEMENTS,
    PICTURE_LABELS,
    REST,
    LabelMap,
    class_cues,
    in_class_order,
)
from acquisition.recording import Event, Recording

_SHORTEST_TRIAL_S = 1.5
_PIECE_S = 5.0  # a block of twice this or more is cut up, so that not only its start is played
_JOIN_S = 0.3  # the step between two trials fades this slowly, so it adds no power above 4 Hz


class Puppet:
    """Plays a trial of the intended class from its onset, and another when that one ends.

    Each class is a shuffled deck, so every trial is played once before any is played again.
    """

    def __init__(
        self, recordings: Sequence[Recording], labels: LabelMap, seed: int | None = None
    ) -> None:
        self.layout = _shared_layout(recordings)
        trials = _trials_by_class(recordings, labels, self.layout)
        random = np.random.default_rng(seed)
        self._decks = {name: _dealt(trials[name], random) for name in trials}
        if MOVE in trials:  # an unnamed movement stands in for any that was not recorded
            self._decks = dict.fromkeys(MOVEMENTS, self._decks[MOVE]) | self._decks
        elif movements := [trial for name in MOVEMENTS for trial in trials.get(name, ())]:
            self._decks[MOVE] = _dealt(movements, random)
        self.intents = in_class_order(self._decks)
        self._intent = REST
        self._unplayed = np.empty((len(self.layout.channels), 0))  # of the present trial
        self._last_sample = np.zeros((len(self.layout.channels), 1))

    def produce(self, count: int, intent: str = REST) -> FloatArray:
        """The next `count` samples while intending one class: (channels, count) in µV."""
        signal = np.empty((len(self.layout.channels), count))
        done = 0
        while done < count:
            if intent != self._intent or not self._unplayed.size:
                self._begin_trial(intent)
            piece, self._unplayed = np.split(self._unplayed, [count - done], axis=1)
            signal[:, done : done + piece.shape[1]] = piece
            self._last_sample = piece[:, -1:]
            done += piece.shape[1]
        return signal

    def _begin_trial(self, intent: str) -> None:
        """Go on from the last sample. A cross-fade would dent the power that decoders read."""
        trial = next(self._decks[intent])
        fade = np.exp(-np.arange(trial.shape[1]) / (_JOIN_S * self.layout.rate))
        self._intent = intent
        self._unplayed = trial + (self._last_sample - trial[:, :1]) * fade


def _dealt(trials: Sequence[FloatArray], random: np.random.Generator) -> Iterator[FloatArray]:
    while True:
        yield from (trials[at] for at in random.permutation(len(trials)))


def _shared_layout(recordings: Sequence[Recording]) -> Layout:
    first = recordings[0].layout
    channels = tuple(
        name for name in first.channels if all(name in each.layout.channels for each in recordings)
    )
    layout = Layout(channels, first.rate)
    if not layout.eeg or any(each.layout.rate != first.rate for each in recordings):
        raise MuballError(
            f"{listing([each.name for each in recordings], most=4)} differ in their rate or share "
            "no electrode; make a puppet from recordings of one person and one headset."
        )
    return layout


def _trials_by_class(
    recordings: Sequence[Recording], labels: LabelMap, layout: Layout
) -> dict[str, list[FloatArray]]:
    """Each trial is (channels, samples) in µV, without its electrodes' offsets."""
    trials = defaultdict(list)
    for recording in recordings:
        rows = recording.layout.rows(layout.channels)
        for span in _clean_spans(recording, labels):
            signal = np.ma.masked_invalid(recording.signal[rows, span.sample : span.stop])
            trials[span.label].append((signal - signal.mean(axis=1, keepdims=True)).filled(0.0))
    if REST not in trials or len(trials) < 2:
        found = sorted({event.label for each in recordings for event in each.events})
        has = f"has the labels {listing(found, most=12)}" if found else "has no labels"
        raise MuballError(
            f"A puppet needs trials of rest and of one more class, and {recordings[0].name} {has}; "
            "choose a calibration, or map its labels as in --labels T0=rest,T1=left,T2=right"
            f"{advice_on_columns(recordings[0])}."
        )
    return dict(trials)


def _clean_spans(recording: Recording, labels: LabelMap) -> list[Event]:
    """Its cued spans, clear of bad signal if most are. Unlabelled pauses serve for rest."""
    rate = recording.layout.rate
    cues = [c for c in class_cues(recording.events, labels, rate) if c.label not in PICTURE_LABELS]
    if all(cue.label != REST for cue in cues):
        cues += [Event(a.stop, b.sample - a.stop, REST) for a, b in pairwise(cues)]
    spans = []
    for cue in cues:
        start, stop = max(0, cue.sample), min(cue.stop, recording.n_samples)
        if stop - start >= _SHORTEST_TRIAL_S * rate:
            pieces = max(1, int((stop - start) / (_PIECE_S * rate)))
            edges = np.linspace(start, stop, pieces + 1).astype(int).tolist()
            spans += [Event(a, b - a, cue.label) for a, b in pairwise(edges)]
    bad_spans = recording.bad_spans
    clean = [span for span in spans if not any(map(span.touches, bad_spans))]
    return clean if len(clean) >= len(spans) / 2 else spans
