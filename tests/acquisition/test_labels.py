import pytest

from acquisition.errors import MuballError
from acquisition.labels import class_cues, class_of, parse_label_map
from acquisition.recording import Event


def test_a_mapping_forgives_spaces_case_and_marker_types():
    mapping = parse_label_map(" t0 = Rest, S1=left,")
    assert class_of("T0", mapping) == "rest"
    assert class_of("Stimulus/S  1", mapping) == "left"
    assert class_of("RIGHT", mapping) == "right"
    assert class_of("S11", mapping) is None


def test_the_codes_of_gdf_and_openvibe_need_no_mapping():
    classes = [class_of(str(code), {}) for code in (769, 770, 771, 33285, 33286)]
    assert classes == ["left", "right", "feet", "target", "nontarget"]


def test_a_mapping_can_rename_a_class():
    assert class_of("left", parse_label_map("left=move")) == "move"


@pytest.mark.parametrize("text", ["T0", "T0=sleep", "=rest", "T0=rest,T0=left"])
def test_a_bad_mapping_is_refused(text):
    with pytest.raises(MuballError):
        parse_label_map(text)


def test_a_cue_without_length_ends_at_the_next_cue_the_end_code_or_four_seconds():
    events = [
        Event(0, 0, "left"),
        Event(200, 1, "rest"),
        Event(500, 0, "800"),
        Event(900, 0, "left"),
    ]
    assert [cue.length for cue in class_cues(events, {}, rate=100)] == [200, 300, 400]


def test_a_label_that_never_lasts_marks_onsets_but_one_short_trial_stays_short():
    shown = [Event(0, 125, "769"), Event(900, 125, "769")]
    assert [cue.length for cue in class_cues(shown, {}, rate=100)] == [400, 400]
    made = [Event(0, 125, "move"), Event(900, 600, "move")]
    assert class_cues(made, {}, rate=100) == made
