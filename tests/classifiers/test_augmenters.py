import math

import numpy as np
import pytest

pytest.importorskip("torch", reason="needs PyTorch")

import torch

from classifiers.augmenting import Smote, has_collapsed
from classifiers.decoding.chain import Chain
from classifiers.neural.gan import BwganGp, WganGp
from classifiers.neural.gmmn import Gmmn, squared_mmd
from classifiers.training import fitting, trainer
from classifiers.training.fitting import NOTHING, examples_for
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.trials import Run

SPOT = TrainingOptions(task="spot", method="hdca", channels=("Cz", "Pz", "O1", "F3"))


@pytest.fixture(scope="module")
def epochs(pictures):
    return examples_for(build_dataset([Run(pictures)], SPOT), NOTHING, SPOT)


def flat(examples):
    return examples.X.reshape(len(examples.X), -1), examples.y


def test_the_mmd_by_hand():
    def kernel(squared_distance):
        return math.exp(-squared_distance / 6) + math.exp(-squared_distance / 10)

    made, real = torch.tensor([[0.0, 0], [1, 0]]), torch.tensor([[0.0, 2]])
    expected = (2 * kernel(0) + 2 * kernel(1)) / 4 - 2 * (kernel(4) + kernel(5)) / 2 + kernel(0)
    assert squared_mmd(made, real).item() == pytest.approx(expected, rel=1e-5)
    assert squared_mmd(made, made).item() == pytest.approx(0, abs=1e-6)


def test_gmmn_matches_a_known_mean_and_covariance_and_stops_early():
    mean, covariance = [5, -2, 100], np.array([[1, 0.8, 0], [0.8, 1, -1.5], [0, -1.5, 25]])
    rare = np.random.default_rng(0).multivariate_normal(mean, covariance, 1500)
    rows, labels = np.vstack([rare, np.zeros((4500, 3))]), np.repeat(["move", "rest"], [1500, 4500])
    checks = []
    topped_up, new_labels = Gmmn((3,), watch=checks.append).fit_resample(rows, labels)
    made, spread = topped_up[6000:], np.sqrt(np.diag(covariance))
    assert new_labels[6000:].tolist() == ["move"] * 3000
    assert np.abs((made.mean(axis=0) - mean) / spread).max() < 0.15
    assert np.abs((np.cov(made.T) - covariance) / np.outer(spread, spread)).max() < 0.2
    assert len(checks) < 50  # of 200


def test_gmmn_still_learns_at_ninety_dimensions():
    random = np.random.default_rng(0)
    rare = random.normal(size=(600, 1)) + 0.7 * random.normal(size=(600, 90))
    made = Gmmn((90,)).invent(rare, np.array(["move"] * 600), "move", 600)
    assert np.corrcoef(made.T).mean() == pytest.approx(np.corrcoef(rare.T).mean(), abs=0.2)
    assert made.std() == pytest.approx(rare.std(), rel=0.25)


@pytest.mark.parametrize("ratio", [0.1, 0.5, 1])
def test_classes_are_topped_up_to_the_ratio_after_the_real_rows(epochs, ratio):
    rows, labels = Smote(epochs.X.shape[1:], ratio).fit_resample(*flat(epochs))
    real, common = np.sum(epochs.y == "target"), np.sum(epochs.y == "nontarget")
    assert np.sum(labels == "target") == max(real, round(ratio * common))
    np.testing.assert_array_equal(rows[: len(epochs.y)], flat(epochs)[0])


def weights(network):
    return torch.cat([part.ravel() for part in network.parameters()])


def test_the_gan_starts_from_the_autoencoders_weights(epochs, monkeypatch):
    at_first, losses, compete = {}, [], WganGp._compete

    def competing(gan, *batch):
        at_first.update(generator=weights(gan.generator), critic=weights(gan.critic.encoder))
        compete(gan, *batch)

    monkeypatch.setattr(WganGp, "_compete", competing)
    gan = BwganGp(epochs.X.shape[1:], watch=losses.append)
    gan.epochs, gan.autoencoder_epochs = 2, 15
    gan.fit(*flat(epochs))
    assert losses[14]["autoencoder"] < 0.9 * losses[0]["autoencoder"]
    assert torch.equal(at_first["generator"], weights(gan.decoder))
    assert torch.equal(at_first["critic"], weights(gan.encoder))
    assert not torch.equal(weights(gan.generator), weights(gan.decoder))
    assert set(losses[-1]) == {"critic", "generator", "penalty"}


