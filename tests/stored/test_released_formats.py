"""What a released muball stored must always open whole. Never remake these files: add more."""

import csv
import shutil
from pathlib import Path

import pytest

from acquisition.files.reading import read_recording
from acquisition.recording import Event
from app.library.devices import recall_device
from app.library.history import read_history
from app.library.library import Library

VERSION_1 = Path(__file__).parent / "v1"


@pytest.fixture
def player(home):
    shutil.copytree(VERSION_1 / "home", home)
    return Library().last_player()


def test_settings_and_players(player):
    setup = recall_device(Library(), "brainflow:ganglion")
    assert (player.name, setup.settings.port) == ("Zoë", "COM3")
    assert setup.montage == ("C3", "C4", "EMG", "-")


def test_recordings(player):
    pictures, stored = player.recordings()
    assert (pictures.task, pictures.kind, read_recording(pictures.path).task) == (
        "spot",
        "import",
        "spot",
    )
    assert (stored.title, stored.labels, stored.trials) == (
        "session.edf",
        {"T1": "left"},
        {"left": 1},
    )
    recording = read_recording(stored.path)
    assert recording.layout.channels == ("FC3", "FC4", "C3", "Cz", "C4", "CP3", "EMG")
    assert (recording.layout.rate, recording.n_samples, recording.simulated) == (250, 1250, True)
    assert recording.events == (Event(250, 750, "T1"), Event(1100, 5, "BAD_gap"))


def test_links(player, tmp_path, monkeypatch, calibration_path):
    shutil.copytree(calibration_path.parent, tmp_path / "elsewhere")
    (tmp_path / "elsewhere/cued.vhdr").rename(tmp_path / "elsewhere/take.vhdr")
    monkeypatch.chdir(tmp_path)
    assert [r.source for r in player.recordings() if r.is_linked] == ["OpenBCI Ganglion"]


def test_games_and_titles(player):
    (result,) = read_history(player.history_path)
    assert (result.game, result.points, result.rounds, result.played[:4]) == (
        "catch",
        11,
        18,
        "2026",
    )
    assert player.models()[-1].title == "Monday"


@pytest.mark.parametrize("name", [path.stem for path in sorted(VERSION_1.glob("*.csv"))])
def test_models_decide_as_they_did(player, muball, tmp_path, name):
    (model,) = (stored for stored in player.models() if stored.path.stem == name)
    if model.info.estimator == "network":
        pytest.importorskip("torch", reason="needs PyTorch")
    recording = player.recordings()[model.info.task != "spot"]
    muball("predict", model.path, recording.path, "--out", tmp_path / "now.csv")
    now, then = (
        list(csv.reader(path.read_text().splitlines()))
        for path in (tmp_path / "now.csv", VERSION_1 / f"{name}.csv")
    )
    assert [row[:2] for row in now] == [row[:2] for row in then]
    assert [float(p) for row in now[1:] for p in row[2:]] == pytest.approx(
        [float(p) for row in then[1:] for p in row[2:]], abs=1e-5
    )


def test_a_recording_of_format_2_with_its_findings_and_corrections(tmp_path):
    stored = Path(__file__).parent / "v2-recordings"
    mended = read_recording(stored / "streamed.vhdr")
    assert (mended.layout.rate, list(mended.findings)) == (100, ["channels"])
    assert mended.signal.std() == pytest.approx(10, rel=0.1)
    assert [event.label for event in mended.events] == ["0", "1", "1"]

    shutil.copytree(stored, tmp_path / "bare", ignore=shutil.ignore_patterns("*.json"))
    recorded = read_recording(tmp_path / "bare/streamed.vhdr")
    assert (recorded.layout.rate, recorded.n_samples) == (128, 640)
    assert "come at 100 Hz" in recorded.findings["rate"]
    assert "too small" in recorded.findings["unit"]
