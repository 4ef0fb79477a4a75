"""A network as an estimator, trained until it stops gaining on held-out trials."""

import math
from typing import Any, ClassVar, Self

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.limits import MOST_CHANNELS
from classifiers.estimators.plain import Arrays, PlainEstimator, inner_folds
from classifiers.features.measures import WAVEFORM_HZ, WAVEFORMS
from classifiers.logits import softmax
from classifiers.neural.architectures import ARCHITECTURES
from classifiers.neural.seeding import seeded

_BATCH, _INFERENCE_BATCH = 64, 256
_MOST_EPOCHS = 40
_HELD_OUT_PARTS = 6  # the last of so many parts of each class decides when to stop
_WIDEST = 8.0  # in a channel's usual size; one spike must not wreck the weights
_WEIGHTS = "weights."


class Network(PlainEstimator):
    """`X` is waveforms. Training ends after `patience` epochs with no gain on held-out trials.

    `balanced` weighs the classes equally in the loss. `adadelta` replaces Adam.
    """

    fitted: ClassVar[tuple[str, ...]] = ("level_", "shape_")

    def __init__(
        self,
        architecture: str = "eegnet",
        epochs: int | None = _MOST_EPOCHS,
        patience: int | None = 5,
        balanced: bool = False,
        adadelta: bool = False,
        learning_rate: float = 1e-3,
        random_state: int = 0,
    ) -> None:
        self.architecture = architecture
        self.epochs = epochs
        self.patience = patience
        self.balanced = balanced
        self.adadelta = adadelta
        self.learning_rate = learning_rate
        self.random_state = random_state

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.classes_, targets = np.unique(y, return_inverse=True)
        self.level_, self.shape_ = WAVEFORMS.level(X), np.array(X.shape[1:])
        folds = inner_folds(y, trials, _HELD_OUT_PARTS)
        # With few trials a class has no last part, and lends its second.
        last = {k: folds[targets == k].max() for k in np.unique(targets)}
        held_out = torch.tensor([0 < f == last[k] for f, k in zip(folds, targets, strict=True)])
        with seeded(self.random_state):
            self.network_ = self._build()
            self._train(self._inputs(X), torch.from_numpy(targets), held_out)
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        return softmax(self._logits(self._inputs(X)).double().numpy())

    def to_arrays(self) -> dict[str, NDArray[Any]]:
        weights = self.network_.state_dict().items()
        return super().to_arrays() | {_WEIGHTS + name: value.numpy() for name, value in weights}

    def restore(self, arrays: Arrays) -> Self:
        super().restore(arrays)
        if self.shape_[0] > MOST_CHANNELS or self.shape_[1] > 10 * WAVEFORM_HZ:
            raise ValueError("no network of muball's is this large")
        with seeded(0):
            self.network_ = self._build().eval()
        names = self.network_.state_dict()
        self.network_.load_state_dict({n: torch.tensor(arrays[_WEIGHTS + n]) for n in names})
        return self

    def _build(self) -> nn.Sequential:
        channels, samples = map(int, self.shape_)
        return ARCHITECTURES[self.architecture](channels, samples, len(self.classes_))

    def _inputs(self, X: FloatArray) -> Tensor:
        return torch.tensor(np.nan_to_num(X / self.level_).clip(-_WIDEST, _WIDEST)).float()

    def _logits(self, inputs: Tensor) -> Tensor:
        with torch.no_grad():
            return torch.cat([self.network_(part) for part in inputs.split(_INFERENCE_BATCH)])

    def _optimiser(self, weight_decay: float = 0.0) -> torch.optim.Optimizer:
        weights = self.network_.parameters()
        if self.adadelta:
            return torch.optim.Adadelta(weights, self.learning_rate)
        return torch.optim.AdamW(weights, self.learning_rate, weight_decay=weight_decay, fused=True)

    def _train(self, inputs: Tensor, targets: Tensor, held_out: Tensor) -> None:
        network, learnt = self.network_, torch.nonzero(~held_out).ravel()
        held_out = held_out if held_out.any() else ~held_out
        count = len(self.classes_)
        sizes = torch.bincount(targets[learnt], minlength=count)
        loss = nn.CrossEntropyLoss(1 / sizes if self.balanced else None)
        # Held-out trials are all real, so they are weighed to the mix that is being learnt.
        mix = (torch.ones(count) if self.balanced else sizes).float()
        judge = nn.CrossEntropyLoss(
            mix / torch.bincount(targets[held_out], minlength=count).clamp(1)
        )
        optimiser = self._optimiser()
        best_loss, best_epoch, best = math.inf, 0, network.state_dict()
        for epoch in range(int(self.epochs or _MOST_EPOCHS)):
            network.train()
            order = learnt[torch.randperm(len(learnt))]
            for batch in order.tensor_split(math.ceil(len(order) / _BATCH)):
                optimiser.zero_grad()
                loss(network(inputs[batch]), targets[batch]).backward()
                optimiser.step()
            network.eval()
            now = judge(self._logits(inputs[held_out]), targets[held_out]).item()
            if now < best_loss:
                best_loss, best_epoch = now, epoch
                best = {name: value.clone() for name, value in network.state_dict().items()}
            elif epoch - best_epoch >= (self.patience or 0):
                break
        network.load_state_dict(best)
