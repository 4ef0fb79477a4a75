"""`boards` and `doctor`."""

from argparse import Namespace
from dataclasses import asdict

from acquisition.devices.boards import eeg_boards
from acquisition.devices.headsets import headsets
from acquisition.errors import MuballError
from app.cli.console import Console
from app.flows.doctor import examine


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
    """Check the install, display, ports and audio."""
    findings = []
    for finding in examine():
        console.progress(f"Checked {finding.topic}")
        findings.append(finding)
    broken = [finding for finding in findings if finding.essential and not finding.ok]
    marks = ("ok" if f.ok else "FAIL" if f.essential else "note" for f in findings)
    console.result(
        {"ok": not broken, "checks": [asdict(finding) for finding in findings]},
        *(f"{mark:6}{f.topic:14}{f.detail}" for mark, f in zip(marks, findings, strict=True)),
    )
    if broken:
        raise MuballError(broken[0].detail)
