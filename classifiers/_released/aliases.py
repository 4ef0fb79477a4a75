"""Released names that have moved: old place, new place. `aliasing` serves them."""

ALIASES: dict[str, str] = {
    # Estimators and augmenters
    "classifiers.adaptive.estimators": "classifiers._released.adaptive",
    "classifiers.adaptive.intent": "classifiers._released.intent",
    "classifiers.adaptive.patterns": "classifiers._released.patterns",
    "classifiers.adaptive.reference": "classifiers._released.day_reference",
    "classifiers.estimators.blend": "classifiers._released.blend",
    "classifiers.estimators.tracker": "classifiers._released.tracker",
    "classifiers.estimators.sharpened_ensemble": "classifiers._released.smoothing",
    "classifiers.estimators.alpha:AlphaDetector": "classifiers._released.smoothing:AlphaDetector",
    "classifiers.estimators.baselines:Baseline.restore_odds": (
        "classifiers._released.methods:restore_baseline_odds"
    ),
    "classifiers.estimators.lda:BandPowerLda.restore_odds": (
        "classifiers._released.methods:restore_lda_odds"
    ),
    "classifiers.estimators.plain:PlainEstimator.restore_odds": (
        "classifiers._released.methods:keep_odds"
    ),
    "classifiers.neural.architectures:deepconvnet": "classifiers._released.networks:deepconvnet",
    "classifiers.neural.architectures:eegnet": "classifiers._released.networks:eegnet",
    "classifiers.augmenting:Oversampler.fit_resample": "classifiers._released.methods:fit_resample",
    "classifiers.augmenting:Oversampler.resample": "classifiers._released.methods:resample",
    # Decoding and scoring
    "classifiers.decoding.reader:Reader": "classifiers._released.validation:Reader",
    "classifiers.decoding.reader:as_array": "classifiers.decoding.chain:as_array",
    "classifiers.decoding.rules:Threshold": "classifiers._released.rules:Threshold",
    "classifiers.decoding.rules:Trigger": "classifiers._released.rules:Trigger",
    "classifiers.scoring.heard": "classifiers.scoring.predictions",
    "classifiers.scoring.heard:Heard": "classifiers.scoring.predictions:StretchPredictions",
    "classifiers.scoring.heard:Hearing": "classifiers.scoring.predictions:Predictions",
    "classifiers.scoring.scores": "classifiers.scores",
    "classifiers.scoring.spotting:score_spotting": "classifiers._released.renamed:score_spotting",
    "classifiers.scoring.steering:score_steering": "classifiers._released.renamed:score_steering",
    "classifiers.scoring.switching:best_sensitivity": (
        "classifiers._released.renamed:best_sensitivity"
    ),
    "classifiers.scoring.switching:score_switching": (
        "classifiers._released.renamed:score_switching"
    ),
    # Training
    "classifiers._released": "classifiers._released.renamed",
    "classifiers.lab.comparison:Comparison.reworded": "classifiers._released.methods:reworded",
    "classifiers.training.fitting:Examples.topped_up": "classifiers._released.methods:topped_up",
    "classifiers.training.head_start": "classifiers._released.head_start",
    "classifiers.training.head_start:known_classes": "classifiers.training.fitting:known_classes",
    "classifiers.training.recentring:idle_level": "classifiers._released.head_start:idle_level",
    "classifiers.training.validation:Fit": "classifiers._released.validation:Fit",
    "classifiers.training.validation:cross_validate": (
        "classifiers._released.validation:cross_validate"
    ),
    "classifiers.training.validation:predict_trials": (
        "classifiers._released.validation:predict_trials"
    ),
    "classifiers.training.validation:tuning_pairs": "classifiers._released.validation:tuning_pairs",
    "classifiers.training.overlaps": "classifiers.training.repeats",
    "classifiers.training.overlaps:trials_within": "classifiers._released.renamed:trials_within",
    "classifiers.training.reliance:reliance_of": "classifiers._released.renamed:reliance_of",
    "classifiers.training.trials:FEWEST_PICTURES": "classifiers.tasks.spot:FEWEST_PICTURES",
    "classifiers.training.trials:FEWEST_SECONDS": "classifiers.tasks.task:FEWEST_SECONDS",
    "classifiers.training.trials:FEWEST_TRIALS": "classifiers.tasks.task:FEWEST_TRIALS",
    "classifiers.training.trials:REACTION_S": "classifiers.tasks.task:REACTION_S",
    "classifiers.training.validation:hearing_of": (
        "classifiers.training.validation:gather_predictions"
    ),
    "classifiers.training.validation:listen": "classifiers._released.validation:predict_trials",
    "classifiers.training.validation:score": "classifiers._released.renamed:score",
}
