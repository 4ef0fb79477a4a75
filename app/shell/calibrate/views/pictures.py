"""The pictures of a calibration, all loaded before the first is shown."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from PyQt6.QtCore import Qt
from PyQt6.QtGui import QImage, QImageReader, QPainter

from acquisition.errors import MuballError
from acquisition.labels import NONTARGET, TARGET
from assets import scenes

Pictures = dict[str, list[QImage]]

_OWN_TARGETS, _OWN_OTHERS = 24, 60
_FEWEST, _MOST = 2, 200
_RGB = QImage.Format.Format_RGB888


def load_pictures(folders: Sequence[Path]) -> Pictures:
    """From a folder of targets and one of others, or muball's streets. Safe in any thread."""
    if folders:
        targets, others = map(_read_folder, folders)
    else:
        targets = [scenes.scene(_OWN_OTHERS + seed, "person") for seed in range(_OWN_TARGETS)]
        others = [scenes.scene(seed) for seed in range(_OWN_OTHERS)]
    return {TARGET: list(map(_image, targets)), NONTARGET: list(map(_image, others))}


def _read_folder(folder: Path) -> list[scenes.Picture]:
    try:
        paths = sorted(path for path in folder.iterdir() if path.is_file())
    except OSError as error:
        raise MuballError(f"{folder} cannot be read as a folder; choose another.") from error
    pictures: list[scenes.Picture] = []
    for path in paths:
        reader = QImageReader(str(path))
        reader.setAutoTransform(True)
        if len(pictures) < _MOST and not (image := reader.read()).isNull():
            pictures.append(_fitted(image))
    if len(pictures) < _FEWEST:
        raise MuballError(
            f"{folder} holds fewer than {_FEWEST} pictures; choose a folder of PNG or JPEG files."
        )
    return pictures


def _fitted(image: QImage) -> scenes.Picture:
    width, height = scenes.WIDTH, scenes.HEIGHT
    fill, smooth = Qt.AspectRatioMode.KeepAspectRatioByExpanding, Qt.TransformationMode
    large = image.scaled(width, height, fill, smooth.SmoothTransformation)
    left, top = (large.width() - width) // 2, (large.height() - height) // 2
    middle = QImage(width, height, _RGB)
    middle.fill(Qt.GlobalColor.gray)  # shows where the picture is transparent
    with QPainter(middle) as painter:
        painter.drawImage(0, 0, large, left, top, width, height)
    bits = middle.constBits()
    assert bits is not None
    pixels = np.frombuffer(bits.asstring(middle.sizeInBytes()), np.uint8)
    return scenes.equally_bright(pixels.reshape(height, width, 3))


def _image(picture: scenes.Picture) -> QImage:
    content = picture.tobytes()
    borrowed = QImage(content, scenes.WIDTH, scenes.HEIGHT, 3 * scenes.WIDTH, _RGB)
    return borrowed.convertToFormat(QImage.Format.Format_RGB32)
