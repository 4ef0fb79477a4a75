"""A model on a live signal."""

import logging
import math
import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from typing import Self

import scipy.signal  # noqa: F401 (or the first decision would wait for it)

from acquisition.classes import facts_of
from acquisition.data_folder import data_folder
from acquisition.devices.headsets import BoardSettings
from acquisition.errors import MuballError
from acquisition.labels import STIMULUS, LabelMap, is_class, spelt_out
from acquisition.live.connection import Connection
from acquisition.live.link import outage_notice
from acquisition.live.stream import Stream
from acquisition.recording import Event
from acquisition.simulation.player import DEFAULT_SKILL
from acquisition.sources.remembered import DeviceSetup, completed
from acquisition.sources.source import Source
from classifiers import model as stored
from classifiers.decoding import decoder
from classifiers.decoding.thread import DecoderThread, quick_thread_switches
from classifiers.training.options import chosen_setting
from classifiers.verdict import doubt_about, warnings_for
from muball._arguments import (
    Labels,
    Names,
    known_unit,
    label_map,
    name_list,
    naming_keywords,
    with_keywords,
)
from muball._decision import Decision, decision_from
from muball._model import Model, load
from muball._recording import FilePath

_MOST_UNTAKEN = 6000  # decisions, which is ten minutes of them
_LOOK_EVERY_S = 0.1  # for the end, while waiting for a decision

_log = logging.getLogger("muball")


class Live:
    """The decisions of a model on a live signal, as `live` gives them.

    Iterate to wait for each, or in a game's loop read `latest` or call `new`. Leaving the `with`
    block, or `close`, lets go of the headset.
    """

    def __init__(self, model: stored.Model, source: Source, labels: LabelMap) -> None:
        self._info, self._is_lost = model.info, False
        self._untaken: deque[Decision] = deque(maxlen=_MOST_UNTAKEN)
        self._news = threading.Condition()
        with ExitStack() as parts:
            self._connection = connection = Connection(source, eager=True)
            parts.callback(connection.stop)
            parts.enter_context(quick_thread_switches())
            self._stream = connection.stream
            self._decoder = decoder.Decoder(model, self._stream.layout, source.name)
            self._latest = self._idle()
            self._thread = _WatchingThread(
                self._decoder, self._stream, labels, self._decided, self._watch
            )
            self._thread.start()
            parts.callback(self._thread.stop)
            self._parts = parts.pop_all()
        for warning in self.warnings:
            _log.warning(warning)

    @property
    def latest(self) -> Decision:
        """The newest decision. Before the first, and after the end, one that commands nothing."""
        return self._idle() if self.ended else self._latest

    @property
    def ended(self) -> bool:
        """Whether it was closed, or its replay is over. Raises whatever else has ended it."""
        if self._thread.running:
            return False
        self._connection.stop()  # its error is known only once it has closed the source
        self._connection.raise_error()
        self._thread.raise_error()
        return True

    @property
    def signal_lost(self) -> bool:
        """Whether samples have stopped coming. muball keeps trying to reconnect."""
        return self._is_lost

    @property
    def notice(self) -> str:
        """While the signal is lost, why, and what to do. Otherwise empty."""
        return outage_notice(self._connection)

    @property
    def warnings(self) -> list[str]:
        """What is wrong with the model or the signal so far, such as two swapped wires."""
        found = [*self._decoder.warnings(), doubt_about(self._info)]
        found += warnings_for(self._info, self._connection)
        return [with_keywords(each, ("rate", "unit", "electrodes")) for each in found if each]

    def new(self) -> list[Decision]:
        """The decisions that have come since the last call, at once. Each is given only once."""
        with self._news:
            taken = list(self._untaken)
            self._untaken.clear()
        return [] if not taken and self.ended else taken

    def intend(self, name: str) -> None:
        """Have the simulator or a puppet act out this class. A real person ignores it."""
        intent = spelt_out(str(name))
        if not is_class(intent) or facts_of(intent).is_picture:
            raise MuballError(
                f"Nobody can act out '{name}'; give a class such as rest, left, move or 13Hz, or "
                "for a picture call mark_picture(attended=True)."
            )
        self._connection.source.intend(intent)

    def mark_picture(self, *, attended: bool = False) -> int:
        """For spot: a picture has just appeared. Returns the `sample` that its decision will have.

        Only the simulator is told whether it is `attended`, the one that the player looks for.
        """
        self._connection.source.see_picture(attended)
        self._stream.mark(picture := Event(self._stream.sample_now(), 0, STIMULUS))
        return picture.sample

    def close(self) -> None:
        """Let go of the headset. A loop over the decisions ends, in whichever thread it runs."""
        self._parts.close()

    def __iter__(self) -> Iterator[Decision]:
        return self

    def __next__(self) -> Decision:
        with self._news:
            while not self._untaken:
                if self.ended:
                    raise StopIteration
                self._news.wait(_LOOK_EVERY_S)
            return self._untaken.popleft()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _decided(self, decided: decoder.Decision, arrived_at: float) -> None:
        self._hand_on(decision_from(decided, self._stream.layout.rate, arrived_at))

    def _watch(self) -> None:
        """A loop that only acts on decisions must not go on with the last one through an outage."""
        notice = self.notice
        if bool(notice) != self._is_lost and not self._stream.ended:
            self._is_lost = bool(notice)
            _log.warning(notice or "The signal is back.")
            if notice:
                self._hand_on(replace(self._idle(), signal_lost=True))

    def _hand_on(self, decision: Decision) -> None:
        with self._news:
            self._latest = decision
            self._untaken.append(decision)
            self._news.notify_all()

    def _idle(self) -> Decision:
        idle = decoder.idle_decision(self._info, self._stream.n_samples)
        return decision_from(idle, self._stream.layout.rate)


