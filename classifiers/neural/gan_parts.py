"""The networks of BWGAN-GP. Epochs are (epochs, channels, samples), labels whole numbers."""

import math

import torch
from torch import Tensor, nn

NOISE = 120

_LEAST_WIDTH = 16
_SHRINK = 4  # two halvings of time


class Encoder(nn.Module):
    """Epochs to codes: the autoencoder's first half, and then the body of the GAN's critic."""

    def __init__(self, channels: int, samples: int) -> None:
        super().__init__()
        width = max(_LEAST_WIDTH, channels)
        self.layers = nn.Sequential(
            *(nn.Conv1d(channels, width, 7, stride=2, padding=3), nn.LeakyReLU(0.2)),
            *(nn.Conv1d(width, width, 5, stride=2, padding=2), nn.LeakyReLU(0.2)),
            *(nn.Flatten(), nn.Linear(width * math.ceil(samples / _SHRINK), NOISE)),
        )

    def forward(self, epochs: Tensor) -> Tensor:
        return self.layers(epochs)


class Generator(nn.Module):
    """Codes and labels to epochs: the autoencoder's decoder, and then the GAN's generator."""

    def __init__(self, channels: int, samples: int, classes: int) -> None:
        super().__init__()
        self._samples, short = samples, math.ceil(samples / _SHRINK)
        width = max(_LEAST_WIDTH, channels)
        self.label = nn.Embedding(classes, NOISE)
        nn.init.normal_(self.label.weight, std=0.1)
        self.layers = nn.Sequential(
            *(nn.Linear(NOISE, width * short), nn.LeakyReLU(0.2), nn.Unflatten(1, (width, short))),
            # Interpolation leaves none of the ripple that plain transposed convolutions do.
            _CubicDoubling(short),
            *(nn.Conv1d(width, width, 5, padding=2), nn.LeakyReLU(0.2)),
            _linear_doubling(width),
            nn.Conv1d(width, channels, 5, padding=2),
        )
        for layer in self.layers:  # so that the noise comes through at full size from the start
            if isinstance(layer, nn.Linear | nn.Conv1d):
                nn.init.kaiming_normal_(layer.weight, 0.6)

    def forward(self, codes: Tensor, labels: Tensor) -> Tensor:
        return self.layers(codes + self.label(labels))[..., : self._samples]


class Critic(nn.Module):
    """One output: how real an epoch is as an example of its label."""

    def __init__(self, encoder: Encoder, classes: int) -> None:
        super().__init__()
        self.encoder = encoder
        self.label = nn.Embedding(classes, NOISE)
        nn.init.normal_(self.label.weight, std=0.01)
        self.output = nn.Linear(NOISE, 1)

    def forward(self, epochs: Tensor, labels: Tensor) -> Tensor:
        features = nn.functional.leaky_relu(self.encoder(epochs), 0.2)
        return self.output(features)[:, 0] + (features * self.label(labels)).sum(dim=1)


class _CubicDoubling(nn.Module):
    """Bicubic interpolation along time, as a matrix: far quicker to differentiate."""

    def __init__(self, samples: int) -> None:
        super().__init__()
        impulses = torch.eye(samples)[:, None, None]
        doubled = nn.functional.interpolate(impulses, (1, 2 * samples), mode="bicubic")
        self._matrix = doubled[:, 0, 0]

    def forward(self, signals: Tensor) -> Tensor:
        return signals @ self._matrix


def _linear_doubling(width: int) -> nn.ConvTranspose1d:
    """A transposed convolution that starts out as linear interpolation."""
    layer = nn.ConvTranspose1d(width, width, 4, stride=2, padding=1, bias=False)
    with torch.no_grad():
        layer.weight.copy_(torch.eye(width)[..., None] * torch.tensor([0.25, 0.75, 0.75, 0.25]))
    return layer
