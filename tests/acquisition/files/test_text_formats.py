import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acquisition.devices.boards import load_brainflow
from acquisition.errors import MuballError
from acquisition.files.hints import HintNeeded, Hints
from acquisition.files.reading import read_recording
from acquisition.labels import class_cues
from acquisition.recording import GAP, Event
from tests.acquisition.files.layouts import COUNT, MARKED, SAMPLES, SIGNAL, UNIX, mind_monitor, rows

every_layout = pytest.mark.parametrize("sample", SAMPLES.values(), ids=SAMPLES)


def decimal_comma(cell):
    return cell.replace(".", ",") if re.fullmatch(r"[-\d.]+", cell) else cell


SAVED_AS = {
    "as written": lambda s: s.text().encode(),
    "with a byte-order mark": lambda s: s.text().encode("utf-8-sig"),
    "utf-16": lambda s: s.text("\t").encode("utf-16"),
    "bare utf-16": lambda s: s.text().encode("utf-16-be"),
    "windows": lambda s: s.text(ending="\r\n").encode("cp1252"),
    "old mac": lambda s: s.text(ending="\r").encode(),
    "no last line end": lambda s: s.text().rstrip("\n").encode(),
    "semicolons and decimal commas": lambda s: s.text(";", decimal_comma).encode(),
    "quoted decimal commas": lambda s: s.text(",", lambda c: f'"{decimal_comma(c)}"').encode(),
    "blank rows": lambda s: ("\n" + s.text(",", ending="\n\n,,,\n")).encode(),
    "a title row": lambda s: ("Session 3 of 2024\n" + s.text()).encode(),
    "upper case": lambda s: s.text().replace("µ", "u").upper().encode(),
    "lower case": lambda s: s.text().lower().encode(),
}


@pytest.fixture
def read(tmp_path):
    def read(content, **hints):
        (tmp_path / "file.dat").write_bytes(
            content if isinstance(content, bytes) else content.encode()
        )
        return read_recording(tmp_path / "file.dat", Hints(**hints))

    return read


def table(header, body, delimiter=","):
    return "\n".join(delimiter.join(map(str, row)) for row in ([header, *body] if header else body))


@every_layout
@pytest.mark.parametrize("save", SAVED_AS.values(), ids=SAVED_AS)
def test_every_layout_gives_the_same_however_it_was_saved(read, sample, save):
    recording = read(save(sample))
    assert (recording.file_format, recording.layout.rate) == (sample.file_format, sample.rate)
    assert recording.layout.channels == sample.channels
    np.testing.assert_array_equal(recording.signal, SIGNAL[: len(sample.channels)])
    marks = [(event.sample, event.label.lower()) for event in recording.events]
    assert marks == ([(MARKED, sample.label.lower())] if sample.label else [])
    assert recording.gaps == ()
    assert all("no unit" in warning for warning in recording.warnings)


@pytest.mark.parametrize("name", ["unicorn", "openbci v6", "emotiv", "muse-lsl", "plain"])
def test_columns_in_another_order_keep_their_names(read, name):
    sample = SAMPLES[name]
    recording = read(replace(sample, rows=[row[::-1] for row in sample.rows]).text())
    in_order = recording.signal[recording.layout.rows(sample.channels)]
    np.testing.assert_array_equal(in_order, SIGNAL[: len(sample.channels)])
    assert recording.gaps == ()


@pytest.mark.parametrize("name", ["unicorn", "openbci v6"])
def test_a_header_with_no_samples_is_called_empty(read, name):
    with pytest.raises(MuballError, match="is empty"):
        read(replace(SAMPLES[name], rows=SAMPLES[name].rows[:1]).text())


