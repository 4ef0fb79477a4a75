"""Feeding a decoder from a live stream."""

from dataclasses import replace

from acquisition.labels import LabelMap, is_picture
from acquisition.live.stream import Stream
from classifiers.decoding.decoder import Decision, Decoder


class StreamDecoder:
    """Feeds `decoder` every sample from now on, or from `seconds_back` ago.

    `labels` says which events are pictures.
    """

    def __init__(
        self, decoder: Decoder, stream: Stream, labels: LabelMap, seconds_back: float = 0.0
    ) -> None:
        self.decoder, self._stream, self._labels = decoder, stream, labels
        self.cursor = stream.cursor(seconds_back)
        self.arrived_at = 0.0  # when the newest sample that was read reached the stream
        self._first = self.cursor.sample

    def read(self, timeout: float = 0.0) -> list[Decision]:
        """The decisions now due, their samples counted as the stream counts.

        Waits up to `timeout` real seconds for new samples.
        """
        batch, first = self._stream.read(self.cursor, timeout), self._first
        self.arrived_at = batch.arrived_at
        onsets = [e.sample - first for e in batch.events if is_picture(e.label, self._labels)]
        decisions = self.decoder.push(batch.signal, onsets)
        return [replace(decision, sample=decision.sample + first) for decision in decisions]
