from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from game.control import Control
from game.rules.roll.courses import COURSES, LOOKS
from game.rules.roll.luck import luck_of
from game.rules.roll.racer import Event, Racer
from game.rules.roll.sections import LEFT, RIGHT, Fork
from game.rules.roll.steering import pairs_of, steering_for
from game.rules.roll.thoughts import Thought, ThoughtReader
from game.rules.roll.trace import clock_text
from game.rules.roll.track import Track
from tests.game.playing import FIVE, THREE
from tests.game.roll.rolling import new_roll, obey, think

RACES = [name for name, course in COURSES.items() if not course.is_endless]


def racer_on(*track):
    return Racer(Track(replace(COURSES["first-roll"], track=track)), steering_for(THREE))


def run(racer, thought):
    while not racer.finished:
        assert racer.seconds < 900
        racer.tick(thought(racer) if callable(thought) else thought)
    return racer


def best_thought(racer):
    if isinstance(racer.section, Fork):
        return Thought(racer.section.better_side)
    return Thought(activity=1.0 if racer.is_asked else 0.0)


def test_there_are_twelve_courses_in_three_looks_and_each_opens_after_an_earlier_one():
    assert Counter(COURSES[name].look for name in RACES) == dict.fromkeys(LOOKS, 4)
    assert [COURSES[name].after for name in RACES] == ["", *RACES[:-1]]
    for done, name in enumerate(RACES):
        assert COURSES[name].stars_to_open <= 1.5 * done  # the gems alone are never needed


@pytest.mark.parametrize("name", RACES)
def test_every_course_can_be_won_and_neither_side_wins_it_alone(name):
    track, steering = Track(COURSES[name]), steering_for(THREE)
    best = run(Racer(track, steering), best_thought)
    assert (best.falls, all(choice.is_best for choice in best.choices)) == (0, True)
    assert best.gems > track.gems_for_a_star
    for side in (LEFT, RIGHT):
        biased = run(Racer(track, steering), Thought(side))
        assert biased.gems < track.gems_for_a_star
        assert np.mean([choice.is_best for choice in biased.choices]) <= 2 / 3


def test_a_faint_signal_is_waited_for_and_no_signal_is_never_chosen_for():
    clear, faint = (run(racer_on("plain | plain"), Thought(lean)) for lean in (1.0, 0.05))
    assert [each.choices[0].side for each in (clear, faint)] == [RIGHT, RIGHT]
    assert faint.seconds > clear.seconds + 3
    silent = racer_on("3 gems | mud")
    for _ in range(600):
        silent.tick(Thought())
    assert (silent.choices, silent.distance < silent.section.split) == ([], True)


@pytest.mark.parametrize("lean", [-0.6, -0.05])
def test_earlier_forks_do_not_move_the_middle(lean):
    def leaning(racer):
        return Thought(lean if len(racer.choices) == 15 else -1.0)

    forks = ("3 gems | mud", "mud | 3 gems") * 8
    assert [choice.side for choice in run(racer_on(*forks), leaning).choices] == [LEFT] * 16


def test_a_brief_slip_is_outweighed():
    racer = racer_on("plain | plain")
    run(racer, lambda racer: Thought(-1.0 if 0 < racer.waited < 0.07 else 0.7))
    assert racer.choices[0].side == RIGHT


def test_offers_cost_time_or_gems():
    plain, boost, mud = (
        run(racer_on(f"{offer} | plain"), Thought(-1)).seconds
        for offer in ("plain", "boost", "mud")
    )
    assert boost + 0.5 < plain < mud - 2
    pricked = run(racer_on("thorns | plain", "5 gems | plain", "thorns | plain"), Thought(-1))
    assert pricked.gems == 3


def test_a_jump_reaches_more_gems_the_more_it_is_charged():
    gems = [run(racer_on("jump"), Thought(activity=each)).gems for each in (-1, 0.25, 1)]
    assert gems == [0, 2, 4]


def test_a_bridge_rewards_rest_and_a_fall_costs_time_but_not_the_run():
    still, restless = (run(racer_on("bridge"), Thought(activity=each)) for each in (0.1, 1.3))
    assert (still.falls, still.gems, restless.falls) == (0, 3, 1)
    assert (restless.gems < still.gems, restless.seconds > still.seconds + 1) == (True, True)


@given(
    st.lists(st.tuples(st.floats(0.01, 1), st.sampled_from([-1, 1]), st.floats(-2, 2)), min_size=1)
)
def test_any_thoughts_reach_the_finish_with_every_fork_chosen_before_its_split(thoughts):
    racer, ticks = Racer(Track(COURSES["first-roll"]), steering_for(THREE)), 0
    while not racer.finished:
        size, sign, activity = thoughts[ticks % len(thoughts)]
        before, ticks = racer.distance, ticks + 1
        racer.tick(Thought(size * sign + 1e-6, activity))
        assert (racer.distance >= before, racer.gems >= 0, ticks < 1500) == (True, True, True)
        if Event.CHOSE in racer.events:
            assert before < racer.choices[-1].fork.split
    assert len(racer.choices) == 5


def test_the_offers_never_steer():
    leans = np.random.default_rng(0).uniform(-1, 1, 3000)

    def side(fork):
        return run(racer_on(fork), lambda racer: Thought(leans[round(10 * racer.seconds)])).choices

    assert side("6 gems | mud")[0].side == side("mud | 6 gems")[0].side


