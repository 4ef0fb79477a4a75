"""A job's process is watched from its start."""

import os
from functools import partial

import pytest

from acquisition.errors import MuballError
from app.flows.jobs import Job, JobStopped

LARGER_THAN_A_PIPE = bytes(2**21)


class Fatal:
    """Ends the process that unpickles it, as a library that crashes on import does."""

    def __reduce__(self):
        return os._exit, (1,)


def length_of(load, progress, watcher):
    return len(load)


@pytest.mark.parametrize("load", [b"", LARGER_THAN_A_PIPE], ids=["small", "large"])
@pytest.mark.parametrize("fate", ["killed at once", "dies while importing"])
def test_a_process_that_ends_before_its_work_begins_is_noticed(fate, load):
    job = Job(partial(length_of, load), prepare=Fatal() if "importing" in fate else None)
    try:
        if "killed" in fate:
            job.process.kill()
        with pytest.raises(JobStopped):
            job.poll(timeout=60)
    finally:
        job.close()


def test_large_work_is_done_and_the_process_then_ends_by_itself():
    job = Job(partial(length_of, LARGER_THAN_A_PIPE))
    assert job.poll(timeout=60) == len(LARGER_THAN_A_PIPE)
    job.process.join(60)
    assert job.process.exitcode == 0
    job.close()


class Unloadable:
    """Fails to be unpickled, as work does whose native library does not load."""

    def __reduce__(self):
        return os.stat, ("no such library",)


def test_work_whose_libraries_do_not_load_says_why():
    job = Job(Unloadable())
    with pytest.raises(MuballError, match="FileNotFoundError"):
        job.poll(timeout=60)
    job.close()
