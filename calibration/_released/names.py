"""Released tables in their first shapes. Only `aliases` leads here."""

from acquisition.classes import CLASS_FACTS
from calibration import cued
from calibration.calm import protocol as calm
from calibration.rsvp import protocol as rsvp
from calibration.self_paced import protocol as self_paced

CUE_HINTS = {name: facts.instruction for name, facts in CLASS_FACTS.items() if facts.instruction}
HOW_TO_IMAGINE = tuple(cued.ADVICE.items())
HOW_TO_PACE = tuple(self_paced.ADVICE.items())
HOW_TO_RELAX = tuple(calm.ADVICE.items())
HOW_TO_SPOT = tuple(rsvp.ADVICE.items())
