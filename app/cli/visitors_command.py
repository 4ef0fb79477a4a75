"""`muball visitors`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import asdict
from statistics import fmean

from acquisition.clocks import ManualClock
from acquisition.errors import MuballError, counted
from app.cli.console import Console
from app.cli.options.files import add_labels
from app.cli.options.sources import add_source
from app.cli.sources import source_from
from app.cli.values import between
from app.flows.visitors.rehearsal import Visit, rehearse
from app.flows.visitors.turn import HouseRules
from app.shell import launch


def visitors(options: Namespace, console: Console) -> None:
    """Host a queue of visitors, each of whom calibrates and plays in under three minutes."""
    rules = HouseRules(options.offer_lights, options.second_screen, fills_screen=True)
    if options.rehearse:
        clock, visits = ManualClock(), list[Visit]()
        for visit in rehearse(
            source_from(options, clock), clock, rules, options.rehearse, options.seed
        ):
            visits.append(visit)
            console.progress(f"Visitor {len(visits)} of {options.rehearse}")
    else:
        if (source := source_from(options)).brings_cues:
            raise MuballError("A replay cannot follow a visitor's cues; name a headset.")
        visits = launch.run_visitors(source, rules)
    _report(visits, console, "simulated visitor" if options.rehearse else "visitor")


def for_visitors(command: ArgumentParser) -> None:
    """Add the options of `muball visitors`."""
    command.add_argument(
        "--rehearse",
        type=between(int, 1, 10_000),
        metavar="N",
        help="run N simulated visitors, with no window and as fast as the machine goes",
    )
    command.add_argument(
        "--offer-lights",
        action="store_true",
        help="offer flickering lights to each visitor who consents: flicker can cause seizures",
    )
    command.add_argument(
        "--second-screen", action="store_true", help="show the game and the rhythms to onlookers"
    )
    add_labels(command)
    add_source(command)


def _report(visits: Sequence[Visit], console: Console, noun: str) -> None:
    scored = [visit for visit in visits if visit.score is not None]
    seconds = [visit.seconds for visit in scored] or [0.0]
    values = {
        "visitors": len(scored),
        "seconds_each": round(fmean(seconds), 1),
        "longest_seconds": max(seconds),
        "turns": [asdict(visit) for visit in visits],
    }
    lines = [_line_on(visit) for visit in visits]
    summary = f"{counted(len(scored), noun)} played"
    if scored:
        summary += f", in {fmean(seconds):.0f} s each and {max(seconds):.0f} s at most"
    console.result(values, *lines, f"{summary}.")


def _line_on(visit: Visit) -> str:
    if visit.score is None:
        return f"{visit.nickname}: no score. {visit.mishap}"
    luck = "beat luck" if visit.beat_luck else "may be luck"
    return (
        f"{visit.nickname}: {visit.score} points by {visit.way}, in {visit.seconds:.0f} s ({luck})."
    )
