import json
from dataclasses import replace

import pytest

from acquisition.errors import MuballError
from acquisition.files.brainvision import write_recording
from acquisition.files.reading import read_recording
from acquisition.recording import Event
from app.flows.choosing import improvement
from app.library import recordings
from app.library.library import Library
from classifiers.model_file import read_model_info, save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run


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


def test_a_damaged_file_is_set_aside_and_never_written_over(home):
    home.mkdir()
    for damage in ('{"theme": "li', "[]"):
        (home / "settings.json").write_text(damage)
        Library().remember(sound=True)
    assert Library().setting("sound", False)
    assert [path.read_text() for path in sorted(home.glob("*.damaged-*"))] == [
        '{"theme": "li',
        "[]",
    ]


def test_an_import_that_the_disk_cuts_short_leaves_nothing(calibration, fill_disk):
    player = Library().last_player()
    fill_disk()
    with pytest.raises(MuballError, match="No space"):
        player.import_recording(calibration, {})
    assert list(player.recordings_folder.iterdir()) == []


def test_a_path_recorded_to_again_belongs_to_its_new_player_alone(muball, tmp_path):
    ann, bo = Library().add_player("Ann"), Library().add_player("Bo")
    for name in ("Ann", "Bo"):
        for path in tmp_path.glob("s.*"):
            path.unlink()
        out = "--out", tmp_path / "s.vhdr"
        muball("record", "--source", "simulator", "--seconds", 0.1, *out, "--player", name)
    assert (len(ann.recordings()), len(bo.recordings())) == (0, 1)


def test_a_model_is_improved_with_the_settings_that_it_was_trained_with(calibration):
    player = Library().last_player()
    options = TrainingOptions(method="tangent", channels=("C3", "C4"), votes=7, settings={"C": 2})
    own = read_recording(player.import_recording(calibration, {}))
    save_model(train([Run(own)], options), model := player.new_model_path())
    write_recording(calibration, game := player.new_recording_path("steer"))
    notes = recordings.first_notes("A game", "", recordings.Kind.GAME)
    recordings.describe_new(game, calibration.layout, "steer", notes)
    assert improvement(player, read_model_info(model))[1] == options
    player.delete_recording(next(each for each in player.recordings() if each.path != game))
    with pytest.raises(MuballError, match="no longer in the library"):
        improvement(player, read_model_info(model))
