"""The published networks. Each takes (epochs, channels, samples) and gives a logit a class.

Kernels that a paper gives in samples keep their length in seconds at our 64 Hz. Stored models
name these layers, so they never change; `picture_networks` has those that were since improved.
"""

from collections.abc import Callable
from pkgutil import resolve_name

import torch
from torch import Tensor, nn

_RELEASED = "classifiers._released.networks"


def cnn_fc(channels: int, samples: int, classes: int) -> nn.Sequential:
    """Cheng et al. (2018)."""
    layers: list[nn.Module] = []
    widths = (channels, 32, 64, 64, 128, 256, 512)
    for depth in range(1, len(widths)):
        layers += [nn.Conv1d(widths[depth - 1], widths[depth], 3, padding=1), nn.ReLU()]
        if depth == 1:
            layers.append(nn.Dropout(0.2))
        if depth in (2, 3):
            layers.append(nn.BatchNorm1d(64))
        layers.append(nn.MaxPool1d(2))
    flat = flat_size(layers, channels, samples)
    return nn.Sequential(*layers, nn.Flatten(), *_dense(flat, 256), nn.Linear(256, classes))


def mcnn(channels: int, samples: int, classes: int) -> nn.Sequential:
    """Manor and Geva (2015): one spatial and two temporal convolutions, then two wide layers."""
    layers = [
        *(nn.Conv1d(channels, 96, 1), nn.ReLU(), nn.MaxPool1d(3, 2)),
        *(nn.Conv1d(96, 128, 6), nn.ReLU(), nn.MaxPool1d(3, 2)),
        *(nn.Conv1d(128, 128, 6), nn.ReLU(), nn.Flatten()),
    ]
    layers += [*_dense(flat_size(layers, channels, samples), 2048), nn.Dropout(0.5)]
    return nn.Sequential(*layers, *_dense(2048, 4096), nn.Dropout(0.5), nn.Linear(4096, classes))


def bn3(channels: int, samples: int, classes: int) -> nn.Sequential:
    """Liu et al. (2018): batch normalisation on the input and after the temporal convolution."""
    layers = [
        *(nn.BatchNorm1d(channels), nn.Conv1d(channels, 16, 1), nn.Conv1d(16, 16, 10, stride=10)),
        *(nn.BatchNorm1d(16), nn.ReLU(), nn.Flatten()),
    ]
    for width in (flat_size(layers, channels, samples), 128):
        layers += [nn.Linear(width, 128), nn.Tanh(), nn.Dropout(0.2)]
    return nn.Sequential(*layers, nn.Linear(128, classes))


def lenet(channels: int, samples: int, classes: int) -> nn.Sequential:
    """LeNet-5 on an epoch as an image, padded so that four channels are enough."""
    layers: list[nn.Module] = [nn.Unflatten(1, (1, channels))]
    for before, after in ((1, 6), (6, 16)):
        layers += [nn.Conv2d(before, after, 5, padding=2), nn.Tanh()]
        layers.append(nn.AvgPool2d(2, ceil_mode=True))
    layers += [nn.Flatten(), nn.Linear(flat_size(layers, channels, samples), 120), nn.Tanh()]
    return nn.Sequential(*layers, nn.Linear(120, 84), nn.Tanh(), nn.Linear(84, classes))


class MaxNorm(nn.Module):
    """A layer whose units' weights are held within a length while it trains."""

    def __init__(self, layer: nn.Conv1d | nn.Conv2d | nn.Linear, longest: float) -> None:
        super().__init__()
        self.layer = layer
        self._longest = longest

    def forward(self, inputs: Tensor) -> Tensor:
        """The layer's output, after any weights that grew too long are cut back."""
        if self.training:
            with torch.no_grad():
                self.layer.weight.renorm_(2, 0, self._longest)
        return self.layer(inputs)


ARCHITECTURES: dict[str, Callable[[int, int, int], nn.Sequential]] = {
    "cnn-fc": cnn_fc,
    "mcnn": mcnn,
    "bn3": bn3,
    "lenet": lenet,
    "deepconvnet": lambda *sizes: resolve_name(f"{_RELEASED}:deepconvnet")(*sizes),
    "eegnet": lambda *sizes: resolve_name(f"{_RELEASED}:eegnet")(*sizes),
}


def _dense(before: int, after: int) -> list[nn.Module]:
    return [nn.Linear(before, after), nn.ReLU()]


def flat_size(layers: list[nn.Module], channels: int, samples: int) -> int:
    """How many numbers these layers make of one epoch."""
    with torch.no_grad():
        return int(nn.Sequential(*layers).eval()(torch.zeros(1, channels, samples)).numel())
