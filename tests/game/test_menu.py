"""The menus that are worked by thought alone."""

import numpy as np
import pytest

from game.control import Control
from game.rules.hands_free.menu import Card, Menu
from game.rules.hands_free.run import HandsFree, HandsFreeRun
from game.rules.roll.courses import COURSES
from game.rules.roll.game import Roll
from game.rules.rounds import Setup

CARDS = [Card(name, name, "", odds=100) for name in "abc"]


def chosen(lean_of, seed, seconds=300):
    menu = Menu("", "", CARDS, reaction_s=1, reading_s=1, random=np.random.default_rng(seed))
    for tick in range(2 * seconds):
        menu.step(lean_of(menu, tick), 0.5)
        if menu.chosen:
            return menu.chosen.name
    return None


@pytest.mark.parametrize("card", range(3))
def test_a_card_is_chosen_by_following_its_signs_with_one_slip_in_five(card):
    def follow(menu, tick):
        slips = menu.signs_done % 5 == 2
        return (-0.8 if slips else 0.8) * menu.sides[card] if menu.sides else 0

    assert {chosen(follow, seed) for seed in range(5)} == {CARDS[card].name}


@pytest.mark.parametrize(
    "habit",
    [
        lambda menu, tick: 1.2,
        lambda menu, tick: np.sin(tick / 30),
        lambda menu, tick: 1.2 * (-1) ** (tick // 8),  # in step with the signs
    ],
    ids=["a strong bias", "a drift", "a rhythm"],
)
def test_a_signal_that_does_not_follow_the_signs_seldom_chooses(habit):
    # Three cards at 100 to 1 allow 3%, and the floor under the odds adds a little.
    assert [chosen(habit, seed) for seed in range(60)].count(None) >= 55


def play(run, until, card=0):
    for _ in range(6000):
        if until():
            return
        if run.menu:
            run.menu.aim = min(card, len(run.menu.cards) - 1)
        run.hear(Control(probabilities={run.intent: 1.0}))
        for _ in range(12):
            run.step()
    raise AssertionError("it never came to that")


def run_of(plan):
    setup = Setup(classes=("rest", "left", "right"), course="clover-run", seed=1)
    return HandsFreeRun(Roll(setup), plan, seed=1)


def test_more_turns_the_page_to_courses_that_end_this_run():
    names = tuple(COURSES)[1:7]
    run = run_of(HandsFree(courses=names))
    first = run.menu
    play(run, lambda: run.menu is not first, card=3)
    play(run, lambda: run.over, card=1)
    assert (run.other_course, run.roll.clock_s) == (names[4], 0)


def test_the_race_stands_still_at_a_stop_and_in_a_pause_and_can_be_left():
    run = run_of(HandsFree())
    play(run, lambda: run.menu)
    seconds = run.roll.racer.seconds
    play(run, lambda: run.pauses, card=1)
    play(run, lambda: run.over, card=1)
    assert 60 <= seconds == run.roll.racer.seconds < 75
    assert (run.roll.racer.finished, run.other_course) == (False, "")


def test_a_player_who_pauses_by_jaw_meets_no_stop():
    run = run_of(HandsFree(stops=False))
    play(run, lambda: run.menu or run.over)
    assert run.roll.racer.finished
