"""The courses, how they are dealt, and that neither a bias nor a rhythm wins them."""

from collections import Counter
from datetime import date
from itertools import count

import numpy as np
import pytest

from game.rules.roll.courses import COURSES, LOOKS, MECHANICS, seed_of
from game.rules.roll.leagues import BLAZE, LEAGUES, STROLL
from game.rules.roll.luck import luck_of
from game.rules.roll.racer import Racer
from game.rules.roll.sections import LEFT, RIGHT, Bridge, Call, Fork, Jump, Ribbon
from game.rules.roll.steering import steering_for
from game.rules.roll.thoughts import Thought
from game.rules.roll.track import Track
from tests.game.playing import THREE
from tests.game.roll.rolling import RACES, aiming, new_roll, obey, run, think

RELEASED = {
    "first-roll": "",
    "clover-run": "first-roll",
    "hop-hills": "clover-run",
    "brook-bridges": "hop-hills",
    "mesa-dash": "brook-bridges",
    "cactus-pass": "mesa-dash",
    "fools-gold": "cactus-pass",
    "sundown-gorge": "fools-gold",
    "starlight": "sundown-gorge",
    "tightrope": "starlight",
    "comet-tail": "tightrope",
    "polar-crown": "comet-tail",
    "endless": "first-roll",
}


def sections_of(name, seed, **deal):
    return Track(COURSES[name], seed, **deal).between(0, 3000)


def test_each_world_has_six_courses_and_no_released_one_opens_later_than_it_did():
    assert Counter(COURSES[name].look for name in RACES) == dict.fromkeys(LOOKS, 6)
    assert {name: COURSES[name].after for name in RELEASED} == RELEASED
    for done, name in enumerate(RACES):
        assert COURSES[name].after in ("", *RACES[:done])
        assert COURSES[name].stars_to_open <= done + 1  # the gems alone are never needed


def test_every_mechanic_is_taught_by_the_first_course_that_has_it():
    met = set()
    for name in RACES:
        here = {each for section in sections_of(name, 0, lanes=3) for each in section.mechanics}
        assert set(COURSES[name].teaches) == here & set(MECHANICS) - met, name
        met |= here
    assert met >= set(MECHANICS)
    assert [len(COURSES[name].teaches) for name in RACES[::6]] == [3, 2, 2]


@pytest.mark.parametrize("name", RACES)
def test_every_course_can_be_won_and_neither_side_wins_it_alone(name):
    for seed, league in enumerate((STROLL, BLAZE)):
        track, steering = Track(COURSES[name], seed), steering_for(THREE, league=league)
        best = run(Racer(track, steering), aiming)
        assert (best.falls, all(choice.is_best for choice in best.choices)) == (0, True)
        assert best.gems > track.gems_for_a_star
        assert best.active_s / best.seconds > 0.6
        gems = [run(Racer(track, steering), Thought(side)).gems for side in (LEFT, RIGHT)]
        assert np.mean(gems) < 0.85 * track.gems_for_a_star


def test_keys_on_a_timer_seldom_earn_a_second_star():
    second_stars = []
    for seed, name in enumerate(RACES):
        steering = steering_for(THREE, league=list(LEAGUES.values())[seed % 4])
        racer, thoughts = Racer(Track(COURSES[name], seed), steering), []
        for tick in count():
            thoughts.append(Thought(1.2 * (-1) ** (tick // (30 + 5 * seed)), 1.2))
            racer.tick(thoughts[-1])
            if racer.finished:
                break
        has_gems = racer.gems >= racer.track.gems_for_a_star
        second_stars.append(has_gems or luck_of(racer, thoughts).is_beaten)
    assert second_stars.count(True) <= 3  # one in ten at most is aimed at


@pytest.mark.parametrize("name", ["first-roll", "polar-crown", "daily", "endless"])
def test_a_seed_deals_the_same_road_again_and_another_seed_another(name):
    first, again, other = (sections_of(name, seed) for seed in (1, 1, 2))
    assert first == again != other


def test_other_sides_leave_the_order_as_it_is():
    track = Track(COURSES["polar-crown"], 3)
    own, other = (each.between(0, 3000) for each in (track, track.with_other_sides(1)))
    assert own != other
    assert [set(each.mechanics) for each in own] == [set(each.mechanics) for each in other]


def test_the_endless_course_passes_through_every_look_and_the_days_take_turns():
    assert {section.look for section in sections_of("endless", 1)} == set(LOOKS)
    days = [sections_of("daily", seed_of(date(2027, 1, day))) for day in range(1, 13)]
    assert {day[0].look for day in days} == set(LOOKS)
    assert all(len({section.look for section in day}) == 1 for day in days)


def test_racers_with_two_ways_and_with_three_get_the_same_road():
    two, three = (sections_of("vault-run", 5, ways=ways) for ways in (2, 3))
    assert [each for each in two if not isinstance(each, Fork)] == [
        each for each in three if not isinstance(each, Fork)
    ]
    forks = [each for each in three if isinstance(each, Fork)]
    assert {len(fork.offers) for fork in forks} == {3}
    assert {fork.better_side for fork in forks} == {-1, 0, 1}


def test_calls_come_only_while_learning_and_each_round_calls_every_class():
    assert not [each for each in sections_of("practice", 0) if isinstance(each, Call)]
    lanes = [each.lane for each in sections_of("practice", 0, lanes=3) if isinstance(each, Call)]
    rounds = [tuple(lanes[at : at + 3]) for at in range(0, 30, 3)]
    assert ({frozenset(each) for each in rounds}, len(set(rounds)) > 2) == (
        {frozenset(range(3))},
        True,
    )


def test_a_model_with_no_rest_meets_ribbons_in_place_of_jumps_and_bridges():
    game = think(new_roll("tightrope", ("left", "right"), is_first_visit=True), obey)
    kinds = {type(section) for section in game.track.between(0, game.track.finish)}
    assert (kinds >= {Fork, Ribbon}, kinds & {Jump, Bridge}) == (True, set())
    assert game.racer.gems >= game.track.gems_for_a_star
    assert new_roll("hop-hills", ("left", "right"), is_first_visit=True).lessons == ()
