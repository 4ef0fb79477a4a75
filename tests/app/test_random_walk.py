"""Activities overlap in a random order, and nothing that was saved is lost.

`MUBALL_WALKS=200` takes so many walks, each longer than the usual ones.
"""

import multiprocessing
import os

import pytest

from acquisition.files.reading import read_recording
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.model_file import save_model
from tests.app.walker import MOVES, Walker

LONG_WALKS = int(os.environ.get("MUBALL_WALKS", 0))
SEEDS, STEPS = (range(100, 100 + LONG_WALKS), 100) if LONG_WALKS else (range(2), 50)


@pytest.fixture(scope="session")
def short_calibration_path(tmp_path_factory):
    path = tmp_path_factory.mktemp("short") / "short.vhdr"
    simulate_calibration(cued(rounds=3, practice=False, seed=1), path, skill=0.9, seed=1)
    return path


@pytest.fixture
def walker_for(user, short_calibration_path, model_path, trained, switch_model, spot_model):
    def furnish(player):
        player.import_recording(read_recording(short_calibration_path), {})
        for model in (spot_model, switch_model, trained()):
            save_model(model, player.new_model_path())

    user.freeze()
    return lambda seed: Walker(user, seed, short_calibration_path, model_path, furnish)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_random_walk_loses_nothing_and_raises_nothing(user, walker_for, seed, record_property):
    walker = walker_for(seed)
    for _ in range(STEPS):
        walker.step()
    tape = game.tape.path if (game := user.session.game_now) and game.tape else None
    user.window.close_now()  # the fixtures then look for threads and for logged exceptions
    walker.ledger.check(tape)
    walker.ledger.check_that_all_opens()
    assert multiprocessing.active_children() == []
    assert len(walker.overlaps) > len(MOVES) / 2
    record_property("overlaps", {" + ".join(pair): n for pair, n in walker.overlaps.items()})


def test_the_ledger_notices_a_model_that_is_written_over(user, walker_for):
    walker = walker_for(0)
    walker.step("click_the_sidebar")
    newest, older, _ = user.session.player.models()
    newest.path.write_bytes(older.path.read_bytes())
    with pytest.raises(AssertionError, match=newest.path.name):
        walker.step("click_the_sidebar")
