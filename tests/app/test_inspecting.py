"""Looking through a recording in the import dialog or the Library, and correcting it there."""

from dataclasses import replace

import numpy as np
import pytest
from PyQt6.QtCore import QPoint, Qt
from PyQt6.QtGui import QColor
from PyQt6.QtWidgets import QInputDialog

from acquisition.files.reading import read_recording
from acquisition.recording import Event
from app.shell.session import Step
from app.shell.train.import_dialog import ImportDialog
from app.shell.widgets.read_as import ReadAsDialog
from assets import palette
from tests.acquisition.files.writers import edf_bytes, noise

SIGNAL = noise(60, 100)
LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton


@pytest.fixture
def opened(user, tmp_path):
    """Opens the import dialog on a minute of EEG, with a pause after 40 s."""

    def opened(name="a.edf", notes=()):
        signals = [(f"Ch{at + 1}", "uV", 100, row) for at, row in enumerate(SIGNAL)]
        starts = [at if at < 40 else at + 9 for at in range(60)]
        (tmp_path / name).write_bytes(edf_bytes(signals, notes, starts))
        user.go(Step.TRAIN)
        user.window.train.importer.open([tmp_path / name])
        return user.dialog(ImportDialog)

    return opened


def point(dialog, seconds):
    traces = dialog.timeline.traces
    return QPoint(round(traces.x_of(seconds)), traces.height() // 2)


def drag(user, dialog, kind, start_s, stop_s):
    user.choose(dialog.marking.kind, kind)
    user.qtbot.mousePress(dialog.timeline.traces, LEFT, pos=point(dialog, start_s))
    user.qtbot.mouseRelease(dialog.timeline.traces, LEFT, pos=point(dialog, stop_s))


def imported(user, dialog):
    user.click(dialog.accept_button)
    user.wait_for(lambda: user.message.startswith("Imported"))
    return user.session.player.recordings()[0]


def test_cues_and_gaps_are_drawn_where_they_are_and_follow_the_labels(user, opened):
    dialog = opened(notes=[(10, 6, "T1")])
    overview = dialog.timeline.overview

    def colour_at(seconds):
        left, width = dialog.timeline.traces.x_of(0), dialog.timeline.traces.width()
        return overview.grab().toImage().pixelColor(round(left + (width - left) * seconds / 60), 15)

    def is_like(colour, name):
        return np.abs(np.subtract(colour.getRgb(), QColor(name).getRgb())).max() < 70

    assert (is_like(colour_at(40.05), palette.BAD), is_like(colour_at(13), palette.BLUE)) == (
        True,
        False,
    )
    user.choose(dialog.meanings["T1"], "Left")
    assert is_like(colour_at(13), palette.BLUE)
    assert "1\xa0×\xa0left" in dialog.outlook.text()
    user.qtbot.mouseClick(overview, LEFT, pos=QPoint(overview.width() - 2, 15))
    user.qtbot.keyClick(dialog.timeline, Qt.Key.Key_Plus)
    traces = dialog.timeline.traces
    assert (traces.start_s, traces.shown_s, traces.signal.shape) == (37.5, 15, (3, 1500))


def test_spans_are_marked_by_hand(user, opened):
    dialog = opened()
    assert "no cues here" in dialog.outlook.text()
    drag(user, dialog, "Rest", 2, 20)
    drag(user, dialog, "Left", 14, 8)  # backwards, and out of the middle of the rest
    drag(user, dialog, "Feet", 22, 26)
    user.qtbot.mouseClick(dialog.timeline.traces, RIGHT, pos=point(dialog, 24))
    drag(user, dialog, "Right", 27, 27.5)
    assert "mark a longer span" in dialog.problem.text()
    drag(user, dialog, "Bad", 27, 28)
    events = read_recording(imported(user, dialog).path).events
    marks = [(round(e.sample / 100), round(e.stop / 100), e.label) for e in events if e.length]
    assert marks == [(2, 8, "rest"), (8, 14, "left"), (14, 20, "rest"), (27, 28, "BAD_marked")]


def test_a_schedule_gives_the_cues(user, opened):
    dialog = opened()
    for text in ("rest 4, jump 4", "start 2, rest 4, left 4"):
        dialog.marking.schedule.setText(text)
        user.qtbot.keyClick(dialog.marking.schedule, Qt.Key.Key_Return)
        assert ("'jump 4' is no step" in dialog.problem.text()) == ("jump" in text)
    assert "left out for touching a gap" in dialog.outlook.text()
    assert imported(user, dialog).trials == {"rest": 8, "left": 7}


def test_a_files_name_suggests_its_class_and_another_file_may_give_the_cues(user, opened, tmp_path):
    dialog = opened("right hand 2.edf")
    assert dialog.inspection.marks == [[Event(0, 6000, "right")]]
    (tmp_path / "cues.csv").write_text("onset,duration,label\n5,4,A\n15,4,feet\n")
    user.click(dialog.marking.file_button)
    user.pick_files(tmp_path / "cues.csv")
    user.wait_for(lambda: dialog.meanings)
    user.choose(dialog.meanings["A"], "Rest")
    assert imported(user, dialog).trials == {"rest": 1, "feet": 1}


def test_the_library_corrects_a_recording_without_rewriting_it(user, calibration):
    path = user.session.player.import_recording(replace(calibration, events=()), {})
    before = [path.with_suffix(suffix).read_bytes() for suffix in (".vhdr", ".vmrk", ".eeg")]
    user.go(Step.LIBRARY)

    def view():
        user.click(user.window.library.recordings.buttons["View and fix…"])
        return user.dialog(ImportDialog)

    dialog = view()
    user.qtbot.mouseClick(dialog.timeline.traces, LEFT, pos=QPoint(60, 30))
    (name := user.dialog(QInputDialog)).setTextValue("-")
    name.accept()
    drag(user, dialog, "Feet", 5, 10)
    user.click(dialog.accept_button)
    (stored,), corrected = user.session.player.recordings(), read_recording(path)
    assert (stored.trials, corrected.layout.channels) == (
        {"feet": 1},
        calibration.layout.channels[1:],
    )
    np.testing.assert_allclose(corrected.signal, calibration.signal[1:])

    dialog = view()  # all of it can be taken back
    dialog.electrodes.setText(", ".join(calibration.layout.channels))
    user.click(dialog.marking.clear_button)
    user.click(dialog.accept_button)
    assert (read_recording(path).layout, read_recording(path).events) == (calibration.layout, ())
    assert before == [
        path.with_suffix(suffix).read_bytes() for suffix in (".vhdr", ".vmrk", ".eeg")
    ]


def read_as(user, dialog, change):
    user.click(dialog.read_as_button)
    change(form := user.dialog(ReadAsDialog))
    before = dialog.recordings[0]
    form.accept()
    user.wait_for(lambda: dialog.recordings[0] is not before or dialog.problem.isVisible())


def test_another_column_of_cues_is_offered_and_can_be_chosen(user, opened, tmp_path):
    rows = "2\t4\tgo\tleft\n9\t4\tstop\tright\n"
    (tmp_path / "a_events.tsv").write_text(f"onset\tduration\ttrial_type\tside\n{rows}")
    dialog = opened()
    assert "side (left and right)" in dialog.notes.text()
    read_as(user, dialog, lambda form: user.choose(form.cues, "Column side"))
    assert list(dialog.meanings) == ["left", "right"]
    read_as(user, dialog, lambda form: form.encoding.setText("no such"))
    assert "no text encoding" in dialog.problem.text()
    imported(user, dialog)
    assert user.session.player.recordings()[0].trials.keys() >= {"left", "right"}


def test_a_recording_of_the_library_is_given_its_true_rate_and_unit(user, calibration):
    findings = {"rate": "It is slow; give it with --rate."}
    wrong = replace(calibration, signal=calibration.signal / 1000, findings=findings)
    path = user.session.player.import_recording(wrong, {})
    user.go(Step.LIBRARY)
    user.click(user.window.library.recordings.buttons["View and fix…"])
    dialog = user.dialog(ImportDialog)
    assert "give it under “Read as”." in dialog.notes.text()

    def mend(form):
        form.signal.rate.setValue(200)
        user.choose(form.signal.unit, "mV")

    read_as(user, dialog, mend)
    user.click(dialog.accept_button)
    mended, (stored,) = read_recording(path), user.session.player.recordings()
    assert (mended.layout.rate, mended.findings) == (200, {})
    assert stored.seconds == pytest.approx(calibration.n_samples / 200)
    np.testing.assert_allclose(mended.signal, calibration.signal, rtol=1e-5)


def test_a_recording_without_a_sample_is_not_drawn(user, calibration):
    empty = replace(calibration, signal=calibration.signal[:, :0], events=())
    user.session.player.import_recording(empty, {})
    user.go(Step.LIBRARY)
    user.click(user.window.library.recordings.buttons["View and fix…"])
    user.wait_for(lambda: "before its first sample" in user.message)
