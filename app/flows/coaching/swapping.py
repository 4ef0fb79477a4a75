"""Decoding a stream with a model that may be replaced at any moment."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from acquisition.labels import MOVE, MOVEMENTS
from classifiers.decoding.decoder import Decision, Decoder
from classifiers.model import Model, ModelInfo

WARM_UP_S = 3.0  # of earlier signal, for a new decoder's filters and its belief


@dataclass(frozen=True, eq=False)
class Answer:
    """A decision in the calibration's own classes. `sample` counts as the stream does."""

    sample: int
    command: str
    probabilities: FloatArray  # (classes,)
    held: bool


class SwappingDecoder:
    """Answers in `classes`, once it has been given a model that can tell them all apart."""

    def __init__(self, classes: Sequence[str], layout: Layout, first_sample: int) -> None:
        self.model: Model | None = None
        self._classes, self._layout = tuple(classes), layout
        self._decoder: Decoder | None = None
        self._next_sample = self._decoder_began = first_sample
        self._recent: deque[FloatArray] = deque()

    def adopt(self, model: Model) -> None:
        """Decode with `model` from now on, unless it lacks one of the classes."""
        if not set(self._classes) <= set(map(self._own_class, model.info.classes)):
            return
        if self._decoder and self.model and _read_alike(self.model.info, model.info):
            self._decoder.adopt(model)
        else:
            past = np.hstack([np.empty((len(self._layout.channels), 0)), *self._recent])
            self._decoder = Decoder(model, self._layout)
            self._decoder.push(past)
            self._decoder_began = self._next_sample - past.shape[1]
        self.model = model

    def push(self, chunk: FloatArray) -> list[Answer]:
        """The answers that the stream's next samples, (channels, samples) in µV, make due."""
        self._next_sample += chunk.shape[1]
        self._recent.append(chunk)
        kept = sum(piece.shape[1] for piece in self._recent)
        while kept - self._recent[0].shape[1] >= WARM_UP_S * self._layout.rate:
            kept -= self._recent.popleft().shape[1]
        return list(map(self._answer, self._decoder.push(chunk))) if self._decoder else []

    def _own_class(self, name: str) -> str:
        """With one movement, a model that knows several serves: any of them counts as moving."""
        return MOVE if name in MOVEMENTS and MOVE in self._classes else name

    def _answer(self, decision: Decision) -> Answer:
        likeliest = dict.fromkeys(self._classes, 1e-9)
        for name, probability in decision.probabilities.items():
            if (own := self._own_class(name)) in likeliest:
                likeliest[own] = max(likeliest[own], probability)
        probabilities = np.array(list(likeliest.values()))
        return Answer(
            self._decoder_began + decision.sample,
            self._own_class(decision.command),
            probabilities / probabilities.sum(),
            decision.held,
        )


def _read_alike(old: ModelInfo, new: ModelInfo) -> bool:
    return (old.classes, old.channels, old.features) == (new.classes, new.channels, new.features)
