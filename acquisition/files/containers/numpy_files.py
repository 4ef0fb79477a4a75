"""The arrays of a .npy or .npz file. Nothing is ever unpickled, since that runs code."""

import math
import zipfile
from pathlib import Path
from typing import IO, Any

import numpy as np

from acquisition.errors import MuballError
from acquisition.files.complaints import catching_complaints
from acquisition.files.workbook import require_modest_zip

UNNAMED = "array"


def numpy_variables(path: Path) -> dict[str, Any]:
    """Arrays by name. The fields of a structured array are arrays of their own."""
    with path.open("rb") as file:
        is_zip = file.read(2) == b"PK"
    if is_zip:
        require_modest_zip(path)
        arrays = {}
        with zipfile.ZipFile(path) as archive:
            for member in archive.infolist():
                with archive.open(member) as file:
                    arrays[member.filename.removesuffix(".npy")] = _array(file, member.file_size)
    else:
        with path.open("rb") as file:
            arrays = {UNNAMED: _array(file, path.stat().st_size)}
    if all(array is None for array in arrays.values()):
        raise MuballError(
            f"{path.name} holds pickled Python objects, which muball never opens because that "
            "can run code; save the samples as a plain array of numbers."
        )
    return {
        name: {key: array[key] for key in array.dtype.names} if array.dtype.names else array
        for name, array in arrays.items()
        if array is not None
    }


def _array(file: IO[bytes], size: int) -> Any:
    """None if it is pickled. Its header is checked first, since NumPy allocates what that says."""
    with catching_complaints():
        is_first_version = np.lib.format.read_magic(file) == (1, 0)
        if is_first_version:
            shape, _, dtype = np.lib.format.read_array_header_1_0(file)
        else:
            shape, _, dtype = np.lib.format.read_array_header_2_0(file)
        if dtype.hasobject:
            return None
        if math.prod(max(1, length) for length in shape) * max(1, dtype.itemsize) > size + 10**6:
            raise ValueError("the array is cut short")
        file.seek(0)
        return np.lib.format.read_array(file, allow_pickle=False)
