"""The live decoder."""

from collections import deque
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import compress
from operator import attrgetter

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.labels import NONTARGET, REST
from classifiers.decoding.chain import Chain, as_array
from classifiers.decoding.rules import RULES
from classifiers.decoding.wiring import wiring_warnings
from classifiers.features.extractor import FeatureExtractor, failed_in
from classifiers.model import Model, ModelInfo

_WARM_UP_WINDOWS = 100  # that a newly adopted model reads first
_WARM_UP_S = 3.0  # of signal, for one that cannot use the old model's windows
_READS_BY = attrgetter("classes", "channels", "features", "reference", "rule")
_SECONDS_TO_JUDGE = 10
_QUIET_CLASSES = (REST, NONTARGET)


@dataclass(frozen=True)
class Decision:
    """What the decoder believes once `sample` has arrived, or of the picture shown at `sample`.

    `shares` say how far each class is towards being acted on: its part of the vote, or a switch's
    charge. A switch cannot fire while `blocked` is above 0. `held` means that the signal could
    not be read, so nothing is commanded.
    """

    sample: int
    command: str
    probabilities: Mapping[str, float]
    shares: Mapping[str, float]
    blocked: float = 0.0
    held: bool = False
    failed_electrodes: tuple[str, ...] = ()
    # Electrode -> class -> its trees' say. Only the clustering ensemble has any.
    electrode_votes: Mapping[str, Mapping[str, float]] = field(default_factory=dict)


def idle_decision(info: ModelInfo, sample: int) -> Decision:
    """What a model says where there is no signal to read."""
    classes, rule = info.classes, RULES[info.rule](info.classes, 0.0, info.setting)
    (unread,) = as_array([None], len(classes), classes[0] in _QUIET_CLASSES).tolist()
    probabilities = dict(zip(classes, unread, strict=True))
    return Decision(sample, rule.step(None), probabilities, dict.fromkeys(classes, 0.0), held=True)


class Decoder:
    """Runs a model on a signal laid out as `layout`, in any channel order and at any rate.

    `owner` names the signal in the error raised when it lacks one of the model's channels.
    """

    _model: Model
    _chain: Chain

    def __init__(self, model: Model, layout: Layout, owner: str = "The source") -> None:
        self._layout, self._owner = layout, owner
        self._past, self._n_samples = np.empty((len(layout.channels), 0)), 0
        self._start(model)

    def adopt(self, model: Model) -> None:
        """Go on with another model, which first reads the last few seconds to warm up.

        One that reads the signal in another way brings a new `rule`, and follows the signal's level
        anew. Samples are counted on as before. Call this between pushes.
        """
        if _READS_BY(model.info) != _READS_BY(self._model.info):
            self._start(model)
            return
        self._model, self._chain = model, Chain(model, self._chain.mean)
        if self._recent:
            self._chain.read(model.as_trained(np.array(self._recent)))

    def push(self, chunk: FloatArray, onsets: Iterable[int] = ()) -> list[Decision]:
        """The decisions that `chunk`, (all channels, samples) in µV, makes due.

        `onsets` are those of pictures shown since the last call, counted from the first sample.
        """
        if chunk.shape[:-1] != (len(self._past),):
            raise MuballError(
                f"A chunk has the shape {chunk.shape}; give ({len(self._past)} channels, samples)."
            )
        kept = round(_WARM_UP_S * self._layout.rate)
        self._past = np.hstack([self._past, chunk[:, -kept:]])[:, -kept:]
        self._n_samples += chunk.shape[1]
        return self._decide(chunk, [onset - self._began for onset in onsets])

    def warnings(self) -> list[str]:
        """What is wrong with the signal so far that the reference cannot make up for."""
        mean, model = self._chain.mean, self._model
        if not mean or mean.seconds < _SECONDS_TO_JUDGE:
            return []
        return wiring_warnings(model.rest, mean.mean, model.info.channels)

    def _start(self, model: Model) -> None:
        info, layout = model.info, self._layout
        self._rows = layout.rows(info.channels, self._owner)
        self._extractor = FeatureExtractor(info.features, len(info.channels), layout.rate)
        self._model, self._chain = model, Chain(model)
        self.rule = RULES[info.rule](info.classes, info.features.step_s or 0.0, info.setting)
        self._recent: deque[FloatArray] = deque(maxlen=_WARM_UP_WINDOWS)
        self._began = self._n_samples - self._past.shape[1]
        self._decide(self._past, ())

    def _decide(self, chunk: FloatArray, onsets: Iterable[int]) -> list[Decision]:
        features = self._extractor.push(chunk[self._rows], onsets)
        if not len(features):
            return []
        classes, channels = self._model.info.classes, self._model.info.channels
        referenced = self._chain.referenced(features.values)
        readings = self._chain.read(referenced)
        # A running mean cannot go back, so what it made of the windows is kept for the next model.
        kept = referenced if self._chain.mean else features.values
        self._recent.extend(kept[-_WARM_UP_WINDOWS:].copy())
        windows = zip(
            (self._began + features.samples).tolist(),
            readings,
            as_array(readings, len(classes), classes[0] in _QUIET_CLASSES).tolist(),
            failed_in(features.values).tolist(),
            self._electrode_votes(referenced),
            strict=True,
        )
        return [
            Decision(
                sample,
                self.rule.step(reading),
                dict(zip(classes, probabilities, strict=True)),
                dict(zip(classes, self.rule.shares, strict=True)),
                self.rule.blocked,
                held=reading is None,
                failed_electrodes=tuple(compress(channels, failed)),
                electrode_votes=votes,
            )
            for sample, reading, probabilities, failed, votes in windows
        ]

    def _electrode_votes(self, values: FloatArray) -> list[dict[str, dict[str, float]]]:
        estimator, channels = self._model.estimator, self._model.info.channels
        if (votes := estimator.electrode_votes(values)) is None:
            return [{} for _ in values]
        classes = estimator.classes_.tolist()
        return [
            {
                channel: dict(zip(classes, shares, strict=True))
                for channel, shares in zip(channels, window, strict=True)
            }
            for window in votes.tolist()
        ]
