"""Released names that have moved: old place, new place. `acquisition.aliasing` serves them."""

ALIASES: dict[str, str] = {
    # Estimators and augmenters
    # Decoding and scoring
    "classifiers.scoring.heard": "classifiers.scoring.predictions",
    "classifiers.scoring.heard:Heard": "classifiers.scoring.predictions:StretchPredictions",
    "classifiers.scoring.heard:Hearing": "classifiers.scoring.predictions:Predictions",
    "classifiers.scoring.scores": "classifiers.scores",
    "classifiers.scoring.spotting:score_spotting": "classifiers._released:score_spotting",
    "classifiers.scoring.steering:score_steering": "classifiers._released:score_steering",
    "classifiers.scoring.switching:best_sensitivity": "classifiers._released:best_sensitivity",
    "classifiers.scoring.switching:score_switching": "classifiers._released:score_switching",
    # Training
    "classifiers.training.overlaps": "classifiers.training.repeats",
    "classifiers.training.overlaps:trials_within": "classifiers._released:trials_within",
    "classifiers.training.reliance:reliance_of": "classifiers._released:reliance_of",
    "classifiers.training.trials:FEWEST_PICTURES": "classifiers.tasks.spot:FEWEST_PICTURES",
    "classifiers.training.trials:FEWEST_SECONDS": "classifiers.tasks.task:FEWEST_SECONDS",
    "classifiers.training.trials:FEWEST_TRIALS": "classifiers.tasks.task:FEWEST_TRIALS",
    "classifiers.training.trials:REACTION_S": "classifiers.tasks.task:REACTION_S",
    "classifiers.training.validation:hearing_of": (
        "classifiers.training.validation:gather_predictions"
    ),
    "classifiers.training.validation:listen": "classifiers.training.validation:predict_trials",
    "classifiers.training.validation:score": "classifiers._released:score",
}
