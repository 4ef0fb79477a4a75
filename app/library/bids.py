"""The tables that BIDS asks for beside the recordings. Nothing in muball depends on them."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.files.atomic import replacing
from acquisition.files.documents import read_document, typed
from acquisition.files.in_use import remove, scratch_folder
from acquisition.files.tables import write_rows

UNKNOWN = "n/a"

_PARTICIPANTS, _PARTICIPANT_ID = "participants.tsv", "participant_id"
_README = """EEG recorded with muball, a brain-computer-interface game.

Each sub-NNN folder is one player. The signals are BrainVision files in microvolts, unfiltered.
Each _events.tsv lists the cues, and labels that begin with BAD_ mark signal that should not be
trained on. Models and game results are under derivatives/muball.
"""


def update_tables(root: Path) -> None:
    """Bring the lists of players and of their recordings up to date, and add a README."""
    subjects = {path.name for path in (*root.glob("sub-*"), *root.glob("derivatives/muball/sub-*"))}
    recorded = sorted(name for name in subjects if any((root / name).glob("eeg/*.vhdr")))
    with suppress(MuballError, OSError):  # on a full disk the recordings matter more
        if not (root / "README").exists():
            with replacing(root / "README") as temporary:
                temporary.write_text(_README, encoding="utf-8")
        _write_participants(root, recorded, root / _PARTICIPANTS)
        for subject in subjects:
            _write_scans(root / subject)


@contextmanager
def tables_for_export(root: Path, subject: str) -> Iterator[dict[Path, Path]]:
    """Yield the dataset's files for one player's archive, each with its name there."""
    with scratch_folder() as folder:
        _write_participants(root, [subject], folder / _PARTICIPANTS)
        yield {root / "README": Path("README"), folder / _PARTICIPANTS: Path(_PARTICIPANTS)}


def write_table(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write a table with tabs between its cells, whole or not at all."""
    write_rows(path, [header, *rows], delimiter="\t")


def _write_participants(root: Path, subjects: Sequence[str], path: Path) -> None:
    """Columns that a researcher has added, such as age, are kept."""
    header, known = [_PARTICIPANT_ID], {}
    if (root / _PARTICIPANTS).exists():
        text = (root / _PARTICIPANTS).read_text("utf-8-sig", errors="replace")
        rows = [line.split("\t") for line in text.splitlines() if line]
        header, known = rows[0] if rows else header, {row[0]: row for row in rows[1:]}
    blanks = [UNKNOWN] * (len(header) - 1)
    write_table(path, header, [known.get(subject, [subject, *blanks]) for subject in subjects])


def _write_scans(folder: Path) -> None:
    path = folder / f"{folder.name}_scans.tsv"
    rows = [(f"eeg/{each.name}", _acquired(each)) for each in sorted(folder.glob("eeg/*.vhdr"))]
    if rows:
        write_table(path, ("filename", "acq_time"), rows)
    else:
        remove(path)


def _acquired(header: Path) -> str:
    """When it was recorded, in UTC. Of an import, muball knows only when it was imported."""
    notes = read_document(header.with_suffix(".json"))
    try:
        made = datetime.fromisoformat(typed(notes, "made", "")).astimezone(UTC)
    except (ValueError, OverflowError):
        return UNKNOWN
    return UNKNOWN if notes.get("kind") == "import" else made.strftime("%Y-%m-%dT%H:%M:%S.%fZ")
