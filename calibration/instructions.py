"""What a newcomer is told before and during a calibration."""

HOW_TO_IMAGINE = (
    (
        "Feel it, don’t picture it.",
        "Imagine the tension in your fingers as they squeeze a ball, not a film of a hand.",
    ),
    (
        "Rehearse first.",
        "Make the movement three times for real, then smaller and smaller, "
        "until only the feeling is left.",
    ),
    (
        "Keep it going.",
        "Repeat the movement in your mind about once a second, for as long as the cue shows.",
    ),
    (
        "Stay still.",
        "Eyes on the centre, jaw and shoulders loose. Blink and swallow between trials.",
    ),
    (
        "Rest is a task too.",
        "On Rest, keep your eyes open and do nothing. It is how the ball learns to stop.",
    ),
)

CUE_HINTS = {
    "rest": "Do nothing, and keep your eyes on the centre",
    "left": "Feel your left hand squeeze and let go, again and again",
    "right": "Feel your right hand squeeze and let go, again and again",
    "hands": "Feel both hands squeeze and let go, again and again",
    "feet": "Feel both feet press pedals, again and again",
    "move": "Feel your stronger hand squeeze and let go, again and again",
}