class _WatchingThread(DecoderThread):
    """Hands on every decision since the first sample, and calls `watch` after each step."""

    def __init__(
        self,
        model_decoder: decoder.Decoder,
        stream: Stream,
        labels: LabelMap,
        decided: Callable[[decoder.Decision, float], None],
        watch: Callable[[], None],
    ) -> None:
        super().__init__(model_decoder, stream, decided, labels, warm_up_s=math.inf)
        self._first, self._watch = 0, watch

    def step(self, timeout: float = 0.0) -> None:
        super().step(timeout)
        self._watch()


@naming_keywords
def live(
    model: Model | FilePath,
    source: str,
    *,
    port: str = "",
    mac_address: str = "",
    serial_number: str = "",
    ip_address: str = "",
    ip_port: int = 0,
    other_info: str = "",
    timeout: int = 0,
    electrodes: Names = (),
    markers: str = "",
    rate: float | None = None,
    unit: str | None = None,
    labels: Labels = None,
    skill: float = DEFAULT_SKILL,
    seed: int | None = None,
    votes: int | None = None,
    sensitivity: int | None = None,
) -> Live:
    """Connect, and decode the signal as the app would. Use it in a `with` block.

    `source` is "brainflow:BOARD", "lsl:NAME", "simulator", "puppet:FILE" or "replay:FILE". The
    keywords are the flags of `muball play`. Whatever they leave out is as the app last had it for
    that headset, its electrodes included.
    """
    if not isinstance(source, str):
        raise MuballError(
            'Name the source in words, such as "simulator", "brainflow:cyton" or "replay:FILE".'
        )
    trained = (model if isinstance(model, Model) else load(model))._trained
    setting = chosen_setting(trained.info, votes=votes, sensitivity=sensitivity)
    settings = BoardSettings(
        port=str(port),
        mac_address=mac_address,
        serial_number=serial_number,
        ip_address=ip_address,
        ip_port=ip_port,
        other_info=other_info,
        timeout=timeout,
    )
    given = DeviceSetup(settings, name_list(electrodes), markers, rate, known_unit(unit))
    setup = completed(given, source, data_folder())
    known_labels = {**trained.info.labels, **label_map(labels)}
    signal = setup.source(source, labels=known_labels, skill=skill, seed=seed)
    return Live(replace(trained, info=replace(trained.info, setting=setting)), signal, known_labels)
