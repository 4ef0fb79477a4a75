"""Released names that have moved: old place, new place. `acquisition.aliasing` serves them."""

ALIASES: dict[str, str] = {
    "game.sound:Sounds": "game.sound.drills:Sounds",
    "game.rules.rounds:Round": "game.rules.playable:Round",
    "game.rules.spot:VARIANTS": "game.rules.flashing:VARIANTS",
}