@every_layout
def test_a_last_line_cut_short_is_dropped_with_a_warning(read, sample):
    text = sample.text().rstrip("\n")
    last_line = text.rindex("\n")
    recording = read(text[: last_line + (len(text) - last_line) // 3])
    assert recording.n_samples == COUNT - 1
    assert "cut short" in recording.warnings[0]


@every_layout
@settings(max_examples=12)
@given(
    edits=st.lists(
        st.tuples(
            st.integers(0, 600) | st.integers(0, 6000),
            st.integers(0, 30),
            st.text(',;\t\n\r"%#:.-e019 \0µ', max_size=6)
            | st.sampled_from(["inf", "1e999", "nan", "1e300"]),
        ),
        max_size=6,
    ),
    length=st.integers(0, 6000),
)
def test_a_damaged_file_gives_a_recording_or_a_sentence(tmp_path_factory, sample, edits, length):
    text = sample.text()[:length]
    for at, removed, inserted in edits:
        text = text[:at] + inserted + text[at + removed :]
    assert_recording_or_sentence(tmp_path_factory, text.encode())


@settings(max_examples=120)
@given(st.binary(max_size=200) | st.text('01.,;\t\n\r"-eC3 #', max_size=80).map(str.encode))
def test_any_bytes_give_a_recording_or_a_sentence(tmp_path_factory, content):
    assert_recording_or_sentence(tmp_path_factory, content)


def assert_recording_or_sentence(tmp_path_factory, content):
    (path := tmp_path_factory.getbasetemp() / "any.csv").write_bytes(content)
    for hints in (Hints(), Hints(rate=100, unit="uV")):
        try:
            recording = read_recording(path, hints)
        except MuballError as error:
            assert re.fullmatch(r"[^\n]*any\.csv[^\n]*; [^\n]*\.", str(error))  # noqa: PT017
        else:
            assert recording.signal.shape == (len(recording.layout.channels), recording.n_samples)
            assert recording.n_samples > 0


def test_a_damaged_line_in_the_middle_is_named(read):
    lines = SAMPLES["plain"].text().splitlines()
    with pytest.raises(MuballError, match=r"Line 9 .* 'oops' in column 2"):
        read("\n".join([*lines[:8], "0.05,oops,1,", *lines[8:]]))
    with pytest.raises(MuballError, match=r"Line 9 .* 2 values where others have 4"):
        read("\n".join([*lines[:8], "0.05,1", *lines[8:]]))


def test_empty_cells_are_reported_and_keep_their_place_in_time(read):
    recording = read("C3,C4\n10,20\n,25\n30,NaN\n50,60\n", rate=100)
    np.testing.assert_array_equal(recording.signal, [[10, np.nan, 30, 50], [20, 25, np.nan, 60]])
    assert "2 missing or infinite values" in recording.warnings[-1]


@pytest.mark.parametrize(
    ("heading", "time", "rate"),
    [
        ("time", lambda at: round(at / 256, 3), 256),
        ("Time (ms)", lambda at: at * 4, 250),
        ("timestamp", lambda at: UNIX * 1000 + at * 2, 500),
        ("timestamp", lambda at: UNIX * 10**9 + at * 4 * 10**6, 250),
        ("t", lambda at: at / 173.61, 173.61),
        ("time", lambda at: at * 4, None),  # milliseconds, or every fourth sample?
        ("index", lambda at: at, None),
    ],
)
def test_the_rate_comes_from_a_time_column_only_when_that_is_unambiguous(read, heading, time, rate):
    text = table([heading, "C3", "C4"], rows(2, lambda at, eeg, _: [time(at), *eeg]))
    if rate is None:
        with pytest.raises(HintNeeded, match="--rate"):
            read(text)
    layout = read(text, rate=None if rate else 99).layout
    assert (layout.channels, layout.rate) == (("C3", "C4"), rate or 99)


def test_the_users_rate_wins_over_the_files_which_is_named(read):
    recording = read(SAMPLES["openbci v6"].text(), rate=100)
    assert recording.layout.rate == 100
    assert re.search("says 250 Hz in its header.*read at 100 Hz", recording.warnings[0])


@pytest.mark.parametrize(
    ("header", "scale", "hints", "warned"),
    [
        (["C3 [mV]", "C4_mV"], 1e-3, {}, False),
        (["C3", "C4"], 1e-6, {}, True),
        (["C3", "C4"], 1, {}, True),
        (["C3", "C4"], 1e-3, {"unit": "mV"}, False),
    ],
)
def test_a_unit_is_stated_given_or_announced(read, header, scale, hints, warned):
    recording = read(table(header, (SIGNAL[:2].T * scale).tolist()), rate=100, **hints)
    np.testing.assert_allclose(recording.signal, SIGNAL[:2])
    assert (recording.layout.channels, bool(recording.warnings)) == (("C3", "C4"), warned)


def test_a_unit_in_doubt_is_asked_for(read):
    with pytest.raises(HintNeeded, match="--unit"):
        read(table(["C3", "C4"], (SIGNAL[:2].T / 1000).tolist()), rate=100)


def test_a_table_with_no_header_has_numbered_channels_and_its_codes_as_labels(read):
    recording = read(
        table([], rows(3, lambda at, eeg, _: [*eeg, int(at >= MARKED)]), " "), rate=100
    )
    assert recording.layout.channels == ("Ch1", "Ch2", "Ch3")
    assert recording.events == (Event(0, MARKED, "0"), Event(MARKED, COUNT - MARKED, "1"))


def test_decimal_commas_between_commas_are_refused(read):
    with pytest.raises(MuballError, match="semicolons"):
        read("C3,C4\n1,5,2,25\n3,5,4,75\n5,5,6,25\n", rate=100)


def test_mind_monitors_default_of_a_row_a_second_names_the_setting(read):
    with pytest.raises(MuballError, match="Recording Interval to Constant"):
        read(mind_monitor(1).text())


def test_openvibe_trusts_its_header_over_mangled_times_and_ends_cues_at_800(read):
    codes = {0: ["768:769", "0:0", "0:0"], 384: [800, "3.000.000", 0]}
    body = rows(2, lambda at, eeg, _: [f"{at}.062.500", 0, *eeg, *codes.get(at, [""] * 3)])
    recording = read(table(["Time:128Hz", *SAMPLES["openvibe"].rows[0][1:]], body, ";"))
    assert [event.label for event in recording.events] == ["768", "769", "800"]
    assert class_cues(recording.events, {}, 128) == [Event(0, 384, "left")]


@pytest.mark.parametrize("name", ["openbci v6", "brainflow cyton", "unicorn", "muse-lsl", "emotiv"])
def test_missing_rows_are_found_as_a_gap(read, name):
    lines = SAMPLES[name].text().splitlines()
    del lines[-540:-340]
    assert read("\n".join(lines)).gaps == (Event(100, 0, GAP),)


def test_a_brainflow_file_that_pandas_gave_a_header(read):
    sample = SAMPLES["brainflow cyton"]
    assert read(table(list(range(24)), sample.rows)).layout.channels == sample.channels


def test_a_brainflow_file_that_several_boards_could_have_written_asks_which(read):
    text = table([], rows(8, lambda at, eeg, _: [at % 256, *eeg, 0, UNIX + at / 250, 0]), "\t")
    with pytest.raises(HintNeeded, match="--board") as asked:
        read(text)
    assert "notion-2" in asked.value.choices
    assert read(text, board="notion-2").layout.channels[:2] == ("CP5", "F5")


@pytest.mark.filterwarnings("ignore:.*pkg_resources")
def test_a_file_by_brainflows_own_writer(tmp_path, monkeypatch):
    data = np.array(SAMPLES["brainflow cyton"].rows, float).T.copy()
    monkeypatch.chdir(tmp_path)  # on Windows it cannot write to a path with foreign letters
    load_brainflow().DataFilter.write_file(data, "a.csv", "w")
    np.testing.assert_allclose(read_recording(tmp_path / "a.csv").signal, SIGNAL[:8])


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (table([], [[1.5] * 513] * 3), "513 channels"),
        (table([], [[1.5] * 50_000] * 3), "far too long"),
        ("Time:90000Hz,Epoch,C3\n0,0,15\n0,0,25\n", "outside the limits"),
        ("Time:1Hz,Epoch,C3\n" + "0,0,15\n" * 86_401, "24 hours"),
    ],
    ids=["channels", "line", "rate", "length"],
)
def test_limits_are_stated_when_passed(read, content, complaint):
    with pytest.raises(MuballError, match=complaint):
        read(content)


