"""Oversampling with BWGAN-GP (Xu et al. 2022), and with the plain WGAN-GP that it improves on."""

import copy
import math

import numpy as np
import torch
from torch import Tensor, nn
from torch.optim import swa_utils

from acquisition.arrays import FloatArray, LabelArray
from classifiers.augmenting import Oversampler
from classifiers.features.measures import WAVEFORMS
from classifiers.neural.gan_parts import NOISE, Critic, Encoder, Generator
from classifiers.neural.seeding import seeded

_AUTOENCODER_BATCH, _BATCH = 256, 128
_RATE = 1e-4
# At the paper's 1e-4, a calibration of minutes gives too few steps to learn anything.
_AUTOENCODER_RATE = 2e-3
_PENALTY = 1.0
_WIDEST = 5.0  # in a channel's usual size


class WganGp(Oversampler):
    """A conditional Wasserstein GAN with a gradient penalty. Fake labels are as rare as real."""

    epochs = 100
    generator: Generator
    critic: Critic

    def fit(self, X: FloatArray, y: LabelArray) -> None:
        waveforms = X.reshape(-1, *self.shape)
        self._classes, targets = np.unique(y, return_inverse=True)
        self._level = WAVEFORMS.level(waveforms)
        real = torch.tensor((waveforms / self._level).clip(-_WIDEST, _WIDEST)).float()
        labels, (channels, samples) = torch.from_numpy(targets), self.shape
        with seeded(self.seed):
            self.generator = Generator(channels, samples, len(self._classes))
            self.critic = Critic(self._first_encoder(real, labels), len(self._classes))
            self._compete(real, labels)

    def invent(self, X: FloatArray, y: LabelArray, name: str, count: int) -> FloatArray:
        labels = torch.full((count,), self._classes.tolist().index(name))
        with seeded(self.seed), torch.no_grad():
            made = self.generator(torch.randn(count, NOISE), labels).double().numpy()
        return (made * self._level).reshape(count, -1)

    def _first_encoder(self, real: Tensor, labels: Tensor) -> Encoder:
        return Encoder(*self.shape)

    def _mix(self, labels: Tensor) -> Tensor:
        """The share of each class among the fake labels."""
        return torch.bincount(labels) / len(labels)

    def _compete(self, real: Tensor, labels: Tensor) -> None:
        generator, critic, mix = self.generator, self.critic, self._mix(labels)
        # Real epochs are weighed to the same mix, or the label alone would give a fake away.
        weights = (mix * len(labels) / torch.bincount(labels))[labels]
        inventing, judging = (
            torch.optim.Adam(network.parameters(), _RATE, betas=(0.5, 0.9), fused=True)
            for network in (generator, critic)
        )
        # The rivals circle around their balance, and the mean of the weights lies nearer to it.
        mean = swa_utils.AveragedModel(generator)
        for epoch in range(self.epochs):
            losses = []
            for batch in _batches(len(real), _BATCH):
                fake_labels = torch.multinomial(mix, len(batch), replacement=True)
                fake = generator(torch.randn(len(batch), NOISE), fake_labels)
                scores = critic(
                    torch.cat([real[batch], fake.detach()]), torch.cat([labels[batch], fake_labels])
                ).view(2, -1)
                distance = scores[0] @ weights[batch] / weights[batch].sum() - scores[1].mean()
                penalty = _gradient_penalty(critic, real[batch], fake.detach(), fake_labels)
                _descend(judging, _PENALTY * penalty - distance, critic)
                unreality = -critic(fake, fake_labels).mean()
                _descend(inventing, unreality, generator)
                losses.append([-distance.item(), unreality.item(), penalty.item()])
            means = np.mean(losses, axis=0).tolist()
            self.watch(dict(zip(("critic", "generator", "penalty"), means, strict=True)))
            if epoch >= self.epochs // 2:
                mean.update_parameters(generator)
        generator.load_state_dict(mean.module.state_dict())


class BwganGp(WganGp):
    """Starts from a conditional autoencoder of both classes, and draws fake labels evenly."""

    autoencoder_epochs = 80
    encoder: Encoder
    decoder: Generator

    def _first_encoder(self, real: Tensor, labels: Tensor) -> Encoder:
        self.encoder, self.decoder = Encoder(*self.shape), self.generator
        both = nn.ModuleList([self.encoder, self.decoder])
        optimiser = torch.optim.Adam(both.parameters(), _AUTOENCODER_RATE, fused=True)
        for _ in range(self.autoencoder_epochs):
            for batch in _batches(len(real), _AUTOENCODER_BATCH):
                codes = _like_noise(self.encoder(real[batch]), labels[batch])
                loss = nn.functional.mse_loss(self.decoder(codes, labels[batch]), real[batch])
                _descend(optimiser, loss, both)
            self.watch({"autoencoder": loss.item()})
        self.generator = copy.deepcopy(self.decoder)
        return copy.deepcopy(self.encoder)

    def _mix(self, labels: Tensor) -> Tensor:
        return torch.ones(len(self._classes)) / len(self._classes)


def _like_noise(codes: Tensor, labels: Tensor) -> Tensor:
    """Centred in each class and of unit size, so the label must carry what sets a class apart."""
    members = nn.functional.one_hot(labels).float()
    centred = codes - members @ (members.T @ codes / members.sum(dim=0).clamp(min=1)[:, None])
    return centred / (centred.square().mean(dim=0) + 1e-6).sqrt()


def _gradient_penalty(critic: Critic, real: Tensor, fake: Tensor, labels: Tensor) -> Tensor:
    between = torch.lerp(real, fake, torch.rand(len(real), 1, 1)).requires_grad_()
    (slopes,) = torch.autograd.grad(critic(between, labels).sum(), between, create_graph=True)
    return (slopes.flatten(1).norm(dim=1) - 1).square().mean()


def _batches(count: int, size: int) -> tuple[Tensor, ...]:
    return torch.randperm(count).tensor_split(math.ceil(count / size))


def _descend(optimiser: torch.optim.Optimizer, loss: Tensor, network: nn.Module) -> None:
    optimiser.zero_grad()
    torch.autograd.backward(loss, inputs=list(network.parameters()))
    optimiser.step()
