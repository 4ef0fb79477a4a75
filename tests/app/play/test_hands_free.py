"""From course to course with no key and no click, through the real window."""

import pytest
from PyQt6.QtCore import QEvent, QObject, Qt
from PyQt6.QtWidgets import QApplication

from acquisition.files.reading import read_recording
from acquisition.sources.puppet import PuppetSource
from acquisition.sources.simulator import SimulatorSource
from app.flows import flicker
from app.flows.play.options import PlayOptions
from app.library.preferences import change_preferences
from app.library.progress import Progress
from app.shell.session import Step
from classifiers.model_file import save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run
from game.rules.hands_free.run import HandsFree
from tests.app.headsets import Fickle
from tests.app.play.runs import fast

LABELS = {"T0": "rest", "T1": "left", "T2": "right"}
CYTON = ("C3", "C4", "Cz", "FC3", "FC4", "CP3", "CP4", "CPz")


class Hands(QObject):
    """Notes every key and click that reaches a window."""

    def __init__(self, widgets):
        super().__init__()
        self.events = []
        for widget in widgets:
            widget.installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() in (QEvent.Type.KeyPress, QEvent.Type.MouseButtonPress):
            self.events.append(event.type())
        return False


def start_by_command(user, model, source, autopilot=True):
    """As `muball play MODEL --hands-free` does."""
    user.freeze()
    user.window.resize(user.window.minimumSizeHint())  # drawing is most of what a game costs
    user.session.library.remember(reduced_motion=True, music=False)
    options = PlayOptions(game="roll", hands_free=HandsFree(), autopilot=autopilot)
    user.window.play_now(model, source, options, None)
    user.wait_for(lambda: user.window.play.match)
    return user.window.play


def menu_of(screen):
    return screen.match.hands_free.menu if screen.match else None


def test_a_simulated_player_pauses_resumes_and_finishes_four_courses_in_fifteen_minutes(
    user, model_path
):
    screen = start_by_command(user, model_path, SimulatorSource(0.9, 2, user.clock))
    hands, began = Hands(QApplication.allWidgets()), user.clock()
    user.hurry_until(
        lambda: screen.launcher.itinerary.courses_finished == 1 and menu_of(screen), step=1
    )
    assert menu_of(screen).heading == f"{screen.last_result.score:,} points"
    assert "First roll: 3 of 3 stars" in menu_of(screen).remark

    user.hurry_until(lambda: menu_of(screen) is None, step=1)
    user.hurry_until(lambda: menu_of(screen), step=1)  # a stop by the road
    menu_of(screen).aim, run = 1, screen.match.hands_free
    user.hurry_until(lambda: run.pauses, step=1)
    paused_at = run.roll.racer.distance
    user.hurry_until(lambda: run.menu.chosen, step=1)
    assert (run.menu.chosen.title, run.roll.racer.distance) == ("Resume", paused_at)

    user.hurry_until(lambda: screen.launcher.itinerary.courses_finished == 4, step=1)
    assert user.clock() - began < 15 * 60
    assert (screen.launcher.hands_free_result.course, screen.launcher.hands_free_result.pauses) == (
        "brook-bridges",
        1,
    )
    assert hands.events == []
    user.press(Qt.Key.Key_Escape)
    assert hands.events  # so they would have been seen


@pytest.fixture
def typical(data, tmp_path, user):
    """A real person's model, and a puppet of a run of theirs that it has not seen."""
    *lessons, unseen = (read_recording(data / f"physionet/S001R{n:02}.edf") for n in (4, 8, 12))
    model = train([Run(each, LABELS) for each in lessons], TrainingOptions(channels=CYTON))
    assert model.info.scores.score == pytest.approx(0.51, abs=0.03)  # as most people are
    save_model(model, path := tmp_path / "typical.muball")
    return path, PuppetSource([unseen], LABELS, 1, user.clock)


def test_a_puppet_of_a_typical_person_gets_on_to_the_next_course(user, typical):
    screen, started = start_by_command(user, *typical), []
    for _ in range(10):
        run, end = screen.match.hands_free, user.clock() + 300
        user.hurry_until(lambda: run.menu is None or user.clock() > end, step=1)  # noqa: B023
        started.append(run.menu is None and not run.other_course)
        screen.arena.restart_button.click()
        user.wait_for(lambda: screen.match)
    assert started.count(True) >= 9


