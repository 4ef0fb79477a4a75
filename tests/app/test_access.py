"""Every screen fits, can be read, and can be worked without a mouse."""

from dataclasses import replace
from types import SimpleNamespace

import pytest
from PyQt6.QtCore import QSize, Qt
from PyQt6.QtGui import QColor
from PyQt6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QCheckBox,
    QComboBox,
    QInputDialog,
    QLineEdit,
    QMessageBox,
    QSlider,
)

from acquisition.channels import Layout
from acquisition.devices.boards import eeg_boards
from acquisition.devices.headsets import BoardSettings
from acquisition.files.corrections import Corrections
from acquisition.files.hints import Hints
from acquisition.recording import Event
from acquisition.sources.brainflow_board import BrainFlowSource
from app.flows.visitors.turn import HouseRules
from app.library.library import Library
from app.library.preferences import change_preferences
from app.shell.calibrate.views.score_panel import ScorePanel
from app.shell.check.impedance_dialog import ImpedanceDialog
from app.shell.connect import lsl
from app.shell.session import Step
from app.shell.tools.people_dialog import PeopleDialog
from app.shell.train.import_dialog import ImportDialog
from app.shell.visitors.host_dialog import HostDialog
from app.shell.widgets import job_panel
from app.shell.widgets.dialogs import confirm, question
from app.shell.widgets.plot import Plot
from app.shell.widgets.read_as import ReadAsDialog
from assets import palette
from classifiers.lab.comparison import compare
from classifiers.methods import AUGMENTERS, METHODS
from classifiers.model import Generated
from classifiers.tasks import TASKS
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run
from tests.app.fitting import misfits, settle, unnamed
from tests.app.headsets import Fickle
from tests.app.play.runs import RUN

CONTROLS = (QAbstractButton, QAbstractItemView, QAbstractSpinBox, QComboBox, QLineEdit, QSlider)
# What the system's bars leave of 1366x768, the usual size, and full HD at double scale.
SIZES = (QSize(1366, 700), QSize(1200, 680), QSize(960, 520))
SIXTEEN = tuple(f"{row}{at}" for row in ("F", "FC", "C", "CP") for at in (3, 4, 5, 6))
LONG = "A message may well take two lines, and the screen under it has to make room for that. " * 2


@pytest.fixture(params=palette.THEMES)
def theme(request, home):
    Library().remember(theme=request.param)


@pytest.fixture
def look(theme, user):
    """Checks what is shown, or else a dialog, at every size. All faults are told at the end."""
    faults = []

    def has_noticed_the_signal():
        """A leap of the test's clock is an outage to the window, until it next checks."""
        connection = user.session.connection
        return user.window.outage.isHidden() or bool(connection and connection.stream.silent)

    def look(state, dialog=None):
        shown = dialog or user.window
        if not dialog:
            user.wait_for(has_noticed_the_signal)
            user.session.notice.emit(LONG)
        for size in SIZES:
            settle()
            shown.resize(dialog.size().boundedTo(size) if dialog else size)
            found = misfits(shown)
            if shown.size().boundedTo(size) != shown.size():
                found.append(f"the window grew to {shown.width()}x{shown.height()}")
            faults.extend(f"{state}, {size.width()} wide: {fault}" for fault in found)
        faults.extend(f"{state}: {fault}" for fault in unnamed(shown))

    yield look
    if faults:
        pytest.fail("\n".join(faults), pytrace=False)


@pytest.fixture
def endless_jobs(monkeypatch):
    """A job then stays half done, with a network's losses to show, and starts no process."""

    class Job(SimpleNamespace):
        __hash__ = object.__hash__

    state = {"doing": "Learning to make up signal, for test 3 of 5", "done": 0.5}
    losses = {"generator": [3, 2, 1], "critic": [1, 2, 2]}
    job = Job(**state, losses=losses, poll=lambda: None, close=lambda: None)
    monkeypatch.setattr(job_panel, "Job", lambda work: job)
    return job


