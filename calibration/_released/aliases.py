"""Released names that have moved: old place, new place. `aliasing` serves them."""

ALIASES: dict[str, str] = {
    "calibration.instructions": "calibration._released.names",
    "calibration.coached.lanes": "game.rules.roll.lanes",
    "calibration.coached.score:LOOK_AFTER_ROUNDS": "calibration.looks:LOOK_AFTER_ROUNDS",
    "calibration.obeying": "calibration.cue_following",
    "calibration.obeying:Obeyer": "calibration.cue_following:CueFollower",
    "calibration.rsvp.runner:Timing": "calibration.rsvp.timing:Timing",
    "calibration.self_paced.emg": "acquisition.emg",
    "calibration.self_paced.movements:labelled_by_emg": "acquisition.emg:labelled_by_emg",
}
