"""A user who begins one thing after another, and finishes few of them."""

import random
from collections import Counter
from itertools import combinations

import psutil
from PyQt6.QtCore import QEvent, Qt
from PyQt6.QtWidgets import (
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QInputDialog,
    QMessageBox,
    QPushButton,
)

from app.library.library import Library
from app.shell.session import Step
from app.shell.widgets.job_panel import JobPanel
from app.shell.widgets.training_panel import TrainingPanel
from tests.app.ledger import Ledger

KEYS = (Qt.Key.Key_Escape, Qt.Key.Key_Space, Qt.Key.Key_Left, Qt.Key.Key_M, Qt.Key.Key_1)
# Real hardware is never reached for, and deleting is a move of its own.
LEFT_ALONE = ("Connect", "Search", "Refresh", "Delete…", "Rename…", "Full screen")
# The booth cannot be left, and a simulated player's first training is no job.
LEFT_ALONE += ("Host visitors…", "Try it now", "Try a simulated expert", "Try a simulated beginner")
MOVES = {
    "train": 5,
    "compare": 3,
    "calibrate": 5,
    "play": 6,
    "import_file": 2,
    "delete": 4,
    "rename": 2,
    "switch_player": 3,
    "delete_player": 1,
    "quit": 1,
    "use_second_muball": 2,
    "let_time_pass": 6,
    "let_a_job_finish": 3,
    "click_the_sidebar": 6,
    "click_anything": 10,
    "choose_anything": 3,
    "press_a_key": 3,
    "disconnect": 1,
}
# Only what is meant to end a job or a game may do so.
MAY_END_A_JOB = ("let_a_job_finish", "delete_player", "quit", "click_anything")
SPARES_A_GAME = (
    *("train", "compare", "import_file", "delete", "rename", "use_second_muball"),
    *("let_a_job_finish", "click_the_sidebar"),
)


