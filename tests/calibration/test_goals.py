"""Gems, rounds and looks, without a window."""

import pytest

from acquisition.errors import MuballError
from calibration.cued import cued
from calibration.rsvp.counting import tally_of
from calibration.rsvp.protocol import Block, Rsvp, rsvp
from calibration.running import CHECKING, Show
from calibration.self_paced.protocol import Marking, SelfPaced, in_rounds
from calibration.tally import Prize
from tests.calibration.bench import Bench


def played(marking, movements, until):
    """Each movement is (start, stop) in seconds. The first round lasts from 6 to 66."""
    bench = Bench(in_rounds(5, marking), tick_s=0.1)
    for start, stop in movements:
        tapping = [(start, True), (start + 0.1, False), (stop, True), (stop + 0.1, False)]
        for at, down in tapping if marking is Marking.TAPS else [(start, True), (stop, False)]:
            bench.run(at - bench.clock())
            bench.runner.key(down)
    bench.run(until - bench.clock())
    return bench


def news(bench):
    return [(round(at), moment.text) for at, moment in bench.seen[1:] if moment and moment.text]


@pytest.mark.parametrize("marking", [Marking.HELD_KEY, Marking.TAPS])
def test_news_waits_for_a_break_which_cuts_no_movement_and_is_never_labelled(marking):
    bench = played(marking, [(20, 24), (62, 70)], until=90)
    ((at, text),) = news(bench)
    assert (at >= 73, text) == (True, "That round won 2 gems.")
    assert [moment.show for _, moment in bench.seen] == [Show.PAUSE, Show.FREE] * 2
    bench.runner.pause()
    assert bench.spans[-2:] == [("rest", at - 3, at), ("rest", at + 8, 90)]


@pytest.mark.parametrize(
    ("movements", "gems", "advice"),
    [
        ([], 0, "No movement was found"),
        ([(20, 22)], 0, "too short"),
        ([(20, 26), (28, 34)], 1, "too soon"),
        ([(4, 14)], 0, "too soon"),
    ],
)
def test_a_poor_movement_wins_nothing_and_the_break_says_why(movements, gems, advice):
    bench = played(Marking.HELD_KEY, movements, until=67)
    assert (bench.runner.gems, advice in news(bench)[0][1]) == (gems, True)


def test_a_movement_begun_in_a_break_is_neither_movement_nor_rest():
    assert played(Marking.HELD_KEY, [(4, 14)], 67).spans == [("BAD_hasty", 4, 14), ("rest", 14, 66)]


def test_a_missed_tap_holds_up_one_round_and_swaps_nothing_in_the_next():
    bench = played(Marking.TAPS, [], until=50)
    bench.runner.key(True)
    bench.runner.key(False)
    bench.run(50)
    assert bench.spans == [("rest", 8, 49), ("BAD_interrupted", 49, 91)]
    assert bench.runner.marker.began is None


def test_it_ends_at_the_goal_or_when_the_time_is_up_and_says_which():
    won = played(Marking.HELD_KEY, [(at, at + 4) for at in range(10, 60, 10)], until=61)
    assert (won.runner.finished, won.runner.why_finished) == (True, "You won all 5 gems.")
    idle = played(Marking.HELD_KEY, [], until=200)
    assert idle.runner.finished
    assert idle.runner.why_finished == "The time is up, and you won 0 of 5 gems."
    with pytest.raises(MuballError, match="choose 5 to 40 movements"):
        in_rounds(0)


@pytest.mark.parametrize(
    "protocol", [in_rounds(marking=Marking.TAPS), Rsvp((Block((False, True), 4),))]
)
def test_no_block_begins_while_a_look_is_under_way(protocol):
    bench = Bench(protocol, tick_s=0.1)
    bench.runner.held = True
    bench.run(10)
    assert (bench.seen[-1][1].text, bench.runner.is_between_blocks) == (CHECKING, True)
    bench.runner.held = False
    bench.run(1)
    bench.runner.pause()
    assert not bench.runner.is_between_blocks


def test_each_protocol_says_when_its_looks_are_due():
    assert cued(practice=True).looks.after == (18, 27, 36)
    assert rsvp(practice=True).looks.after == (400, 600, 800)
    assert in_rounds().looks.after == (9, 12)
    assert SelfPaced().looks.after == rsvp(blocks=4).looks.after == ()


def test_counting_too_many_finds_no_more_targets():
    tally = tally_of([(12, 12), (11, 10), (99, 9)], blocks=10)
    assert tally.prizes == (Prize.GEM, Prize.SMALL_GEM, Prize.NOTHING)
    assert tally.summary == "21 of 31 targets found · 1 of 3 counts right"
