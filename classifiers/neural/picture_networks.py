"""The five networks that Xu et al. (2022) compare, as new models use them.

Each takes (epochs, channels, samples) at 64 Hz and gives a logit a class. Kernels keep the length
in seconds that they were published with. docs/published-methods.md lists the sources they were
checked against.
"""

from collections.abc import Callable

from torch import Tensor, nn

from classifiers.neural import architectures
from classifiers.neural.architectures import MaxNorm, flat_size
from classifiers.neural.layers import DepthwiseFilter, MeanPool, Mix, TemporalThenSpatial

_ROUGHNESS_COST = 0.01


def eegnet(channels: int, samples: int, classes: int) -> nn.Sequential:
    """EEGNet-8,2 of Lawhern et al. (2018).

    Its temporal and spatial filters are linear, so running the spatial ones first gives the same
    maps for far less work. The normalisation between them is undone by the next, and is left out.
    """
    layers = [
        *(MaxNorm(Mix(channels, 16, bias=False), 1.0), DepthwiseFilter(8, 32)),
        *(nn.BatchNorm1d(16), nn.ELU(), MeanPool(2), nn.Dropout(0.25)),
        *(DepthwiseFilter(16, 16), Mix(16, 16, bias=False)),
        *(nn.BatchNorm1d(16), nn.ELU(), MeanPool(8), nn.Dropout(0.25), nn.Flatten()),
    ]
    output = nn.Linear(flat_size(layers, channels, samples), classes)
    return nn.Sequential(*layers, MaxNorm(output, 0.25))


def deepconvnet(channels: int, samples: int, classes: int) -> nn.Sequential:
    """Schirrmeister et al. (2017), with the kernels and norm limits that Lawhern et al. gave it.

    The convolutions are padded, since 64 samples would not last through four blocks.
    """

    def block(width: int) -> list[nn.Module]:
        return [nn.BatchNorm1d(width), nn.ELU(), nn.MaxPool1d(2), nn.Dropout(0.5)]

    layers = [TemporalThenSpatial(channels, 25, 5, longest=2.0), *block(25)]
    for width in (50, 100, 200):
        layers += [MaxNorm(nn.Conv1d(width // 2, width, 5, padding=2), 2.0), *block(width)]
    output = nn.Linear(flat_size(layers, channels, samples), classes)
    return nn.Sequential(*layers, nn.Flatten(), MaxNorm(output, 0.5))


def mcnn(channels: int, samples: int, classes: int) -> nn.Sequential:
    """Manor and Geva (2015), with their spatio-temporal regulariser on the first layer."""
    _, *later_layers = architectures.mcnn(channels, samples, classes)
    return nn.Sequential(SmoothMix(channels, 96), *later_layers)


class SmoothMix(Mix):
    """Spatial filters that are charged for outputs which jump from one sample to the next."""

    penalty: Tensor

    def forward(self, input: Tensor) -> Tensor:
        maps = super().forward(input)
        self.penalty = _ROUGHNESS_COST * maps.diff().square().sum() / len(maps)
        return maps


NETWORKS: dict[str, Callable[[int, int, int], nn.Sequential]] = architectures.ARCHITECTURES | {
    "eegnet": eegnet,
    "deepconvnet": deepconvnet,
    "mcnn": mcnn,
}
