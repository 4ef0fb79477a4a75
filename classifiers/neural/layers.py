"""Layers that compute what the published ones do, several times faster on a CPU."""

import torch
from torch import Tensor, nn


class DepthwiseFilter(nn.Module):
    """Filters each map along time, keeping its length. Neighbouring maps may share a kernel.

    Equal to a depthwise convolution, but done as one matrix product.
    """

    def __init__(self, kernels: int, length: int) -> None:
        super().__init__()
        self.weight = nn.Parameter(torch.empty(kernels, length).uniform_(-1, 1) / length**0.5)

    def forward(self, maps: Tensor) -> Tensor:
        """(epochs, maps, samples), in and out."""
        (kernels, length), samples = self.weight.shape, maps.shape[-1]
        lead = (length - 1) // 2
        padded = nn.functional.pad(self.weight, (samples - 1 - lead, samples - length + lead))
        # Row j of each matrix is the kernel, moved along to give output sample j.
        toeplitz = padded.unfold(1, samples, 1).flip(1)
        by_kernel = maps.transpose(0, 1).reshape(kernels, -1, samples)
        filtered = by_kernel @ toeplitz.transpose(1, 2)
        return filtered.reshape(maps.shape[1], len(maps), samples).transpose(0, 1).contiguous()


class Mix(nn.Linear):
    """Mixes the maps of (epochs, maps, samples), as a convolution of length 1 does."""

    def forward(self, input: Tensor) -> Tensor:
        """(epochs, maps, samples), with as many maps as the layer has outputs."""
        mixed = self.weight @ input
        return mixed if self.bias is None else mixed + self.bias[:, None]


class MeanPool(nn.Module):
    """The means of runs of `size` samples."""

    def __init__(self, size: int) -> None:
        super().__init__()
        self._size = size

    def forward(self, maps: Tensor) -> Tensor:
        """(epochs, maps, samples), less any samples left over."""
        runs = maps.shape[-1] // self._size
        members = torch.arange(maps.shape[-1])[:, None] // self._size == torch.arange(runs)
        return maps @ (members / self._size)


class TemporalThenSpatial(nn.Module):
    """DeepConvNet's first two convolutions. Nothing lies between them, so they run as one.

    Each unit's weights are held within the length `longest` while it trains.
    """

    def __init__(self, channels: int, width: int, length: int, longest: float) -> None:
        super().__init__()
        self._longest = longest
        self.temporal = nn.Conv2d(1, width, (1, length), bias=False)
        self.spatial = nn.Conv2d(width, width, (channels, 1), bias=False)

    def forward(self, epochs: Tensor) -> Tensor:
        """(epochs, channels, samples) to (epochs, width, samples)."""
        if self.training:
            with torch.no_grad():
                self.temporal.weight.renorm_(2, 0, self._longest)
                self.spatial.weight.renorm_(2, 0, self._longest)
        kernel = torch.einsum(
            "oic,it->oct", self.spatial.weight[..., 0], self.temporal.weight[:, 0, 0]
        )
        return nn.functional.conv1d(epochs, kernel, padding=kernel.shape[-1] // 2)
