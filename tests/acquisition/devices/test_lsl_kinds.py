"""Streams as their programs describe them, and the choice of LSL's settings. Nothing is sent."""

import numpy as np
import pytest

from acquisition.channel_choice import choose_channels
from acquisition.devices import lsl
from acquisition.devices.lsl_channels import as_channels
from acquisition.devices.lsl_kinds import Header, describe_by_content, is_marker_stream, may_be_eeg


@pytest.mark.parametrize(
    ("header", "is_eeg"),
    [
        (Header("UN-2021.05.36_EEG", "EEG", 8, 250), True),
        (Header("UN-2021.05.36_GYR", "GYR", 3, 250), False),
        (Header("UN-2021.05.36_ACC", "Data", 3, 250), False),
        (Header("UN-2021.05.36_VALID", "Data", 1, 250), False),
        (Header("obci_eeg1", "EEG", 8, 250, source_id="openbcigui"), True),
        (Header("obci_eeg3", "EEG", 5, 250, source_id="openbcigui"), False),
        (Header("EmotivDataStream-EEG", "EEG", 19, 128), True),
        (Header("EmotivDataStream-Contact-Quality", "Contact-Quality", 18, 2), False),
        (Header("EmotivDataStream-Motion", "Motion", 13, 64), False),
        (Header("Focus", "my own amplifier", 6, 500), True),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_the_header_rules_other_signals_out(header, is_eeg):
    assert may_be_eeg(header) == is_eeg


def test_the_content_tells_what_unlabelled_channels_are():
    eeg = np.random.default_rng(0).normal(0, 10, (125, 16))
    assert describe_by_content(Header("cap", "EEG", 125, 250), eeg) == []
    assert describe_by_content(Header("16 and a trigger", "EEG", 17, 250), eeg[:17]) == []
    spectrum = describe_by_content(Header("fft", "EEG", 125, 250), np.abs(eeg))
    assert {channel.kind for channel in spectrum} == {"misc"}


def test_muballs_own_commands_are_not_read_back_as_markers():
    assert is_marker_stream(Header("PsychoPy", "Markers", 1, 0, is_text=True))
    assert not is_marker_stream(Header("a-commands", "Markers", 1, 0, True, "a-commands"))
    assert not is_marker_stream(Header("muball", "Probabilities", 3, 0))


def test_a_labs_own_settings_come_before_muballs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path / "me"))
    monkeypatch.setattr(lsl, "_USUAL_PLACES", lsl._USUAL_PLACES[:2])  # not this computer's /etc
    monkeypatch.setenv("LSLAPICFG", "named.cfg")
    assert lsl.settings_file() == lsl.LOOPBACK_SETTINGS
    for place in ("me/lsl_api/lsl_api.cfg", "lsl_api.cfg", "named.cfg"):
        (tmp_path / place).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / place).touch()
        assert lsl.settings_file() == tmp_path / place


@pytest.mark.parametrize(
    "other",
    [
        np.arange(200, 450) % 256,
        np.arange(250) // 2 % 100,
        (1.7e9 + np.arange(250) / 250).astype(np.float32),
        5000 + np.arange(250) / 250,
        np.full(250, 87),
    ],
    ids=["counter", "counter of packets", "unix time", "lsl time", "battery"],
)
def test_one_second_tells_an_unnamed_channel_from_the_electrodes(other):
    table = np.vstack([np.random.default_rng(0).normal(0, 10, (4, 250)), other])
    assert choose_channels("", as_channels([], 5), table).rows == [0, 1, 2, 3]
