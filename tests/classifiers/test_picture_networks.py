import numpy as np
import pytest

pytest.importorskip("torch", reason="needs PyTorch")

import torch
from sklearn.metrics import roc_auc_score
from torch import nn

from classifiers.neural.annealed import AnnealedNetwork
from classifiers.neural.layers import TemporalThenSpatial
from classifiers.neural.picture_networks import NETWORKS, SmoothMix


@pytest.mark.filterwarnings("ignore:Using padding='same'")
def test_the_quick_eegnet_computes_what_the_published_layers_do():
    quick = NETWORKS["eegnet"](5, 64, 2).train()
    for layer in quick:
        if isinstance(layer, nn.Dropout):
            layer.eval()
    epochs = torch.randn(20, 5, 64, generator=torch.Generator().manual_seed(0))
    ours = quick(epochs)

    def convolution(weight, groups=1, padding="same"):
        return lambda maps: nn.functional.conv2d(maps, weight, padding=padding, groups=groups)

    published = [
        *(convolution(quick[1].weight[:, None, None]), nn.BatchNorm2d(8)),
        convolution(quick[0].layer.weight[:, None, :, None], 8, "valid"),
        *(nn.BatchNorm2d(16), nn.ELU(), nn.AvgPool2d((1, 2))),
        convolution(quick[6].weight[:, None, None], 16),
        convolution(quick[7].weight[..., None, None]),
        *(nn.BatchNorm2d(16), nn.ELU(), nn.AvgPool2d((1, 8)), nn.Flatten(), quick[-1].layer),
    ]
    maps = epochs[:, None]
    for layer in published:
        maps = layer(maps)
    torch.testing.assert_close(ours, maps, atol=2e-3, rtol=0)


def test_deepconvnets_merged_convolutions_equal_the_two_in_turn():
    layer, epochs = TemporalThenSpatial(4, 6, 5, longest=2.0), torch.randn(3, 4, 20)
    merged, padded = layer(epochs), nn.functional.pad(epochs[:, None], (2, 2))
    torch.testing.assert_close(merged, layer.spatial(layer.temporal(padded))[:, :, 0])


@pytest.mark.parametrize(
    ("name", "by_layer"),
    [
        ("eegnet", [8 * 32, 16 * 8, 32, 16 * 16, 16 * 16, 32, 2 * 65]),
        ("bn3", [16, 16 * 9, 16 * 161, 32, 128 * 97, 128 * 129, 2 * 129]),
        ("lenet", [6 * 26, 16 * 151, 120 * 513, 84 * 121, 2 * 85]),
        ("mcnn", [96 * 9, 128 * 577, 128 * 769, 2048 * 897, 4096 * 2049, 2 * 4097]),
        (
            "deepconvnet",
            [25 * 5, 25 * 200, 50, 50 * 126, 100, 100 * 251, 200, 200 * 501, 400, 1602],
        ),
    ],
)
def test_parameter_counts_for_eight_channels(name, by_layer):
    assert sum(part.numel() for part in NETWORKS[name](8, 64, 2).parameters()) == sum(by_layer)


def test_mcnns_first_layer_is_charged_for_rough_outputs():
    layer = SmoothMix(1, 1)
    nn.init.constant_(layer.weight, 2.0)
    layer(torch.tensor([[[0.0, 1, -1]], [[3.0, 3, 3]]]))
    assert layer.penalty.item() == pytest.approx(0.01 * (2**2 + 4**2) / 2)


@pytest.mark.parametrize("settings", [{}, {"balanced": True}, {"patience": 3, "epochs": 15}])
def test_rare_targets_are_found_and_as_likely_to_be_named_as_the_others(settings):
    random, is_target = np.random.default_rng(0), np.arange(900) % 8 == 0
    epochs = random.normal(size=(900, 3, 64))
    epochs[is_target, 1, 20:30] += 0.7
    labels = np.where(is_target, "target", "nontarget")
    network = AnnealedNetwork(**{"epochs": 6} | settings).fit(epochs[:500], labels[:500])
    chances = network.predict_proba(epochs[500:])[:, 1]
    assert roc_auc_score(is_target[500:], chances) > 0.8
    assert np.mean(chances[is_target[500:]] > 0.5) > 0.5
