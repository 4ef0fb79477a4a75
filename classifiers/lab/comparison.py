"""Running every method on every person, on as many cores or machines as there are."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import joblib
import msgspec

from acquisition.errors import MuballError
from acquisition.files.atomic import replacing
from acquisition.installation import IS_BUNDLE
from classifiers.lab.jobs import Outcome, fingerprint, job_name, run_job
from classifiers.lab.origin import Origin
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run

Job = tuple[str, str]  # a contender's title, and a person

_CONNECT_WITHIN_S = 10


@dataclass(frozen=True)
class Comparison:
    """`outcomes` goes by contender, in the order of `contenders`, and then by person.

    It is `simulated` if any recording is. If others are real, `simulated_people` says whose those
    simulated ones are.
    """

    contenders: Mapping[str, TrainingOptions]
    outcomes: Mapping[str, Mapping[str, Outcome]]
    simulated: bool
    simulated_people: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()  # about no one method or person
    origin: Origin | None = None

    @property
    def task(self) -> str:
        """The task that all the contenders were trained for."""
        return next(iter(self.contenders.values())).task

    @property
    def people(self) -> list[str]:
        """The people, in the order in which they were given."""
        return list(next(iter(self.outcomes.values())))


@dataclass(frozen=True)
class _Work:
    job: Job
    runs: Sequence[Run]
    options: TrainingOptions

    def run(self) -> tuple[Job, Outcome]:
        return self.job, run_job(self.runs, self.options)


def compare(
    people: Mapping[str, Sequence[Run]],
    contenders: Mapping[str, TrainingOptions],
    kept_in: Path,
    progress: Callable[[float, str], None] = lambda done, doing: None,
    jobs: int = 1,
    scheduler: str = "",
) -> Comparison:
    """Train and score every contender for every person.

    Each finished job is kept in the folder `kept_in`, so that a stopped run resumes. `scheduler` is
    the address of a Dask cluster to use instead of `jobs` local processes.
    """
    digests = {person: fingerprint(runs) for person, runs in people.items()}
    paths = {
        (title, person): kept_in / f"{job_name(digests[person], options)}.json"
        for title, options in contenders.items()
        for person in people
    }
    kept = {job: _kept(path) for job, path in paths.items()}
    done = {job: outcome for job, outcome in kept.items() if outcome}

    def tell() -> None:
        progress(len(done) / len(paths), f"Comparing: {len(done)} of {len(paths)} done")

    tell()
    waiting = [_Work(job, people[job[1]], contenders[job[0]]) for job in paths if job not in done]
    for job, outcome in _on_cluster(waiting, scheduler) if scheduler else _here(waiting, jobs):
        done[job] = outcome
        if outcome.scores:
            with replacing(paths[job]) as temporary:
                temporary.write_bytes(msgspec.json.encode(outcome))
        tell()
    if not any(outcome.scores for outcome in done.values()):
        raise MuballError(done[next(iter(paths))].problem)
    outcomes = {title: {person: done[title, person] for person in people} for title in contenders}
    made_up = {person: [run.recording.simulated for run in runs] for person, runs in people.items()}
    simulated = tuple(person for person, flags in made_up.items() if any(flags))
    is_mixed = not all(map(all, made_up.values()))
    return Comparison(contenders, outcomes, bool(simulated), simulated if is_mixed else ())


def _kept(path: Path) -> Outcome | None:
    with suppress(OSError, msgspec.DecodeError):
        return msgspec.json.decode(path.read_bytes(), type=Outcome)
    return None


def _here(waiting: Sequence[_Work], jobs: int) -> Iterator[tuple[Job, Outcome]]:
    # joblib fails on a temporary folder whose name is not ASCII, as a Windows user's may not be.
    # So it shares no arrays through files, and is given a folder that it will never write to.
    no_files = {"max_nbytes": None, "temp_folder": os.sep}
    parallel = joblib.Parallel(jobs, batch_size=1, return_as="generator_unordered", **no_files)
    return parallel(joblib.delayed(work.run)() for work in waiting)


def _on_cluster(waiting: Sequence[_Work], scheduler: str) -> Iterator[tuple[Job, Outcome]]:
    """Not through joblib's Dask backend, which would keep the work of a one-core cluster here."""
    try:
        from distributed import Client, as_completed
    except ImportError as error:
        where = "a clone of muball, and use that" if IS_BUNDLE else "muball’s folder"
        raise MuballError(
            f'A cluster needs Dask; run `pip install ".[cluster]"` in {where}.'
        ) from error
    try:
        client = Client(scheduler, timeout=_CONNECT_WITHIN_S)
    except (OSError, ValueError) as error:
        raise MuballError(
            f"No Dask scheduler answers at {scheduler}; start one, or check the address."
        ) from error
    with client:
        # The recordings travel with the jobs, since workers need not share our disk.
        sent = [client.scatter(work, hash=False) for work in waiting]
        for future in as_completed(client.map(_Work.run, sent, pure=False)):
            yield future.result()
