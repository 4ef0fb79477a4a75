"""How much memory this process holds."""

import ctypes
import gc
import sys

import psutil

_LARGEST_SMALL_OBJECT = 512  # bytes; Python keeps these in pools that malloc does not see


class _MallocInfo(ctypes.Structure):
    _fields_ = tuple(
        (name, ctypes.c_size_t)
        for name in (
            *("arena", "ordblks", "smblks", "hblks", "hblkhd"),
            *("usmblks", "fsmblks", "uordblks", "fordblks", "keepcost"),
        )
    )


def held_megabytes():
    """What is allocated and not yet freed, or where the C library cannot say, what is resident.

    glibc keeps a heap for each thread, and does not give back what is freed in it. So the resident
    size steps up by megabytes whenever a game's thread happens to get another heap.
    """
    gc.collect()
    mallinfo = getattr(ctypes.CDLL(None), "mallinfo2", None) if sys.platform == "linux" else None
    if mallinfo is None:
        return psutil.Process().memory_info().rss / 2**20
    mallinfo.restype = _MallocInfo
    info = mallinfo()
    small_objects = sys.getallocatedblocks() * _LARGEST_SMALL_OBJECT
    return (info.uordblks + info.hblkhd + small_objects) / 2**20
