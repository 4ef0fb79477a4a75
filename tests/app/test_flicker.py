"""The lights' brightness, timing and size, with no window."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import fftconvolve

from app.flows.flicker import BREAK_AFTER_S, LONGEST_RUN_S, UNLIT, Flicker
from assets.lights import DIAMETER, centre_of, fit, place_of, ways_to

LIGHTS = ("8.571Hz", "13Hz", "21Hz")


def shown(flicker, times, refresh_hz, lit=LIGHTS):
    """(frames, lights)."""
    frames = []
    for now in times:
        luminances = flicker.luminances(lit, now, refresh_hz)
        frames.append([luminances.get(name, UNLIT) for name in LIGHTS])
        flicker.shown(now)
    return np.array(frames)


def ticks(start, stop, refresh_hz):
    return (np.arange(start * refresh_hz, stop * refresh_hz) + 0.1) / refresh_hz


def peaks(times, frames):
    """Of each light as the eye gets it: every frame stays until the next."""
    held = frames[np.searchsorted(times, np.arange(times[0], times[-1], 0.001), "right") - 1]
    power = np.abs(np.fft.rfft(held - held.mean(axis=0), 100_000, axis=0))
    return np.fft.rfftfreq(100_000, 0.001)[power.argmax(axis=0)]


@pytest.mark.parametrize("refresh_hz", [59.94, 60, 75, 120, 144])
@pytest.mark.parametrize("missed", [0, 0.3])
def test_each_light_keeps_its_frequency_on_any_display_and_says_what_was_missed(refresh_hz, missed):
    times = ticks(100, 110, refresh_hz)
    times = times[np.random.default_rng(0).random(len(times)) >= missed]
    flicker = Flicker(lambda: True)
    assert peaks(times, shown(flicker, times, refresh_hz)) == pytest.approx(
        [8.571, 13, 21], abs=0.02
    )
    presented = flicker.presented
    assert presented.missed == pytest.approx(missed, abs=0.04)
    assert ("missed" in presented.warning) == bool(missed)
    assert (min(presented.strengths.values()) > 0.98) == (not missed)


def test_the_phase_holds_when_the_window_moves_to_another_display():
    flicker, first, second = Flicker(lambda: True), ticks(0, 5, 60), ticks(5, 10, 144)
    shown(flicker, first, 60)
    shown(flicker, second, 144)
    assert min(flicker.presented.strengths.values()) > 0.95
    assert (flicker.presented.refresh_hz, flicker.presented.warning) == (144, "")


def test_a_light_that_the_display_is_too_slow_for_stays_dark():
    frames = shown(Flicker(lambda: True), ticks(0, 2, 30), 30)
    assert (np.ptp(frames, axis=0) > 0).tolist() == [True, True, False]


@given(st.lists(st.tuples(st.booleans(), st.sets(st.sampled_from(LIGHTS))), max_size=20))
def test_nothing_flickers_in_any_frame_without_consent(frames):
    consents = []
    flicker = Flicker(lambda: consents[-1])
    for number, (has_consent, lit) in enumerate(frames):
        consents.append(has_consent)
        assert set(flicker.luminances(lit, number / 60, 60)) == (lit if has_consent else set())


def test_lights_fade_in_and_low_contrast_swings_less():
    times = ticks(0, 3, 60)
    usual, gentle = (shown(Flicker(lambda: True, low_contrast=low), times, 60) for low in (0, 1))
    assert usual[:3].max() < 0.15
    assert np.ptp(usual[30:]) > 0.98
    assert np.ptp(gentle[30:]) == pytest.approx(0.4, abs=0.01)


@pytest.mark.parametrize("breaks", [True, False])
def test_breaks_come_after_long_play_and_always_after_an_endless_choice(breaks):
    flicker, due_at = Flicker(lambda: True, breaks=breaks), []
    for now in np.arange(0, 1.5 * BREAK_AFTER_S, 0.25):
        shown(flicker, [now], 60, LIGHTS if now % 10 < 9 else ())
        due_at += [now] if flicker.take_break_if_due() else []
    assert due_at == ([pytest.approx(BREAK_AFTER_S / 0.9, abs=1)] if breaks else [])
    shown(flicker, np.arange(1000, 1001 + LONGEST_RUN_S), 60)
    assert not flicker.take_break_if_due()
    shown(flicker, [1001 + LONGEST_RUN_S], 60)
    assert flicker.take_break_if_due()


def flashing_area(count, size):
    """The most flickering pixels within any 341 × 256, or None if the lights would stay dark."""
    places = tuple(map(place_of, ways_to("abcde"[:count]).values()))
    if not fit(places, size):
        return None
    pixels = np.add.outer(np.arange(0, size.real, 2), 1j * np.arange(0, size.imag, 2))
    lit = sum(abs(pixels - centre_of(place, size)) <= DIAMETER / 2 for place in places)
    return 4 * fftconvolve(lit, np.ones((171, 128))).max()


@pytest.mark.parametrize("count", [1, 2, 3, 4, 5])
def test_lights_flicker_only_where_they_stay_under_wcags_area(count):
    sizes = [complex(x, y) for x in range(300, 901, 100) for y in (240, 320, 380, 440, 600)]
    areas = [flashing_area(count, size) for size in sizes]
    assert areas[-1] is not None
    assert max(filter(None, areas)) < 21_824