@pytest.mark.parametrize(("kind", "share"), [(BwganGp, 0.5), (WganGp, 0.2)])
def test_only_the_balanced_gan_draws_its_fake_labels_evenly(epochs, monkeypatch, kind, share):
    drawn, draw = [], torch.multinomial
    monkeypatch.setattr(
        torch, "multinomial", lambda *a, **k: drawn.append(draw(*a, **k)) or drawn[-1]
    )
    gan = kind(epochs.X.shape[1:])
    gan.epochs, gan.autoencoder_epochs = 3, 1
    gan.fit(*flat(epochs))
    assert torch.cat(drawn).float().mean().item() == pytest.approx(share, abs=0.06)


def test_generated_targets_resemble_the_mean_target_and_are_no_copies(epochs):
    rows, labels = flat(epochs)
    gan = BwganGp(epochs.X.shape[1:])
    gan.epochs = 30
    made = gan.fit_resample(rows, labels)[0][len(rows) :]
    targets, others = rows[labels == "target"], rows[labels == "nontarget"]
    assert len(made) == len(others) - len(targets)

    def apart(first, second):
        return np.linalg.norm(first[:, None] - second, axis=-1)

    means = np.array([targets.mean(axis=0), others.mean(axis=0)])
    to_target, to_other = apart(made.mean(axis=0)[None], means)[0]
    assert to_target < 0.8 * to_other
    nearest_real = np.sort(apart(targets, targets), axis=1)[:, 1]
    assert apart(made, targets).min() > 0.5 * nearest_real.min()


def test_collapse_is_told_from_variety():
    random = np.random.default_rng(0)
    real, clumps = random.normal(size=(60, 20)), random.normal(size=(4, 20))
    assert not has_collapsed(random.normal(size=(300, 20)), real)
    assert has_collapsed(
        clumps[random.integers(0, 4, 300)] + random.normal(0, 0.1, (300, 20)), real
    )
    assert has_collapsed(np.full((300, 20), np.nan), real)


def test_after_a_collapse_training_says_so_and_goes_on_without(pictures, monkeypatch):
    monkeypatch.setattr(WganGp, "epochs", 1)
    monkeypatch.setattr(torch, "randn", torch.zeros)  # a generator that ignores its noise
    options = TrainingOptions(**vars(SPOT) | {"augment": "wgan-gp"})
    collapsed, plain = (trainer.train([Run(pictures)], each).info for each in (options, SPOT))
    assert collapsed.warnings[0].startswith("Mode collapse")
    assert (collapsed.scores, collapsed.generated) == (plain.scores, None)


def shapes_of(epochs):
    """Enough to know each epoch by, whatever the reference has done to its size."""
    return [np.sign(epoch).tobytes() for epoch in epochs]


def test_no_generated_epoch_reaches_a_test_fold_and_no_tested_one_the_gan(pictures, monkeypatch):
    learnt, tested, add, read = [], [], fitting.additions, Chain.read
    monkeypatch.setattr(WganGp, "epochs", 1)
    monkeypatch.setattr(BwganGp, "autoencoder_epochs", 1)
    monkeypatch.setattr(fitting, "additions", lambda X, *more: learnt.append(X) or add(X, *more))
    monkeypatch.setattr(Chain, "read", lambda r, X: tested.append(X) or read(r, X))
    options = TrainingOptions(**vars(SPOT) | {"augment": "bwgan-gp"})
    info = trainer.train([Run(pictures)], options).info
    real = build_dataset([Run(pictures)], SPOT).values
    # Every fold is tested twice: with the augmenter, and then without.
    assert shapes_of(np.concatenate(tested)) == 2 * shapes_of(real)
    for seen, unseen in zip(learnt[:-1], tested[: len(tested) // 2], strict=True):
        assert set(shapes_of(seen)) <= set(shapes_of(real)) - set(shapes_of(unseen))
    assert set(info.generated.points) == {"target", "nontarget", "generated"}
    assert 0.4 < info.generated.told_apart < 0.8
    assert min(info.generated.made_up_score, info.generated.real_score) > 0.8
    assert info.plain_score == trainer.train([Run(pictures)], SPOT).info.scores.score
