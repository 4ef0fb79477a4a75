"""Oversampling with a generative moment matching network (Al Moubayed et al.)."""

import math

import torch
from torch import Tensor, nn

from acquisition.arrays import FloatArray, LabelArray
from classifiers.augmenting import Oversampler
from classifiers.neural.seeding import seeded

BANDWIDTHS = (3.0, 5.0)

_BATCH, _MOST_ITERATIONS = 100, 10_000
_CHECK_EVERY, _PATIENCE = 50, 3
_HELD_OUT_SHARE, _MOST_CHECKED = 0.2, 300
_MOST_NOISE = 128
# Between 90 standardised features the squared distance is about 180, where both published
# kernels are zero and nothing is learnt. The data is scaled to this distance instead.
_USUAL_SQUARED_DISTANCE = 10.0


def squared_mmd(first: Tensor, second: Tensor) -> Tensor:
    """The paper's equation 3, with the kernel exp(-|x - y|² / 2σ) summed over `BANDWIDTHS`."""
    rows = torch.cat([first, second])
    signs = torch.cat([torch.ones(len(first)) / len(first), -torch.ones(len(second)) / len(second)])
    squares = rows.square().sum(dim=1)
    distances = squares[:, None] + squares - 2 * rows @ rows.T
    kernel = sum((torch.exp(-distances / (2 * sigma)) for sigma in BANDWIDTHS), torch.zeros(()))
    return signs.to(rows.dtype) @ kernel @ signs.to(rows.dtype)


class Gmmn(Oversampler):
    """Learns each rare class on its own, until held-out MMD stops falling."""

    def invent(self, X: FloatArray, y: LabelArray, name: str, count: int) -> FloatArray:
        own = X[y == name]
        centre = own.mean(axis=0)
        unit = (own.std(axis=0) + 1e-9) * math.sqrt(2 * own.shape[1] / _USUAL_SQUARED_DISTANCE)
        rows = torch.tensor((own - centre) / unit).float()
        # Rows are in time order, so the last ones are no near copies of the others.
        split = len(rows) - max(1, round(_HELD_OUT_SHARE * len(rows)))
        with seeded(self.seed):
            generator = _Generator(own.shape[1])
            self._train(generator, rows[:split], rows[split:][:_MOST_CHECKED])
            with torch.no_grad():
                return generator(generator.noise(count)).double().numpy() * unit + centre

    def _train(self, generator: "_Generator", learnt: Tensor, held_out: Tensor) -> None:
        optimiser = torch.optim.Adam(generator.parameters(), 1e-3, fused=True)
        probe = generator.noise(_MOST_CHECKED)
        best_loss, best_check, best = math.inf, 0, generator.state_dict()
        for check in range(_MOST_ITERATIONS // _CHECK_EVERY):
            for _ in range(_CHECK_EVERY):
                real = learnt[torch.randperm(len(learnt))[:_BATCH]]
                loss = squared_mmd(generator(generator.noise(_BATCH)), real)
                optimiser.zero_grad()
                loss.clamp(min=1e-12).sqrt().backward()  # the root keeps small gradients alive
                optimiser.step()
            with torch.no_grad():
                now = squared_mmd(generator(probe), held_out).item()
            self.watch({"MMD²": loss.item(), "held-out MMD²": now})
            if now < best_loss:
                best_loss, best_check = now, check
                best = {name: value.clone() for name, value in generator.state_dict().items()}
            elif check - best_check >= _PATIENCE:
                break
        generator.load_state_dict(best)


class _Generator(nn.Sequential):
    def __init__(self, size: int) -> None:
        self._inputs = min(max(size, 10), _MOST_NOISE)
        hidden = (nn.Linear(self._inputs, 200), nn.ReLU(), nn.Linear(200, 150), nn.ReLU())
        super().__init__(*hidden, nn.Linear(150, size))

    def noise(self, count: int) -> Tensor:
        return 2 * torch.rand(count, self._inputs) - 1
