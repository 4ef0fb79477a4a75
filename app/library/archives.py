"""Zip files for taking data elsewhere."""

import zipfile
from collections.abc import Mapping
from pathlib import Path

from acquisition.files.atomic import replacing


def write_archive(archive_path: Path, members: Mapping[Path, Path]) -> None:
    """Zip some files. `members` gives each one's name in the archive; folders are left out."""
    with (
        replacing(archive_path) as temporary,
        zipfile.ZipFile(temporary, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive,
    ):
        for path, name in members.items():
            if path.is_file() and path != temporary:
                archive.write(path, name)
