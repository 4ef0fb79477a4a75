"""Whatever goes wrong, there is a sentence, and the data so far is intact."""

import random
import signal
import subprocess
import sys
import time

import mne
import numpy as np
import pytest
from PyQt6.QtCore import QLockFile, QTimer

from acquisition.files.reading import read_recording
from acquisition.recording import GAP
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Chunk
from app import no_terminal
from app.library.library import Library
from app.shell import launch
from app.shell.session import Step
from calibration.running import INTERRUPTED
from tests.waiting import wait_for

MUBALL = [sys.executable, "-m", "app"]

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and limits")


def start_recording(path, *more):
    command = [*MUBALL, "record", "--out", path, *(more or ("--source", "simulator"))]
    process = subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8"
    )
    wait_for(lambda: path.exists() and path.with_suffix(".eeg").stat().st_size)
    return process


@pytest.mark.real_time
def test_a_killed_recording_loses_under_a_second_opens_in_mne_and_is_listed(cyton, tmp_path):
    from tests.devices.cyton import RATE, indices

    for attempt in range(3):
        path = tmp_path / f"{attempt}.vhdr"
        process = start_recording(path, "--source", "brainflow:cyton", "--port", cyton.port)
        time.sleep(random.Random(attempt).uniform(0.1, 2.5))
        killed_at = cyton.index_now()
        process.kill()
        process.communicate()
        cyton.unplug()  # nobody told the board to stop
        cyton.plug_in()

        raw = mne.io.read_raw_brainvision(path, verbose="error")
        kept = indices(raw.get_data() * 1e6)
        print(f"lost {(killed_at - kept[-1]) / RATE:.2f} s")
        assert set(np.diff(kept)) == {1}
        assert killed_at - kept[-1] <= RATE
        listed = Library().last_player().recordings()[0]
        assert (listed.path, listed.seconds) == (path, len(kept) / RATE)


@posix_only
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_polite_stop_finishes_a_recording(tmp_path, stop):
    process = start_recording(tmp_path / "a.vhdr")
    time.sleep(0.2)
    process.send_signal(stop)
    process.communicate(timeout=60)
    assert process.returncode == 0
    assert read_recording(tmp_path / "a.vhdr").n_samples


@posix_only
@pytest.mark.real_time
def test_a_full_disk_ends_a_recording_with_a_sentence_and_a_readable_file(tmp_path):
    code = (
        "import resource, sys; from app.cli.main import main; sys.dont_write_bytecode = True;"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (20_001, 20_001)); sys.exit(main())"
    )
    command = [
        sys.executable,
        "-c",
        code,
        "record",
        "--source",
        "simulator",
        "--out",
        tmp_path / "a.vhdr",
    ]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.returncode == 1
    assert "recorded until now is kept" in done.stderr.splitlines()[-1]
    assert 200 < read_recording(tmp_path / "a.vhdr").n_samples < 295


def test_a_recording_goes_ahead_when_the_data_folder_cannot_be_written(muball, home, tmp_path):
    home.write_text("a file where the folder should be")
    outcome = muball(
        "record", "--source", "simulator", "--seconds", 0.3, "--out", tmp_path / "a.vhdr"
    )
    assert (outcome.status, read_recording(tmp_path / "a.vhdr").n_samples) == (0, 75)
    assert "will not list" in outcome.err


def test_the_app_refuses_a_data_folder_it_cannot_write(home):
    home.write_text("a file where the folder should be")
    done = subprocess.run(MUBALL, capture_output=True, encoding="utf-8", timeout=60)
    assert done.returncode == 1
    assert "set MUBALL_HOME" in done.stderr.splitlines()[-1]


def test_a_second_copy_is_turned_away_and_a_killed_one_leaves_no_lock(home):
    with subprocess.Popen(MUBALL, stderr=subprocess.DEVNULL) as first:
        wait_for((home / "window.lock").exists)
        second = subprocess.run(MUBALL, capture_output=True, encoding="utf-8", timeout=60)
        first.kill()
    assert second.returncode == 1
    assert "already open" in second.stderr.splitlines()[-1]
    assert QLockFile(str(home / "window.lock")).tryLock(0)


@pytest.mark.skipif(sys.platform != "win32", reason="other systems tell one boot from the next")
def test_a_lock_left_by_a_power_cut_is_taken_though_its_process_number_is_in_use(home):
    lock = launch._lock(home)
    left = (home / "window.lock").read_bytes()
    lock.unlock()
    (home / "window.lock").write_bytes(left)
    time.sleep(0.1)
    launch._lock(home).unlock()
    assert not (home / "window.lock").exists()


def test_with_no_terminal_a_box_says_why_the_window_did_not_open(qapp, home, monkeypatch):
    home.write_text("a file where the folder should be")
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    said = []

    def read_and_close():
        said.append(qapp.activeModalWidget().text())
        qapp.activeModalWidget().accept()

    QTimer.singleShot(0, read_and_close)
    assert no_terminal.main() == 1
    assert "set MUBALL_HOME" in said[0]
    sys.stdout.close()
    sys.stderr.close()


def test_a_reader_that_leaves_early_is_no_fault(home):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*MUBALL, "boards"], **pipes) as muball:
        muball.stdout.close()
        assert (muball.stderr.read(), muball.wait()) == (b"", 0)
    assert not (home / "errors.log").exists()


