"""Released names that have moved: old place, new place. `acquisition.aliasing` serves them."""

ALIASES: dict[str, str] = {
    # Files
    "acquisition.files.waveforms": "acquisition.waveforms",
    "acquisition.files.contents:holds_triggers": "acquisition.channel_choice:holds_triggers",
    "acquisition.files.contents:may_be_eeg": "acquisition.channel_choice:may_be_eeg",
    "acquisition.files.event_files:read_events": "acquisition._released:read_events",
    "acquisition.files.event_tables:EventTable.events": "acquisition._released:table_events",
    "acquisition.files.text.inference:in_microvolts": "acquisition._released:in_microvolts",
    # Devices and sources
    "acquisition.devices.boards:owned_shim": "acquisition._released:owned_shim",
    "acquisition.devices.counters:lost_in_whole_turns": "acquisition._released:lost_in_whole_turns",
    "acquisition.devices.lsl_channels:Selection": "acquisition._released:Selection",
    "acquisition.devices.lsl_channels:select_channels": "acquisition._released:select_channels",
    # Simulation
}
