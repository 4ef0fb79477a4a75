"""Comparing methods on files."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from acquisition.data_folder import data_folder
from acquisition.files.parts import hashed_parts
from acquisition.sources.puppet import PUPPET_OF
from acquisition.sources.simulator import SimulatorSource
from app.flows.choosing import suggested
from app.flows.inputs import InputFile, input_files, read_runs
from app.flows.repeating import compare_command
from app.library.library import Library
from app.library.players import Player
from app.library.recordings import Kind, StoredRecording
from classifiers.methods import METHODS, is_neural
from classifiers.progress import Progress, Watcher
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run

if TYPE_CHECKING:
    from classifiers.lab.comparison import Comparison

KEPT_FOLDER = "comparisons"


def quick_methods(task: str) -> list[str]:
    """The task's methods other than the networks, which take minutes to train."""
    return [name for name, method in METHODS[task].items() if not is_neural(method)]


def guessed_people(recordings: Sequence[StoredRecording], player: str) -> list[str]:
    """Whose each of a player's recordings is taken to be. A puppet is a person of its own."""
    named = [stored.person or _puppet_behind(stored) for stored in recordings]
    return _with_guesses(named, [stored.simulated for stored in recordings], player)


def files_to_compare(recordings: Sequence[StoredRecording], player: str) -> tuple[InputFile, ...]:
    """Each with its person. An import that nothing names has none, and so may earn a warning."""
    people = {}
    for stored, person in zip(recordings, guessed_people(recordings, player), strict=True):
        is_unknown = stored.kind is Kind.IMPORT and not stored.person and person == player
        people[stored.path] = "" if is_unknown else person
    return tuple(replace(file, person=people[file.path]) for file in input_files(recordings))


def everyone_else(library: Library, player: Player, task: str) -> tuple[InputFile, ...]:
    """The suggested recordings of every other player."""
    return tuple(
        replace(file, person=file.person or other.name)
        for other in library.players()
        if other != player
        for file in files_to_compare(suggested(other.recordings(), task), other.name)
    )


@dataclass(frozen=True)
class CompareMethods:
    """Train and score every contender on each person's files.

    Files of no person are taken to be those of `player`, with a warning if that pools any.
    """

    files: tuple[InputFile, ...]
    contenders: Sequence[TrainingOptions]
    jobs: int = 1
    scheduler: str = ""
    player: str = "Player"

    def __call__(self, progress: Progress, watch: Watcher = lambda losses: None) -> "Comparison":
        progress(0.0, "Reading the recordings")
        from classifiers.lab.comparison import compare
        from classifiers.lab.origin import ComparedFile, Origin, versions_behind

        runs = read_runs(self.files, self.contenders[0].task)
        simulated = [run.recording.simulated for run in runs]
        names = _with_guesses([run.person for run in runs], simulated, self.player)
        runs = [replace(run, person=name) for run, name in zip(runs, names, strict=True)]
        people: dict[str, list[Run]] = {}
        read = []
        for file, run in zip(self.files, runs, strict=True):
            people.setdefault(run.person, []).append(run)
            hashes = hashed_parts(run.recording, file.path, file.hints)
            read.append(
                ComparedFile(run.person, run.recording.name, run.recording.simulated, hashes)
            )
        command = compare_command(self.files, runs, self.contenders)
        origin = Origin(tuple(read), command, versions_behind(self.contenders))

        contenders = {options.title: options for options in self.contenders}
        kept_in = data_folder() / KEPT_FOLDER
        comparison = compare(people, contenders, kept_in, progress, self.jobs, self.scheduler)
        return replace(comparison, warnings=self._on_pooling(names), origin=origin)

    def _on_pooling(self, names: Sequence[str]) -> tuple[str, ...]:
        guessed = [name for file, name in zip(self.files, names, strict=True) if not file.person]
        return tuple(
            f"muball took {names.count(name)} files to be from one person, {name}; if they are "
            "not, say whose each is with --people."
            for name in dict.fromkeys(guessed)
            if names.count(name) > 1
        )


def _with_guesses(named: Sequence[str], simulated: Sequence[bool], player: str) -> list[str]:
    """A recording with no name is the player's, unless it is simulated and others are real."""
    unnamed = {False: player, True: player if all(simulated) else SimulatorSource.name}
    names = [name or unnamed[flag] for name, flag in zip(named, simulated, strict=True)]
    return [" ".join(name.replace(",", " ").split()) or "?" for name in names]  # as --people needs


def _puppet_behind(stored: StoredRecording) -> str:
    return stored.source if stored.source.startswith(PUPPET_OF) else ""
