"""The live decoder."""

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from classifiers.decoding.decider import Decider, Decision
from classifiers.features.extractor import FeatureExtractor
from classifiers.model import Model


class Decoder:
    """Runs a model on a signal laid out as `layout`, in any channel order and at any rate.

    `owner` names the signal in the error raised when it lacks one of the model's channels.
    """

    def __init__(self, model: Model, layout: Layout, owner: str = "The source") -> None:
        info = model.info
        self._rows = layout.rows(info.channels, owner)
        self._extractor = FeatureExtractor(info.features, len(info.channels), layout.rate)
        self.decider = Decider(model.estimator, info.classes, info.channels, info.votes)

    def push(self, chunk: FloatArray) -> list[Decision]:
        """The decisions that `chunk`, (all channels, samples) in µV, makes due."""
        return self.decider.decide(self._extractor.push(chunk[self._rows]))
