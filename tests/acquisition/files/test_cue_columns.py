"""Finding the cues wherever a program has put them, and saying which were used."""

import numpy as np
import pytest
import scipy.io

from acquisition.cue_columns import unused_columns
from acquisition.errors import MuballError
from acquisition.files.brainvision import write_recording
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from acquisition.recording import Event
from acquisition.sources.specs import make_source
from classifiers.training.trials import Run
from tests.acquisition.files.writers import edf_bytes, noise

SIGNAL = noise(20, 128)
ELECTRODES = [(name, "uV", 128, row) for name, row in zip(("C3", "Cz", "C4"), SIGNAL, strict=True)]
AT = (256, 768, 1280, 1792)


def pulses(values, at=AT, idle=0.0, length=1):
    column = np.full(SIGNAL.shape[1], idle)
    for sample, value in zip(at, values, strict=True):
        column[sample : sample + length] = value
    return column


def cues(recording):
    return [(event.sample, event.label) for event in recording.events]


def at_the_cues(*labels):
    return list(zip(AT, labels, strict=True))


@pytest.fixture
def bids(tmp_path):
    """Writes an events.tsv with these columns beside a recording."""

    def with_columns(**columns):
        (path := tmp_path / "sub-01_task-mi_eeg.edf").write_bytes(edf_bytes(ELECTRODES))
        table = {"onset": [at / 128 for at in AT], "duration": [3] * 4, **columns}
        lines = ["\t".join(map(str, row)) for row in (table, *zip(*table.values(), strict=True))]
        (tmp_path / "sub-01_task-mi_events.tsv").write_text("\n".join(lines))
        return path

    return with_columns


@pytest.mark.parametrize("stray", ["response_hand", "side", "label"])
def test_trial_type_beats_a_column_that_says_left_and_right(bids, stray):
    path = bids(**{stray: ["left", "left", "right", "right"]}, trial_type=["T1", "T2"] * 2)
    recording = read_recording(path)
    assert cues(recording) == at_the_cues("T1", "T2", "T1", "T2")
    assert "takes its cues from column trial_type" in " ".join(recording.warnings)
    assert [column.name for column in unused_columns(recording)] == [stray]
    assert cues(read_recording(path, Hints(cues=stray)))[1] == (768, "left")


def test_labels_lead_to_the_column_that_has_them(bids):
    path = bids(trial_type=["stimulus"] * 3 + ["response"], value=[11, 12, 11, 99])
    recording = Run(read_recording(path), {"11": "left", "12": "right"}).recording
    assert cues(recording) == at_the_cues("11", "12", "11", "99")
    assert [note for note in recording.warnings if "column" in note] == [
        f"{path.name} takes its cues from column value."
    ]


def test_labels_lead_a_replay_to_that_column_too(bids):
    path = bids(trial_type=["stimulus"] * 3 + ["response"], value=[11, 12, 11, 99])
    source = make_source(f"replay:{path}", labels={"11": "left", "12": "right"})
    assert cues(source.recordings[0]) == at_the_cues("11", "12", "11", "99")


def test_a_column_that_is_not_there_is_answered_with_those_that_are(bids):
    with pytest.raises(MuballError, match=r"no column of cues called hand.*trial_type and value"):
        read_recording(bids(trial_type=["a", "b"] * 2, value=[1, 2, 2, 1]), Hints(cues="hand"))


def test_no_cues_comes_with_the_columns_that_look_like_some(muball, tmp_path):
    variables = {"data": SIGNAL, "fs_Hz": 128, "phase": pulses([1, 2, 1, 2], length=400)}
    scipy.io.savemat(path := tmp_path / "a.mat", variables)
    assert "phase (" in muball("train", path, "--out", tmp_path / "a.muball").refusal
    assert "--cues phase" in muball("info", path).out
    assert {"1", "2"} <= muball("info", path, "--cues", "phase", "--json").json["events"].keys()


def test_emotivs_three_columns_are_one_marker(tmp_path):
    columns = {"MarkerIndex": [1, 2, 3, 4], "MarkerType": [1] * 4, "MarkerValueInt": [7, 8, 7, 9]}
    markers = [(name, "", 128, pulses(values)) for name, values in columns.items()]
    (path := tmp_path / "a.edf").write_bytes(edf_bytes([*ELECTRODES, *markers]))
    assert cues(read_recording(path)) == at_the_cues("7", "8", "7", "9")


