"""A whole game of Roll: its ways of control, its ghosts and rivals, and the test for luck."""

import numpy as np
import pytest

from game.control import Control
from game.rules.roll.courses import COURSES
from game.rules.roll.luck import luck_of
from game.rules.roll.racer import Racer
from game.rules.roll.sections import Call, Fork
from game.rules.roll.steering import pairs_of, steering_for, suited_league
from game.rules.roll.thoughts import Thought, ThoughtReader
from game.rules.roll.trace import clock_text
from game.rules.roll.track import Track
from game.rules.rounds import Setup
from tests.game.playing import FIVE, THREE
from tests.game.roll.rolling import new_roll, obey, think


def test_without_intent_luck_is_beaten_about_one_time_in_twenty():
    random, beaten = np.random.default_rng(1), 0
    steering = new_roll(league="blaze").steering
    for seed in range(40):
        held = np.repeat(random.uniform(-1, 1, (100, 2)), 15, axis=0).tolist()
        thoughts = [Thought(lean, activity) for lean, activity in held]
        racer, ticks = Racer(Track(COURSES["first-roll"], seed), steering), 0
        while not racer.finished:
            racer.tick(thoughts[ticks])
            ticks += 1
        beaten += luck_of(racer, thoughts[:ticks]).is_beaten
    assert beaten <= 6  # 2 are expected, and more than 6 come once in 300 seeds


def test_luck_never_runs_on_the_players_own_road():
    course = COURSES["first-roll"]  # whose sides can be dealt in only 252 ways
    for seed in range(40):
        track = Track(course, seed)
        roads = {repr(each.between(0, each.finish)) for each in (track, *track.other_deals(19))}
        assert len(roads) == 20


def test_an_obedient_player_beats_luck_and_a_constant_one_does_not():
    assert think(new_roll("clover-run"), obey).luck.is_beaten
    assert not think(new_roll(), obey, lambda game: game.rounds == 4).luck.is_beaten
    assert not think(new_roll("clover-run"), lambda game: {"left": 1.0}).luck.is_beaten


def test_the_first_league_follows_the_scores():
    def league(right, classes=THREE):
        wrong = (1 - right) / (len(classes) - 1)
        return suited_league(classes, wrong + (right - wrong) * np.eye(len(classes))).name

    assert [league(each) for each in (0.5, 0.72, 0.9, 0.99)] == [
        "stroll",
        "cruise",
        "sprint",
        "blaze",
    ]
    assert (suited_league(THREE).name, league(0.87, ("rest", "13Hz", "17Hz", "21Hz"))) == (
        "stroll",
        "blaze",
    )


def test_the_marble_answers_a_decision_before_the_next_tick():
    game = think(new_roll(), lambda game: {}, lambda game: game.racer.seconds > 1)
    game.step()
    game.hear(Control(probabilities={"left": 1.0}))
    game.step()
    assert (game.racer.lean, game.marble.across < 0) == (0, True)


@pytest.mark.parametrize("classes", [THREE, FIVE, ("rest", "move"), ("rest", "calm")])
def test_only_calls_are_rounds_and_each_class_has_its_gate(classes):
    game, rounds = new_roll("clover-run", classes, learns=True), []

    def watched(game):
        is_called = game.racer.is_asked and isinstance(game.racer.question.section, Call)
        assert bool(game.round) == is_called
        if game.round and game.round not in rounds:
            rounds.append(game.round)
        return obey(game)

    think(game, watched)
    assert sorted(each.wanted for each in rounds) == sorted(classes)
    assert game.points == game.choices_as_aimed == game.rounds


def test_a_missed_call_spares_the_streak():
    game = new_roll("practice", learns=True)
    game.racer.purse.lengthen_streak()
    think(game, lambda game: {"rest": 1.0}, lambda game: game.rounds == 3)
    assert (game.points, game.racer.purse.streak) == (1, 1)


def test_a_first_visit_begins_with_its_lessons_which_cost_no_time():
    plain, taught = (
        think(new_roll("mesa-dash", is_first_visit=each), obey) for each in (False, True)
    )
    assert (taught.lessons, plain.lessons) == (("shortcut", "key"), ())
    assert (taught.trace, taught.clock_s - plain.clock_s) == (
        plain.trace,
        pytest.approx(9, abs=0.11),
    )


def test_a_rival_races_the_same_road_and_the_game_waits_for_both():
    game = new_roll(seed=None, rival=Setup(classes=("rest", "move")))
    assert game.rival.track.between(0, 999) == game.track.between(0, 999)
    while not game.over:
        theirs = Control(probabilities={"rest": 0.45, "move": 0.55})
        game.hear(Control(probabilities=obey(game), rival=theirs))
        for _ in range(12):
            game.step()
    assert game.rival.racer.finished
    assert game.racer.seconds < game.rival.racer.seconds
    assert (game.points, game.rival_points) == (10, 5)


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
    assert (game.points, game.rounds, game.racer.gems) == (10, 10, 51)


def test_pictures_steer_and_flash_only_while_something_is_asked():
    game, seen = new_roll(classes=("nontarget", "target")), None
    while not game.over:
        flash, evidence = game.flasher.flash, ()
        assert flash is None or game.racer.is_counting
        if flash and flash != seen:
            seen, evidence = flash, ((flash.picture, 1.5 if flash.picture == game.intent else -1),)
        game.hear(Control(evidence=evidence))
        for _ in range(4):
            game.step()
    assert (game.points, game.racer.gems > game.track.gems_for_a_star) == (10, True)


def test_the_best_ghost_repeats_the_run_that_it_was_taken_from():
    game = new_roll(best=think(new_roll(), obey).trace)
    gaps = []

    def watched(game):
        gaps.append(abs(game.best_marble.distance - game.marble.distance))
        section = game.racer.section
        if isinstance(section, Fork) and section.spread(game.marble.distance) > 3:
            assert game.best_marble.across * game.marble.across > 9
        return obey(game)

    think(game, watched)
    assert max(gaps) < 1.5
    assert game.setup.best.score_at(999) == game.racer.purse.score


def test_the_clock_never_shows_sixty_seconds():
    assert [clock_text(each) for each in (7.04, 59.96, 67.3)] == ["0:07.0", "1:00.0", "1:07.3"]


@pytest.mark.parametrize(("movement", "middle"), [("move", -1), ("left", 1)])
def test_a_lead_of_rest_moves_the_middle_of_a_fork_half_way_towards_it(movement, middle):
    even = ((0.8, 0.2), (0.2, 0.8))
    assert steering_for(("rest", movement), even).lean_bias == pytest.approx(0)
    assert steering_for(("rest", movement), even, rest_lead=2).lean_bias == pytest.approx(middle)