def test_an_idle_puppet_starts_nothing_in_five_minutes(user, typical):
    screen = start_by_command(user, *typical, autopilot=False)
    match, end = screen.match, user.clock() + 300
    user.hurry_until(lambda: user.clock() > end, step=1)
    assert (screen.match, match.game.clock_s) == (match, 0)
    assert menu_of(screen).signs_done > 70


def test_a_players_own_courses_are_kept_and_only_open_ones_are_offered(user, play_screen):
    screen = play_screen
    user.window.resize(user.window.minimumSizeHint())
    user.click(screen.toolbar.hands_free)
    user.choose(screen.gallery.race.league, "Blaze")
    screen.controls.autopilot.setChecked(True)
    user.start_game("roll", "first-roll")
    user.hurry_until(lambda: screen.launcher.itinerary.courses_finished and menu_of(screen), step=1)
    assert Progress(user.session.player, simulated=True).has_finished("first-roll")
    assert [card.name for card in menu_of(screen).cards][:2] == ["clover-run", "first-roll"]
    menu_of(screen).aim, offered = 1, screen.match
    user.hurry_until(lambda: screen.match not in (None, offered), step=1)
    assert (screen.match.game.course.name, menu_of(screen)) == ("first-roll", None)
    user.end_game()
    assert (screen.launcher.itinerary, screen.toolbar.isVisible()) == (None, True)


@pytest.mark.parametrize("is_wanted", [True, False])
def test_a_held_clench_pauses_and_resumes_for_those_who_want_it(user, trained, is_wanted):
    user.keep(trained())
    source, screen = user.plug_in(Fickle), user.window.play
    user.go(Step.PLAY)
    assert "muscle" in screen.options.jaw_pauses.text()
    change_preferences(user.session.player, jaw_pauses=is_wanted)
    match = user.start_game("orbit")

    def clench():
        for source.is_clenched, seconds in ((False, 6), (True, 3)):
            end = user.clock() + seconds
            user.hurry_until(lambda: user.clock() >= end, step=1)  # noqa: B023
        user.qtbot.wait(150)

    clench()
    assert (match.paused, screen.arena.menu.isVisible()) == (is_wanted, is_wanted)
    clench()
    assert not match.paused
    user.press(Qt.Key.Key_Escape)
    clench()
    assert match.paused  # a clench never undoes somebody's Esc

    user.press(Qt.Key.Key_Return)
    clench()
    assert ("Clench it again" in screen.arena.menu.reason.text()) == is_wanted
    user.press(Qt.Key.Key_Escape)  # which takes the pause over
    assert (match.paused, screen.arena.menu.reason.text()) == (True, "")


def test_a_break_from_the_lights_ends_by_itself(user, glance_model, monkeypatch):
    monkeypatch.setattr(flicker, "BREAK_AFTER_S", 0.05)
    user.keep(glance_model)
    change_preferences(user.session.player, hands_free=True)
    user.plug_in(SimulatorSource)
    user.go(Step.PLAY)
    match = user.start_game("roll", "first-roll")
    user.hurry_until(lambda: match.paused, step=0.5)
    began = user.clock()
    assert "break" in user.window.play.arena.menu.reason.text()
    monkeypatch.setattr(flicker, "BREAK_AFTER_S", 300)
    user.hurry_until(lambda: not match.paused, step=1)
    assert user.clock() - began == pytest.approx(30, abs=2)


@pytest.mark.parametrize("model", ["switch_model", "spot_model", "glance_model"])
def test_every_way_of_control_works_the_menu(muball, model, request, tmp_path):
    save_model(request.getfixturevalue(model), path := tmp_path / "model")
    played = fast(muball, path, "--hands-free", "--seconds", 90, "--json").json
    assert (played["course"], played["choices"] > 0) == ("first-roll", True)


def test_the_command_counts_the_courses(muball, model_path):
    arguments = "--game", "roll", "--hands-free", "--league", "blaze", "--seconds", 100, "--json"
    assert fast(muball, model_path, *arguments).json["courses_finished"] == 1


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("--source simulator --game catch", "are for roll"),
        ("--source simulator --rival simulated", "to itself"),
        ("--source brainflow:synthetic --headless", "nobody can see"),
    ],
)
def test_what_cannot_go_without_hands_is_refused(muball, model_path, arguments, reason):
    assert reason in muball("play", model_path, "--hands-free", *arguments.split()).refusal
