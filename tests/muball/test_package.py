"""What `import muball` offers, loads, and stands beside."""

import importlib.metadata
import subprocess
import sys

import pytest

import muball

USERS_OWN = ("app", "game", "calibration", "assets")
EVERYTHING = """
import sys
import muball

assert "numpy" not in sys.modules
recording = muball.simulate(trials=4, seed=1)
model = muball.train(recording.to_mne(), method="tangent")
model.save("me.muball")
assert "<svg" in muball.load("me.muball")._repr_html_()
with muball.live("me.muball", "simulator") as decisions:
    assert next(decisions).command in model.classes
epochs = recording.signal[None, :, :500].repeat(2, axis=0) * [[[1]], [[2]]]
muball.Classifier(recording.channels, recording.rate).fit(epochs, ["left", "right"])
print(sorted({"PyQt6", "pygame", "torch", "app", "game", "calibration", "assets"} & {*sys.modules}))
"""


def run(script):
    command = [sys.executable, script.name]
    return subprocess.run(command, cwd=script.parent, capture_output=True, text=True)


def test_it_offers_a_dozen_names_at_most_and_each_says_what_it_does():
    assert [name for name in dir(muball) if name[0] != "_"] == muball.__all__
    assert len(muball.__all__) <= 12
    assert all(getattr(muball, name).__doc__ for name in muball.__all__)
    assert muball.__version__ == importlib.metadata.version("muball")
    with pytest.raises(AttributeError, match="trian"):
        muball.trian  # noqa: B018


def test_a_script_called_game_runs_beside_its_own_modules_with_nothing_heavy_loaded(tmp_path):
    for name in USERS_OWN:
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the user’s own')", "utf-8")
    (tmp_path / "game.py").write_text(EVERYTHING)
    done = run(tmp_path / "game.py")
    assert (done.stdout, done.stderr) == ("[]\n", "")


def test_a_file_that_hides_one_of_its_two_packages_is_named(tmp_path):
    (tmp_path / "classifiers.py").touch()
    (tmp_path / "app.py").write_text("import muball; muball.train")
    assert "classifiers.py hides" in run(tmp_path / "app.py").stderr.splitlines()[-1]
