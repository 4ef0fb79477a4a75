from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from calibration.coached.protocol import coached
from calibration.coached.score import Ending, RunningScore
from calibration.looks import LOOK_AFTER_ROUNDS
from calibration.running import Show
from game.rules.roll.lanes import Lanes
from tests.calibration.bench import Bench

CLASSES = ("rest", "left", "right")


def test_the_first_cue_comes_after_an_unlabelled_rest_and_every_round_is_balanced():
    bench = Bench(coached(rounds=3, seed=0))
    bench.run(100)
    assert bench.times_of(Show.IMAGERY)[0] == pytest.approx(31, abs=0.05)
    assert bench.runner.baseline.length == pytest.approx(3000, abs=2)
    assert [sorted(bench.labels[at : at + 3]) for at in (0, 3, 6)] == [sorted(CLASSES)] * 3
    assert bench.runner.finished


def test_a_pause_starts_the_rest_again_and_the_trials_wait_while_held():
    bench = Bench(coached(baseline_s=5, seed=0))
    bench.runner.held = True
    bench.run(3)
    bench.runner.pause()
    bench.runner.resume()
    bench.run(10)
    assert (bench.runner.baseline.sample, bench.times_of(Show.CROSS)) == (
        pytest.approx(300, abs=2),
        [],
    )
    bench.runner.held = False
    bench.run(3)
    bench.runner.end_after(0)
    bench.run(10)
    assert (len(bench.labels), bench.runner.finished) == (1, True)


def scored(right_shares, random, answers=CLASSES):
    """A round for each share. A trial is wholly right with that chance, or else a guess."""
    score = RunningScore(CLASSES)
    for share in right_shares:
        for label in CLASSES:
            command = label if random.random() < share else random.choice(answers)
            score.add(label, [command] * 10, np.tile(np.eye(3)[CLASSES.index(command)], (10, 1)))
    return score


def test_the_score_is_balanced_and_forgets_rounds_older_than_ten():
    assert scored([0] * 4, np.random.default_rng(0), ["rest"]).value == pytest.approx(1 / 3)
    assert scored([0] * 5 + [1] * 10, np.random.default_rng(0)).value == 1


def test_another_thread_never_sees_half_a_round():
    score, decision = RunningScore(CLASSES), np.array([[0.8, 0.1, 0.1]])

    def coach():
        for label in CLASSES * 150:
            score.add(label, [label], decision)

    seen = set()
    with ThreadPoolExecutor(1) as pool:
        adding = pool.submit(coach)
        while not adding.done():
            seen.add(standing := score.standing)
            assert standing.interval[0] <= score.interval[0] <= (score.value or 1)
    adding.result()
    assert all((len(each.history) < 2) == (each.interval == (0, 1)) for each in seen)


def test_it_ends_on_a_clear_or_a_level_score_and_goes_on_while_it_rises():
    random = np.random.default_rng(0)
    assert scored([1] * 6, random).ending() is Ending.CLEAR
    assert scored([0] * 9, random, ["rest"]).ending() is None
    assert scored([0] * 12, random, ["rest"]).ending() is Ending.LEVEL
    assert scored([0] * 9 + [1] * 3, random, ["rest"]).ending() is None


def test_a_fair_interval_is_not_clear_while_luck_does_as_well_too_often():
    score = RunningScore(("rest", "move"))
    for label in score.classes * 6:
        score.add(label, [label] * 9 + ["left"], np.full((10, 2), 0.5))
    assert score.interval[0] > 0.7
    assert (score.p_value, score.ending()) == (pytest.approx(13 / 2**12), None)


def test_guessing_is_hardly_ever_called_clear():
    random = np.random.default_rng(0)
    endings = [scored([0] * LOOK_AFTER_ROUNDS[0], random).ending() for _ in range(300)]
    assert endings.count(Ending.CLEAR) <= 1


def test_movements_part_only_if_they_are_told_from_each_other():
    score = RunningScore(CLASSES)
    for _ in range(6):
        score.add("rest", ["rest"], np.array([[0.8, 0.1, 0.1]]))
        for movement in ("left", "right"):
            score.add(movement, ["left"], np.array([[0.1, 0.5, 0.4]]))
    assert (score.value, score.movements_part) == (pytest.approx(2 / 3), False)
    assert scored([1] * 6, np.random.default_rng(0)).movements_part


def test_the_ball_moves_into_the_lane_of_the_likeliest_class():
    lanes = Lanes(("rest", "left", "right", "feet"))
    assert (lanes.order, lanes.lane) == (("left", "rest", "feet", "right"), "rest")
    lanes.follow(np.array([0.1, 0.6, 0.2, 0.1]), seconds=0.1)
    assert lanes.lane == "rest"
    lanes.follow(np.array([0.1, 0.6, 0.2, 0.1]), seconds=3)
    assert lanes.lane == "left"
