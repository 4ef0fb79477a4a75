"""`auto` for steer and switch: the starter model, updated by the player, following their day.

Stored models decide by the constants in `intent`, `reference` and `estimators`. A change to one of
those needs a new estimator key, so that older models keep deciding as they did.
"""
