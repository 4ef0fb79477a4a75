"""The live decoder."""

from collections import deque
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import compress

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from acquisition.errors import MuballError
from classifiers.decoding.reader import Reader, as_array
from classifiers.decoding.rules import RULES
from classifiers.features.extractor import FeatureExtractor, failed_in
from classifiers.model import Model

_WARM_UP_WINDOWS = 100  # that a newly adopted model reads first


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


class Decoder:
    """Runs a model on a signal laid out as `layout`, in any channel order and at any rate.

    `owner` names the signal in the error raised when it lacks one of the model's channels.
    """

    def __init__(self, model: Model, layout: Layout, owner: str = "The source") -> None:
        info = model.info
        self.rule = RULES[info.rule](info.classes, info.features.step_s or 0.0, info.setting)
        self._model = model
        self._rows, self._n_channels = layout.rows(info.channels, owner), len(layout.channels)
        self._extractor = FeatureExtractor(info.features, len(info.channels), layout.rate)
        self._reader = Reader(model.estimator, info.classes)
        self._recent: deque[FloatArray] = deque(maxlen=_WARM_UP_WINDOWS)

    def adopt(self, model: Model) -> None:
        """Go on with a retrained model, which first reads the last few seconds to warm up.

        It must have the same classes, channels and features. Call this between pushes.
        """
        old, new = self._model.info, model.info
        if (old.classes, old.channels, old.features) != (new.classes, new.channels, new.features):
            raise ValueError("a model with other classes or features needs a decoder of its own")
        reader = Reader(model.estimator, new.classes)
        if self._recent:
            reader.read(model.as_trained(np.array(self._recent)))
        self._model, self._reader = model, reader

    def push(self, chunk: FloatArray, onsets: Iterable[int] = ()) -> list[Decision]:
        """The decisions that `chunk`, (all channels, samples) in µV, makes due.

        `onsets` are those of pictures shown since the last call, counted from the first sample.
        """
        if chunk.shape[:-1] != (self._n_channels,):
            raise MuballError(
                f"A chunk has the shape {chunk.shape}; give ({self._n_channels} channels, samples)."
            )
        features = self._extractor.push(chunk[self._rows], onsets)
        if not len(features):
            return []
        classes, channels = self._model.info.classes, self._model.info.channels
        self._recent.extend(features.values[-_WARM_UP_WINDOWS:].copy())
        values = self._model.as_trained(features.values)
        readings = self._reader.read(values)
        windows = zip(
            features.samples.tolist(),
            readings,
            as_array(readings, len(classes)).tolist(),
            failed_in(features.values).tolist(),
            self._electrode_votes(values),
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
