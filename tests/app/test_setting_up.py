"""Electrode advice, impedance, a failing driver, problem reports and launchers."""

import json
import os
import plistlib
import signal
import subprocess
import sys
import zipfile

import pytest

from acquisition.devices import bluetooth
from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from acquisition.recording import GAP
from acquisition.sources.brainflow_board import recent_log
from app.flows import doctor, launcher, problem_report
from app.shell.check.impedance_dialog import ImpedanceDialog
from app.shell.session import Step

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and scripts")


@pytest.fixture
def quick_doctor(monkeypatch):
    """Only the checks that start no process."""
    quick = ("data folder", "Bluetooth" if sys.platform == "linux" else "")
    monkeypatch.setattr(doctor, "_CHECKS", [row for row in doctor._CHECKS if row[0] in quick])


def unpacked(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def test_a_cyton_owner_is_shown_the_eight_places_and_a_muscle_keeps_its_channel(user):
    user.go(Step.CONNECT)
    editor = user.window.connect.headset.montage
    assert "Cz, FC3, FC4, CP3, CP4 and CPz" in editor.advice.text()
    user.click(editor.suggest_button)
    assert editor.montage() == ("C3", "C4", "Cz", "FC3", "FC4", "CP3", "CP4", "CPz")
    editor.boxes[1].setCurrentText("EMG")
    user.click(editor.suggest_button)
    assert editor.map.numbers == {"C3": 1, "C4": 3, "Cz": 4, "FC3": 5, "FC4": 6, "CP3": 7, "CP4": 8}
    user.choose(user.window.connect.headset.product, "Muse 2")
    assert not editor.suggest_button.isVisible()


@pytest.mark.real_time
def test_impedance_is_measured_from_the_signal_check_which_then_goes_on(user, cyton):
    user.go(Step.CONNECT)
    cyton.kilohms, tab = {0: 4000.0}, user.window.connect.headset
    tab.port.setCurrentText(str(cyton.port))
    for box in tab.montage.boxes[1:]:
        box.setCurrentText("Unused")
    user.connect_to("Headset")
    user.click(user.window.check.impedance_button)
    dialog = user.dialog(ImpedanceDialog)
    user.wait_for(dialog.again_button.isEnabled)
    assert dialog.readings["Fp1"].text() == "4,000 kΩ · not touching the skin"
    user.click(dialog.done_button)
    user.wait_for(lambda: user.session.connection and user.session.connection.stream.n_samples)
    assert (cyton.tested, cyton.channels[0]) == (set(), "060110")


@posix_only
@pytest.mark.real_time
@pytest.mark.parametrize("fault", ["SIGKILL", "SIGSTOP"])
def test_a_driver_that_dies_or_hangs_in_mid_calibration_costs_under_a_second(user, fault):
    user.go(Step.CONNECT)
    user.choose(user.window.connect.headset.product, "BrainFlow test")
    user.connect_to("Headset")
    user.go(Step.CALIBRATE)
    user.choose_classic_cues()
    user.click(user.window.calibrate.start_button)
    user.wait_for(lambda: user.window.calibrate.calibration)
    calibration, connection = user.window.calibrate.calibration, user.session.connection
    user.wait_seconds(0.5)
    driver, stream = connection.source.driver, connection.stream
    os.kill(driver.pid, getattr(signal, fault))
    user.wait_for(lambda: any(event.label == GAP for event in stream.events()))
    user.wait_seconds(0.5)
    assert not calibration.runner.paused
    user.stop_calibration()
    (gap,) = (event for event in read_recording(calibration.path).events if event.label == GAP)
    print(f"{fault}: a gap of {(gap.stop - gap.sample) / 250:.2f} s")
    assert gap.stop - gap.sample <= 250
    assert connection.source.driver is not driver
    with pytest.raises(ProcessLookupError):
        os.kill(driver.pid, 0)


def test_a_report_from_the_window_has_the_link_and_the_last_problem(user, quick_doctor, tmp_path):
    user.go(Step.CONNECT)
    user.session.problem.emit("The dongle is missing.")
    user.choose(user.window.connect.headset.product, "BrainFlow test")
    user.connect_to("Headset")
    user.go(Step.CONNECT)
    user.click(user.window.connect.headset.report_link)
    user.pick_files(tmp_path / "mine.zip")
    user.wait_for(lambda: "Saved" in user.message)
    texts = unpacked(tmp_path / "mine.zip")
    link = json.loads(texts["link.json"])
    assert (link["rate"], link["lost_share"], link["problem"]) == (250, 0, "The dongle is missing.")
    assert "brainflow==" in texts["versions.txt"]
    assert "Board object created" in texts["driver.log"]
    assert "data folder" in texts["doctor.txt"]


def test_a_report_holds_no_signal_no_bystanders_and_no_home_folder(
    muball, quick_doctor, home, monkeypatch, tmp_path
):
    monkeypatch.setattr(problem_report.Path, "home", lambda: tmp_path)
    home.mkdir()
    (home / "errors.log").write_text(f'File "{tmp_path}/muball/app.py"', encoding="utf-8")
    stamp = "[2030-01-01 10:00:00.000] [board_logger]"
    recent_log.extend(
        [
            f"{stamp} [trace] identifier Zoe's phone",
            f"{stamp} [warning] byte 3 value 77",
            f"{stamp} [error] board doesnt send welcome characters! Msg: rawbytes",
            "morerawbytes",
            f"{stamp} [info] search for 00:55:DA:B0:12:34",
        ]
    )
    arguments = "--source", "brainflow:cyton", "--port", tmp_path / "none"
    outcome = muball("report", "--out", tmp_path / "r.zip", *arguments, "--json").json
    assert "no serial port" in outcome["problem"]
    texts = unpacked(tmp_path / "r.zip")
    assert "welcome characters" in texts["driver.log"]
    assert texts["errors.log"].strip() == 'File "~/muball/app.py"'
    for private in ("Zoe", "value 77", "rawbytes", "B0:12", str(tmp_path)):
        assert private not in "".join(texts.values())


@pytest.mark.skipif(sys.platform != "linux", reason="reads the kernel's list of adapters")
def test_the_doctor_checks_bluetooth(muball, quick_doctor, monkeypatch, tmp_path):
    monkeypatch.setattr(bluetooth, "_LINUX_ADAPTERS", tmp_path)
    assert "note  Bluetooth     Bluetooth headsets cannot be reached" in muball("doctor").out


@posix_only
def test_launchers_start_this_python_whatever_its_path(monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.delenv("XDG_DATA_HOME", raising=False)
    (python := tmp_path / "Zoë's 100% $python").write_text('#!/bin/sh\necho "$@"\n')
    python.chmod(0o755)

    monkeypatch.setattr(launcher, "machine", lambda: "arm64")
    bundle = launcher.add_launcher("darwin", str(python))
    description = plistlib.loads((bundle / "Contents/Info.plist").read_bytes())
    script = bundle / "Contents/MacOS" / description["CFBundleExecutable"]
    assert subprocess.check_output([script], text=True) == "-P -m app.no_terminal\n"
    assert description["LSArchitecturePriority"] == ["arm64"]  # or it would ask for Rosetta

    entry = launcher.add_launcher("linux", str(python)).read_text()
    line = next(line for line in entry.splitlines() if line.startswith("Exec="))
    command = line.removeprefix("Exec=").replace("\\\\", "\\").replace("%%", "%")
    assert subprocess.check_output(["sh", "-c", command], text=True) == "-P -m app.no_terminal\n"

    assert not any(launcher.remove_launcher(system).exists() for system in ("darwin", "linux"))


def test_a_bundles_launcher_opens_its_window_and_never_replaces_the_bundle(monkeypatch, tmp_path):
    monkeypatch.setattr(launcher, "IS_BUNDLE", True)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    entry = launcher.add_launcher("linux", str(tmp_path / "muball")).read_text(encoding="utf-8")
    assert 'Play muball"\n' in entry
    monkeypatch.setattr(launcher.Path, "home", lambda: tmp_path)
    monkeypatch.setattr(launcher, "IS_BUNDLE", False)
    (programs := tmp_path / "Applications/muball.app/Contents/MacOS").mkdir(parents=True)
    (programs / "Play muball").touch()
    for change in (launcher.add_launcher, launcher.remove_launcher):
        with pytest.raises(MuballError, match="needs no launcher"):
            change("darwin")
