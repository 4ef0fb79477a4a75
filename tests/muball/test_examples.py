"""Each example, from a folder that holds a user's own app.py, game.py and calibration.py."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import muball

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def example(tmp_path):
    for name in ("app", "game", "calibration"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('not ours')")

    def run(name, *arguments):
        shutil.copy(EXAMPLES / name, tmp_path)
        hidden = {"SDL_VIDEODRIVER": "dummy", "_MNE_FAKE_HOME_DIR": str(tmp_path)}
        command = [sys.executable, name, *map(str, arguments)]
        done = subprocess.run(
            command, cwd=tmp_path, env=os.environ | hidden, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


def test_every_example_has_a_test():
    tests = Path(__file__).read_text(encoding="utf-8")
    assert [path for path in EXAMPLES.glob("*.py") if f'example("{path.name}"' not in tests] == []


@pytest.mark.real_time
def test_the_games_ball_follows_the_thought(example, model_path, tmp_path):
    cued = muball.simulate(["rest", "left"], trials=2, skill=1, seed=0)
    left = next(cue for cue in cued.events[1:] if cue.label == "left")
    signal = cued.signal[:, left.sample - 750 : left.sample + 750]  # a pause, and then the thought
    muball.Recording.from_array(signal, cued.channels, cued.rate).save(tmp_path / "turn.vhdr")
    printed = example("own_game.py", model_path, "replay:turn.vhdr")
    assert float(printed.split()[-1].rstrip(".")) < 320 - 100


def test_a_raw_becomes_a_model(example, tmp_path):
    assert example("train_from_mne.py").startswith("Usable")
    assert muball.load(tmp_path / "from-mne.muball").usable


def test_moabb_scores_muball_beside_pyriemann(example):
    rows = dict(line.split(maxsplit=1) for line in example("moabb_evaluation.py").splitlines()[-2:])
    assert set(rows) == {"muball", "pyRiemann"}
    assert min(map(float, rows["muball"].split())) > 0.8
