"""Gems, goals, the shop and the course of the day, and the file that keeps them."""

import json
import shutil
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import pytest

from acquisition.errors import MuballError
from app.flows.play.options import PlayOptions
from app.flows.play.rewards import goals_after, reward
from app.library.history import add_to_history, read_history
from app.library.library import Library
from app.library.progress import Progress, roll_path
from app.library.wallet import Wallet
from game.rules.roll.courses import seed_of
from game.rules.roll.shop import ITEMS, Outfit
from tests.app.play.runs import RUN, TRACE

STORED = Path(__file__).parents[2] / "stored"
SCORED = replace(RUN, choices=10, score=500, league="stroll", gems_on_the_way=50, longest_streak=2)


@pytest.fixture
def player():
    return Library().last_player()


def test_goals_are_what_the_player_has_done_twice_lately(player):
    assert [goal.target for goal in goals_after([], False)] == [3, 55, 100]
    for streak in (12, 11, 4, 9, 5, 6, 2):
        add_to_history(player.history_path, replace(SCORED, longest_streak=streak, gems=5 * streak))
    add_to_history(player.history_path, replace(SCORED, longest_streak=7, choices=7))
    add_to_history(player.history_path, replace(SCORED, longest_streak=30, simulated=True))
    history = read_history(player.history_path)
    assert [goal.target for goal in goals_after(history, False)] == [6, 60, 100]


def test_a_run_wins_its_gems_and_those_of_its_goals_unless_it_does_not_count(player):
    good = replace(SCORED, longest_streak=3)
    assert (reward(player, good, None).gems, Wallet(player, False).gems) == (0, 0)
    won = reward(player, good, TRACE)
    assert (list(won.goals.values()), won.opened) == (
        [True, False, False],
        ("Clover run", "Endless"),
    )
    assert (won.gems, Wallet(player, False).gems, Wallet(player, True).gems) == (30, 30, 0)


def test_the_course_of_the_day_pays_double_once_a_day_and_earns_no_stars(player):
    daily, today = replace(SCORED, course="daily"), date.today()
    days = (today - timedelta(1), today, today)
    won = [reward(player, daily, replace(TRACE, seed=seed_of(day))) for day in days]
    assert ([each.gems for each in won], Progress(player, False).stars) == ([30, 30, 15], 0)
    setup = PlayOptions(course="daily", seed=1).setup_for(("rest", "move"))
    assert setup.seed == seed_of(today)


def test_the_shop_takes_gems_once_and_refuses_what_is_too_dear(player):
    wallet = Wallet(player, False)
    wallet.earn(100)
    with pytest.raises(MuballError, match="40 more gems"):
        wallet.wear(ITEMS["bee"])
    for name in ("cherry", "sea-glass", "cherry"):
        wallet.wear(ITEMS[name])
    later = Wallet(player, False)
    assert (later.gems, later.outfit) == (40, Outfit(marble="cherry"))


def test_a_best_score_keeps_its_ghost_and_each_league_its_best_time(player):
    progress, other = Progress(player, False), replace(TRACE, seed=4)
    progress.add(SCORED, TRACE)
    progress.add(replace(SCORED, score=400, seconds=30, league="blaze"), other)
    record = Progress(player, False).record("first-roll")
    assert (record.best_score, record.ghost, record.best_seconds) == (500, TRACE, 30)
    assert record.seconds_by_league == {"stroll": 60, "blaze": 30}


def test_version_1_keeps_its_stars_and_times_and_its_gems_fill_the_wallet(player):
    shutil.copy(STORED / "v2" / "roll.json", roll_path(player))
    assert Wallet(player, True).gems == 20
    reward(player, replace(SCORED, simulated=True, gems=3), TRACE)
    record = Progress(player, True).record("first-roll")
    assert (len(record.stars), record.best_seconds, Wallet(player, True).gems) == (3, 41.3, 23)
    assert json.loads(roll_path(player).read_text())["muball_format"] == 2


def test_games_of_version_2_open_whole_and_set_goals():
    history = read_history(STORED / "v3" / "games.json")
    assert [(each.league, each.longest_streak, each.score > 0) for each in history] == [
        ("blaze", 10, True)
    ] * 2
    assert goals_after(history, simulated=True)[0].target == 8


def test_version_2_opens_whole_and_an_unknown_item_or_league_does_no_harm(player):
    document = json.loads((STORED / "v3" / "roll.json").read_text())
    document["simulated_wallet"]["outfit"]["sky"] = "of-a-later-muball"
    document["simulated_wallet"]["leagues"]["calm"] = "warp"
    roll_path(player).write_text(json.dumps(document))
    wallet, record = Wallet(player, True), Progress(player, True).record("first-roll")
    assert (wallet.outfit, wallet.owns(ITEMS["cherry"])) == (Outfit(marble="cherry"), True)
    assert (wallet.league_for("steer"), wallet.league_for("calm")) == ("blaze", "")
    assert record.ghost.score_at(999) == record.best_score > 0
    assert (record.ghost.league, list(record.seconds_by_league)) == ("blaze", ["blaze"])
