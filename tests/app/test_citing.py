"""A comparison says whose files it had, and all that is needed to get its figures again."""

import csv
import hashlib
import html
import io
import json
import re
import shlex
import shutil
import subprocess
import sys
import zipfile
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from PyQt6.QtCore import Qt
from PyQt6.QtGui import QImage

from acquisition.files.corrections import Corrections
from acquisition.recording import Event
from acquisition.simulation.trials import simulated_trials
from app.library import recordings
from app.library.recordings import Kind
from app.shell.session import Step
from app.shell.tools.people_dialog import PeopleDialog
from app.shell.widgets.plot import Plot
from classifiers.lab.summary import rows_of

TIMES = ("training_s", "decision_ms")


def measured(name, seed, left="left", folder=""):
    """Passes for a real person's file."""
    made = simulated_trials(["rest", "left"], 4, 0.4, seed)
    events = tuple(replace(e, label=left) if e.label == "left" else e for e in made.events)
    return replace(made, name=name, events=events, simulated=False, folder=folder)


def as_this_system_splits(command):
    if sys.platform != "win32":
        return shlex.split(command)
    told = "import json, sys; print(json.dumps(sys.argv[1:]))"
    return json.loads(subprocess.check_output(f'"{sys.executable}" -c "{told}" {command}'))


def run_again(muball, report, home):
    """The command in a report, with nothing kept from before."""
    command = re.search(r'id="command">(.*?)</pre>', report.read_text("utf-8"), re.DOTALL)[1]
    shutil.rmtree(home / "comparisons")
    words = as_this_system_splits(html.unescape(command))
    assert words[:2] == ["muball", "compare"]
    return muball(*words[1:], "--json").json


def without_times(results):
    return [{key: row[key] for key in row if key not in TIMES} for row in results]


def compared(user, methods=("lda",)):
    screen = user.window.compare
    for row, name in enumerate(screen.methods.values):
        ticked = Qt.CheckState.Checked if name in methods else Qt.CheckState.Unchecked
        screen.methods.item(row).setCheckState(ticked)
    user.click(screen.run_button)
    user.wait_for(lambda: screen.busy.job is None)
    return screen.comparison


def tick_every_recording(user):
    user.go(Step.COMPARE)
    screen = user.window.compare
    for row in range(screen.recordings.count()):
        screen.recordings.item(row).setCheckState(Qt.CheckState.Checked)
    return screen


def saved(user, widget, path):
    assert widget.contextMenuPolicy() is Qt.ContextMenuPolicy.ActionsContextMenu
    (action,) = (each for each in widget.actions() if path.suffix[1:].upper() in each.text())
    action.trigger()
    user.pick_files(path)
    return path


def test_two_peoples_files_and_a_puppets_are_three_people(user):
    player = user.session.player
    player.import_recording(measured("S001R04.edf", 1), {})
    player.import_recording(measured("run1.edf", 2, folder="sub-02"), {})
    path = player.import_recording(replace(measured("Cued", 3), simulated=True), {})
    recordings.note(path, "source", "Puppet of S003R04.edf")
    recordings.note(path, "kind", Kind.CALIBRATION)
    recordings.rename(player.recordings()[-1], "Monday")
    screen = tick_every_recording(user)
    assert screen.people.text == "3 people: Puppet of S003R04.edf, sub-02 and S001"
    assert compared(user).people == ["S001", "sub-02", "Puppet of S003R04.edf"]
    said = screen.view.findings.text()
    assert "mix real EEG with simulated signal, from Puppet of S003R04.edf;" in said
    assert "none of this is about real EEG" not in said


def test_nameless_files_are_pooled_with_a_warning_until_they_are_assigned(
    user, muball, home, tmp_path
):
    player = user.session.player
    player.import_recording(measured("a.edf", 1, left="T1"), {"T1": "left"})
    player.import_recording(measured("b.edf", 2, left="x=1, y"), {"x=1, y": "left", "T1": "none"})
    recordings.correct(player.recordings()[0], Corrections(marks=(Event(300, 9, "BAD_sneeze"),)))
    screen = tick_every_recording(user)
    assert compared(user).people == ["Player 1"]
    assert "one person, Player 1; if they are not, say whose each is under “People”." in (
        screen.view.findings.text()
    )

    user.click(screen.people_button)
    dialog = user.dialog(PeopleDialog)
    for field, name in zip(dialog.names, ("<b>Bo, Jr.", "-Ann's"), strict=True):
        field.setCurrentText(name)
    user.click(dialog.keep_button)
    comparison = compared(user, ("lda", "tangent"))
    assert comparison.people == ["-Ann's", "<b>Bo Jr."]
    assert "one person" not in screen.view.findings.text()
    assert [stored.person for stored in player.recordings()] == ["<b>Bo, Jr.", "-Ann's"]
    assert [len(file.hashes) for file in comparison.origin.files] == [3, 4]  # and the corrections

    user.click(screen.report_button)
    user.pick_files(report := tmp_path / "report.html")
    user.wait_for(report.exists)
    again = run_again(muball, report, home)["results"]
    assert [(row["people"], row["interval"], row["confusion"]) for row in again] == [
        (row.people, list(row.interval), row.confusion) for row in rows_of(comparison)
    ]

    user.click(screen.export_button)
    user.pick_files(export := tmp_path / "all.zip")
    user.wait_for(export.exists)
    people = zipfile.ZipFile(export).read("people.csv").decode()
    assert "\n'-Ann's,lda," in people  # or a spreadsheet would take it for a formula