@pytest.fixture(scope="module")
def comparison(pictures, tmp_path_factory):
    methods = {name: TrainingOptions(task="spot", method=name) for name in ("auto", "hdca")}
    runs = [Run(replace(pictures, events=pictures.events[:200]))]
    return compare({"Ada": runs}, methods, tmp_path_factory.mktemp("kept"))


def tabs_of(widget):
    """Shows each tab in turn, and gives its title."""
    for at in filter(widget.isTabVisible, range(widget.count())):
        widget.setCurrentIndex(at)
        yield widget.tabText(at)


def test_connect_fits(look, user, monkeypatch):
    screen = user.window.connect
    streams = {"EmotivDataStream-EEG": Layout(SIXTEEN, 128)}, ["Markers"]
    monkeypatch.setattr(lsl, "_streams_on_offer", lambda: streams)
    user.go(Step.CONNECT)
    for title in tabs_of(screen.tabs):
        user.wait_for(
            lambda: screen.lsl.search_button.isEnabled() and screen.headset.product.count()
        )
        look(title)
    screen.tabs.setCurrentWidget(screen.headset)
    for product in ("OpenBCI Cyton + Daisy", "Muse 2"):
        user.choose(screen.headset.product, product)
        look(product)


def test_check_and_the_choice_of_a_calibration_fit(look, user):
    user.go(Step.CHECK)
    look("Check with no signal")
    user.freeze()
    user.connect_to("Simulator")
    quality = user.window.check.quality
    user.hurry_until(lambda: "good" in quality.summary.text(), step=2)
    user.click(user.window.check.pause_button)
    user.window.check.impedance_button.show()
    quality.faults.setText(LONG * 2)
    look("Check")

    user.go(Step.CALIBRATE)
    screen = user.window.calibrate
    screen.choose("steer")
    user.unfold(screen.form)
    for task in TASKS:
        screen.choose(task)
        look(f"Calibrate for {task}")
    screen.choose("steer")
    user.choose_classic_cues()
    look("Calibrate with classic cues")


def test_the_form_of_train_fits_with_its_longest_choices(look, user, calibration, endless_jobs):
    def choose_longest(box, choices):
        longest = max(choices, key=lambda name: ("ensemble" in name, len(choices[name].summary)))
        box.setCurrentIndex(box.findData(longest))

    user.session.player.import_recording(calibration, {})
    user.go(Step.TRAIN)
    form = user.window.train.form
    look("Train")
    user.unfold(form)
    for task in reversed(TASKS):
        form.choose_task(task)
        choose_longest(form.method, METHODS[task])
        choose_longest(form.augment, {name: AUGMENTERS[name] for name in TASKS[task].augmenters})
        form.joint.setCurrentIndex(form.joint.count() - 1 if form.joint.isVisible() else 0)
        look(f"Train for {task}")
    user.click(user.window.train.train_button)
    user.wait_for(user.window.train.busy.losses.isVisible)
    look("A training under way")
    user.window.train.busy.stop()


def test_every_view_of_a_model_fits(look, user, trained, switch_model, spot_model, glance_model):
    curves, points = ((0.0, 1.0, 0.0),) * 3, {"target": ((0, 1),), "made": ((1, 0),)}
    generated = Generated("Pz", curves, curves, points, 0.7, 0.6, 0.7)
    augmented = {"augment": "bwgan-gp", "generated": generated, "plain_score": 1.1}
    user.go(Step.TRAIN)
    for model in (trained(), switch_model, spot_model, glance_model):
        extras = augmented if model is spot_model else {}
        user.keep(replace(model, info=replace(model.info, warnings=(LONG,), **extras)))
        user.window.train.refresh()
        user.window.train.improve_button.show()
        assert user.window.train.models.chosen.info.task == model.info.task
        for title in tabs_of(user.window.train.model_view):
            look(f"{title}, of {model.info.task}")


