"""Choosing a published method, and what is shown of it."""

import sys

import pytest

from app.shell.play.vote_head import VoteHead
from app.shell.train.generated_view import GeneratedView
from app.shell.train.method_form import MethodForm
from classifiers.model import Generated


@pytest.fixture
def without_torch(monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)  # Python's own way to mark a module as absent


def greyed(box):
    entries = [box.model().item(at) for at in range(box.count())]
    return {box.itemData(at): e.toolTip() for at, e in enumerate(entries) if not e.isEnabled()}


def test_without_torch_the_neural_choices_are_greyed_with_the_reason(qtbot, without_torch):
    qtbot.addWidget(form := MethodForm())
    assert (set(greyed(form.method)), set(greyed(form.augment))) == ({"cnn-fc"}, {"gmmn"})
    assert "needs PyTorch" in greyed(form.method)["cnn-fc"]
    assert "need PyTorch" in form.summary.text()
    form.choose_task("spot")
    assert set(greyed(form.augment)) == {"wgan-gp", "bwgan-gp"}


@pytest.mark.parametrize("choice", [("--method", "cnn-fc"), ("--augment", "gmmn")])
def test_without_torch_training_refuses_them(
    muball, calibration_path, tmp_path, without_torch, choice
):
    outcome = muball("train", calibration_path, "--out", tmp_path / "m", *choice)
    assert "needs PyTorch" in outcome.refusal


def test_the_head_counts_the_electrodes_votes_and_hides_without_any(qtbot):
    qtbot.addWidget(votes := VoteHead())
    left, silent = {"left": 0.4, "rest": -0.4}, {"left": 0.0, "rest": 0.0}
    votes.show_votes({"C3": left, "Cz": left, "C4": left})
    votes.show_votes({"C3": {"left": -0.5, "rest": 0.5}, "Cz": silent, "C4": left})
    assert [votes.head.look_of(name)[2] for name in ("C3", "Cz", "C4")] == ["←", "×", "←"]
    assert all(part in votes.tally.text() for part in ("Left hand: 2", "Dropped out: 1"))
    assert votes.isVisible()
    votes.grab()
    votes.show_votes({})
    assert not votes.isVisible()


def test_the_view_of_made_up_rhythms_gives_both_checks_and_no_curves(qtbot):
    qtbot.addWidget(view := GeneratedView())
    points = dict.fromkeys(("rest", "move", "generated"), ((0.0, 1.0), (2.0, 0.5)))
    checks = {"told_apart": 0.97, "made_up_score": 0.61, "real_score": 0.74}
    view.show_generated(Generated("", (), (), points, **checks))
    assert all(part in view.checks.text() for part in ("easy to tell", "97%", "61%", "74%"))
    assert not view.real.isVisibleTo(view)
    assert len(view.projection.listDataItems()) == 3
