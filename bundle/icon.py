"""muball's icon as a picture, from which PyInstaller makes each system's own format."""

from pathlib import Path

import pygame

import assets

_PIXELS = 512


def write_icon(folder: Path) -> Path:
    """Draw it into `folder`, and return the file."""
    drawing, picture = Path(assets.__file__).with_name("icon.svg"), folder / "icon.png"
    pygame.image.save(pygame.image.load_sized_svg(drawing, (_PIXELS, _PIXELS)), picture)
    return picture
