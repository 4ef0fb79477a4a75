"""Models in formats 2 and 3. Never remake these files: add more."""

import csv
from pathlib import Path

import numpy as np
import pytest

from classifiers.model_file import load_model, save_model

STORED = Path(__file__).parent
RECORDINGS = STORED / "v1/home/players/sub-001/eeg"
MODELS = sorted(STORED.glob("v[23]/*.muball"))
SIGNALS = {
    "calm": STORED / "v2/calm.vhdr",
    "auto-glance": STORED / "v3/lights.vhdr",
    "filter-bank-cca-glance": STORED / "v3/lights.vhdr",
    "eegnet-smote": RECORDINGS / "sub-001_task-spot_run-02_eeg.vhdr",
    "auto-spot": RECORDINGS / "sub-001_task-spot_run-02_eeg.vhdr",
}


@pytest.mark.parametrize("model", MODELS, ids=lambda path: f"{path.parent.name} {path.stem}")
def test_models_decide_as_they_did(muball, tmp_path, model):
    if model.stem == "eegnet-smote":
        pytest.importorskip("torch", reason="needs PyTorch")
    signal = SIGNALS.get(model.stem, RECORDINGS / "sub-001_task-steer_run-01_eeg.vhdr")
    muball("predict", model, signal, "--out", table := tmp_path / "now.csv")
    now, then = (
        np.array(list(csv.reader(path.read_text().splitlines())))
        for path in (table, model.with_suffix(".csv"))
    )
    assert now[:, :2].tolist() == then[:, :2].tolist()
    np.testing.assert_allclose(now[1:, 2:].astype(float), then[1:, 2:].astype(float), atol=1e-5)


def test_an_older_model_decides_the_same_once_saved_in_the_newest_format(muball, tmp_path):
    old, signal = STORED / "v2/auto-steer.muball", RECORDINGS / "sub-001_task-steer_run-01_eeg.vhdr"
    save_model(load_model(old), new := tmp_path / "new.muball")
    for model in (old, new):
        muball("predict", model, signal, "--out", tmp_path / f"{model.stem}.csv")
    assert (tmp_path / "new.csv").read_text() == (tmp_path / "auto-steer.csv").read_text()
