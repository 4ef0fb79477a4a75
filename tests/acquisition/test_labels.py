import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.errors import MuballError
from acquisition.labels import class_cues, class_of, label_map_text, parse_label_map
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


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        (
            "left",
            [
                "left_hand",
                "Left Hand",
                "leftHand",
                "OVTK_GDF_Left",
                "MI_LEFT",
                "769.0",
                "LH",
                "左手",
            ],
        ),
        ("right", ["Right Hand", "imagine right fist", "move_right", "right_start", "768/770/781"]),
        ("rest", ["relax", "Idle", "resting", "Rest 2", "eyes open", "no movement"]),
        ("feet", ["foot", "both_feet", "OVTK_GDF_Foot"]),
        ("hands", ["both hands", "Both Fists"]),
        ("calm", ["eyes_closed", "EyesClosed"]),
        ("nontarget", ["non-target", "Non Target", "OVTK_StimulationId_NonTarget"]),
        (None, ["left_end", "left foot", "not left", "left or right", "look left", "Target 2"]),
        (None, ["tongue", "772", "T1", "hand", "trial start", "769/770/781", "bright", "restart"]),
    ],
)
def test_plain_words_need_no_mapping_and_doubtful_ones_get_none(name, labels):
    assert {label: class_of(label, {}) for label in labels} == dict.fromkeys(labels, name)


def test_a_mapping_overrules_the_words_and_may_name_a_label_with_commas():
    mapping = parse_label_map("relax=none, switch,3,1=left")
    assert (class_of("relax", mapping), class_of("switch,3,1", mapping)) == (None, "left")


@given(st.dictionaries(st.text('a=, "{}:', min_size=1), st.sampled_from(["left", "13Hz", "none"])))
def test_any_label_map_survives_being_written_out(mapping):
    assert parse_label_map(label_map_text(mapping)) == mapping


def test_a_map_in_broken_json_is_called_so():
    with pytest.raises(MuballError, match="not valid JSON"):
        parse_label_map('{"side=1": "left",}')
