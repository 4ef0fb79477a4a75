"""`play --learn`: whether it can be done, and what there is to learn from besides the game."""

from dataclasses import replace
from pathlib import Path

from acquisition.errors import MuballError, listing
from acquisition.files.reading import read_recording
from acquisition.sources.source import Source
from app.cli.console import Console
from app.flows.choosing import lessons_so_far
from app.flows.inputs import InputFile
from app.flows.play.briefing import is_driven_by_thought
from app.flows.play.learning import LearningPlan
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import load_for_play
from app.library.library import Library
from classifiers.model import Model
from classifiers.training.repeats import is_known_to


def with_learning(
    game: PlayOptions, path: Path, out: Path, source: Source, is_headless: bool, console: Console
) -> PlayOptions:
    """`game`, set to teach the model at `path` and to save the result to `out`."""
    model = load_for_play(path)
    if not is_driven_by_thought(model.info):
        raise MuballError(f"Roll cannot teach a {model.info.task} model; omit --learn.")
    if source.brings_cues:
        raise MuballError("A replay cannot answer the game's calls; omit --learn, or use a puppet.")
    if is_headless and not source.takes_intent:
        raise MuballError("With no window nobody can see the calls; omit --headless or --learn.")
    if game.drives_other_programs or game.is_race:
        raise MuballError(
            "--learn needs the game to itself; omit --keys, --lsl, --osc and --rival."
        )
    if out.resolve() == path.resolve():
        raise MuballError(f"--learn would overwrite {path}; name a new file, so you can go back.")
    if out.is_dir() or not out.parent.is_dir():
        raise MuballError(f"{out} cannot be written; name a file in a folder that exists.")
    earlier = _recordings_of(model, path)
    found = {file.key or file.path.name for file in earlier}
    if missing := [name for name in _own_names(model) if name not in found]:
        console.note(
            f"The model learnt from {listing(missing, most=3)}, which is not beside it, so a new "
            f"one must first gather more than its {sum(model.info.scores.trials)} trials; put it "
            "there to begin sooner."
        )
    return replace(game, learning=LearningPlan(earlier, out))


def _own_names(model: Model) -> tuple[str, ...]:
    """Of the recordings that it learnt from, unless those were other people's."""
    return model.info.recordings if model.info.scores.own_test else ()


def _recordings_of(model: Model, path: Path) -> tuple[InputFile, ...]:
    """They are sought in the library if the model is a player's, and else beside it and here."""
    for player in Library().players():
        if player.models_folder.resolve() == path.resolve().parent:
            return lessons_so_far(player, model.info)
    folders = dict.fromkeys((path.resolve().parent, Path.cwd()))
    places = [[folder / name for folder in folders] for name in _own_names(model)]
    found = (next((each for each in own if _was_learnt(each, model)), None) for own in places)
    return tuple(InputFile(place, model.info.labels) for place in found if place)


def _was_learnt(path: Path, model: Model) -> bool:
    try:
        return path.is_file() and is_known_to(model, read_recording(path))
    except MuballError:
        return False
