"""Headsets, imports and players, in the real window."""

import threading
import zipfile
from dataclasses import replace

from PyQt6.QtCore import QMimeData, QPointF, Qt, QUrl
from PyQt6.QtGui import QDropEvent
from PyQt6.QtWidgets import QInputDialog

from acquisition.files.reading import read_recording
from acquisition.sources.simulator import SimulatorSource
from app.shell.session import Step
from app.shell.train.import_dialog import ImportDialog
from tests.acquisition.files.layouts import MARKED, rows
from tests.devices.emotiv import SENSORS


def test_a_headset_shows_only_the_settings_it_needs(user):
    user.go(Step.CONNECT)
    tab = user.window.connect.headset
    for product, needed in (
        ("OpenBCI Cyton", ["port"]),
        ("Muse 2", ["serial_number", "mac_address"]),
        ("BrainFlow test", []),
    ):
        user.choose(tab.product, product)
        assert [name for name, field in tab.fields.items() if field.isVisible()] == needed


def test_a_montage_is_remembered_for_its_headset_by_the_app_and_the_commands(
    user, muball, tmp_path
):
    user.go(Step.CONNECT)
    tab = user.window.connect.headset
    user.choose(tab.product, "BrainFlow test")
    for box, text in zip(tab.montage.boxes, ["fc3", "EMG", *["Unused"] * 13], strict=False):
        box.setCurrentText(text)
    user.connect_to("Headset")
    assert user.session.connection.stream.layout.channels == ("FC3", "EMG", "F8")
    user.window.close_now()

    user.open()
    user.go(Step.CONNECT)
    assert user.window.connect.headset.montage.montage() == ("FC3", "EMG", *"-" * 13, "F8")
    arguments = "--source", "brainflow:SYNTHETIC", "--seconds", 0.2, "--out", tmp_path / "a.vhdr"
    assert muball("record", *arguments, "--json").json["channels"] == ["FC3", "EMG", "F8"]


def test_a_slow_connection_can_be_cancelled_and_is_released_when_it_does_open(user):
    answered, closed = threading.Event(), threading.Event()

    class Slow(SimulatorSource):
        def open(self):
            answered.wait(30)
            return super().open()

        def close(self):
            closed.set()

    user.go(Step.CONNECT)
    user.session.connect_to(Slow, lambda: user.go(Step.CHECK))
    user.click(user.window.connect.disconnect_button)
    assert user.window.connect.connect_button.isEnabled()
    answered.set()
    user.wait_for(closed.is_set)
    user.wait_seconds(0.1)
    assert (user.session.connection, user.window.step) == (None, Step.CONNECT)


def test_an_emotiv_stream_goes_through_calibration_the_ensemble_and_play(user, emotiv):
    window = user.window
    emotiv.clock = user.clock
    emotiv.switch_on()
    user.go(Step.CONNECT)
    window.connect.tabs.setCurrentWidget(window.connect.lsl)
    user.wait_for(window.connect.lsl.search_button.isEnabled)
    user.choose(window.connect.lsl.streams, emotiv.name)
    user.connect_to("Emotiv and LSL")
    user.freeze()
    settled_at = user.clock() + 4
    user.hurry_until(lambda: user.clock() >= settled_at)
    emotiv.start_afresh()

    def think_as_asked():
        moment, match = window.calibrate.running.stage.moment, window.play.match
        asked = moment.label if moment and moment.is_cue else "rest"
        emotiv.intent = match.game.wanted if match else asked

    user.go(Step.CALIBRATE)
    goal = user.choose_classic_cues()
    user.choose(goal.movements, "One movement")
    goal.trials.setValue(8)
    user.click(window.calibrate.start_button)
    user.hurry_until(lambda: think_as_asked() or window.calibrate.calibration is None)
    user.go(Step.TRAIN)
    user.choose(window.train.form.method, "clustering-ensemble")
    user.train()
    info = window.train.models.chosen.info
    assert {"F3", "FC5", "FC6", "F4"} <= set(info.channels) <= set(SENSORS)
    assert (info.rate, info.scores.usable) == (128, True)

    user.go(Step.PLAY)
    window.resize(window.minimumSizeHint())  # drawing is most of what a game costs
    window.play.choose("orbit")
    window.play.controls.votes.setValue(1)  # on top of its 2 s windows, a vote lags a whole round
    game = user.start_game().game
    user.hurry_until(lambda: think_as_asked() or game.rounds >= 8)
    assert game.points >= 6


def test_a_dropped_table_is_asked_about_previewed_mapped_and_imported(user, tmp_path):
    lines = rows(3, lambda at, eeg, _: ",".join(map(str, [*eeg, "go" if at >= MARKED else "left"])))
    (path := tmp_path / "&amp; a.csv").write_text("\n".join(["a,b,c,label", *lines]))
    dragged = QMimeData()
    dragged.setUrls([QUrl.fromLocalFile(str(path))])
    keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, dragged, *keys))

    rate = user.dialog(QInputDialog)
    rate.setDoubleValue(128)
    rate.accept()
    dialog = user.dialog(ImportDialog)
    assert dialog.timeline.traces.signal.shape == (3, 640)
    user.choose(dialog.meanings["go"], "Move")
    user.choose(dialog.meanings["left"], "Not a cue")
    dialog.electrodes.setText("C3, C4")
    user.click(dialog.accept_button)
    assert "3 channels but 2" in dialog.problem.text()
    dialog.electrodes.setText("C3, -, C4")
    user.click(dialog.accept_button)
    user.wait_for(lambda: user.message == "Imported &amp; a.csv.")

    (stored,) = user.session.player.recordings()
    assert (stored.trials, stored.seconds) == ({"move": 1}, 5)
    assert read_recording(stored.path).layout.channels == ("C3", "C4")


def test_a_player_is_exported_whole_and_deleted_whole(
    user, calibration, calibration_path, model_path, home
):
    user.session.choose_player(player := user.session.library.add_player("=1+1"))
    player.import_recording(calibration, {})
    player.link_recording(calibration_path, "elsewhere")
    player.new_model_path().write_bytes(model_path.read_bytes())
    picker, archive = user.window.sidebar.picker, home.parent / "export.zip"

    picker.export_action.trigger()
    user.pick_files(archive)
    user.wait_for(lambda: "Exported =1+1" in user.message)
    with zipfile.ZipFile(archive) as exported:
        exported.extractall(home.parent / "out")
    headers = list((home.parent / "out").rglob("*.vhdr"))
    assert [read_recording(path).events for path in headers] == [calibration.events] * 2
    assert len(list((home.parent / "out").rglob("*.muball"))) == 1

    picker.delete_action.trigger()
    user.confirm("Delete")
    assert user.message == "Deleted =1+1."
    assert list(home.rglob(f"{player.subject}*")) == []
    assert calibration_path.exists()


def test_labels_left_unmapped_at_import_can_be_mapped_later(user, calibration):
    events = tuple(replace(event, label=f"code {event.label}") for event in calibration.events)
    user.session.player.import_recording(replace(calibration, events=events), {})
    screen = user.window.train
    user.go(Step.TRAIN)
    screen.recordings.item(0).setCheckState(Qt.CheckState.Checked)
    user.click(screen.train_button)
    assert "under Labels" in user.message
    user.click(screen.labels_button)
    dialog = user.dialog(ImportDialog)
    user.choose(dialog.meanings["code rest"], "Rest")
    user.choose(dialog.meanings["code left"], "Left")
    user.click(dialog.accept_button)
    assert screen.recordings.ticked()[0].trials == {"rest": 10, "left": 10}
