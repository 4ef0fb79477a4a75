"""A training loop for networks that have only minutes of signal to learn from."""

import math
from typing import Self

import numpy as np
import torch
from torch import Tensor, nn

from acquisition.arrays import FloatArray, IntArray, LabelArray
from classifiers.estimators.damping import damped
from classifiers.estimators.plain import SYNTHETIC
from classifiers.features import geometry
from classifiers.features.measures import WAVEFORMS
from classifiers.logits import softmax
from classifiers.neural.network import Network
from classifiers.neural.picture_networks import NETWORKS, SmoothMix
from classifiers.neural.seeding import seeded

# All of these were chosen with benchmarks/spotting.py's protocol.
_BATCH = 64
_FEWEST_STEPS, _MOST_STEPS, _WARM_UP_STEPS = 100, 1500, 10
_PASSES = 12
_WHITENING_SHRINKAGE = 0.1
_WEIGHT_DECAY = 0.05


class AnnealedNetwork(Network):
    """`X` is waveforms after pictures. They are damped and whitened before the first layer.

    The learning rate falls to zero over `epochs` passes (by default about a dozen), and no trial
    is held out: the few targets in a held-out part cannot tell when to stop. Giving a `patience`
    brings early stopping back. `noise` is added to the input while training, in units of its size.
    `balanced` draws the classes equally often. Either way the probabilities assume equal classes.
    """

    fitted = (*Network.fitted, "whitener_", "offsets_")

    def __init__(
        self,
        architecture: str = "eegnet",
        epochs: int | None = None,
        patience: int | None = None,
        balanced: bool = False,
        adadelta: bool = False,
        learning_rate: float = 0.02,
        noise: float = 0.0,
        random_state: int = 0,
    ) -> None:
        super().__init__(
            architecture, epochs, patience, balanced, adadelta, learning_rate, random_state
        )
        self.noise = noise

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.classes_, targets = np.unique(y, return_inverse=True)
        self.level_, self.shape_ = WAVEFORMS.level(X), np.array(X.shape[1:])
        epochs = damped(X / self.level_)
        covariance = np.tensordot(epochs, epochs, axes=([0, 2], [0, 2])) / epochs[:, 0].size
        self.whitener_ = geometry.power(geometry.shrunk(covariance, _WHITENING_SHRINKAGE), -0.5)
        sizes = np.bincount(targets)
        self.offsets_ = np.zeros(len(sizes)) if self.balanced else -np.log(sizes)
        if self.patience is not None:
            return super().fit(X, y, trials)

        pictures = len(y) if trials is None else len(np.setdiff1d(trials, SYNTHETIC))
        chances = 1 / sizes[targets] if self.balanced else np.ones(len(y))
        with seeded(self.random_state):
            self.network_ = self._build()
            batches = _batches(torch.from_numpy(chances), self._steps(pictures))
            self._anneal(self._inputs(X), torch.from_numpy(targets), batches)
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        return softmax(self._logits(self._inputs(X)).double().numpy() + self.offsets_)

    def _build(self) -> nn.Sequential:
        channels, samples = map(int, self.shape_)
        return NETWORKS[self.architecture](channels, samples, len(self.classes_))

    def _inputs(self, X: FloatArray) -> Tensor:
        return torch.tensor(self.whitener_ @ damped(np.nan_to_num(X / self.level_))).float()

    def _steps(self, pictures: int) -> int:
        if self.epochs is not None:
            return max(1, int(self.epochs)) * math.ceil(pictures / _BATCH)
        return min(_MOST_STEPS, max(_FEWEST_STEPS, _PASSES * pictures // _BATCH))

    def _anneal(self, inputs: Tensor, targets: Tensor, batches: Tensor) -> None:
        network = self.network_.train()
        optimiser = self._optimiser(_WEIGHT_DECAY)
        penalised = [layer for layer in network if isinstance(layer, SmoothMix)]
        for step, batch in enumerate(batches):
            pace = min((step + 1) / _WARM_UP_STEPS, 1 - step / len(batches))
            optimiser.param_groups[0]["lr"] = pace * self.learning_rate
            shown = inputs[batch]
            if self.noise:
                shown = shown + self.noise * torch.randn_like(shown)
            loss = nn.functional.cross_entropy(network(shown), targets[batch])
            optimiser.zero_grad()
            torch.autograd.backward([loss, *(layer.penalty for layer in penalised)])
            optimiser.step()
        network.eval()


def _batches(chances: Tensor, steps: int) -> Tensor:
    """(steps, batch): rows drawn in proportion to their `chances`, as evenly as can be."""
    count = steps * _BATCH
    marks = (torch.arange(count) + 0.5) / count * chances.sum()
    rows = torch.searchsorted(chances.cumsum(0), marks)
    return rows[torch.randperm(count)].view(steps, _BATCH)
