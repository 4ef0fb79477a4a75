"""Key presses for other programs. On Linux they go to an X server of the tests' own."""

import ctypes
import os
import shutil
import subprocess
import sys
import time

import pytest

from acquisition.clocks import ManualClock
from acquisition.errors import MuballError
from acquisition.sources.simulator import SimulatorSource
from app.flows.play.headless import fast_connection
from app.flows.play.keys.key_map import keys_for, parse_key_map
from app.flows.play.keys.presser import key_code
from app.flows.play.keys.sender import KeySender
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import owning_pilot
from app.library.keys import remember_key
from app.shell.play.keys_dialog import KeysDialog
from game.catalogue import KEYPAD
from game.control import Control

pytestmark = pytest.mark.xdist_group("keyboard")  # Windows has but one

KEYS = {"left": "left", "right": "d", "go": "space"}
LEFT = Control(command="left", probabilities={"left": 1.0})

_HOLDS_LEFT = f"""
import time
from app.flows.play.keys.sender import KeySender
from game.control import Control
sender = KeySender({KEYS})
while True:
    sender.follow({LEFT})
    time.sleep(0.02)
"""


@pytest.fixture(scope="module")
def x_server():
    if sys.platform != "linux" or not shutil.which("Xvfb"):
        pytest.skip("needs Xvfb")
    from Xlib import display

    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "64x64x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        name = f":{int(server.stdout.readline())}"
        connection = display.Display(name)
        yield name, connection
        connection.close()
        server.terminate()