@pytest.mark.parametrize("units", ["s,uV,-", "-,-,-"])
def test_a_spreadsheets_units_row_and_total_row_are_not_samples(read, units):
    recording = read(f"time,C3,label\n{units}\n0,10,Left\n0.01,30,left\n0.02,20,left\nTotal,60,\n")
    assert (recording.signal.tolist(), recording.layout.rate) == ([[10, 30, 20]], 100)
    assert recording.events == (Event(0, 3, "left"),)


def test_a_spreadsheet_error_in_the_first_cell_is_not_taken_for_a_comment(read):
    with pytest.raises(MuballError, match=r"Line 2 .*#DIV/0!"):
        read("C3,C4\n#DIV/0!,20\n10,20\n30,40\n50,60\n", rate=100)


@pytest.mark.parametrize(("ending", "kept"), [(",right", 3), (",41.25", 4), (",41.25", 2)])
def test_a_last_line_cut_inside_its_last_cell_is_dropped_too(read, ending, kept):
    text = "C3,C4,x" + "".join(f"\n{10 * (at % 3)},{20 * (at % 2)}{ending}" for at in range(20))
    assert read(text, rate=100).n_samples == 20
    assert read(text[: len(text) - len(ending) + kept], rate=100).n_samples == 19


@pytest.mark.parametrize("header", [[], ["elapsed", "C3", "C4"]])
def test_a_first_column_that_only_climbs_is_time_and_a_rate_against_it_is_announced(read, header):
    text = table(header, rows(2, lambda at, eeg, _: [at / 250, *eeg]))
    assert (read(text).layout.rate, len(read(text).signal)) == (250, 2)
    assert "looks like 250 Hz" in read(text, rate=500).warnings[0]


def test_marks_that_begin_late_are_not_lost_whatever_their_column_is_called(read):
    text = table(["C3", "note"], rows(1, lambda at, eeg, marked: [*eeg, "blink" if marked else ""]))
    assert read(text, rate=100).events == (Event(MARKED, 1, "blink"),)


def test_a_column_that_differs_in_every_row_holds_no_labels(read):
    recording = read(table(["C3", "y"], SIGNAL[:2].T.tolist()), rate=100)
    assert (recording.events, recording.set_aside) == ((), (("y", "too varied to be labels"),))
