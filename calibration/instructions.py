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

HOW_TO_RELAX = (
    ("Follow the chimes.", "Close your eyes at the falling chime. Open them at the rising one."),
    (
        "Let your mind drift.",
        "With closed eyes, picture nothing and work nothing out. Keep your eyes still.",
    ),
    (
        "Listen to your brain.",
        "The hum grows louder with your alpha rhythm, ten waves a second that come with calm.",
    ),
    ("Loosen your jaw and forehead.", "Tight muscles and blinks count against calm."),
    ("Any headset will do.", "Electrodes at the back of the head or behind the ears do best."),
)

HOW_TO_PACE = (
    (
        "Move whenever you like.",
        "Nothing tells you when. Open and close one hand for 5 to 10 seconds, always the same one.",
    ),
    (
        "Rest in between.",
        "Do nothing for at least 10 seconds. Don’t count them: the switch must not learn a beat.",
    ),
    (
        "With EMG, just move.",
        "Put an electrode pair on that forearm. Its signal only marks the movements.",
    ),
    (
        "With the key, use the hand that moves.",
        "Hold M down while you move. If you only imagine it, tap M at the start and at the end.",
    ),
    ("Keep your eyes on the cross.", "Jaw and shoulders loose."),
)

HOW_TO_SPOT = (
    (
        "Count the targets.",
        "Pictures flash by. A few show a person, or come from your targets folder. Count silently.",
    ),
    ("Look at the middle.", "Let the pictures come to you. Don’t search them."),
    ("Blink between blocks.", "A blink is ten times larger than the response to a target."),
    ("No movement needed.", "This works for most people, and with headsets such as the Muse."),
    ("Esc stops the pictures at once.", "Stop if you feel dizzy or unwell."),
)
