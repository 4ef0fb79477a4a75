"""Recordings from elsewhere, on their way in and once they are in the library."""

from dataclasses import replace

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QInputDialog

from acquisition.files.brainvision import write_recording
from acquisition.sources.simulator import SimulatorSource
from app.library.recordings import rename
from app.shell.session import Step
from app.shell.train.import_dialog import ImportDialog
from tests.acquisition.files.layouts import SAMPLES


def coded(recording):
    events = tuple(replace(event, label=f"code {event.label}") for event in recording.events)
    return replace(recording, events=events)


def test_an_answer_is_for_the_file_that_needs_it_and_three_files_are_one_recording(
    user, calibration, tmp_path
):
    (tmp_path / "bare.csv").write_text("C3,C4\n" + "1.5,20.5\n9.5,-3.5\n" * 200)
    (tmp_path / "timed.csv").write_text(SAMPLES["muse-lsl"].text())
    write_recording(calibration, tmp_path / "whole.vhdr")
    user.go(Step.TRAIN)
    user.window.train.importer.open(sorted(tmp_path.glob("*.*")))
    (rate := user.dialog(QInputDialog)).setDoubleValue(128)
    rate.accept()
    assert [each.layout.rate for each in user.dialog(ImportDialog).recordings] == [128, 256, 250]


def test_an_export_brings_its_labels_and_real_eeg_leaves_the_simulated_player(user, calibration):
    simulated = user.session.library.add_player(SimulatorSource.name)
    labels = {"code rest": "rest", "code left": "feet"}
    path = simulated.import_recording(replace(coded(calibration), simulated=False), labels)
    simulated.import_recording(coded(calibration), {"code left": "hands"})
    user.session.choose_player(simulated)
    user.go(Step.TRAIN)
    user.window.train.importer.open([path])
    user.click(user.dialog(ImportDialog).accept_button)
    user.wait_for(lambda: "You are now Player 1" in user.message)
    assert [stored.labels for stored in user.session.player.recordings()] == [labels]


def test_ticks_outlast_a_new_title_and_labels_are_for_the_row_last_ticked(user, calibration):
    player, screen = user.session.player, user.window.train
    paths = [player.import_recording(calibration, {}) for _ in range(2)]
    user.go(Step.TRAIN)
    screen.recordings.item(1).setCheckState(Qt.CheckState.Unchecked)
    assert screen.recordings.highlighted().path == paths[0]
    rename(player.recordings()[0], "Monday")
    user.session.changed.emit()
    assert [stored.title for stored in screen.recordings.ticked()] == ["Monday"]


def test_what_a_model_learnt_from_is_refused_by_its_title_and_replayed_with_a_caution(
    user, calibration, trained
):
    labels = {f"code {name}": name for name in ("rest", "left", "right")}
    user.session.player.import_recording(coded(calibration), labels)
    user.keep(trained())
    user.freeze()
    user.go(Step.TRAIN)
    user.click(user.window.train.test_button)
    user.wait_for(lambda: user.message)
    assert "trained on cued.vhdr (simulated) of 20" in user.message

    user.go(Step.LIBRARY)
    user.click(user.window.library.recordings.buttons["Replay"])
    user.wait_for(lambda: user.window.step is Step.CHECK)
    user.go(Step.PLAY)
    game = user.start_game().game
    user.hurry_until(lambda: game.rounds == 2)
    assert game.last_round.wanted == calibration.events[1].label
    user.end_game()
    assert "flatter" in user.window.play.results.facts.text()


def test_a_comparison_and_its_report_name_recordings_by_their_titles(user, pictures, tmp_path):
    other, screen = user.session.library.add_player("Bo"), user.window.compare
    for player in (user.session.player, other, other):  # the repeat earns a warning
        player.import_recording(pictures, {})
    rename(other.recordings()[0], "Monday")
    user.go(Step.COMPARE)
    screen.everyone.setChecked(True)
    for row in range(1, screen.methods.count()):  # the titles are the same for every method
        screen.methods.item(row).setCheckState(Qt.CheckState.Unchecked)
    user.click(screen.run_button)
    user.wait_for(lambda: screen.busy.job is None)
    user.click(screen.report_button)
    user.pick_files(tmp_path / "report.html")
    user.wait_for((tmp_path / "report.html").exists)
    results, _ = (tmp_path / "report.html").read_text("utf-8").split("To repeat it")
    for text in (screen.view.findings.text(), results):
        assert "Monday (simulated) of 20" in text
        assert "_eeg.vhdr" not in text
