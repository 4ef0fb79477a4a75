import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.emg import UNCLEAR, BurstFinder
from acquisition.errors import MuballError
from acquisition.recording import Event
from calibration.self_paced.markers import TAP
from calibration.self_paced.movements import feedback
from calibration.self_paced.protocol import Marking, SelfPaced
from tests.calibration.bench import Bench


def muscle(*spans):
    """Noise at 200 Hz, of so many µV for so many seconds."""
    levels = np.concatenate([np.full(round(200 * seconds), uv) for seconds, uv in spans])
    return 900 + levels * np.random.default_rng(0).normal(size=len(levels))


def found(signal):
    finder = BurstFinder(200)
    bursts = finder.push(signal) + finder.flush()
    return [(burst.label, round(burst.sample / 200), round(burst.stop / 200)) for burst in bursts]


@pytest.mark.parametrize(
    ("person", "starts"),
    [("S03", [24.5, 44.5, 95.5, 105.5, 116.5]), ("S04", [35, 55, 75, 85.5, 103])],
)
def test_the_five_real_bursts_are_found_and_nothing_else(muball, data, person, starts):
    """The starts are model-labelled, to within a second."""
    path = data / f"openbci-grasp/{person}-emg.txt"
    movements = muball("movements", path, "--emg", "Ch1", "--json").json["movements"]
    assert [movement["start"] for movement in movements] == pytest.approx(starts, abs=1)


def test_the_threshold_follows_an_arm_that_settles_more_tense():
    signal = muscle((10, 2), (5, 40), (12, 7), (5, 40), (1, 7))
    assert found(signal) == [("move", 10, 15), ("move", 27, 32)]


def test_twitches_a_dead_lead_and_a_new_posture_are_no_movements():
    assert found(muscle((10, 2), (0.5, 60), (10, 2))) == found(muscle((20, 0))) == []
    signal = muscle((10, 2), (30, 9), (4, 60), (5, 9))
    assert found(signal) == [(UNCLEAR, 10, 30), ("move", 40, 44)]


@given(st.lists(st.integers(0, 700), max_size=20))
def test_live_chunks_find_what_the_whole_file_does(sizes):
    signal, finder = muscle((4, 2), (3, 40), (4, 2)), BurstFinder(200)
    signal[900] = np.nan
    live = [
        b for chunk in np.split(signal, np.cumsum(sizes, dtype=int)) for b in finder.push(chunk)
    ]
    assert live == BurstFinder(200).push(signal) != []


def pressing(marking, *steps):
    bench = Bench(SelfPaced(30, marking))
    for seconds, down in steps:
        bench.run(seconds)
        bench.runner.key(down)
    return bench


def test_a_held_key_marks_its_movement_and_a_brush_of_it_nothing():
    steps = (2, True), (1, False), (7, True), (6, False), (4, True), (0.1, False)
    (bench := pressing(Marking.HELD_KEY, *steps)).run(21)
    assert bench.spans == [("rest", 5, 10), ("move", 10, 16), ("rest", 16, 35)]
    assert bench.runner.finished


def test_a_key_that_repeats_as_releases_and_presses_is_still_held():
    repeats = [(0.04, False), (0.01, True)] * 100
    (bench := pressing(Marking.HELD_KEY, (10, True), (1, True), *repeats, (0, False))).run(25)
    assert bench.spans == [("rest", 5, 10), ("move", 10, 16), ("rest", 16, 35)]


def test_the_seconds_around_each_tap_are_left_out():
    (bench := pressing(Marking.TAPS, (10, True), (0.1, False), (6.9, True))).run(24)
    tapped = [("BAD_tap", 9, 11), ("move", 11, 16), ("BAD_tap", 16, 18)]
    assert bench.spans == [("rest", 5, 9), *tapped, ("rest", 18, 35)]


def test_a_pause_spoils_the_movement_under_way_and_stops_the_clock():
    (bench := pressing(Marking.HELD_KEY, (10, True))).run(2)
    bench.runner.pause()
    bench.run(8)
    bench.runner.resume()
    bench.run(29)
    assert bench.spans == [("rest", 5, 10), ("BAD_interrupted", 10, 12), ("rest", 20, 43)]


def test_emg_marking_needs_an_emg_channel():
    with pytest.raises(MuballError, match="No channel is set to EMG"):
        Bench(SelfPaced())


def test_the_simulated_players_whims_are_found_by_its_emg(self_paced):
    lengths = {
        name: [e.length / 250 for e in self_paced.events[:-2] if e.label == name]
        for name in ("move", "rest")
    }
    assert len(lengths["move"]) >= 7
    assert 5 <= min(lengths["move"]) <= max(lengths["move"]) < 11
    assert min(lengths["rest"]) > 9.5


def test_feedback_names_what_to_do_differently():
    def said(length, rest, count=16):
        return " ".join(
            feedback([Event(n * (length + rest), length, "move") for n in range(count)], (), 1)
        )

    assert said(7, 12) == "16 movements, of 7 s, with rests of 12 s."
    assert "16 of them were short" in said(2, 12)
    assert "15 of them came soon after" in said(7, 4)
    assert "add another calibration" in said(7, 12, count=4)


@pytest.mark.parametrize("missed", [False, True])
def test_a_missed_tap_is_pointed_out(missed):
    taps = [start + offset for start in range(10, 200, 19) for offset in (0, 7)]
    taps = taps[:4] + taps[4 + missed :]
    spans = zip(taps[::2], taps[1::2], strict=False)
    movements = [Event(first + 1, second - first - 2, "move") for first, second in spans]
    said = " ".join(feedback(movements, (Event(9, 2, TAP),), 1))
    assert ("Movement 3 is as long as a rest" in said) == missed
