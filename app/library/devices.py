"""What is remembered of each headset: how to reach it, and where its electrodes sit."""

from dataclasses import asdict, dataclass, field

from acquisition.sources.brainflow_board import BoardSettings
from app.library.documents import typed
from app.library.library import Library


@dataclass(frozen=True)
class DeviceSetup:
    """`markers` is for an LSL stream: a marker stream's name, "none", or empty for all."""

    settings: BoardSettings = field(default_factory=BoardSettings)
    montage: tuple[str, ...] = ()
    markers: str = ""


def recall_device(library: Library, spec: str) -> DeviceSetup:
    """Return how a source, as the command line spells it, was last set up."""
    kept = typed(library.setting("devices", {}), spec, dict[str, object]())
    settings = {name: typed(kept, name, usual) for name, usual in asdict(BoardSettings()).items()}
    montage = tuple(map(str, typed(kept, "montage", list[str]())))
    return DeviceSetup(BoardSettings(**settings), montage, typed(kept, "markers", ""))


def remember_device(library: Library, spec: str, setup: DeviceSetup) -> None:
    """Keep a source's set-up, and make that source the one that the app offers first."""
    kept = asdict(setup.settings) | {"montage": setup.montage, "markers": setup.markers}
    library.remember_entry("devices", spec, kept)
    library.remember(device=spec)
