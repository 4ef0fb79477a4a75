"""Released names that have moved: old place, new place. `aliasing` serves them."""

ALIASES: dict[str, str] = {
    "acquisition.aliasing": "acquisition._released.aliasing",
    # Files
    "acquisition.files.waveforms": "acquisition.waveforms",
    "acquisition.files.contents:holds_triggers": "acquisition.channel_choice:holds_triggers",
    "acquisition.files.contents:may_be_eeg": "acquisition.channel_choice:may_be_eeg",
    "acquisition.files.event_files:read_events": "acquisition._released.names:read_events",
    "acquisition.files.event_tables:EventTable.events": "acquisition._released.names:table_events",
    "acquisition.files.text.inference:in_microvolts": "acquisition._released.names:in_microvolts",
    # Devices and sources
    "acquisition.devices.boards:owned_shim": "acquisition._released.names:owned_shim",
    "acquisition.devices.counters:lost_in_whole_turns": (
        "acquisition._released.names:lost_in_whole_turns"
    ),
    "acquisition.devices.lsl_channels:Selection": "acquisition._released.names:Selection",
    "acquisition.devices.lsl_channels:select_channels": (
        "acquisition._released.names:select_channels"
    ),
}