def test_compare_and_the_library_fit(look, user, calibration, trained, comparison, endless_jobs):
    user.go(Step.LIBRARY)
    look("An empty library")
    user.session.library.add_player("Bo")
    user.session.player.import_recording(calibration, {})
    user.keep(trained())
    user.go(Step.LIBRARY)
    look("Library")
    user.go(Step.COMPARE)
    screen = user.window.compare
    user.click(screen.people_button)
    look("Compare’s people", user.dialog(PeopleDialog))
    user.dialog(PeopleDialog).reject()
    user.click(screen.run_button)
    look("A comparison under way")
    endless_jobs.poll = lambda: comparison
    user.wait_for(screen.view.isVisible)
    for title in tabs_of(screen.view):
        look(f"Compare’s {title}")


def test_home_fits(look, user, trained):
    home = user.window.home
    look("Home")
    user.session.choose_player(user.session.library.add_player(LONG[:60]))
    user.keep(trained())
    change_preferences(user.session.player, consents_to_lights=True, consents_to_pictures=True)
    user.plug_in(Fickle).flat = ("C3", "C4", "Cz", "FC3", "FC4")
    look("Home, for a player who returns")
    user.click(home.main_button)
    user.hurry_until(lambda: home.main_button.text() == "Go on anyway", step=2)
    look("Home, with a poor fit")


def test_play_fits_before_during_and_after_a_game(look, user, switch_model):
    user.keep(replace(switch_model, info=replace(switch_model.info, warnings=(LONG,))))
    user.plug_in(Fickle)
    user.go(Step.PLAY)
    screen = user.window.play
    for title in tabs_of(screen.gallery):
        look(f"Play’s {title}")
    screen.options.open()
    look("Options", screen.options)
    screen.options.accept()
    for game in ("launch", "roll"):
        match = user.start_game(game)
        user.hurry_until(lambda: match.game.rounds, step=1)  # noqa: B023
        if game == "launch":
            user.click(screen.arena.signal_button)
            screen.arena.vote_head.show_votes({"C3": {"rest": 0.2, "move": 0.8}})
        look(game)
        user.pause_game()
        look(f"{game}, paused")
        user.end_game()
        look(f"the results of {game}")


def test_a_calibration_and_its_outcome_fit(look, user, switch_model):
    user.plug_in(Fickle)
    user.go(Step.CALIBRATE)
    screen = user.window.calibrate
    screen.choose("switch")
    user.click(screen.start_button)
    user.click(screen.running.signal_button)
    screen.running.beside.insertWidget(0, ScorePanel())
    look("A calibration")
    user.click(screen.running.pause_button)
    look("A calibration, paused")
    user.click(screen.running.stop_button)
    first = {"Go on with one movement": print}
    screen.form.goal.offer_another_way(switch_model.info, LONG[:40], LONG, Plot("A plot"), first)
    look("A calibration’s outcome")
    screen.outcome.put_away()
    user.click(screen.fast_button)
    user.wait_for(lambda: screen.review.path)
    look("A calibration’s review")


def test_the_visitors_booth_fits(look, user):
    user.plug_in(Fickle)
    (dialog := HostDialog(user.window, print)).open()
    look("The host’s dialog", dialog)
    dialog.reject()
    user.window.host_visitors(Fickle(clock=user.clock), HouseRules(True, True))
    user.wait_for(lambda: user.window.booth)
    booth = user.window.booth
    look("The attract screen")
    look("The second screen", booth.audience)
    booth.next_visitor()
    look("A visitor’s fit")
    booth.turn.give_up(LONG)
    booth.tick()
    look("A mishap")
    booth.result_page.show_result(RUN, "W" * 20, 10, 100)
    booth.pages.setCurrentWidget(booth.result_page)
    look("A visitor’s result")


