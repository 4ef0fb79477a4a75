import subprocess
import sys

from acquisition.classes import CLASS_FACTS, ClassFacts, any_closes_eyes, facts_of

# In a process of its own, since the lists of classes are made from the table as they are imported.
WITH_A_NEW_CLASS = """
from acquisition.classes import CLASS_FACTS, ClassFacts

CLASS_FACTS["sums"] = ClassFacts("Sums", "sums arithmetic", reaction_s=2.0)

from acquisition.labels import class_of
from acquisition.schedules import parse_schedule
from acquisition.simulation.player import INTENTS, SimulatedPlayer
from app.flows.play.keys.key_map import parse_key_map
from assets import palette
from game.rules.catch import directions_of
from game.rules.roll.steering import steering_for

assert class_of("Arithmetic task", {}) == "sums"
assert parse_schedule("rest 4, sums 4").steps[1] == ("sums", 4)
assert parse_key_map("sums=space") == {"sums": "space"}
assert "sums" in INTENTS
assert SimulatedPlayer().produce(10, "sums").shape[1] == 10
assert palette.class_colour("sums") == palette.VIOLET
assert directions_of(("rest", "sums")) == {"rest": 0, "sums": 1}
assert steering_for(("rest", "sums")).reaction_s == 2
"""


def test_a_new_class_needs_only_its_row():
    run = subprocess.run([sys.executable, "-c", WITH_A_NEW_CLASS], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


def test_a_name_with_no_row_is_its_own_title():
    assert facts_of("dog") == ClassFacts("dog")
    assert (any_closes_eyes(["rest", "dog"]), any_closes_eyes(["rest", "calm"])) == (False, True)


def test_no_word_stands_for_two_classes():
    words = [word for facts in CLASS_FACTS.values() for word in facts.words.split()]
    assert len(words) == len(set(words))
