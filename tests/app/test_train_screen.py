from dataclasses import replace

from app.shell.session import Step


def test_a_newcomer_gets_the_starter_from_rest_alone_and_is_shown_no_score(user):
    user.freeze()
    user.connect_to("Simulator")
    user.go(Step.TRAIN)
    screen, card = user.window.train, user.window.train.model_view.scorecard
    for goal in ("Spot", "Switch", "Calm"):
        user.choose(screen.form.task, goal)
        assert not screen.starter_button.isVisible()

    user.choose(screen.form.task, "Steer")
    user.click(screen.starter_button)
    user.hurry_until(lambda: user.window.step is Step.TRAIN, step=2)
    user.wait_for(lambda: screen.training is None)
    assert card.headline.text().startswith("Untested on you")
    assert [each.isVisible() for each in (card.bar, card.matrix)] == [False, False]
    assert "PhysioNet" in card.credit.text()
    assert screen.next_button.isEnabled()


def test_the_plain_model_is_offered_when_an_augmenter_lowered_the_score(user, calibration, trained):
    path = user.session.player.import_recording(calibration, {})
    model, screen = trained("tangent"), user.window.train
    worse = replace(model.info.scores, score=0.6)
    info = replace(
        model.info, augment="smote", scores=worse, plain_score=0.7, recordings=(path.name,)
    )
    user.keep(replace(model, info=info))
    user.go(Step.TRAIN)
    user.click(screen.plain_button)
    user.wait_for(lambda: screen.training is None)
    plain = screen.models.chosen.info
    assert (plain.method, plain.augment, plain.scores) == ("tangent", "none", model.info.scores)
    assert not screen.plain_button.isVisible()
