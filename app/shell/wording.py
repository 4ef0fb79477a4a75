"""Messages as the window says them.

The logic words each remedy for the command line. Here a flag becomes the control that does its job.
"""

import re

READ_AS = "Read as"

# In order: the first ones are special cases of the later.
_IN_THE_WINDOW = {
    r", as in --port COM3": "",
    r", or name a stream with --stream": "",
    r"; choose another recording, or say what each .* --electrodes": "; choose another recording",
    r"; --rate and --unit mend it only .*": ".",
    r"--stream NAME chooses": f"“{READ_AS}” can choose",
    r"give --stream the name of one": "name one",
    r"so --stream is not used": "so there is none to choose",
    r"give --cues one of": "choose one of",
    r"omit --cues": "choose no column",
    r"with --(rate|unit|encoding|cues)( COLUMN)?\b": f"under “{READ_AS}”",
    r"give --events the path of": "choose",
    r"with --events": "when you import it",
    r"as in --labels ": "under “Labels”, as in ",
    r", writing one for each CLASS in --labels .*": " under “Labels”.",
    r"say which with --labels .*": "mark it so under “Labels”.",
    r"with --labels": "under “Labels”",
    r"with --people": "under “People”",
    r"name one with --emg": "name a channel EMG among its electrodes",
    r"a file that `muball train` made": "a model that muball trained",
    r"`muball boards` lists them all": "choose one from the list",
    r"`muball doctor`": "a problem report",
}


def in_window_words(text: str) -> str:
    """The text with every command-line remedy turned into one that the window offers."""
    for flag, words in _IN_THE_WINDOW.items():
        text = re.sub(flag, words, text)
    return text


def in_sentence(title: str) -> str:
    """A class's title as it stands in mid-sentence: "left hand", but "13 Hz"."""
    return title[:1].lower() + title[1:]
