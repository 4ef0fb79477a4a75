"""Released names that have moved: old place, new place. `acquisition.aliasing` serves them."""

ALIASES: dict[str, str] = {
    "game.sound:Sounds": "game._released:Sounds",
    "game.sound.drills:Sounds": "game._released:Sounds",
    "game.sound.soundtracks:Soundtrack": "game._released:Soundtrack",
    "game.rules.roll.racer:Racer.drift": "game._released:drift",
    "game.rules.spot:Spot.stand_in": "game._released:stand_in",
    "game.rules.rounds:Round": "game.rules.playable:Round",
    "game.rules.spot:VARIANTS": "game.rules.flashing:VARIANTS",
}
