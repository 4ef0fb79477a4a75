import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.errors import MuballError
from acquisition.labels import MOVEMENTS
from calibration.cued import blocks, cued
from calibration.running import Show


@given(st.lists(st.sampled_from(MOVEMENTS), min_size=1, unique=True), st.integers(0, 99))
def test_every_round_holds_every_class_and_rest(movements, seed):
    labels = [trial.label for trial in cued(movements, rounds=4, seed=seed).trials]
    size = len(movements) + 1
    rounds = [sorted(labels[at : at + size]) for at in range(0, len(labels), size)]
    assert rounds == [sorted([*movements, "rest"])] * 4


def test_cued_trials_are_shuffled_and_their_pauses_jittered():
    trials = cued(seed=0).trials
    assert len({trial.label for trial in trials[::3]}) == 3
    assert len({trial.phases[-1].seconds for trial in trials}) == len(trials)
    assert [p.show for p in trials[0].phases] == [Show.CROSS, Show.CUE, Show.IMAGERY, Show.PAUSE]


def test_the_quick_protocol_interleaves_two_long_blocks_and_a_short_one():
    trials = blocks(["move"], seed=0).trials
    lengths = [
        sum(p.seconds for p in trial.phases if p.show in (Show.CUE, Show.IMAGERY))
        for trial in trials
    ]
    assert lengths == [30, 30, 30, 30, 15, 15]
    assert all(trials[at].label != trials[at + 1].label for at in (0, 2, 4))


@pytest.mark.parametrize("movements", [[], ["rest"], ["left", "tongue"]])
def test_unknown_movements_are_refused(movements):
    with pytest.raises(MuballError, match="name one or more"):
        cued(movements)
