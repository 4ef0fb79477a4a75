import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.errors import MuballError
from assets import scenes
from calibration.rsvp.protocol import Block, Rsvp, rsvp
from calibration.rsvp.responses import feedback, mean_responses
from calibration.running import INTERRUPTED, Show
from tests.calibration.bench import Bench

TARGETS = (False, False, True, False, False, False, True, False)
SHORT = Rsvp((Block(TARGETS, 4), Block(TARGETS, 4)))
LABELS = ["target" if is_target else "nontarget" for is_target in TARGETS]


@given(st.integers(2, 10), st.integers(5, 25), st.integers(0, 99))
def test_targets_are_as_rare_as_asked_and_never_close_together(rate, one_in, seed):
    blocks = np.array([block.targets for block in rsvp(rate, one_in, 40, seed=seed).blocks])
    assert blocks.mean() == pytest.approx(1 / one_in, rel=0.12)
    assert len(set(blocks.sum(axis=1))) > 1
    gaps = np.concatenate([np.diff(np.flatnonzero(block), prepend=-1) for block in blocks])
    assert gaps.min() >= 3
    assert gaps.min() / rate >= 0.4


def test_it_starts_gently_and_has_breaks():
    blocks = rsvp(10, blocks=9, practice=True).blocks
    assert [(block.rate_hz, block.practice) for block in blocks[:2]] == [(2, True), (10, False)]
    assert [at for at, block in enumerate(blocks) if block.pause_s > 10] == [4, 8]
    with pytest.raises(MuballError, match="2 to 10 a second"):
        rsvp(15)


def test_pictures_are_stamped_once_shown_and_the_count_is_checked():
    bench = Bench(SHORT, paint_s=0.01)
    bench.runner.answer(5)  # nobody has asked yet
    bench.run(30)
    assert bench.seen[-1][1].show is Show.QUESTION
    bench.runner.answer(3)
    bench.run(10)
    assert "There were 2, and you counted 3." in [m.text for _, m in bench.seen]
    bench.runner.answer(2)
    bench.run(4)
    assert (bench.runner.finished, bench.runner.counts) == (True, [(3, 2), (2, 2)])
    assert bench.labels == LABELS * 2
    onsets = [event.sample / 100 for event in bench.stream.events()]
    assert onsets == pytest.approx(bench.times_of(Show.PICTURE), abs=0.011)
    assert onsets[7] - onsets[0] == pytest.approx(7 / 4, abs=0.03)
    assert "right in 1 of 2 blocks" in feedback(bench.runner.counts, bench.runner.timing)[0]


def test_a_stall_is_reported_and_never_made_up_for_by_flashing_faster():
    bench = Bench(SHORT)
    bench.run(2.6)
    bench.clock.advance(0.7)
    bench.run(3)
    timing = bench.runner.timing
    assert (timing.pictures, timing.dropped, timing.jitter_ms > 100) == (8, 1, True)
    assert np.diff(bench.times_of(Show.PICTURE)).min() > 0.23


def test_a_pause_blanks_the_screen_at_once_and_the_block_goes_on_afterwards():
    bench = Bench(SHORT)
    bench.run(2.6)
    bench.runner.pause()
    bench.run(5)
    assert bench.seen[-1] == (pytest.approx(2.6), None)
    bench.runner.resume()
    bench.run(6)
    bench.runner.answer(1)
    bench.run(0.1)
    assert bench.labels == [*LABELS[:3], INTERRUPTED, *LABELS[3:]]
    assert bench.runner.counts == [(1, 1)]
    assert "Count again from zero" in [moment.text for _, moment in bench.seen if moment]


def test_only_the_mean_target_has_a_p300(pictures):
    responses = mean_responses(pictures)
    target, other = (responses.means[name][responses.clearest] for name in ("target", "nontarget"))
    assert responses.channels[responses.clearest] in ("Cz", "CPz", "Pz")
    assert 0.3 < responses.seconds[np.argmax(target)] < 0.5
    assert target.max() > 3 * other.max()


def test_streets_differ_in_what_they_show_and_not_in_brightness():
    streets = [scenes.scene(seed, figure) for seed in range(3) for figure in ("", *scenes.FIGURES)]
    assert len({street.tobytes() for street in streets}) == 15
    assert np.ptp([(street @ [0.299, 0.587, 0.114]).mean() for street in streets]) < 1