def test_emotivs_marker_file_is_found_beside_its_recording(tmp_path):
    (path := tmp_path / "a.md.edf").write_bytes(edf_bytes(ELECTRODES))
    rows = [
        f"{at / 128},3,{kind},1,-1,{1.7e9 + at / 128},{at}" for at, kind in at_the_cues(*"abab")
    ]
    header = "latency,duration,type,marker_value,key,timestamp,marker_id"
    (tmp_path / "a_intervalMarker.csv").write_text("\n".join([header, *rows]))
    assert cues(read_recording(path)) == at_the_cues(*"abab")


def test_muse_lsl_markers_may_lack_a_heading_and_their_first_cells(tmp_path):
    marks, lines = pulses([1, 2, 1, 1]), ["timestamps,TP9,AF7,AF8,TP10,Right AUX"]
    for at, (one, two, three) in enumerate(SIGNAL.T):
        cells = f"{1.6e9 + at / 256:.3f},{one:.3f},{two:.3f},{three:.3f},{one:.3f},{two:.3f}"
        lines.append(cells + (f",{marks[at]:.0f}" if at >= 12 else ""))
    (path := tmp_path / "a.csv").write_text("\n".join(lines) + "\n")
    assert cues(read_recording(path)) == at_the_cues("1", "2", "1", "1")


@pytest.mark.parametrize(
    ("heading", "others", "labels"),
    [
        (", Digital Channel 0 (D11), Digital Channel 3 (D17)", [0, [1] * 4], ["D17"] * 4),
        ("", [[49, 50, 49, 50], 0, 0], ["49", "50", "49", "50"]),
    ],
    ids=["pin", "aux"],
)
def test_an_openbci_has_cues_on_its_pins_or_in_place_of_its_motion(
    tmp_path, heading, others, labels
):
    columns = [pulses(each or [0] * 4) for each in others]
    table = np.vstack([np.arange(2560) % 256, noise(20, 128, channels=8), *columns]).T
    lines = ["%OpenBCI Raw EEG Data", "%Number of channels = 8", "%Sample Rate = 250 Hz"]
    if heading:
        lines.append(f"Sample Index, {', '.join(f'EXG Channel {at}' for at in range(8))}{heading}")
    lines += [", ".join(f"{value:.2f}" for value in row) for row in table]
    (path := tmp_path / "a.txt").write_text("\n".join(lines) + "\n")
    assert cues(read_recording(path)) == at_the_cues(*labels)


def test_openvibes_matlab_export_has_seconds_codes_and_durations(tmp_path):
    stims = [[at / 128, code, 0] for at, code in at_the_cues(769, 770, 786, 769)]
    variables = {"samples": SIGNAL.T, "samplingFreq": 128, "stims": np.array(stims)}
    scipy.io.savemat(path := tmp_path / "a.mat", variables)
    assert cues(read_recording(path)) == at_the_cues("769", "770", "786", "769")


def test_codes_that_a_format_has_scaled_are_whole_again(tmp_path):
    table = np.vstack([SIGNAL, pulses([769.006, 770.01, 769.006, 786.002], idle=0.004)])
    scipy.io.savemat(path := tmp_path / "a.mat", {"data": table, "fs": 128})
    assert cues(read_recording(path)) == at_the_cues("769", "770", "769", "786")


@pytest.mark.parametrize(
    ("start", "sample", "says"),
    [(b"00.00.10", 1536, "10 s after"), (b"00.00.00", 256, ""), (b"09.00.00", 256, "together")],
)
def test_a_file_of_cues_counts_from_its_own_start(tmp_path, start, sample, says):
    (path := tmp_path / "a.edf").write_bytes(edf_bytes(ELECTRODES))
    (notes := tmp_path / "b.edf").write_bytes(
        edf_bytes([], [(2, 3, "left")]).replace(b"00.00.00", start)
    )
    recording = read_recording(path, Hints(events=notes))
    assert recording.events == (Event(sample, 384, "left"),)
    assert says in " ".join(recording.warnings)


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8", "utf-16"])
def test_a_marker_file_may_be_in_any_encoding(tmp_path, encoding):
    (tmp_path / "a.edf").write_bytes(edf_bytes(ELECTRODES, [(2, 3, "détente")]))
    write_recording(read_recording(tmp_path / "a.edf"), path := tmp_path / "b.vhdr")
    path.write_text(path.read_text("utf-8").partition("[Comment]")[0], "utf-8")  # not ours now
    text = path.with_suffix(".vmrk").read_text("utf-8")
    declared = text.replace("UTF-8", "ANSI") if encoding == "cp1252" else text
    path.with_suffix(".vmrk").write_bytes(declared.encode(encoding))
    assert (256, "détente") in cues(read_recording(path))
