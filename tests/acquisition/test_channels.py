import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.channels import Layout, standard_name, standard_names
from acquisition.errors import MuballError


@pytest.mark.parametrize(
    ("written", "standard"),
    [
        ("Fc5.", "FC5"),
        ("Cz..", "Cz"),
        ("FP1", "Fp1"),
        ("EEG C3-REF", "C3"),
        ("EEG.AF3", "AF3"),
        ("c4-a1", "C4"),
        ("T3", "T7"),
        ("C3-Cz", "C3-Cz"),
        (" EXG  Channel 0 ", "EXG Channel 0"),
    ],
)
def test_names_take_their_10_20_spelling(written, standard):
    assert standard_name(written) == standard


@given(st.lists(st.sampled_from(["C3", "c3.", "T3", "T7", "", "x", "X", "C3#2"]) | st.text()))
def test_every_row_can_be_found_by_its_name(names):
    layout = Layout(standard_names(names), 100)
    assert layout.rows(layout.channels) == list(range(len(names)))


def test_muscle_and_eye_channels_are_not_eeg():
    assert Layout(("C3", "EMG", "HEOG", "Ch4", "ecg 1"), 100).eeg == ("C3", "Ch4")


def test_missing_channels_are_named():
    with pytest.raises(MuballError, match=r"a\.edf lacks C4 and Cz \(it has C3\)"):
        Layout(("C3",), 100).rows(["c3", "C4", "Cz"], "a.edf")
