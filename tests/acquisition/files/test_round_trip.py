"""One signal and its cues come back the same from every format."""

import os

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from acquisition.files.reading import read_recording
from tests.acquisition.files.writers import WITHOUT_PAUSES, WRITERS, Session, noise, write

EXAMPLES = int(os.environ.get("MUBALL_EXAMPLES", "6"))  # raise it for a longer search
SECONDS = 4
SITES = ("Fp1", "F3", "FCz", "C3", "Cz", "C4", "CP5", "PO7", "Oz", "T7")
ARRANGEMENTS = (
    str,
    str.upper,
    str.lower,
    "EEG {}".format,
    "EEG {}-REF".format,
    "EEG {}-CPz".format,
)
SPELLINGS = [
    *(("uV", text) for text in ("uV", "µV", "uv", "microV", "UV")),
    *(("mV", text) for text in ("mV", "mv", "milliV")),
    *(("V", text) for text in ("V", "volts")),
    ("nV", "nV"),
]


@st.composite
def sessions(draw):
    """A session, and the sites that its channels should come back as."""
    rate = draw(st.sampled_from([100, 125, 128, 160, 250, 256]) | st.integers(64, 300))
    sites = draw(st.lists(st.sampled_from(SITES), min_size=2, max_size=4, unique=True))
    names = tuple(map(draw(st.sampled_from(ARRANGEMENTS)), sites))
    eighths = draw(st.lists(st.integers(0, 8 * SECONDS - 1), min_size=2, max_size=6, unique=True))
    cues = [(at * rate // 8, draw(st.sampled_from([1, 2, 7, 769]))) for at in sorted(eighths)]
    pauses = draw(st.dictionaries(st.integers(1, SECONDS - 1), st.floats(0.1, 90), max_size=2))
    signal = noise(SECONDS, rate, len(sites), seed=draw(st.integers(0, 9)))
    unit, spelling = draw(st.sampled_from(SPELLINGS))
    return Session(signal, rate, names, unit, spelling, tuple(cues), pauses), tuple(sites)


@pytest.mark.parametrize("name", WRITERS)
@settings(max_examples=EXAMPLES, phases=[Phase.generate])  # shrinking a file takes minutes
@given(drawn=sessions())
def test_a_session_reads_back_the_same(tmp_path_factory, name, drawn):
    session, sites = drawn
    recording = read_recording(*write(tmp_path_factory.mktemp("session"), name, session))
    assert (recording.layout.channels, recording.layout.rate) == (sites, session.rate)
    np.testing.assert_allclose(recording.signal, session.signal, atol=0.01)
    cues = [(e.sample, int(e.label)) for e in recording.events if e.label != "New Segment/"]
    assert cues == list(session.cues)
    pauses = [] if name in WITHOUT_PAUSES else sorted(session.pauses)
    assert [gap.sample for gap in recording.gaps] == [second * session.rate for second in pauses]
