"""What is remembered of each headset: how to reach it, and where its electrodes sit."""

from dataclasses import asdict, dataclass, field

from acquisition.sources.brainflow_board import BoardSettings
from app.library.documents import typed
from app.library.library import Library


@dataclass(frozen=True)
class DeviceSetup:
    settings: BoardSettings = field(default_factory=BoardSettings)
    montage: tuple[str, ...] = ()


def recall_device(library: Library, spec: str) -> DeviceSetup:
    """`spec` is a source as the command line spells it."""
    kept = typed(library.setting("devices", {}), spec, dict[str, object]())
    settings = {name: typed(kept, name, usual) for name, usual in asdict(BoardSettings()).items()}
    return DeviceSetup(
        BoardSettings(**settings), tuple(map(str, typed(kept, "montage", list[str]())))
    )


def remember_device(library: Library, spec: str, setup: DeviceSetup) -> None:
    kept = asdict(setup.settings) | {"montage": setup.montage}
    library.remember(device=spec, devices=library.setting("devices", {}) | {spec: kept})
