"""Released names that have moved: old place, new place. `acquisition.aliasing` serves them."""

ALIASES: dict[str, str] = {
    # Files
    "acquisition.files.waveforms": "acquisition.waveforms",
    "acquisition.files.contents:holds_triggers": "acquisition.channel_choice:holds_triggers",
    "acquisition.files.contents:may_be_eeg": "acquisition.channel_choice:may_be_eeg",
    "acquisition.files.event_files:read_events": "acquisition._released:read_events",
    # Devices and sources
    "acquisition.devices.lsl_channels:Selection": "acquisition._released:Selection",
    "acquisition.devices.lsl_channels:select_channels": "acquisition._released:select_channels",
    # Simulation
}
