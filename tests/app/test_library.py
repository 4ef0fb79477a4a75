import json
from dataclasses import replace

import pytest

from acquisition.errors import MuballError
from acquisition.files.brainvision import write_recording
from acquisition.recording import Event
from app.library.library import Library


@pytest.mark.parametrize("name", ["../x", "<b>Zoë</b>", "CON", "=1+1", "a/b\\c"])
def test_any_name_is_kept_as_typed_and_stays_in_the_folder(home, name):
    Library().add_player(name)
    assert [player.name for player in Library().players()] == [name]
    assert [path.name for path in home.parent.iterdir()] == ["home"]
    assert Library().players()[0].models_folder.name == "sub-001"


@pytest.mark.parametrize("name", ["  ", "Ada", "x" * 61])
def test_empty_taken_and_endless_names_are_refused(name):
    Library().add_player("Ada")
    with pytest.raises(MuballError):
        Library().add_player(name)


def test_an_import_is_laid_out_as_bids_with_its_labels_as_text(calibration):
    player = Library().last_player()
    path = player.import_recording(
        replace(calibration, events=(Event(250, 500, "=T1"),)), {"=T1": "left"}
    )
    assert (
        path.relative_to(player.root).as_posix() == "sub-001/eeg/sub-001_task-steer_run-01_eeg.vhdr"
    )
    assert player.recordings()[0].trials == {"left": 1}
    events = next(path.parent.glob("*_events.tsv")).read_text()
    assert events == "onset\tduration\ttrial_type\n1.0\t2.0\t'=T1\n"
    assert player.new_recording_path("steer").name.endswith("run-02_eeg.vhdr")


def test_a_recording_that_a_crash_left_unfinished_is_listed_whole(calibration):
    player = Library().last_player()
    write_recording(calibration, player.new_recording_path("steer"))
    assert player.recordings()[0].trials == {"rest": 10, "left": 10, "right": 10}


def test_damage_to_one_file_hides_nothing_else(home):
    player = Library().last_player()
    player.new_model_path().write_text("junk")
    player.profile_path.write_text("{")
    (home / "settings.json").write_text("[]")
    assert Library().last_player() == player
    assert "damaged" in player.models()[0].problem


def test_settings_of_a_newer_muball_survive(home):
    Library().remember(muball_format=9, future=True)
    Library().remember(player="sub-001")
    kept = json.loads((home / "settings.json").read_text())
    assert kept == {"muball_format": 9, "future": True, "player": "sub-001"}
