"""The variables of a MATLAB file, through SciPy and, for version 7.3, pymatreader.

Both trust a file to be well made, and SciPy can crash on one that is not, so it is checked first.
"""

import math
import struct
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from acquisition.errors import MuballError
from acquisition.files.complaints import catching_complaints
from acquisition.installation import H5PY
from acquisition.limits import most_unpacked_bytes, require_modest_unpacking

_HEADER_BYTES = 128
_MATRIX, _COMPRESSED = 14, 15
_VALUE_TYPES = (1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18)
_CELL, _STRUCT, _OBJECT, _SPARSE, _FUNCTION, _OPAQUE = 1, 2, 3, 5, 16, 17
_COMPLEX_FLAG = 0x800
_PIECE_BYTES = 2**24


def matlab_variables(path: Path) -> dict[str, Any]:
    """Arrays and text by name. A struct is a dict, and a cell array a list."""
    require_sound_matlab(path)
    with catching_complaints():
        variables = _read_hdf5(path) if _is_hdf5(path) else _read_version_5(path)
    return {name: value for name, value in variables.items() if not name.startswith("__")}


def require_sound_matlab(path: Path) -> None:
    """Refuse a file whose arrays are larger than it could hold, or that unpacks to too much."""
    if _is_hdf5(path):
        _check_hdf5(path)
        return
    content = memoryview(path.read_bytes())
    order = "<" if bytes(content[:_HEADER_BYTES]).endswith(b"IM") else ">"
    unpacked_bytes = 0
    for kind, payload in _elements(content[_HEADER_BYTES:], order):
        matrices = [(kind, payload)]
        if kind == _COMPRESSED:
            unpacked_bytes += _unpacked_size(payload, most_unpacked_bytes(len(content)))
            require_modest_unpacking(path.name, len(content), unpacked_bytes)
            matrices = list(_elements(memoryview(zlib.decompress(payload)), order))
        for _, matrix in matrices:
            _check_matrix(matrix, order)


def _is_hdf5(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(_HEADER_BYTES).startswith(b"MATLAB 7.3")


def _read_hdf5(path: Path) -> dict[str, Any]:
    from pymatreader import read_mat

    return read_mat(path)


def _read_version_5(path: Path) -> dict[str, Any]:
    """pymatreader reads these too, but cannot be installed where h5py cannot."""
    from scipy.io import loadmat

    with path.open("rb") as file:
        return {name: _plain(value) for name, value in loadmat(file, squeeze_me=True).items()}


def _plain(value: Any) -> Any:
    """As pymatreader gives it: several structs become one, with a list in each field."""
    from scipy.io.matlab import MatlabFunction, MatlabOpaque

    if isinstance(value, MatlabFunction | MatlabOpaque):
        return None
    if not (isinstance(value, np.ndarray) and value.dtype.hasobject):
        return value
    if value.dtype.names:
        return {name: _plain(value[name]) for name in value.dtype.names}
    return [_plain(item) for item in value] if value.ndim else _plain(value.item())


def _unpacked_size(packed: memoryview, most: int) -> int:
    """Counted piece by piece, and only until it passes `most`."""
    unpacker, size = zlib.decompressobj(), 0
    for start in range(0, len(packed), _PIECE_BYTES // 1000):  # zlib packs 1000 to 1 at best
        size += len(unpacker.decompress(packed[start : start + _PIECE_BYTES // 1000]))
        if size > most:
            break
    return size


def _elements(content: memoryview, order: str) -> Iterator[tuple[int, memoryview]]:
    """The type and the payload of each data element of a version 5 file."""
    at = 0
    while at + 8 <= len(content):
        kind, size = struct.unpack_from(f"{order}II", content, at)
        start = at + 8
        if kind >> 16:  # a small element keeps its size and its payload within the tag
            kind, size, start = kind & 0xFFFF, kind >> 16, at + 4
        if start + size > len(content) or kind not in (*_VALUE_TYPES, _MATRIX, _COMPRESSED):
            raise ValueError("an element is cut short or of no known type")
        yield kind, content[start : start + size]
        at = start + size if kind == _COMPRESSED else (start + size + 7) // 8 * 8


def _check_matrix(payload: memoryview, order: str) -> None:
    parts = list(_elements(payload, order))
    if not parts:
        return
    flags, _ = struct.unpack(f"{order}II", parts[0][1])
    array_class, is_complex = flags & 0xFF, bool(flags & _COMPLEX_FLAG)
    inner = [part for kind, part in parts if kind == _MATRIX]
    plain = len(parts) - len(inner)
    if array_class not in (_FUNCTION, _OPAQUE):
        size = math.prod(each for (each,) in struct.iter_unpack(f"{order}I", parts[1][1]))
        if array_class in (_CELL, _STRUCT, _OBJECT):
            is_sound = size <= max(1, len(inner))
        else:
            # The flags, the shape, the name, then the values: a sparse array's with two indexes.
            needed = (6 if array_class == _SPARSE else 4) + (1 if is_complex else 0)
            fits = array_class == _SPARSE or size <= len(payload)
            is_sound = fits and plain == needed and not inner
        if not is_sound or any(kind == _COMPRESSED for kind, _ in parts):
            raise ValueError("an array does not hold what its header announces")
    for matrix in inner:
        _check_matrix(matrix, order)


def _check_hdf5(path: Path) -> None:
    feature = f"{path.name}, which is in MATLAB’s format 7.3,"
    H5PY.require(feature, instead="save it again in MATLAB with the option -v7")
    import h5py

    links: list[tuple[str, Any]] = []
    unpacked_bytes = 0
    with h5py.File(path, "r") as file:
        file.visititems_links(lambda name, link: links.append((name, link)))
        for name, link in links:
            item = file[name] if isinstance(link, h5py.HardLink) else None
            is_dataset = isinstance(item, h5py.Dataset)
            if item is None or (is_dataset and (item.external or item.is_virtual)):
                raise MuballError(f"{path.name} refers to other files; save it again as one file.")
            if is_dataset:
                unpacked_bytes += math.prod(item.shape or ()) * item.dtype.itemsize
    require_modest_unpacking(path.name, path.stat().st_size, unpacked_bytes)
