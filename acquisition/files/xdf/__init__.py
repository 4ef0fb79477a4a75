"""XDF, the file of an LSL session."""

from acquisition.files.xdf.reader import read_xdf

__all__ = ["read_xdf"]
