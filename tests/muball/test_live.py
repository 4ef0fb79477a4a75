"""`muball.live` on real sources, by the real clock."""

import sys
import threading
import time
from dataclasses import replace
from itertools import islice

import numpy as np
import pytest

import muball
from acquisition.files.brainvision import write_recording
from acquisition.sources.remembered import BoardSettings, DeviceSetup
from acquisition.sources.simulator import SimulatorSource
from app.library.devices import remember_device
from app.library.library import Library
from tests.devices.emotiv import SENSORS
from tests.devices.outlets import takes_turns_with_markers
from tests.waiting import wait_for

pytestmark = pytest.mark.real_time


def model_for(channels, classes=("rest", "left")):
    simulated = muball.simulate(classes, trials=3, seed=1)
    rewired = simulated.signal[7 : 7 + len(channels)]  # from C3 on
    layout = replace(simulated.layout, channels=tuple(channels))
    return muball.train(replace(simulated, layout=layout, signal=rewired), method="lda")


@pytest.fixture(scope="module")
def model():
    return model_for(["C3", "Cz", "C4"])


@pytest.mark.parametrize("task", ["steer", "calm", "spot"])
def test_a_replay_gives_the_decisions_of_predict_and_then_ends(task, request, tmp_path):
    if task == "spot":
        recording = request.getfixturevalue("pictures")
        model = muball.train(recording, method="hdca", channels="Pz,Cz")
    else:
        recording = muball.simulate(["rest", "calm" if task == "calm" else "left"], 3, seed=1)
        model = muball.train(recording)
    start = recording.events[0].sample
    events = tuple(replace(e, sample=e.sample - start) for e in recording.events[:6])
    piece = replace(recording, signal=recording.signal[:, start : start + 750], events=events)
    write_recording(piece, tmp_path / "piece.vhdr")
    with muball.live(model, f"replay:{tmp_path / 'piece.vhdr'}") as decisions:
        heard = list(decisions)
        assert decisions.ended
        assert (decisions.latest.command, decisions.latest.held) == (model.classes[0], True)
    expected = model.predict(tmp_path / "piece.vhdr")
    assert len(heard) > 5
    assert [(d.sample, d.command) for d in heard] == [(d.sample, d.command) for d in expected]
    probabilities = [[list(d.probabilities.values()) for d in each] for each in (heard, expected)]
    np.testing.assert_allclose(*probabilities, atol=1e-4)


def test_a_game_can_poll_and_the_simulator_does_what_it_is_told(model_path):
    usual_interval, taken = sys.getswitchinterval(), []
    with muball.live(model_path, "simulator", skill=1, seed=1) as decisions:
        assert decisions.latest.command == "rest"
        wait_for(lambda: decisions.latest.time > 2)
        for hand in ("left", "right"):
            decisions.intend(hand)
            wait_for(lambda hand=hand: decisions.latest.probabilities[hand] > 0.99)
            taken += decisions.new()
        assert 0 < time.perf_counter() - taken[-1].arrived_at < 5
    assert np.diff([each.sample for each in taken]).tolist() == [25] * (len(taken) - 1)
    assert sys.getswitchinterval() == usual_interval


def test_a_pictures_decision_names_the_sample_at_which_it_was_marked(pictures):
    model = muball.train(pictures, method="hdca", channels="Pz,Cz")
    with muball.live(model, "simulator") as decisions:
        time.sleep(0.5)
        marked = decisions.mark_picture(attended=True)
        assert next(decisions).sample == marked > 0


def test_closing_from_another_thread_ends_the_loop(model):
    decisions = muball.live(model, "simulator")
    closer = threading.Timer(1, decisions.close)
    closer.start()
    list(decisions)
    closer.join()
    assert decisions.ended


@takes_turns_with_markers
def test_a_lost_stream_is_told_of_commands_nothing_and_comes_back(emotiv, caplog):
    model = model_for(SENSORS[2:5])
    emotiv.switch_on()
    with muball.live(model, f"lsl:{emotiv.name}") as decisions:
        assert "simulated player" in caplog.messages[0]
        assert not next(decisions).signal_lost
        emotiv.switch_off()
        lost = next(each for each in decisions if each.signal_lost)
        assert (lost.command, decisions.latest, decisions.signal_lost) == ("rest", lost, True)
        assert "keeps trying to reconnect" in decisions.notice
        emotiv.switch_on()
        next(each for each in decisions if not each.held)
        wait_for(lambda: not decisions.signal_lost)
        assert decisions.notice == ""
    assert caplog.messages[-2].startswith("No signal from")
    assert caplog.messages[-1] == "The signal is back."


def test_a_cyton_is_wired_as_the_app_remembers_and_let_go_of_after_an_error(model, cyton):
    with pytest.raises(muball.MuballError, match="lacks Cz"):
        muball.live(model, "brainflow:cyton", port=cyton.port)
    setup = DeviceSetup(BoardSettings(port=str(cyton.port)), ("C3", "Cz", "C4", *"-----"))
    remember_device(Library(), "brainflow:cyton", setup)

    def play():
        with muball.live(model, "brainflow:cyton") as decisions:
            assert len(list(islice(decisions, 3))) == 3
            assert cyton.next_index is not None  # it streams
            raise KeyError("the game’s own")

    with pytest.raises(KeyError):
        play()
    wait_for(lambda: cyton.next_index is None)


@pytest.mark.parametrize("use", [list, lambda live: wait_for(lambda: live.latest is None)])
def test_an_error_in_its_threads_reaches_a_caller_that_loops_or_polls(use, model, monkeypatch):
    def fail(*arguments):
        raise muball.MuballError("It came back with other channels.")

    with muball.live(model, "simulator") as decisions:
        monkeypatch.setattr(SimulatorSource, "close", lambda source: time.sleep(0.4))
        monkeypatch.setattr(SimulatorSource, "read", fail)
        with pytest.raises(muball.MuballError, match="other channels"):
            use(decisions)


def test_two_at_once_may_close_in_any_order_and_refuse_a_misspelt_intent(model):
    usual = sys.getswitchinterval()
    first, second = (muball.live(model, "simulator") for _ in range(2))
    first.close()
    with second:
        assert sys.getswitchinterval() < usual
        for name in ("lfet", "target", None):
            with pytest.raises(muball.MuballError, match="give a class such as"):
                second.intend(name)
    assert sys.getswitchinterval() == usual


@pytest.mark.parametrize(
    ("source", "keywords", "complaint"),
    [
        (None, {}, "Name the source"),
        ("cyton", {}, "such as brainflow:cyton"),
        ("brainflow:cyton", {}, 'as in port="COM3"'),
        ("simulator", {"sensitivity": 3}, "is for switch"),
        ("simulator", {"votes": 99}, "use 1 to 50"),
    ],
)
def test_bad_input_gets_a_sentence(model, source, keywords, complaint):
    with pytest.raises(muball.MuballError, match=complaint):
        muball.live(model, source, **keywords)
