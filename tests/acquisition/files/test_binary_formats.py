import edfio
import mne
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.files.brainvision import BrainVisionWriter, write_recording
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from acquisition.recording import Event, Recording

SIGNAL = np.random.default_rng(0).normal(100, 20, (3, 1200)).astype(np.float32).astype(float)
EVENTS = (Event(0, 300, "rest"), Event(400, 0, "Zoë, <b>"), Event(700, 50, "BAD_gap"))
RECORDING = Recording("x", Layout(("C3", "left, front", "EMG"), 300.0), SIGNAL, EVENTS)


def test_brainvision_round_trip(tmp_path):
    write_recording(RECORDING, tmp_path / "Zoë 50%, take.1.vhdr")
    read = read_recording(tmp_path / "Zoë 50%, take.1.vhdr")
    assert (read.layout, read.events, read.simulated) == (RECORDING.layout, EVENTS, False)
    np.testing.assert_allclose(read.signal, SIGNAL)


@given(st.text(min_size=1))
def test_no_label_can_break_out_of_its_marker(tmp_path_factory, label):
    path = tmp_path_factory.mktemp("label") / "a.vhdr"
    with BrainVisionWriter(path, RECORDING.layout) as writer:
        writer.append(SIGNAL, [Event(5, 2, f"{label}\nMk9=Comment,x,1,1,0")])
    assert [(event.sample, event.length) for event in read_recording(path).events] == [(5, 2)]


def test_mne_opens_a_recording_cut_off_in_mid_sample(tmp_path):
    write_recording(RECORDING, tmp_path / "a.vhdr")
    (tmp_path / "a.eeg").write_bytes((tmp_path / "a.eeg").read_bytes()[:-5])
    raw = mne.io.read_raw_brainvision(tmp_path / "a.vhdr", verbose="error")
    np.testing.assert_allclose(raw.get_data() * 1e6, SIGNAL[:, :-1])


@pytest.mark.parametrize("suffix", [".vhdr", ".vmrk", ".eeg"])
def test_nothing_is_overwritten(tmp_path, suffix):
    (tmp_path / f"a{suffix}").write_text("precious")
    with pytest.raises(MuballError, match="never overwrites"):
        write_recording(RECORDING, tmp_path / "a.vhdr")
    assert [path.read_text() for path in tmp_path.glob("a.*")] == ["precious"]


def test_a_newer_recording_is_refused(tmp_path):
    write_recording(RECORDING, path := tmp_path / "a.vhdr")
    path.write_bytes(path.read_bytes().replace(b"format 2", b"format 3"))
    with pytest.raises(MuballError, match="newer muball"):
        read_recording(path)


def test_edf_gives_microvolts_standard_names_and_events(tmp_path):
    signals = [edfio.EdfSignal(SIGNAL[0], 200, label="Fc5.", physical_dimension="uV")]
    edfio.Edf(signals, annotations=[edfio.EdfAnnotation(1, 2, "T1")]).write(tmp_path / "a.EDF")
    read = read_recording(tmp_path / "a.EDF")
    assert (read.layout, read.events) == (Layout(("FC5",), 200), (Event(200, 400, "T1"),))
    np.testing.assert_allclose(read.signal[0], SIGNAL[0], atol=0.01)


def test_events_of_a_cropped_fif_count_from_its_own_start(tmp_path):
    trigger = np.zeros((1, 1200))
    trigger[0, 500:510] = 7
    info = mne.create_info(["C3", "arm", "blink", "STI"], 100, ["eeg", "emg", "eog", "stim"])
    raw = mne.io.RawArray(np.vstack([SIGNAL * 1e-6, trigger]), info, verbose="error")
    raw.set_annotations(mne.Annotations([3], [1], ["left"]))
    raw.crop(2).save(tmp_path / "a_raw.fif", verbose="error")
    read = read_recording(tmp_path / "a_raw.fif")
    assert read.events == (Event(100, 100, "left"), Event(300, 0, "7"))
    assert read.layout.channels == ("C3", "EMG arm")