class Walker:
    """Jobs are held still until a move lets one finish, so a seed fixes what overlaps with what.

    `overlaps` counts each move by the activities that were under way when it was made.
    """

    def __init__(self, user, seed, file, model, furnish):
        self.user, self.chance, self.ledger = user, random.Random(seed), Ledger()
        self.file, self.model, self.furnish = file, model, furnish
        self.moves, self.overlaps = [], Counter()
        self._held = set()

    def step(self, move=None):
        move = move or self.chance.choices(list(MOVES), list(MOVES.values()))[0]
        self._get_ready()
        session = self.user.session
        jobs, game = set(session.jobs), session.game_now
        tape = game.tape.path if game and game.tape else None
        for activity in self._activities():
            self.overlaps[activity, move] += 1
        self.overlaps.update(combinations(self._activities(), 2))
        self.moves.append(move)
        getattr(self, move)()
        self._answer_dialogs()
        move = self.moves[-1].split()[0]  # it may have led straight to another
        assert move in MAY_END_A_JOB or jobs <= session.jobs, self.moves
        assert move not in SPARES_A_GAME or game in (None, session.game_now) or game.over
        assert not (session.game_now and session.recording_now)
        try:
            self.ledger.check(tape)
        except AssertionError as error:
            error.add_note(f"after {self.moves}")
            raise

    def train(self):
        self.user.go(Step.TRAIN)
        self._click_if_offered(self.user.window.train.train_button)

    def compare(self):
        self.user.go(Step.COMPARE)
        screen = self.user.window.compare
        for row in range(1, screen.methods.count()):  # one method is quick
            screen.methods.item(row).setCheckState(Qt.CheckState.Unchecked)
        self._click_if_offered(screen.run_button)

    def calibrate(self):
        self.user.go(Step.CALIBRATE)
        screen = self.user.window.calibrate
        if self.user.session.game_now:
            self._click_if_offered(screen.blocked_button)
        if screen.start_button.isVisible():
            self.user.choose(screen.form.task, self.chance.choice(["Calm"] * 4 + ["Switch"]))
            self._click_if_offered(screen.start_button)
        elif screen.calibration and screen.calibration.runner.paused:
            self._click_if_offered(screen.running.pause_button)
        self._pass(self.chance.choice([2, 60]) if screen.calibration else 0)

    def play(self):
        self.user.go(Step.PLAY)
        screen = self.user.window.play
        if screen.match:
            self._click_if_offered(screen.arena.pause_button)
        elif screen.toolbar.start_button.isVisible():
            screen.choose(self.chance.choice(["catch", "orbit", "roll", "launch", "spot"]))
            self._click_if_offered(screen.toolbar.start_button)
        self._answer_dialogs()
        self._pass(self.chance.choice([1, 10]) if screen.match else 0)

    def import_file(self):
        """The copy is still being made when the next move begins, half of the time."""
        self.user.go(Step.TRAIN)
        self.user.window.train.importer.open([self.file])
        self._settle()
        self.user.dialog(QDialog).accept()
        if self.chance.random() < 0.5:
            self.moves.append(
                self.chance.choice(["switch_player", "delete_player", "quit", "train"])
            )
            getattr(self, self.moves[-1])()

    def delete(self):
        if chosen := self._pick_in_library():
            shelf, stored = chosen
            self.user.click(shelf.buttons["Delete…"])
            self.user.confirm("Delete")
            files = stored.files() if hasattr(stored, "files") else [stored.path]
            if getattr(stored, "is_linked", False):
                self.ledger.names.pop(stored.path, None)
            self.ledger.may_go(*files)

    def rename(self):
        if chosen := self._pick_in_library():
            shelf, stored = chosen
            self.user.click(shelf.buttons["Rename…"])
            self.ledger.renamed(stored.path, self._type_a_name(self.user.dialog(QInputDialog)))

    def switch_player(self):
        picker = self.user.window.sidebar.picker
        if not picker.isVisible():
            self.user.press(Qt.Key.Key_Escape)
        if picker.players.count() < 3:
            self.user.click(picker.new_button)
        else:
            self.user.choose(picker.players, picker.players.itemText(self.chance.randrange(3)))

    def delete_player(self):
        player = self.user.session.player
        self.user.window.sidebar.picker.delete_action.trigger()
        self.user.confirm("Delete")
        self.ledger.may_go(player.models_folder, player.recordings_folder.parent)

    def quit(self):
        window = self.user.window
        is_busy = bool(self.user.session.jobs or self.user.session.recording_now)
        assert window.close() != is_busy
        if is_busy:
            self.user.confirm("Close")
        window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        self.user.open()

    def use_second_muball(self):
        """It knows only what is on the disk."""
        self.user.session.background.wait()
        self.chance.choice(Library().players()).new_model_path().write_bytes(
            self.model.read_bytes()
        )

    def let_time_pass(self):
        self._pass(self.chance.choice([1, 3, 10]))

    def let_a_job_finish(self):
        if not (panels := [each for each in self._panels() if each.job]):
            return
        panel, said = self.chance.choice(panels), []
        before = {model.path for model in panel.player.models()}
        self.user.session.problem.connect(said.append)
        psutil.Process(panel.job.process.pid).resume()
        self.user.wait_for(lambda: panel.job is None)
        self.user.session.problem.disconnect(said.append)
        made = {model.path for model in panel.player.models()} - before
        assert len(made) == (isinstance(panel, TrainingPanel) and not said), said

    def click_the_sidebar(self):
        self.user.go(self.chance.choice(list(Step)))

    def click_anything(self):
        if buttons := [each for each in self._usable(QPushButton) if each.text() not in LEFT_ALONE]:
            self.user.click(button := self.chance.choice(buttons))
            self.moves[-1] += f" {button.text()}"

    def choose_anything(self):
        boxes = self._usable(QComboBox) if self.user.window.step is not Step.CONNECT else []
        # The other methods take minutes.
        slow = ("Method", "Augment")
        if boxes := [box for box in boxes if box.count() and box.accessibleName() not in slow]:
            box = self.chance.choice(boxes)
            self.user.choose(box, box.itemText(self.chance.randrange(box.count())))

    def press_a_key(self):
        focused, key = self.user.window.focusWidget() or self.user.window, self.chance.choice(KEYS)
        if not (key == Qt.Key.Key_Space and isinstance(focused, QPushButton)):  # that is a click
            self.user.qtbot.keyClick(focused, key)

    def disconnect(self):
        self.user.go(Step.CONNECT)
        self._click_if_offered(self.user.window.connect.disconnect_button)

    def _activities(self):
        session, jobs = self.user.session, [each for each in self._panels() if each.job]
        under_way = {
            "calibrating": session.recording_now,
            "comparing": any(not isinstance(each, TrainingPanel) for each in jobs),
            "playing": session.game_now,
            "training": any(isinstance(each, TrainingPanel) for each in jobs),
        }
        return [name for name, is_so in under_way.items() if is_so]

    def _get_ready(self):
        """There is always a signal, and something to train on and to play with."""
        session = self.user.session
        if not (session.player.recordings() or session.player.models()):
            self.furnish(session.player)
            session.changed.emit()
        if session.connection is None or session.connection.stream.ended:
            session.disconnect_source()
            self.user.connect_to("Simulator")
            self._settle()

    def _panels(self):
        return self.user.window.findChildren(JobPanel)

    def _usable(self, kind):
        widgets = self.user.window.current.findChildren(kind)
        return [each for each in widgets if each.isVisible() and each.isEnabled()]

    def _click_if_offered(self, button):
        if button.isVisible() and button.isEnabled():
            self.user.click(button)
            self._hold_jobs()

    def _pick_in_library(self):
        self.user.go(Step.LIBRARY)
        screen, player = self.user.window.library, self.user.session.player
        shelves = [(screen.recordings, player.recordings()), (screen.models, player.models())]
        shelf, items = self.chance.choice(shelves)
        screen.refresh()
        if not items:
            return None
        row = self.chance.randrange(len(items))
        shelf.table.setCurrentItem(shelf.table.topLevelItem(row))
        return shelf, items[row]

    def _pass(self, seconds):
        """Or less, if a calibration ends."""
        session, end = self.user.session, self.user.clock() + seconds
        recording = session.recording_now
        if session.connection:
            self.user.hurry_until(
                lambda: self.user.clock() >= end or session.recording_now != recording, step=1
            )

    def _hold_jobs(self):
        for job in self.user.session.jobs - self._held:
            psutil.Process(job.process.pid).suspend()
            self._held.add(job)

    def _settle(self):
        """Let what runs in threads end, so that a slow computer finds the same buttons."""
        for _ in range(3):  # one call's result may begin the next
            self._hold_jobs()
            self.user.session.background.wait()
            QApplication.processEvents()
        self._hold_jobs()

    def _answer_dialogs(self):
        self._settle()
        while dialogs := [d for d in self.user.window.findChildren(QDialog) if d.isVisible()]:
            dialog = dialogs[-1]
            if isinstance(dialog, QMessageBox):
                go_ahead = [each for each in dialog.buttons() if "Cancel" not in each.text()]
                self.chance.choice(dialog.buttons() + 2 * go_ahead).click()
            elif isinstance(dialog, QInputDialog):
                self._type_a_name(dialog)
            else:
                dialog.reject() if isinstance(dialog, QFileDialog) else dialog.accept()
            self._settle()

    def _type_a_name(self, dialog):
        dialog.setTextValue(name := f"Name {self.chance.random():.6f}")
        dialog.accept()
        return name
