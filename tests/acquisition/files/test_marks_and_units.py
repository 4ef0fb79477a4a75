"""Values that could be silently wrong: by their decimal mark, their unit or their rate."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.files.brainvision import BrainVisionWriter, write_recording
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording, shared_by
from acquisition.recording import Event, Recording
from tests.acquisition.files.writers import edf_bytes, noise

SIGNAL = 40 + noise(4, 128)
OWN = Recording("a", Layout(("C3", "Cz", "C4"), 256), SIGNAL)


@given(
    marks=st.lists(st.sampled_from(".,"), min_size=4, max_size=4),
    delimiter=st.sampled_from([";", "\t"]),
    decimals=st.integers(1, 5),
)
def test_each_column_has_its_own_decimal_mark(tmp_path_factory, marks, delimiter, decimals):
    lines = [delimiter.join(["time", "C3", "Cz", "C4"])]
    for at, values in enumerate(SIGNAL.T):
        cells = [f"{at / 128:.7f}", *(f"{value:.{decimals}f}" for value in values)]
        marked = (cell.replace(".", mark) for cell, mark in zip(cells, marks, strict=True))
        lines.append(delimiter.join(marked))
    (path := tmp_path_factory.mktemp("marks") / "a.csv").write_text("\n".join(lines) + "\n")
    recording = read_recording(path)
    assert recording.layout.rate == 128
    np.testing.assert_allclose(recording.signal, SIGNAL, atol=0.06)


def test_an_openbci_file_may_have_decimal_commas_between_its_commas(tmp_path):
    lines = ["%OpenBCI Raw EEG Data", "%Sample Rate = 250.0 Hz"]
    for at, values in enumerate(np.vstack([SIGNAL, SIGNAL, SIGNAL[:2], 0 * SIGNAL]).T):
        lines.append(", ".join([str(at % 256), *(f"{v:.2f}".replace(".", ",") for v in values)]))
    (path := tmp_path / "a.txt").write_text("\n".join(lines) + "\n")
    np.testing.assert_allclose(read_recording(path).signal[:3], SIGNAL, atol=0.01)


@pytest.mark.parametrize(("first", "value"), [("0,5", 41.257), ("1.500.000,5", 41257)])
def test_a_mark_that_reads_both_ways_is_never_read_in_silence(tmp_path, first, value):
    (path := tmp_path / "a.csv").write_text("C3;C4;Cz\n" + f"{first};{first};41.257\n" * 99)
    recording = read_recording(path, Hints(rate=128, unit="uV"))
    assert recording.signal[2, 0] == value
    assert "mixes points and commas" in recording.warnings[0]


@pytest.mark.parametrize("version", [b"20.03.19", b"EMOTIV  "])
def test_an_edf_opens_whatever_stands_for_its_version(tmp_path, version):
    content = edf_bytes([("C3", "uV", 128, SIGNAL[0])])
    (path := tmp_path / "a.edf").write_bytes(version + content[8:])
    np.testing.assert_allclose(read_recording(path).signal[0], SIGNAL[0], atol=0.01)


def test_a_unit_that_makes_eeg_tiny_is_doubted_and_can_be_overruled(tmp_path):
    (path := tmp_path / "a.edf").write_bytes(edf_bytes([("C3", "uV", 128, SIGNAL[0] / 1000)]))
    assert "too small" in " ".join(read_recording(path).warnings)
    mended = read_recording(path, Hints(unit="mV"))
    assert "too small" not in " ".join(mended.warnings)
    np.testing.assert_allclose(mended.signal[0], SIGNAL[0], atol=0.01)


def test_features_are_no_electrodes(tmp_path):
    header = "ch1_rms,ch2_rms,ch1_alpha"
    np.savetxt(path := tmp_path / "a.csv", SIGNAL.T, "%.3f", ",", header=header, comments="")
    with pytest.raises(MuballError, match="holds no EEG"):
        read_recording(path, Hints(rate=128))


def test_museplayers_rows_of_eeg_are_picked_from_its_other_messages(tmp_path):
    lines = []
    for at, (one, two, three) in enumerate(800 + SIGNAL.T):
        lines.append(f"{1.5e9 + at / 220:.4f}, /muse/eeg, {one:.3f}, {two:.3f}, {three:.3f}, 1.5")
        lines += [f"{1.5e9 + at / 220:.4f}, /muse/acc, 1.0, 2.0, 3.0"] * (at % 4 == 0)
    (path := tmp_path / "a.csv").write_text("\n".join(lines) + "\n")
    recording = read_recording(path)
    assert (recording.layout.rate, recording.n_samples) == (220, 512)


def test_rate_and_unit_mend_an_own_recording_and_end_its_findings(tmp_path):
    findings = {"rate": "Its rate, is off.", "unit": "Its µV\nare tiny.", "channels": "One is odd."}
    wrong = replace(OWN, signal=SIGNAL / 1000, findings=findings)
    write_recording(wrong, path := tmp_path / "a.vhdr")
    assert set(read_recording(path).warnings) == {"Its µV are tiny."} | {
        findings["rate"],
        findings["channels"],
    }
    mended = read_recording(path, Hints(rate=200, unit="mV"))
    assert (mended.layout.rate, list(mended.findings)) == (200, ["channels"])
    np.testing.assert_allclose(mended.signal, SIGNAL, rtol=1e-5)


def test_a_finding_that_was_taken_back_is_not_read(tmp_path):
    with BrainVisionWriter(path := tmp_path / "a.vhdr", OWN.layout) as writer:
        writer.append(SIGNAL)
        for findings in ({"rate": "First.", "unit": "Wrong."}, {"rate": "Second."}):
            writer.note(findings)
    assert read_recording(path).warnings == ("Second.",)


def test_a_unit_that_fits_worse_is_declined_with_the_reason(tmp_path):
    write_recording(OWN, path := tmp_path / "a.vhdr")
    recording = read_recording(path, Hints(unit="mV"))
    np.testing.assert_allclose(recording.signal, SIGNAL, rtol=1e-5)
    assert "mV is not used" in recording.warnings[0]


def test_a_rate_for_another_programs_file_spares_an_own_one_beside_it(tmp_path):
    write_recording(OWN, path := tmp_path / "a.vhdr")
    np.save(other := tmp_path / "b.npy", SIGNAL)
    recording = read_recording(path, shared_by([path, other], Hints(rate=200)))
    assert recording.layout.rate == 256
    assert "stays at 256 Hz" in recording.warnings[0]


@pytest.mark.parametrize("label", ["caf&#233;", "é &#233;"])
def test_a_label_that_looks_like_an_escape_stays_as_it_is(tmp_path, label):
    write_recording(replace(OWN, events=(Event(5, 0, label),)), path := tmp_path / "a.vhdr")
    assert read_recording(path).events == (Event(5, 0, label),)
