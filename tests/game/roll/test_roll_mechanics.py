"""What each thing on the road does."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from game.rules.roll.courses import COURSES
from game.rules.roll.events import Event
from game.rules.roll.leagues import BLAZE, SPRINT, STROLL
from game.rules.roll.questions import WhichSide
from game.rules.roll.racer import Racer
from game.rules.roll.sections import LEFT, RIGHT, Fork
from game.rules.roll.steering import steering_for
from game.rules.roll.thoughts import Thought
from game.rules.roll.track import Track
from tests.game.playing import THREE
from tests.game.roll.rolling import aiming, going_for, missing, racer_on, run


def test_a_faint_signal_is_waited_for_and_no_signal_is_never_chosen_for():
    clear, faint = (run(racer_on("plain | plain"), Thought(lean)) for lean in (1.0, 0.05))
    assert [each.choices[0].side for each in (clear, faint)] == [RIGHT, RIGHT]
    assert (faint.seconds > clear.seconds + 3, faint.purse.score < clear.purse.score) == (
        True,
        True,
    )
    silent = racer_on("3 gems | mud")
    for _ in range(600):
        silent.tick(Thought())
    assert (silent.choices, silent.distance < silent.section.split) == ([], True)


@pytest.mark.parametrize("lean", [-0.6, -0.05])
def test_earlier_forks_do_not_move_the_middle(lean):
    def leaning(racer):
        return Thought(lean if len(racer.choices) == 15 else -1.0)

    choices = run(racer_on(*["3 gems | mud"] * 16), leaning).choices
    assert [choice.side for choice in choices] == [LEFT] * 16


def test_a_brief_slip_is_outweighed():
    racer = racer_on("plain | plain")
    run(racer, lambda racer: Thought(-1.0 if 0 < racer.waited < 0.07 else 0.7))
    assert racer.choices[0].side == RIGHT


@pytest.mark.parametrize("entry", ["6 gems | mud", "ribbon"])
def test_what_the_road_holds_never_steers(entry):
    leans = np.random.default_rng(0).uniform(-1, 1, 3000)
    racers = [racer_on(entry, seed=seed) for seed in range(6)]
    choices = [run(r, lambda r: Thought(leans[round(10 * r.seconds)])).choices[0] for r in racers]
    assert (len({each.side for each in choices}), len({each.is_best for each in choices})) == (1, 2)


def test_offers_cost_time_or_gems():
    plain, boost, mud = (
        run(racer_on(f"{offer} | thorns"), going_for(offer)).seconds
        for offer in ("plain", "boost", "mud")
    )
    assert boost + 0.3 < plain < mud - 1.2
    pricked = run(
        racer_on("thorns | plain", "5 gems | plain", "thorns | plain"), going_for("thorns")
    )
    assert pricked.gems == 3


def test_a_ribbon_pays_for_as_long_as_the_marble_keeps_to_it():
    def until(distance):
        return lambda racer: aiming(racer, 1.0 if racer.distance < distance else -1.0)

    gems = [run(racer_on("ribbon"), until(distance)).gems for distance in (0, 55, 100)]
    assert gems[0] == 0 < gems[1] < gems[2] == 6
    assert not run(racer_on("ribbon"), Thought()).choices[0].is_best


def test_a_faster_league_has_narrower_ribbons_and_pays_more():
    faint = [
        run(racer_on("ribbon", league=each), lambda r: aiming(r, 0.1)) for each in (STROLL, BLAZE)
    ]
    assert [each.gems for each in faint] == [6, 0]
    slow, fast = (run(racer_on("ribbon", league=each), aiming) for each in (STROLL, BLAZE))
    assert (fast.seconds < slow.seconds / 2, fast.purse.score) == (True, 2 * slow.purse.score)


def test_brambles_take_gems_from_the_wrong_side_only():
    clear, torn = (run(racer_on("ribbon", "brambles"), each) for each in (aiming, missing(1)))
    assert (clear.gems, torn.gems) == (10, 3)


def test_wind_needs_a_stronger_thought_ice_an_earlier_one_and_a_mirror_the_other_one():
    def gems(entry, thought):
        racer = run(racer_on(entry), thought)
        return racer.gems / racer.track.gems_before(racer.distance)

    def late(racer):
        return aiming(racer, 1.0 if racer.distance > 40 else -1.0)

    assert (gems("ribbon", lambda r: aiming(r, 0.15)), gems("wind", aiming)) == (1, 1)
    assert gems("wind", lambda racer: aiming(racer, 0.15)) == 0
    assert gems("ice", late) < gems("ribbon", late)
    side = racer_on("mirror").track.section_at(20).side
    assert [gems("mirror", Thought(lean)) for lean in (side, -side)] == [0, 1]


def test_a_streak_multiplies_a_miss_spills_the_pot_and_a_bank_saves_it():
    track = ("ribbon",) * 4 + ("bank | ride", "ribbon", "ribbon")
    plain = 6 * 12  # the points of one ribbon

    def score(kind, *misses):
        def thought(racer):
            return (missing(*misses) if len(racer.choices) != 4 else going_for(kind))(racer)

        racer = run(racer_on(*track), thought)
        return racer.purse.score // plain  # which drops the fork's few points for swiftness

    assert (score("ride"), score("bank")) == (1 + 2 + 3 + 4 + 5 + 5, 1 + 2 + 3 + 4 + 1 + 2)
    assert (score("ride", 5), score("bank", 5)) == (4 + 1, 1 + 2 + 3 + 4 + 1)


def test_a_shield_forgives_one_miss():
    track = ("shield | mud", "ribbon", "ribbon", "ribbon")
    once, twice = (run(racer_on(*track), missing(*misses)) for misses in ((2,), (2, 3)))
    assert (once.purse.longest_streak, once.purse.biggest_pot > 0) == (3, True)
    assert twice.purse.biggest_pot == 0


def test_a_magnet_draws_in_the_next_ribbon_alone():
    racer = run(racer_on("magnet | mud", "ribbon", "ribbon"), missing(1, 2))
    assert (racer.gems, racer.purse.longest_streak) == (6, 2)


def test_a_poorer_branch_spares_the_streak_and_a_bad_one_ends_it():
    racers = (racer_on("ribbon", f"5 gems | {other}", "ribbon") for other in ("1 gem", "mud"))
    assert [run(racer, missing(1)).purse.longest_streak for racer in racers] == [2, 1]


def test_a_shortcut_opens_only_to_a_clear_signal_and_a_shut_gate_spares_the_streak():
    track = ("ribbon", "shortcut | 3 gems")
    clear, faint = (run(racer_on(*track), going_for("shortcut", each)) for each in (1.0, 0.4))
    safe = run(racer_on(*track), going_for("gems", 0.4))
    assert [each.gems - 6 for each in (clear, safe, faint)] == [8, 3, 0]
    assert [each.choices[1].is_best for each in (clear, safe, faint)] == [True, True, False]
    assert (faint.choices[1].branch, faint.purse.longest_streak) == (safe.choices[1].side, 1)


def test_a_vault_opens_to_the_key_and_without_it_the_other_way_is_the_right_one():
    def without_key(kind):
        return lambda racer: going_for(kind)(racer) if racer.choices else aiming(racer, -1.0)

    assert run(racer_on("key"), aiming).gems == 4 + 10
    locked, other = (run(racer_on("key"), without_key(kind)) for kind in ("locked", "gems"))
    assert [(each.gems, each.choices[1].is_best) for each in (locked, other)] == [
        (0, False),
        (3, True),
    ]


def test_a_chest_is_full_about_half_of_the_time_and_is_never_a_mistake():
    racers = [run(racer_on("chest | 3 gems", seed=seed), going_for("chest")) for seed in range(20)]
    assert ({each.gems for each in racers}, {each.choices[0].is_best for each in racers}) == (
        {0, 9},
        {True},
    )


def test_a_jump_reaches_more_gems_the_more_it_is_charged():
    gems = [run(racer_on("jump"), Thought(activity=each)).gems for each in (-1, 0.25, 1)]
    assert gems == [0, 2, 4]


def test_a_bridge_rewards_rest_and_a_fall_costs_time_but_not_the_run():
    still, restless = (run(racer_on("bridge"), Thought(activity=each)) for each in (0.1, 1.3))
    assert (still.falls, still.gems, restless.falls) == (0, 3, 1)
    assert (restless.gems < still.gems, restless.seconds > still.seconds + 1) == (True, True)


def test_no_thought_changes_the_outcome_while_the_time_counts_as_idle():
    """So `active_s` leaves nothing out. Each of its ticks does move a bar or the marble."""

    def garbled(racer):
        question = racer.question
        will_count = question and question.is_open and question.seconds > 0.85
        return aiming(racer) if will_count or isinstance(question, WhichSide) else Thought(1, 1)

    def outcome(thought):
        racer = run(
            Racer(Track(COURSES["polar-crown"], 1), steering_for(THREE, league=SPRINT)), thought
        )
        return racer.purse.score, racer.seconds, racer.active_s

    score, seconds, active_s = outcome(aiming)
    assert outcome(garbled) == (score, seconds, active_s)
    assert 0.75 < active_s / seconds < 0.95


@given(
    st.lists(st.tuples(st.floats(0.01, 1), st.sampled_from([-1, 1]), st.floats(-2, 2)), min_size=1),
    st.integers(0, 99),
)
def test_any_thoughts_reach_the_finish_with_every_fork_chosen_before_its_split(thoughts, seed):
    racer, ticks = Racer(Track(COURSES["daily"], seed), steering_for(THREE, league=BLAZE)), 0
    while not racer.finished:
        size, sign, activity = thoughts[ticks % len(thoughts)]
        before, ticks = racer.distance, ticks + 1
        racer.tick(Thought(size * sign + 1e-6, activity))
        assert racer.distance >= before
        assert (min(racer.gems, racer.purse.score, racer.purse.pot) >= 0, ticks < 2500) == (
            True,
            True,
        )
        if Event.CHOSE in racer.events and isinstance(fork := racer.choices[-1].fork, Fork):
            assert before < fork.split
    ways = [each for each in racer.track.between(0, racer.distance) if hasattr(each, "is_good")]
    assert [each.fork.start for each in racer.choices] == [each.start for each in ways]
