"""Which of a marker stream's messages are cues, live and in a file alike."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.channel_choice import Channel
from acquisition.files.xdf.markers import markers_of
from acquisition.files.xdf.streams import XdfStream
from acquisition.marker_messages import cells_of, with_telling_labels
from acquisition.recording import Event
from acquisition.sources.lsl_markers import CueSieve

PICTURES = [2 if at % 6 == 4 else 1 for at in range(60)]
CODES = [1, 2, 2, 3, 1, 1, 3, 2, 1, 3]
# The seconds between messages, the messages, and the cues.
STREAMS = {
    "code zero": (2, [[0], [1], [0], [0], [2]], [0, 1, 0, 0, 2]),
    "a single message": (2, [[7]], [7]),
    "repeated cues": (0.6, [[1], [1], [1], [2], [2], [2]], [1, 1, 1, 2, 2, 2]),
    "pictures": (0.1, [[code] for code in PICTURES], PICTURES),
    "between two times": (1, [[1.7e9 + n, c, 1.7e9 + n + 0.1] for n, c in enumerate(CODES)], CODES),
    "two between times": (1, [[1.7e9, 5, 1.7e9], [1.7e9 + 1, 6, 1.7e9 + 1]], [5, 6]),
    "after a trial's number": (1, [[n, code] for n, code in enumerate(CODES)], CODES),
    "words and a number": (1, [["1", "left"], ["2", "right"]], ["left", "right"]),
    "pulses among zeros": (0.01, [[3 * (at % 100 == 50)] for at in range(300)], [3, 3, 3]),
    "held states": (0.01, [[code] for code in (1, 2, 0, 1) for _ in range(200)], [1, 2, 1]),
    "slowly sent states": (0.2, [[code] for code in (0, 1, 0, 2) for _ in range(15)], [1, 2]),
}


@pytest.mark.parametrize(("step_s", "messages", "cues"), STREAMS.values(), ids=STREAMS)
def test_in_a_file(step_s, messages, cues):
    values = messages if isinstance(messages[0][0], str) else np.array(messages, float)
    channels, stamps = (Channel(),) * len(messages[0]), np.arange(len(messages)) * step_s
    stream = XdfStream("cues", "Markers", 0, channels, values, stamps, 0)
    assert markers_of(stream).labels == list(map(str, cues))


@pytest.mark.parametrize(("step_s", "messages", "cues"), STREAMS.values(), ids=STREAMS)
@given(at_once=st.integers(1, 12))
def test_live(step_s, messages, cues, at_once):
    sieve, timed = CueSieve(), [(at * step_s, cells_of(each)) for at, each in enumerate(messages)]
    pulls = [timed[start : start + at_once] for start in range(0, len(timed), at_once)]
    found = [cue for pull in pulls for cue in sieve.cues(pull, now=pull[-1][0])]
    found += sieve.cues([], now=timed[-1][0] + 1)
    events = with_telling_labels([Event(round(100 * at), 0, label) for at, label in found])
    assert [event.label for event in sorted(events)] == list(map(str, cues))