def start_calibrating(user):
    screen = user.window.calibrate
    assert user.session.connection, user.message
    user.go(Step.CALIBRATE)
    user.choose_classic_cues().practice.setChecked(False)
    user.click(screen.start_button)
    user.wait_for(lambda: screen.running.stage.moment and screen.running.stage.moment.is_cue)
    return screen.calibration


@pytest.mark.real_time
def test_an_unplugged_headset_is_announced_and_calibration_carries_on_by_itself(user, cyton):
    window = user.window
    user.go(Step.CONNECT)
    window.connect.headset.port.setCurrentText(str(cyton.port))
    user.connect_to("Headset")
    calibration = start_calibrating(user)
    cyton.unplug()
    user.wait_for(lambda: window.outage.isVisible() and calibration.runner.paused)
    assert "No signal from OpenBCI Cyton" in window.outage.text()
    cyton.plug_in()
    user.wait_for(lambda: calibration.runner.labelled_trials == 1)
    assert not window.outage.isVisible()
    user.stop_calibration()
    labels = [event.label for event in read_recording(calibration.path).events]
    # The gap begins at the last sample that came, which may be just before the cue or just after.
    assert sorted(labels[:2]) == [GAP, INTERRUPTED]
    assert labels[2:] == [calibration.protocol.trials[0].label]


class Faulty(SimulatorSource):
    """The simulated player, behind a link and electrodes that can be made to fail."""

    is_device, spoil = True, None

    def read(self):
        signal = super().read().signal
        return Chunk(self.spoil(signal) if self.spoil else signal)


def connect_faulty(user):
    source = Faulty(seed=0, clock=user.clock)
    user.session.connect_to(lambda: source, lambda: None)
    user.wait_for(lambda: user.session.connection)
    return source


def test_a_game_names_an_electrode_that_falls_off_and_waits_out_a_silence(user, model_path):
    source = connect_faulty(user)
    user.session.player.new_model_path().write_bytes(model_path.read_bytes())
    user.go(Step.PLAY)
    match = user.start_game()
    source.spoil = lambda signal: np.where(np.arange(17)[:, None] == 7, 187_500, signal)
    user.wait_for(lambda: "C3 is lost" in match.game.control.notice)

    source.spoil = lambda signal: signal[:, :0]
    user.wait_for(user.window.outage.isVisible)
    user.wait_for(lambda: match.game.control.paused)
    frozen = match.game.round_elapsed
    user.wait_seconds(0.3)
    assert (match.game.round_elapsed, match.game.control.command) == (frozen, "rest")
    source.spoil = None
    user.wait_for(lambda: match.game.round_elapsed != frozen and not match.game.control.notice)


def test_values_that_are_not_numbers_are_reported_and_the_plots_go_on(user):
    source = connect_faulty(user)
    source.spoil = lambda signal: np.where(np.arange(17)[:, None] == 7, np.inf, signal)
    user.go(Step.CHECK)
    panel = user.window.check.quality
    user.wait_for(lambda: panel.summary.text() == "15 of 16 electrodes good")
    assert "Flat: C3." in panel.faults.text()
    assert "training will leave out C3" in panel.faults.text()
    assert "not numbers" in panel.faults.text()
    assert np.isfinite(user.window.check.traces.curves[7].getData()[1]).all()


def test_a_disk_that_fills_in_mid_calibration_stops_it_with_the_data_kept(user, fill_disk):
    user.connect_to("Simulator")
    calibration = start_calibrating(user)
    wait_for(lambda: calibration.path.with_suffix(".eeg").stat().st_size > 17 * 4 * 250)
    fill_disk()
    user.wait_for(lambda: "No space left" in user.message)
    assert user.window.calibrate.calibration is None
    assert read_recording(calibration.path).seconds > 1


@pytest.mark.real_time
def test_closing_in_mid_calibration_keeps_it_and_says_so_then_and_next_time(user, capsys):
    user.connect_to("Simulator")
    calibration = start_calibrating(user)
    user.window.close_now()
    assert str(calibration.path) in capsys.readouterr().err
    user.open()
    assert "closed during a calibration of Player 1" in user.message
    assert user.session.player.recordings()[0].seconds > 1


@pytest.mark.real_time
def test_an_unexpected_exception_is_logged_once_and_shown_and_the_recording_survives(home):
    code = """
from PyQt6.QtCore import QTimer
from acquisition.sources.simulator import SimulatorSource
from app.shell import launch

def calibrate():
    window.show_step(2)
    window.calibrate.start_button.click()
    for delay in (100, 200):
        QTimer.singleShot(delay, lambda: 1 / 0)
    QTimer.singleShot(2500, lambda: print(ascii(window.banner.message.text())))
    QTimer.singleShot(2600, window.close_now)

with launch._window() as window:
    window.session.connect_to(SimulatorSource, calibrate)
"""
    done = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, encoding="utf-8", timeout=90
    )
    assert done.returncode == 0
    assert "unexpected ZeroDivisionError" in done.stdout
    assert (home / "errors.log").read_text(encoding="utf-8").count("Traceback") == 1
    assert Library().last_player().recordings()[0].seconds > 2


def test_the_close_button_asks_before_ending_a_calibration(user):
    user.connect_to("Simulator")
    calibration = start_calibrating(user)
    user.window.close()
    assert (user.window.isVisible(), calibration.runner.paused) == (True, True)
    user.confirm("Close")
    assert not user.window.isVisible()
