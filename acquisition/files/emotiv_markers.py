"""EmotivPRO's markers, which are spread over three columns in whatever format it is saved."""

from dataclasses import replace

from acquisition.recording import CueColumn, Event, Recording
from acquisition.words import words_in

_INDEX, _TYPE, _VALUE = "markerindex", "markertype", "markervalueint"
_WITHOUT_VALUE = "marker"


def with_emotiv_markers(recording: Recording) -> Recording:
    """The recording with those columns as one, which is used.

    MarkerIndex numbers every marker, and a negative number ends the marker of that number.
    MarkerValueInt holds its value, unless that is text. MarkerType tells no cue from another.
    """
    by_name = {"".join(words_in(column.name)): column for column in recording.cue_columns}
    own = {name: by_name[name] for name in (_VALUE, _INDEX, _TYPE) if name in by_name}
    if not own.keys() & {_VALUE, _INDEX}:
        return recording
    values, numbers = (_pulses(own.get(name)) for name in (_VALUE, _INDEX))
    ends = {each.label[1:]: at for at, each in numbers.items() if each.label.startswith("-")}
    markers = []
    for sample in sorted({*values, *numbers} - {*ends.values()}):
        marker = values.get(sample, Event(sample, 0, _WITHOUT_VALUE))
        end = ends.get(numbers[sample].label, sample) if sample in numbers else sample
        markers.append(replace(marker, length=max(marker.length, end - sample)))

    read_before = {event for column in own.values() if column.is_used for event in column.events}
    events = [event for event in recording.events if event not in read_before]
    others = [column for column in recording.cue_columns if column not in own.values()]
    merged = CueColumn(next(iter(own.values())).name, tuple(markers), is_used=True)
    reasons = dict(recording.set_aside) | {merged.name: "a trigger, read as events"}
    return replace(
        recording,
        events=(*events, *markers),
        cue_columns=(merged, *others),
        set_aside=tuple(reasons.items()),
    )


def _pulses(column: CueColumn | None) -> dict[int, Event]:
    return {event.sample: event for event in column.events if event.label != "0"} if column else {}
