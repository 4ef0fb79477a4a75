"""The Library and Compare screens."""

import zipfile
from dataclasses import replace

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QInputDialog

from acquisition.files.reading import read_recording
from app.shell.session import Step
from classifiers.model_file import load_model


def test_recordings_and_models_are_renamed_exported_and_deleted(
    user, calibration, trained, tmp_path
):
    player = user.session.player
    path = player.import_recording(calibration, {})
    user.keep(trained())
    user.go(Step.LIBRARY)
    screen = user.window.library
    for shelf, export in ((screen.recordings, "a.zip"), (screen.models, "a.muball")):
        user.click(shelf.buttons["Rename…"])
        (dialog := user.dialog(QInputDialog)).setTextValue("<b>../Monday")
        dialog.accept()
        assert shelf.table.currentItem().text(0).startswith("<b>../Monday")
        user.click(shelf.buttons["Export…"])
        user.pick_files(tmp_path / export)
        user.wait_for(lambda: export in user.message)  # noqa: B023
        user.click(shelf.buttons["Delete…"])
        user.confirm("Delete")
    with zipfile.ZipFile(tmp_path / "a.zip") as archive:
        archive.extractall(tmp_path)
    assert read_recording(tmp_path / path.name).events == calibration.events
    assert load_model(tmp_path / "a.muball").info == trained().info
    assert (list(player.recordings_folder.iterdir()), player.models()) == ([], [])
    assert player.new_recording_path("steer") != path


def test_deleting_a_linked_recording_leaves_its_files(user, calibration_path):
    user.session.player.link_recording(calibration_path, "elsewhere")
    user.go(Step.LIBRARY)
    user.click(user.window.library.recordings.buttons["Replay"])
    user.wait_for(lambda: user.window.step is Step.CHECK)
    assert user.session.connection.source.name == "Replay of cued.vhdr"
    user.go(Step.LIBRARY)
    user.click(user.window.library.recordings.buttons["Delete…"])
    assert "files stay" in user.confirm("Delete")
    assert (user.session.player.recordings(), calibration_path.exists()) == ([], True)


def test_a_calibration_under_way_cannot_be_deleted(user):
    user.connect_to("Simulator")
    user.go(Step.CALIBRATE)
    user.click(user.window.calibrate.start_button)
    user.go(Step.LIBRARY)
    user.click(user.window.library.recordings.buttons["Delete…"])
    user.confirm("Delete")
    assert "still being recorded" in user.message


@pytest.mark.cold_jobs
def test_methods_are_compared_across_players_and_reported(user, pictures, tmp_path):
    user.session.player.import_recording(pictures, {})
    other = replace(pictures, events=pictures.events[:200])
    user.session.library.add_player("Bo").import_recording(other, {})
    user.go(Step.COMPARE)
    screen = user.window.compare
    screen.methods.item(0).setCheckState(Qt.CheckState.Unchecked)
    screen.everyone.setChecked(True)
    user.click(screen.run_button)
    user.wait_for(lambda: screen.busy.job is None)
    assert screen.comparison.people == ["Player 1", "Bo"]
    methods, usable = screen.view.table.headerItem(), screen.view.table.topLevelItem(2)
    assert {(methods.text(at), usable.text(at)) for at in (1, 2)} == {
        ("xdawn-tangent", "2 of 2"),
        ("hdca", "2 of 2"),
    }
    assert len(screen.view.roc.listDataItems()) == 3  # and luck
    user.click(screen.report_button)
    user.pick_files(tmp_path / "report.html")
    user.wait_for((tmp_path / "report.html").exists)
    assert "xdawn-tangent" in (tmp_path / "report.html").read_text(encoding="utf-8")

    user.session.choose_player(user.session.library.find_player("Bo"))
    assert screen.comparison is None
    assert not screen.report_button.isEnabled()
