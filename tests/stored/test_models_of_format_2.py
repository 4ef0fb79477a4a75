"""Models in format 2. Never remake these files: add more."""

import csv
from pathlib import Path

import numpy as np
import pytest

STORED = Path(__file__).parent
RECORDINGS = STORED / "v1/home/players/sub-001/eeg"


@pytest.mark.parametrize(
    ("name", "recording"),
    [
        ("auto-steer", "sub-001_task-steer_run-01_eeg.vhdr"),
        ("auto-switch", "sub-001_task-steer_run-01_eeg.vhdr"),
        ("starter", "sub-001_task-steer_run-01_eeg.vhdr"),
        ("clustering-ensemble", "sub-001_task-steer_run-01_eeg.vhdr"),
        ("naive-bayes-smote", "sub-001_task-steer_run-01_eeg.vhdr"),
        ("eegnet-smote", "sub-001_task-spot_run-02_eeg.vhdr"),
    ],
)
def test_models_decide_as_they_did(muball, tmp_path, name, recording):
    model, table = STORED / "v2" / f"{name}.muball", tmp_path / "now.csv"
    muball("predict", model, RECORDINGS / recording, "--out", table)
    now, then = (
        np.array(list(csv.reader(path.read_text().splitlines())))
        for path in (table, model.with_suffix(".csv"))
    )
    assert now[:, :2].tolist() == then[:, :2].tolist()
    np.testing.assert_allclose(now[1:, 2:].astype(float), then[1:, 2:].astype(float), atol=1e-5)