@pytest.mark.parametrize("name", ["a.edf", "a.bdf", "a.fif", "a.vhdr"])
@pytest.mark.parametrize("content", [b"", bytes(range(256)) * 9])
def test_a_damaged_file_gets_a_sentence(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(MuballError, match=name):
        read_recording(tmp_path / name)


def test_a_header_without_its_samples_names_the_missing_file(tmp_path):
    write_recording(RECORDING, tmp_path / "a.vhdr")
    (tmp_path / "a.eeg").unlink()
    with pytest.raises(MuballError, match=r"needs a\.eeg"):
        read_recording(tmp_path / "a.vhdr")


def test_a_truncated_edf_is_read_with_a_warning(data, tmp_path):
    (tmp_path / "a.edf").write_bytes((data / "physionet/S001R03.edf").read_bytes()[:1_000_000])
    read = read_recording(tmp_path / "a.edf")
    assert read.seconds == 47
    assert "cut short" in read.warnings[0]


@pytest.mark.parametrize("idle", [0, 0xFF00, 0xFF])
def test_a_bdf_status_channel_is_masked_and_may_idle_high_with_no_record_count(tmp_path, idle):
    status = np.full(1200, idle | 0x10_0000, np.int32)
    status[500:520] ^= 5
    status[700:] ^= 0x02_0000  # the amplifier's own news
    whole_range = (-(2**23), 2**23 - 1)
    signals = [
        edfio.BdfSignal(SIGNAL[0], 200, label="C3", physical_dimension="uV"),
        edfio.BdfSignal(status.astype(float), 200, label="Status", physical_range=whole_range),
    ]
    content = bytearray(edfio.Bdf(signals).to_bytes())
    content[236:244] = b"-1      "
    (tmp_path / "a.bdf").write_bytes(content)
    read = read_recording(tmp_path / "a.bdf")
    assert (read.n_samples, read.events, read.warnings) == (1200, (Event(500, 0, "5"),), ())


def test_an_edf_with_no_unit_is_not_taken_for_volts(tmp_path):
    edfio.Edf([edfio.EdfSignal(SIGNAL[0], 200, label="C3")]).write(tmp_path / "a.edf")
    read = read_recording(tmp_path / "a.edf")
    np.testing.assert_allclose(read.signal[0], SIGNAL[0], atol=0.01)
    assert "read as µV" in read.warnings[0]


@pytest.mark.parametrize("name", ["a.set", "a.mat"])
def test_eeglab(tmp_path, name):
    info = mne.create_info(["C3", "Cz", "C4"], 100, "eeg")
    raw = mne.io.RawArray(SIGNAL * 1e-6, info, verbose="error")
    raw.set_annotations(mne.Annotations([3], [1], ["left"])).export(
        tmp_path / "a.set", verbose="error"
    )
    read = read_recording((tmp_path / "a.set").rename(tmp_path / name))
    assert (read.file_format, read.events) == ("EEGLAB", (Event(300, 100, "left"),))
    np.testing.assert_allclose(read.signal, SIGNAL, rtol=1e-6)


def test_an_overlong_recording_is_refused_from_its_header(tmp_path):
    write_recording(Recording("x", Layout(("C3",), 10), SIGNAL[:1]), tmp_path / "a.vhdr")
    with (tmp_path / "a.eeg").open("r+b") as samples:
        samples.truncate(4 * 10 * 25 * 3600)
    with pytest.raises(MuballError, match="24 hours"):
        read_recording(tmp_path / "a.vhdr")


def test_an_edf_that_types_its_bookkeeping_as_eeg(tmp_path):
    marker = np.where(np.arange(1200) == 500, 22.0, 0)
    rows = {"COUNTER": SIGNAL[0], "AF3": SIGNAL[1], "CQ_AF3": SIGNAL[2], "MARKER": marker}
    signals = [
        edfio.EdfSignal(row, 200, label=n, physical_dimension="uV") for n, row in rows.items()
    ]
    edfio.Edf(signals).write(tmp_path / "a.edf")
    read = read_recording(tmp_path / "a.edf")
    assert (read.layout.channels, read.events) == (("AF3",), (Event(500, 0, "22"),))


def test_a_fif_made_by_a_script_may_hold_microvolts_bad_channels_or_an_average(tmp_path):
    info = mne.create_info(["c3", "Cz", "C4"], 300, "eeg")
    info["bads"] = ["c3"]
    mne.io.RawArray(SIGNAL, info, verbose="error").save(tmp_path / "a_raw.fif", verbose="error")
    read = read_recording(tmp_path / "a_raw.fif")
    np.testing.assert_allclose(read.signal, SIGNAL)
    assert ("read as µV" in read.warnings[0], read.marked_bad) == (True, ("C3",))
    swapped = read_recording(tmp_path / "a_raw.fif", Hints(electrodes=("C4", "-", "C3")))
    assert swapped.marked_bad == ("C4",)
    mne.EvokedArray(SIGNAL, info, verbose="error").save(tmp_path / "a-ave.fif")
    with pytest.raises(MuballError, match="holds an average"):
        read_recording(tmp_path / "a-ave.fif")
