"""Released names that have moved: old place, new place. `aliasing` serves them."""

ALIASES: dict[str, str] = {
    "game.sound:Sounds": "game._released.names:Sounds",
    "game.sound.drills:Sounds": "game._released.names:Sounds",
    "game.sound.soundtracks:Soundtrack": "game._released.names:Soundtrack",
    "game.rules.roll.racer:Racer.drift": "game._released.names:drift",
    "game.rules.roll.sections:THORNS_TAKE": "game.rules.roll.offers:THORNS_TAKE",
    "game.rules.spot:Spot.stand_in": "game._released.names:stand_in",
    "game.rules.rounds:Round": "game.rules.playable:Round",
    "game.rules.spot:SURE": "game.rules.attention:SURE",
    "game.rules.spot:VARIANTS": "game.rules.flashing:VARIANTS",
}
