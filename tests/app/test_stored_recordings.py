"""What the library notes of a recording: BIDS's tables, its trials, and older imports' labels."""

import json
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from acquisition.channels import Layout
from acquisition.files.brainvision import write_recording
from acquisition.files.reading import read_recording
from acquisition.recording import Event, Recording
from app.library.library import Library
from app.library.recordings import Kind, describe_new, first_notes
from tests.acquisition.files.writers import noise

HUM = 30 * np.sin(2 * np.pi * 60 * np.arange(10_000) / 250)
LAYOUT = Layout(("C3", "Temp", "L EMG", "VEOG", "ECG"), 250.0)


def recording_with(*labels):
    events = tuple(Event(2000 * at, 1000, label) for at, label in enumerate(labels))
    return Recording("a.edf", LAYOUT, noise(40, 250, 5) + HUM, events)


@pytest.fixture
def player():
    return Library().add_player("Zoë")


def rows(path):
    return [line.split("\t") for line in path.read_text("utf-8").splitlines()]


def test_the_library_has_the_tables_that_bids_asks_for(player):
    imported = player.import_recording(recording_with("-1", "=1+1"), {})
    write_recording(recording_with(), recorded := player.new_recording_path("steer"))
    notes = first_notes("a", "b", Kind.CALIBRATION) | {"made": "2024-03-01T10:00:00.500000+01:00"}
    describe_new(recorded, LAYOUT, "steer", notes)
    player.recordings()

    def table(kind):
        return rows(imported.with_name(imported.name.replace("eeg.vhdr", f"{kind}.tsv")))[1:]

    assert [row[1] for row in table("channels")] == ["EEG", "MISC", "EMG", "EOG", "ECG"]
    assert [row[2] for row in table("events")] == ["-1", "'=1+1"]
    assert json.loads(imported.with_suffix(".json").read_text())["PowerLineFrequency"] == 60
    assert rows(player.root / "participants.tsv") == [["participant_id"], [player.subject]]
    assert "muball" in (player.root / "README").read_text()
    assert rows(player.root / player.subject / f"{player.subject}_scans.tsv")[1:] == [
        [f"eeg/{imported.name}", "n/a"],
        [f"eeg/{recorded.name}", "2024-03-01T09:00:00.500000Z"],
    ]


def test_a_researchers_own_columns_are_kept_and_an_export_lists_one_player(player):
    player.import_recording(recording_with(), {})
    (player.root / "participants.tsv").write_text(f"participant_id\tage\n{player.subject}\t31\n")
    (other := Library().add_player("Bo")).import_recording(recording_with(), {})
    assert rows(player.root / "participants.tsv")[1:] == [
        [player.subject, "31"],
        [other.subject, "n/a"],
    ]
    other.export(archive := player.root.parent / "bo.zip")
    with zipfile.ZipFile(archive) as exported:
        assert exported.read("participants.tsv").decode().split()[2:] == [other.subject, "n/a"]
        assert {"README", f"{other.subject}/{other.subject}_scans.tsv"} <= set(exported.namelist())
    player.delete()
    assert rows(player.root / "participants.tsv")[1:] == [[other.subject, "n/a"]]
    other.delete_recording(other.recordings()[0])
    assert list(other.root.rglob("*_scans.tsv")) == []


def test_the_rests_that_training_takes_from_pauses_are_counted(player):
    player.import_recording(recording_with("769", "770", "769", "770"), {})
    assert player.recordings()[0].trials == {"left": 2, "right": 2, "rest": 3}


def test_a_label_that_an_older_import_left_unmapped_stays_so(player):
    path = player.import_recording(recording_with("relax", "left", "T0", "idle"), {"idle": "rest"})
    notes = json.loads(path.with_suffix(".json").read_text())
    del notes["label_words"]
    path.with_suffix(".json").write_text(json.dumps(notes))
    for _ in range(2):
        (stored,) = player.recordings()
        assert (stored.labels, stored.trials["left"]) == ({"idle": "rest", "relax": "none"}, 1)


def test_the_channels_of_a_stored_recording_are_not_judged_again(player):
    names = ("EEG C3-CPz", "EEG C4-CPz", "Temp", "Alpha", "Ch5")
    recording = replace(recording_with(), layout=Layout(names, 250.0))
    recording.signal[4] = np.arange(10_000) % 256
    assert read_recording(player.import_recording(recording, {})).layout.channels == names


def test_corrections_that_a_released_muball_stored_still_apply():
    recording = read_recording(Path(__file__).parents[1] / "stored/v2/corrected.vhdr")
    assert (recording.layout.channels, recording.signal[:, 0].round().tolist()) == (
        ("C3", "C4"),
        [0, 600],
    )
    assert recording.events == (Event(10, 0, "T0"), Event(50, 200, "left"))
