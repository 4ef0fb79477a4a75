"""Cues and games that nobody can see, and a display that would blank."""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from app.shell import screen_guard
from app.shell.session import Step
from calibration.rsvp.timing import judge_timing


def start_calibrating(user):
    user.connect_to("Simulator")
    user.go(Step.CALIBRATE)
    user.choose_classic_cues()
    user.click(user.window.calibrate.start_button)
    user.wait_for(lambda: user.window.calibrate.calibration)
    return user.window.calibrate.calibration


def test_a_calibration_pauses_when_its_window_is_minimised_and_waits_for_the_player(user):
    runner = start_calibrating(user).runner
    user.wait_seconds(0.5)
    assert not runner.paused
    user.window.showMinimized()
    user.wait_for(lambda: runner.paused, seconds=10)
    user.window.showNormal()
    user.wait_seconds(0.3)
    assert runner.paused


def test_a_game_pauses_when_its_window_is_minimised(user, trained):
    user.connect_to("Simulator")
    user.keep(trained())
    user.go(Step.PLAY)
    match = user.start_game()
    user.window.showMinimized()
    user.wait_for(lambda: match.paused, seconds=10)


@pytest.fixture
def desktop(tmp_path, monkeypatch):
    """A session bus of our own, with a screen saver on it that notes what it is asked."""
    if sys.platform != "linux" or not shutil.which("dbus-daemon"):
        pytest.skip("needs dbus-daemon")
    from jeepney import HeaderFields, MessageType, message_bus, new_method_return
    from jeepney.io.blocking import open_dbus_connection

    (settings := tmp_path / "bus.conf").write_text(
        "<busconfig><listen>unix:tmpdir=/tmp</listen><policy context='default'>"
        "<allow send_destination='*'/><allow receive_sender='*'/><allow own='*'/>"
        "</policy></busconfig>"
    )
    command = ["dbus-daemon", f"--config-file={settings}", "--print-address"]
    asked = []

    def serve(connection):
        while True:
            call = connection.receive()  # raises once the bus has ended
            if call.header.message_type is MessageType.method_call:
                asked.append(call.header.fields[HeaderFields.member])
                connection.send(new_method_return(call, "u", (7,)))

    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as bus:
        monkeypatch.setenv("DBUS_SESSION_BUS_ADDRESS", bus.stdout.readline().decode().strip())
        with open_dbus_connection() as connection, ThreadPoolExecutor(1) as pool:
            connection.send_and_get_reply(message_bus.RequestName("org.freedesktop.ScreenSaver"))
            pool.submit(serve, connection)
            yield asked
            bus.terminate()


def test_the_display_is_kept_on_for_as_long_as_a_calibration_runs(user, desktop, monkeypatch):
    start_calibrating(user)
    monkeypatch.setattr(screen_guard, "_has_display", lambda: True)
    user.wait_for(lambda: desktop, seconds=20)
    assert desktop == ["Inhibit"]
    user.stop_calibration()
    user.wait_for(lambda: desktop == ["Inhibit", "UnInhibit"], seconds=20)


def test_a_locked_screen_counts_as_unseen(desktop):
    # In a process of its own, since Qt keeps the first session bus that it connects to.
    code = """
from jeepney import DBusAddress, new_signal
from jeepney.io.blocking import open_dbus_connection
from PyQt6.QtCore import QTimer
from PyQt6.QtWidgets import QApplication, QWidget
from app.shell import screen_guard

def lock():
    saver = DBusAddress("/ScreenSaver", interface="org.freedesktop.ScreenSaver")
    open_dbus_connection().send(new_signal(saver, "ActiveChanged", "b", (True,)))
    print("locked")

screen_guard._has_display = lambda: True
application, widget = QApplication([]), QWidget()
screen_guard.ScreenGuard(widget, lambda: True, lambda: print("paused") or application.exit())
widget.show()
QTimer.singleShot(600, lock)
application.exec()
"""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    ended = subprocess.run(
        [sys.executable, "-c", code], env=environment, capture_output=True, text=True, timeout=60
    )
    assert ended.stdout.split() == ["locked", "paused"], ended.stderr


def test_picture_timing_is_judged_by_the_displays_own_frames():
    lateness, on_the_beat = [0.001, 0.010], [(0.125, 0.125)] * 2
    slow, fast = (judge_timing(lateness, on_the_beat, hertz) for hertz in (60, 144))
    assert (slow.dropped, fast.dropped) == (0, 1)
    # 125 ms is 7.5 frames at 60 Hz, so it lasts 7 or 8; at 144 Hz it is 18 exactly.
    assert (slow.jitter_ms, fast.jitter_ms) == pytest.approx((1000 / 120, 0), abs=0.01)


def test_pictures_are_told_the_refresh_rate_of_the_display_that_shows_them(user, monkeypatch):
    monkeypatch.setattr(type(user.window.screen()), "refreshRate", lambda screen: 144.0)
    user.connect_to("Simulator")
    user.go(Step.CALIBRATE)
    user.choose(user.window.calibrate.form.task, "Spot")
    user.click(user.window.calibrate.start_button)
    user.confirm("Show the pictures")
    user.wait_for(lambda: user.window.calibrate.calibration)
    assert user.window.calibrate.calibration.runner.timing.refresh_hz == 144
