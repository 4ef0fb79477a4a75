import numpy as np
import pytest
from scipy.signal import welch

from acquisition.channels import Layout
from acquisition.clocks import ManualClock
from acquisition.errors import MuballError
from acquisition.files.brainvision import write_recording
from acquisition.recording import Event, Recording
from acquisition.simulation.puppet import Puppet
from acquisition.sources.puppet import PuppetSource, read_puppet
from acquisition.sources.replay import ReplaySource
from acquisition.sources.simulator import SimulatorSource

RATE, TRIAL = 200, 800
LABELS = {"T0": "rest", "T1": "left", "T2": "right"}


def numbered_trials(labels=("T0", "T1", "T2") * 4, name="run", extra=()):
    """Trial number n is a sine of 10 + n Hz, on an offset of its own."""
    time = np.arange(TRIAL) / RATE
    waves = [1000 * n + 10 * np.sin(2 * np.pi * (10 + n) * time) for n in range(len(labels))]
    events = [Event(n * TRIAL, TRIAL, label) for n, label in enumerate(labels)]
    signal = np.tile(np.hstack(waves), (2, 1))
    return Recording(name, Layout(("C3", "C4"), RATE), signal, tuple(sorted([*events, *extra])))


def number_of(signal):
    hertz, power = welch(signal[0], RATE, nperseg=RATE)
    return round(hertz[power.argmax()]) - 10


def played(puppet, intent, trials):
    return [number_of(puppet.produce(TRIAL, intent)) for _ in range(trials)]


def test_every_trial_of_the_intended_class_is_played_before_any_repeats():
    numbers = played(Puppet([numbered_trials()], LABELS, seed=1), "left", 8)
    assert sorted(numbers[:4]) == sorted(numbers[4:]) == [1, 4, 7, 10]


def test_a_new_intent_starts_a_trial_at_its_onset_without_a_step():
    puppet = Puppet([numbered_trials()], LABELS, seed=1)
    before, after = puppet.produce(123, "rest"), puppet.produce(TRIAL, "right")
    wave = 10 * np.sin(2 * np.pi * (10 + number_of(after)) * np.arange(TRIAL) / RATE)
    assert after[0, 0] == pytest.approx(before[0, -1])
    assert after[0, 2 * RATE :] == pytest.approx(wave[2 * RATE :], abs=0.05)


def test_the_signal_does_not_depend_on_how_it_is_cut_into_chunks():
    whole, cut = (Puppet([numbered_trials()], LABELS, seed=2) for _ in range(2))
    sizes = np.random.default_rng(0).integers(0, 300, 40)
    pieces = np.hstack([cut.produce(size, "left") for size in sizes])
    assert np.array_equal(pieces, whole.produce(sizes.sum(), "left"))


def test_any_movement_serves_for_move_and_move_for_any_movement():
    assert sorted(played(Puppet([numbered_trials()], LABELS), "move", 8)) == [
        number for number in range(12) if number % 3
    ]
    assert played(Puppet([numbered_trials(("rest", "move"))], {}), "feet", 1) == [1]


def test_bad_trials_are_left_out_and_pauses_serve_for_rest():
    spoilt = numbered_trials(("left", "?", "left", "?", "left"), extra=[Event(5, 9, "BAD_jaw")])
    puppet = Puppet([spoilt], {})
    assert set(played(puppet, "left", 4)) == {2, 4}
    assert set(played(puppet, "rest", 2)) == {1, 3}


def test_a_puppet_follows_its_clock_and_rests_when_asked_for_what_it_lacks():
    clock = ManualClock()
    source = PuppetSource([numbered_trials()], LABELS, 0, clock)
    source.open()
    for intent, remainder in (("right", 2), ("feet", 0)):
        source.intend(intent)
        clock.advance(4)
        signal = source.read().signal
        assert (signal.shape, number_of(signal) % 3) == ((2, TRIAL), remainder)


def test_files_are_listed_with_commas_and_may_have_one_in_their_name(tmp_path):
    paths = [tmp_path / name for name in ("a.vhdr", "b.vhdr", "c,d.vhdr")]
    for path in paths:
        write_recording(numbered_trials(), path)
    assert len(read_puppet(f"{paths[0]},{paths[1]}", labels=LABELS).recordings) == 2
    assert len(read_puppet(str(paths[2]), labels=LABELS).recordings) == 1
    with pytest.raises(MuballError, match=r"T0, T1 and T2.*--labels"):
        read_puppet(str(paths[0]))


def test_recordings_of_different_headsets_make_no_puppet():
    one = numbered_trials()
    other = Recording("other", Layout(("O1", "O2"), RATE), one.signal, one.events)
    with pytest.raises(MuballError, match="one person and one headset"):
        Puppet([one, other], LABELS)


def test_each_source_says_what_it_can_do():
    run = numbered_trials()
    sources = (SimulatorSource(), PuppetSource([run], LABELS), ReplaySource(run))
    assert [(s.takes_intent, s.sees_pictures, s.brings_cues) for s in sources] == [
        (True, True, False),
        (True, False, False),
        (False, False, True),
    ]