def test_the_dialogs_fit(look, user, calibration, monkeypatch):
    def look_at(dialog):
        dialog.open()
        look(dialog.windowTitle(), dialog)
        dialog.hide()

    window = user.window
    events = [Event(500 * at, 400, f"Stimulus/S {at} of a long protocol") for at in range(12)]
    recording = replace(calibration, name=LONG[:60], events=tuple(events), warnings=(LONG,))
    dialog = ImportDialog(window, [recording, recording], {})
    dialog.marking.all_button.click()
    dialog.complain(LONG)
    look_at(dialog)
    look_at(ImportDialog(window, [calibration], {}, Corrections()))
    look_at(ReadAsDialog(window, Hints(), ["Marker"]))

    readings = [(name, 4000.0) for name in SIXTEEN]
    monkeypatch.setattr(BrainFlowSource, "impedances", lambda _: (each for each in readings))
    board = BrainFlowSource(eeg_boards()["cyton-daisy"], BoardSettings(port="unused"))
    dialog = ImpedanceDialog(window, user.session, board, SIXTEEN)
    user.wait_for(dialog.again_button.isEnabled)
    look_at(dialog)

    for mode in QInputDialog.InputMode:
        dialog = question(window, f"A question for {mode.name}", LONG)
        dialog.setInputMode(mode)
        look_at(dialog)
    dialog = question(window, "A question with choices", LONG)
    dialog.setComboBoxItems(["µV", "mV"])
    look_at(dialog)
    confirm(window, LONG, "Delete", lambda: None, QCheckBox("Do not ask again"))
    look_at(user.dialog(QMessageBox))


def test_every_control_is_reached_by_tab(user, calibration, trained):
    window = user.window
    user.session.player.import_recording(calibration, {})
    user.keep(trained())
    user.connect_to("Simulator")
    for step in Step:
        user.qtbot.keyClick(window, str(step + 1), Qt.KeyboardModifier.ControlModifier)
        user.wait_for(lambda: window.step is step)  # noqa: B023
        if step is Step.CALIBRATE:
            window.calibrate.choose("steer")
        if step in (Step.CALIBRATE, Step.TRAIN):
            user.unfold(window.current.form)
        user.wait_seconds(0.05)
        reached = set()
        for _ in range(60):
            user.qtbot.keyClick(window.focusWidget(), Qt.Key.Key_Tab)
            reached.add(window.focusWidget())
        for control in window.current.findChildren(CONTROLS):
            is_a_part = isinstance(control.parent(), CONTROLS)
            if control.isVisible() and control.isEnabled() and not is_a_part:
                assert control in reached, (step, control, control.accessibleName())


def test_enter_presses_the_button_that_has_the_focus(user):
    library = user.window.sidebar.steps[Step.LIBRARY]
    library.setFocus()
    user.qtbot.keyClick(library, Qt.Key.Key_Return)
    assert user.window.step is Step.LIBRARY


def test_the_theme_changes_at_once_and_is_remembered(user):
    def corner():
        return user.window.grab().toImage().pixelColor(3, 3).name()

    user.click(user.window.sidebar.theme_button)
    assert corner() == palette.THEMES["light"]["PANEL"]
    user.window.close_now()
    user.open()
    assert user.window.theme == "light"
    user.click(user.window.sidebar.theme_button)
    assert corner() == palette.THEMES["dark"]["PANEL"]


@pytest.mark.parametrize("theme", palette.THEMES.values(), ids=palette.THEMES)
def test_text_has_the_contrast_that_wcag_asks_for(theme):
    def luminance(name):
        parts = [((c + 0.055) / 1.055) ** 2.4 for c in QColor(theme[name]).getRgbF()[:3]]
        return 0.2126 * parts[0] + 0.7152 * parts[1] + 0.0722 * parts[2] + 0.05

    for ink in ("TEXT", "MUTED", "ACCENT", "GOOD", "WARNING", "BAD", "BLUE", "ORANGE", "GREY"):
        for ground in ("BACKGROUND", "PANEL"):
            darker, lighter = sorted([luminance(ink), luminance(ground)])
            assert lighter / darker >= 4.5, (ink, ground)