@pytest.fixture
def down_in_x(x_server, monkeypatch):
    from Xlib import XK

    name, server = x_server
    monkeypatch.setenv("DISPLAY", name)
    codes = {k: server.keysym_to_keycode(XK.string_to_keysym(k)) for k in ("Left", "d", "space")}

    def keys_down():
        bits = server.query_keymap()
        return {key for key, code in codes.items() if bits[code // 8] >> code % 8 & 1}

    return keys_down


@pytest.fixture
def down_in_windows():
    if not os.environ.get("MUBALL_TESTS_MAY_PRESS_KEYS"):
        pytest.skip("would press keys on your desktop: set MUBALL_TESTS_MAY_PRESS_KEYS")
    codes, state_of = (
        {"Left": 0x25, "d": 0x44, "space": 0x20},
        ctypes.windll.user32.GetAsyncKeyState,
    )
    return lambda: {key for key, code in codes.items() if state_of(code) & 0x8000}


@pytest.fixture
def down(request):
    """Returns the keys that are down."""
    keys_down = request.getfixturevalue("down_in_windows" if os.name == "nt" else "down_in_x")
    yield keys_down
    assert keys_down() == set()


def until(condition, meanwhile=lambda: None):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        meanwhile()
        time.sleep(0.01)


def test_keys_follow_the_commands_and_go_up_on_pause_lost_signal_silence_and_close(down):
    sender = KeySender(KEYS)

    def expect(control, keys):
        until(lambda: down() == keys, lambda: sender.follow(control))

    expect(Control(command="right", probabilities={"right": 1.0}), {"d"})
    expect(Control(fired=True, probabilities={"move": 1.0}), {"space"})
    for release in (
        Control(probabilities={"rest": 1.0}),
        Control(command="left", probabilities={"left": 1.0}, paused=True),
        Control(command="left"),  # a signal that cannot be read
    ):
        expect(LEFT, {"Left"})
        expect(release, set())
    expect(LEFT, {"Left"})
    until(lambda: not down())  # as if muball hung
    expect(LEFT, {"Left"})
    sender.close()
    assert not down()


def test_a_long_command_taps_its_key_once(down, x_server):
    from Xlib import X

    _, server = x_server
    root = server.screen().root
    root.change_attributes(event_mask=X.KeyPressMask)
    server.sync()
    sender = KeySender(parse_key_map("left=tap:space"))
    end = time.monotonic() + 1.5  # a key that is held would have begun to repeat
    until(lambda: server.pending_events() and time.monotonic() > end, lambda: sender.follow(LEFT))
    sender.close()
    root.change_attributes(event_mask=0)
    server.sync()
    events = [server.next_event() for _ in range(server.pending_events())]
    assert [event.type for event in events].count(X.KeyPress) == 1


def test_the_picture_that_wins_taps_its_key_with_no_game(down, spot_model):
    clock = ManualClock()
    pilot = owning_pilot(spot_model, fast_connection(SimulatorSource(1, 1, clock), clock))
    options = PlayOptions(game=KEYPAD, keys=parse_key_map("dog=Left"), autopilot=True, seed=1)
    match = Match(pilot, options, clock, threaded=False)
    while not match.game.last_presses and match.game.seconds < 60:
        match.advance(clock)
    until(lambda: down() == {"Left"})
    for _ in range(6):
        match.advance(clock)
    assert not match.game.buttons.keys_down
    assert match.stop().presses == {"dog": 1}


def test_keys_go_up_when_muball_is_killed(down):
    with subprocess.Popen([sys.executable, "-c", _HOLDS_LEFT], env=os.environ) as muball:
        try:
            until(down)
        finally:
            muball.kill()
    until(lambda: not down())


def test_keys_are_pressed_with_no_game_and_only_when_asked(user, play_screen, down):
    screen = play_screen
    remember_key(user.session.player, "left", "left")
    assert user.start_game().keys is None
    user.end_game()
    user.click(screen.toolbar.keys_button)
    user.click(user.dialog(KeysDialog).start_button)
    user.wait_for(lambda: screen.match)
    assert (screen.match.name, "should get the keys" in screen.arena.guide.text) == ("keypad", True)
    screen.match.pilot.intend("left")
    user.hurry_until(down)
    user.click(screen.arena.pause_button)
    user.wait_for(lambda: not down())
    user.click(screen.arena.pause_button)
    user.hurry_until(down)
    user.end_game()
    assert (user.session.player.recordings(), screen.toolbar.isVisible()) == ([], True)
    assert user.start_game().keys is None


def test_a_drill_that_drives_another_program_leaves_no_labels(user, play_screen, model_path, down):
    screen = play_screen
    screen.preset(model_path, PlayOptions(keys={"left": "left"}))
    match = user.start_game("orbit")
    user.hurry_until(lambda: match.game.rounds >= 2, step=0.5)
    assert match.game.control.banner == "Pressing keys in other programs: left = Left."
    user.end_game()
    assert (user.session.player.recordings(), user.session.connection.stream.events()) == ([], ())
    assert not screen.results.improve_button.isVisible()


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_without_a_display_the_command_says_so(muball, model_path, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    arguments = "--source", "simulator", "--headless", "--keys", "left=Left"
    assert "no X display" in muball("play", model_path, *arguments).refusal


def test_a_presser_that_hangs_at_its_start_is_given_up_on(monkeypatch):
    monkeypatch.setattr("app.flows.play.keys.presser.main", never_answer)
    monkeypatch.setattr("app.flows.play.keys.sender._STARTING_S", 0.5)
    with pytest.raises(MuballError, match="did not start"):
        KeySender(KEYS)


def never_answer(keys):
    time.sleep(1000)


def test_letters_and_digits_have_the_codes_that_each_system_documents():
    assert [key_code(key, "win32") for key in "adz09"] == [0x41, 0x44, 0x5A, 0x30, 0x39]
    assert [key_code(key, "darwin") for key in "adb59lm"] == [0, 2, 0xB, 0x17, 0x19, 0x25, 0x2E]


def test_key_maps_are_read_in_any_case_and_refused_with_the_reason():
    keys = parse_key_map(" Left=Left, right = D,go=Return,")
    assert keys == {"left": "left", "right": "d", "go": "enter"}
    keys = parse_key_map("left=Tap: Return,right=hold:d,Dog=1")
    assert keys == {"left": "tap:enter", "right": "d", "dog": "1"}
    for text, reason in [
        ("left", "not COMMAND=KEY"),
        ("jump=space", "no command"),
        ("left=a,left=b", "two keys"),
        ("left=é", "no key"),
        ("left=a b", "no key"),
        ("left=tap:", "no key"),
        ("left=twice:a", "no way to press"),
    ]:
        with pytest.raises(MuballError, match=reason):
            parse_key_map(text)
    with pytest.raises(MuballError, match="never says go"):
        keys_for({"go": "space"}, ("rest", "left"))
