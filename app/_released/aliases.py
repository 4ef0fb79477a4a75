"""Released names that have moved: old place, new place. `aliasing` serves them."""

ALIASES: dict[str, str] = {
    "app._released": "app._released.names",
    # Training and comparing
    "app.cli.lessons": "app.cli.inputs",
    "app.cli.lessons:lessons_by_person": "app.cli.inputs:files_by_person",
    "app.cli.lessons:lessons_in": "app.cli.inputs:files_in",
    "app.flows.choosing:borrowed": "app._released.names:borrowed",
    "app.flows.choosing:borrowing_options": "app._released.names:borrowing_options",
    "app.flows.choosing:everyone_else": "app.flows.compare:everyone_else",
    "app.flows.choosing:starter_options": "app._released.names:starter_options",
    "app.flows.compare:Comparing": "app._released.names:Comparing",
    "app.flows.lessons": "app.flows.inputs",
    "app.flows.lessons:Lesson": "app.flows.inputs:InputFile",
    "app.flows.lessons:lessons_from": "app.flows.inputs:input_files",
    "app.flows.lessons:read_lessons": "app._released.names:read_lessons",
    "app.flows.train:Recentring": "app.flows.train:RecentreModel",
    "app.flows.train:Retesting": "app._released.names:Retesting",
    "app.flows.train:Training": "app._released.names:Training",
    # Playing
    "app.flows.taping": "app.flows.library_recorder",
    "app.flows.taping:Tape": "app.flows.library_recorder:LibraryRecorder",
    "app.flows.taping:GameTape": "app.flows.library_recorder:GameRecorder",
    "app.flows.play.briefing:warnings_for": "classifiers.verdict:warnings_for",
    "app.flows.play.keys.key_map:HELD_COMMANDS": "acquisition.labels:HELD_CLASSES",
    "app.flows.play.match:RANDOM_TARGETS": "app.flows.play.briefing:RANDOM_TARGETS",
    "app.flows.play.stepping:SteppedMatch": "app._released.names:SteppedMatch",
    "app.flows.play.stepping:SteppedPilot": "app._released.names:SteppedPilot",
    # Calibrating
    "app.flows.coaching.rehearsal:InstantLearner": "app.flows.coaching.learner:Learner",
    "app.flows.coaching.swapping:Answer": "app.flows.coaching.answers:Answer",
    "app.flows.coaching.swapping:SwappingDecoder": "app._released.names:SwappingDecoder",
    "app.flows.coaching.swapping:WARM_UP_S": "app.flows.coaching.coach:WARM_UP_S",
    "app.flows.early_stop:is_beyond_doubt": "calibration.looks:is_beyond_doubt",
    # Files and the library
    "app.flows.link": "acquisition.live.link",
    "app.library.documents": "acquisition.files.documents",
    "app.library.players:next_number": "app.library.numbers:next_number",
}
