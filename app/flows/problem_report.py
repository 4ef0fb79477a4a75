"""A small archive that tells what went wrong on a user's computer. It holds no EEG."""

import json
import platform
import re
import zipfile
from collections.abc import Iterable
from dataclasses import asdict
from importlib import metadata
from pathlib import Path
from typing import Any

from acquisition.errors import writing_to
from acquisition.live.connection import Connection
from acquisition.live.link import delivery_problems
from acquisition.sources.brainflow_board import recent_log
from acquisition.sources.device import Device
from acquisition.windows_paths import short_path
from app.flows.doctor import examine
from app.flows.monitor import Monitor
from app.library.library import Library

_KEPT_ERROR_CHARACTERS = 100_000
# Drivers log the devices of everyone in range, and the bytes of a packet that they cannot read.
_PRIVATE_LINE = re.compile(r"\] (address|identifier|byte:? \d+|read|Status packet:) ")
_DRIVER_LINE = re.compile(r"""\[\d{4}-\d\d-\d\d |    "\w+": |Traceback|  File "|\w+Error""")
_RAW_REPLY = re.compile(r"(?<=Msg: )(?!Failure).*")
_MAC_ADDRESS = re.compile(r"\b([0-9a-f]{2}:){5}[0-9a-f]{2}\b", re.IGNORECASE)


def write_problem_report(
    path: Path, library: Library, connection: Connection | None = None, problem: str = ""
) -> list[str]:
    """Write the archive, and return the names of its files. `problem` is the last error shown."""
    source = connection.source if connection else None
    driver_log = [*recent_log.copy(), *(source.log() if isinstance(source, Device) else [])]
    texts = {
        "versions.txt": _versions(),
        "link.json": json.dumps(_link(library, connection, problem), indent=2, ensure_ascii=False),
        "doctor.txt": "\n".join(finding.line for finding in examine()),
        "driver.log": _without_signal_or_bystanders(driver_log),
        "errors.log": _last_errors(library),
    }
    with writing_to(path), zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in texts.items():
            archive.writestr(name, _anonymous(text).encode(errors="backslashreplace") + b"\n")
    return list(texts)


def _versions() -> str:
    packages = {f"{each.name}=={each.version}" for each in metadata.distributions()}
    python = f"{platform.python_implementation()} {platform.python_version()}"
    return "\n".join([platform.platform(), python, "", *sorted(packages, key=str.casefold)])


def _link(library: Library, connection: Connection | None, problem: str) -> dict[str, Any]:
    facts: dict[str, Any] = {"last_device": library.setting("device", ""), "problem": problem}
    if connection is None:
        return facts
    source, stream = connection.source, connection.stream
    quality = Monitor(stream).quality(source.rail_uv)
    contacts = zip(stream.layout.eeg, quality.contacts, strict=True) if quality else ()
    return facts | {
        "source": source.name if source.is_device else "not a headset",  # a file's name is private
        **asdict(stream.layout),
        "seconds": stream.n_samples / stream.layout.rate,
        **asdict(stream.delivery()),
        "counts_its_losses": source.reports_losses,
        "contacts": {name: contact.value for name, contact in contacts},
        "warnings": delivery_problems(connection),
        "interruptions": list(connection.incidents.copy()),
        "reconnecting": connection.trouble,
    }


def _without_signal_or_bystanders(log: Iterable[str]) -> str:
    kept = (line for line in log if _DRIVER_LINE.match(line) and not _PRIVATE_LINE.search(line))
    return "\n".join(_RAW_REPLY.sub("…", line) for line in kept)


def _last_errors(library: Library) -> str:
    try:
        log = (library.home / "errors.log").read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""
    return log[-_KEPT_ERROR_CHARACTERS:]


def _anonymous(text: str) -> str:
    home = Path.home()
    if home.name:
        for spelling in (str(home), str(short_path(home))):
            text = _as_messages_write(spelling).sub("~", text)
    return _MAC_ADDRESS.sub("xx:xx:xx:xx:xx:xx", text)


def _as_messages_write(path: str) -> re.Pattern[str]:
    """In any case, with slashes either way or doubled as by `repr`, and with letters escaped."""

    def spellings(character: str) -> str:
        if character in "/\\":
            return r"(?:/|\\+)"
        escapes = {character, ascii(character)[1:-1], json.dumps(character)[1:-1]}
        return f"(?:{'|'.join(map(re.escape, escapes))})"

    return re.compile("".join(map(spellings, path)), re.IGNORECASE)
