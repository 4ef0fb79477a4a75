"""Commands for setting up: `boards`, `doctor`, `impedance`, `launcher` and `report`."""

from argparse import Namespace
from contextlib import ExitStack, closing
from dataclasses import asdict

from acquisition.clocks import real_time
from acquisition.devices.boards import eeg_boards
from acquisition.devices.headsets import headsets
from acquisition.devices.impedance import judge_impedance
from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from acquisition.live.link import outage_notice
from acquisition.sources.brainflow_board import BrainFlowSource
from app.cli.console import Console
from app.cli.sources import source_from
from app.flows.doctor import examine
from app.flows.launcher import add_launcher, remove_launcher
from app.flows.problem_report import write_problem_report
from app.flows.waiting import wait_until
from app.library.library import Library


def boards(options: Namespace, console: Console) -> None:
    """List the headsets that BrainFlow drives."""
    values, lines = {}, []
    for key, headset in headsets().items():
        layout, spec = eeg_boards()[key].layout, f"brainflow:{key}"
        values[spec] = {"product": headset.product, **asdict(layout)}
        product = "" if key in headset.product else headset.product
        lines.append(f"{spec:38}{len(layout.channels):4} × {layout.rate:5g} Hz  {product}".rstrip())
    console.result(values, *lines)


def doctor(options: Namespace, console: Console) -> None:
    """Check the install, display, Bluetooth, ports and audio."""
    findings = []
    for finding in examine():
        console.progress(f"Checked {finding.topic}")
        findings.append(finding)
    broken = [finding for finding in findings if finding.essential and not finding.ok]
    console.result(
        {"ok": not broken, "checks": [asdict(finding) for finding in findings]},
        *(finding.line for finding in findings),
    )
    if broken:
        raise MuballError(broken[0].detail)


def impedance(options: Namespace, console: Console) -> None:
    """Measure how well each electrode of a Cyton or Ganglion touches the skin."""
    source, kilohms, lines = source_from(options), {}, []
    if not isinstance(source, BrainFlowSource):
        raise MuballError(f"{source.name} cannot measure impedance; choose a Cyton or a Ganglion.")
    with closing(source.impedances()) as readings:
        for name, value in readings:
            console.progress(f"Measured {name}")
            kilohms[name] = value
            _, words = judge_impedance(value, source.family.impedance_grades)
            lines.append(f"{name:8}{value:7.0f} kΩ  {words}")
    console.result({"kilohms": kilohms}, *lines)


def launcher(options: Namespace, console: Console) -> None:
    """Add muball to the desktop's list of programs."""
    if options.remove:
        path = remove_launcher()
        console.result({"path": str(path)}, f"The launcher {path} is gone.")
    else:
        path = add_launcher()
        console.result({"path": str(path)}, f"muball is now among your programs, as {path}.")


def report(options: Namespace, console: Console) -> None:
    """Gather versions, logs and a headset's link statistics, but no EEG, into one file."""
    connection, problem = None, ""
    with ExitStack() as running:
        if options.source:
            try:
                connection = Connection(source_from(options))
            except MuballError as error:
                problem = str(error)
            else:
                running.callback(connection.stop)
                _listen(connection, options.seconds, console)
        console.progress("Checking this computer")
        names = write_problem_report(options.out, Library(), connection, problem)
    console.result(
        {"path": str(options.out), "files": names, "problem": problem},
        f"Wrote {options.out}. It holds no EEG, and nothing was sent anywhere.",
    )


def _listen(connection: Connection, seconds: float, console: Console) -> None:
    end = real_time() + seconds
    wait_until(
        lambda: real_time() >= end or not connection.running,
        console,
        progress=lambda: f"Listening for {end - real_time():.0f} s more",
        notice=lambda: outage_notice(connection),
    )