def test_a_recording_that_owes_its_class_to_its_title_is_repeated_too(user, muball, home, tmp_path):
    for seed, name in enumerate(("rest", "left")):
        whole = simulated_trials([name], 6, 0.4, seed)
        user.session.player.import_recording(replace(whole, name=name, events=()), {})
    screen = tick_every_recording(user)
    (row,) = rows_of(compared(user))
    user.click(screen.report_button)
    user.pick_files(report := tmp_path / "report.html")
    user.wait_for(report.exists)
    assert run_again(muball, report, home)["results"][0]["score"] == row.score


def test_the_commands_report_and_export_hold_all_that_is_needed_to_repeat_it(
    muball, home, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    names = [f"sub-{number} it's.csv" for number in (1, 2, 3)]
    for seed, name in enumerate(names):
        recording = measured(name, seed, left="T1")
        np.savetxt(name, recording.signal[7:10].T, delimiter=",")
        cues = (f"{e.sample / 250}\t{e.length / 250}\t{e.label}\n" for e in recording.events)
        Path(f"cues{seed}.tsv").write_text("onset\tduration\ttrial_type\n" + "".join(cues))
    options = "--rate 250 --electrodes C3,Cz,C4 --channels C3,C4 --labels T1=left --seed 7"
    options += " --methods lda,random-forest+smote --ratio 0.5 --report r.html --export e.zip"
    options += "".join(f" --events cues{seed}.tsv" for seed in range(3))
    first = muball("compare", *names, *options.split(), "--json").json

    monkeypatch.chdir(home)
    again = run_again(muball, tmp_path / "r.html", home)
    assert without_times(again["results"]) == without_times(first["results"])
    assert (again["tests"], again["command"]) == (first["tests"], first["command"])

    page, export = (tmp_path / "r.html").read_text("utf-8"), zipfile.ZipFile(tmp_path / "e.zip")
    for name in (names[2], "cues2.tsv"):
        assert hashlib.sha256((tmp_path / name).read_bytes()).hexdigest() in page
    assert all(fact in page for fact in ("seed was 7", f"muball {version('muball')}", "C3 C4"))

    def table(name):
        return list(csv.DictReader(io.StringIO(export.read(f"{name}.csv").decode())))

    scores = [row["score"] for row in first["results"]]
    assert [float(row["score"]) for row in table("methods")] == scores
    assert float(table("anova")[0]["p_value"]) == first["tests"]["anova"]["p_value"]
    folds = [row for row in table("folds") if row["person"] == "sub-1"]
    assert [(row["from_s"], row["to_s"], row["trials"]) for row in folds] == [
        (f"{start}.0", f"{start + 13}.0", "2") for start in (1, 17, 33, 49)
    ]
    for plot in ("scores", "roc", "confusion-lda", "confusion-random-forest+smote"):
        assert ElementTree.fromstring(export.read(f"{plot}.svg")).tag.endswith("}svg")
        assert QImage.fromData(export.read(f"{plot}.png")).width() > 600


def test_an_export_replaces_only_an_export_and_labels_must_fit_the_files(
    muball, calibration_path, tmp_path
):
    command = "compare", calibration_path, "--methods", "lda", "--export"
    for _ in range(2):
        assert muball(*command, tmp_path / "e.zip").status == 0
    with zipfile.ZipFile(tmp_path / "mine.zip", "w") as mine:
        mine.writestr("run.edf", "a recording")
    assert "would be lost" in muball(*command, tmp_path / "mine.zip").refusal
    twice = "--file-labels", "a=left", "--file-labels", "b=left"
    assert "2 times for 1 file" in muball(*command[:-1], *twice).refusal


def test_any_plot_or_table_of_the_window_is_saved_from_its_menu(user, tmp_path):
    user.session.player.import_recording(measured("a.edf", 1), {})
    view = tick_every_recording(user).view
    compared(user)

    def content(widget, kind):
        return saved(user, widget, tmp_path / f"{id(widget)}.{kind}").read_bytes()

    assert content(view.table, "csv").startswith(b"method,lda\nbalanced accuracy,")
    assert content(view.matrix, "csv").startswith(b"asked,rest,left\nrest,0.")
    for tab, (plot, words) in enumerate(((view.roc, "luck"), (view.matrix, "Left hand")), 1):
        view.setCurrentIndex(tab)
        assert words in "".join(ElementTree.fromstring(content(plot, "svg")).itertext())
        picture = QImage.fromData(content(plot, "png"))
        assert picture.width() > 3 * plot.width()
        middle = picture.height() * 2 // 3
        assert len({picture.pixel(x, middle) for x in range(picture.width())}) > 3


def test_the_live_plots_are_saved_and_stay_as_they_were(user, tmp_path):
    user.connect_to("Simulator")
    user.wait_seconds(3)
    plots = user.window.check.findChildren(Plot)
    assert len(plots) == 3
    for plot in plots:
        pens = [item.opts["pen"] for item in plot.listDataItems()]
        assert not QImage(str(saved(user, plot, tmp_path / f"{id(plot)}.png"))).isNull()
        assert [item.opts["pen"] for item in plot.listDataItems()] == pens