def test_without_intent_luck_is_beaten_about_one_time_in_twenty():
    random, track, beaten = np.random.default_rng(1), Track(COURSES["first-roll"]), 0
    for _ in range(40):
        held = np.repeat(random.uniform(-1, 1, (100, 2)), 15, axis=0).tolist()
        thoughts = [Thought(lean, activity) for lean, activity in held]
        racer, ticks = Racer(track, steering_for(THREE)), 0
        while not racer.finished:
            racer.tick(thoughts[ticks])
            ticks += 1
        beaten += luck_of(racer, thoughts[:ticks]).is_beaten
    assert beaten <= 6  # 2 are expected, and more than 6 come once in 300 seeds


def test_an_obedient_player_beats_luck_and_a_constant_one_does_not():
    assert think(new_roll("clover-run"), obey).luck.is_beaten
    assert not think(new_roll(), obey, lambda game: game.rounds == 4).luck.is_beaten
    assert not think(new_roll("clover-run"), lambda game: {"left": 1.0}).luck.is_beaten


def leans(move, confusion=()):
    reader = ThoughtReader(steering_for(("rest", "move"), confusion))
    return [reader.read({"rest": 1 - p, "move": p}).lean for p in move]


def test_a_timid_or_biased_decoder_gives_much_the_same_evidence_as_a_bold_one():
    quiet_switch = ((0.92, 0.08), (0.66, 0.34))
    for found in (leans([0.001, 0.999]), leans([0.3, 0.7]), leans([0.14, 0.5], quiet_switch)):
        assert found == pytest.approx([-1, 1], abs=0.21)


def test_what_a_decision_counts_for_does_not_depend_on_those_before_it():
    assert leans([0.99] * 600 + [0.6])[-1] == leans([0.5] * 600 + [0.6])[-1] == leans([0.6])[0]


def test_the_pair_is_the_one_kept_apart_best():
    hands_blur = ((0.8, 0.1, 0.1), (0.3, 0.35, 0.35), (0.1, 0.4, 0.5))
    rest_blurs = ((0.34, 0.33, 0.33), (0.3, 0.6, 0.1), (0.3, 0.1, 0.6))
    best = [pairs_of(THREE, each)[0] for each in (hands_blur, rest_blurs, ())]
    assert [(pair.left, pair.right) for pair in best] == [("rest", "right"), *[THREE[1:]] * 2]
    assert len(pairs_of(FIVE)) == 10


@pytest.mark.parametrize(
    ("classes", "pair"),
    [(("rest", "move"), None), (("rest", "calm"), None), (FIVE, ("feet", "hands")), (THREE, None)],
)
def test_every_set_of_classes_steers(classes, pair):
    game = think(new_roll(classes=classes, pair=pair), obey)
    assert (game.points, game.rounds, game.racer.gems) == (5, 5, 20)


def test_pictures_steer_and_flash_only_while_something_is_asked():
    game, seen = new_roll(classes=("nontarget", "target")), None
    while not game.over:
        flash, evidence = game.flasher.flash, ()
        assert flash is None or game.racer.is_asked
        if flash and flash != seen:
            seen, evidence = flash, ((flash.picture, 1.5 if flash.picture == game.intent else -1),)
        game.hear(Control(evidence=evidence))
        for _ in range(4):
            game.step()
    assert (game.points, game.racer.gems) == (5, 20)


def test_the_best_ghost_repeats_the_run_that_it_was_taken_from():
    game = new_roll(best=think(new_roll(), obey).trace)
    gaps = []

    def watched(game):
        gaps.append(abs(game.best_marble.distance - game.marble.distance))
        if game.racer.side and game.racer.section.spread(game.marble.distance) > 3:
            assert game.best_marble.across * game.marble.across > 9
        return obey(game)

    think(game, watched)
    assert max(gaps) < 1.5


def test_the_endless_course_is_new_for_each_seed_and_passes_through_every_look():
    first, again, other = (Track(COURSES["endless"], seed).between(0, 2100) for seed in (1, 1, 2))
    assert first == again != other
    assert {section.look for section in first} == set(LOOKS)
    sides = [each.better_side for each in first if isinstance(each, Fork)]
    assert set(sides) == {LEFT, RIGHT}


def test_the_clock_never_shows_sixty_seconds():
    assert [clock_text(each) for each in (7.04, 59.96, 67.3)] == ["0:07.0", "1:00.0", "1:07.3"]


@pytest.mark.parametrize("course", ["first-roll", "tightrope", "comet-tail"])
def test_a_model_with_no_rest_meets_only_forks_on_a_road_of_the_same_length(course):
    game, whole = think(new_roll(course, ("left", "right")), obey), new_roll(course).track
    met = {moment.event for moment in game.moments}
    assert not met & {Event.TOOK_OFF, Event.BRIDGE}
    assert (game.track.finish, game.points) == (whole.finish, whole.forks_before(whole.finish))
    assert game.track.gems_for_a_star <= game.racer.gems
    assert game.track.gems_for_a_star < whole.gems_for_a_star


@pytest.mark.parametrize(("movement", "middle"), [("move", -1), ("left", 1)])
def test_a_lead_of_rest_moves_the_middle_of_a_fork_half_way_towards_it(movement, middle):
    even = ((0.8, 0.2), (0.2, 0.8))
    assert steering_for(("rest", movement), even).lean_bias == pytest.approx(0)
    assert steering_for(("rest", movement), even, rest_lead=2).lean_bias == pytest.approx(middle)
