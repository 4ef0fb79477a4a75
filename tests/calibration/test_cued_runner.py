import pytest

from calibration.cued import cued
from calibration.running import INTERRUPTED, Show
from tests.calibration.bench import Bench


def test_cues_are_stamped_once_shown_and_practice_is_not_labelled():
    protocol = cued(["move"], rounds=1, practice=True, seed=0)
    bench = Bench(protocol, paint_s=0.1)
    bench.run(35)
    assert bench.runner.finished
    assert bench.labels == [trial.label for trial in protocol.trials[2:]]
    onsets = [event.sample / 100 for event in bench.stream.events()]
    assert onsets == pytest.approx(bench.times_of(Show.CUE), abs=0.011)


def test_a_pause_in_mid_imagery_spoils_that_trial_and_repeats_it():
    protocol = cued(["move"], rounds=1, seed=0)
    bench = Bench(protocol)
    bench.run(3)
    assert bench.runner.seconds_left == pytest.approx(protocol.seconds - 3, abs=0.05)
    bench.runner.pause()
    bench.run(20)
    assert bench.runner.seconds_left == protocol.seconds
    bench.runner.resume()
    bench.run(20)
    assert bench.labels == [INTERRUPTED, *(trial.label for trial in protocol.trials)]
    assert bench.stream.events()[0].length == pytest.approx(150, abs=2)
    assert bench.runner.labelled_trials == 2


def test_a_pause_between_trials_repeats_nothing():
    protocol = cued(["move"], rounds=1, seed=0)
    bench = Bench(protocol)
    bench.run(6)
    bench.runner.pause()
    bench.runner.resume()
    bench.run(20)
    assert bench.labels == [trial.label for trial in protocol.trials]
