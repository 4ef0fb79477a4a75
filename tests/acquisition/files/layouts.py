"""Small files as other programs lay them out. Each holds SIGNAL, and a marker at sample 300."""

from dataclasses import dataclass, field

import numpy as np

COUNT, MARKED = 640, 300
SIGNAL = np.random.default_rng(0).normal(4200, 30, (16, COUNT)).round(2)
UNIX = 1_600_000_000
MUSE = ("TP9", "AF7", "AF8", "TP10")


@dataclass
class Sample:
    """`above` is free text, `rows` are cells with the header first, if any."""

    file_format: str
    rate: float
    channels: tuple
    label: str | None
    rows: list
    above: list = field(default_factory=list)
    delimiter: str = ","

    def text(self, delimiter=None, cell=str, ending="\n"):
        lines = [(delimiter or self.delimiter).join(cell(str(c)) for c in row) for row in self.rows]
        return ending.join([*self.above, *lines, ""])


def rows(count, row):
    return [row(at, SIGNAL[:count, at].tolist(), at == MARKED) for at in range(COUNT)]


def numbered(count):
    return tuple(f"Ch{at + 1}" for at in range(count))


def clock(seconds):
    """From a second before midnight."""
    minutes, second = divmod((86_399 + seconds) % 86_400, 60)
    return f"{int(minutes // 60):02}:{int(minutes % 60):02}:{second:06.3f}"


def bursty(at, rate):
    return f"{UNIX + (at // 64 + 1) * 64 / rate + at % 64 * 1e-5:.6f}"


def mind_monitor(seconds_a_row):
    bands = [f"{band}_{site}" for band in ("Delta", "Alpha") for site in MUSE]
    table = rows(
        4,
        lambda at, eeg, _: [f"2024-01-01 {clock(at * seconds_a_row)}", *["NaN"] * 8, *eeg, 800, 55],
    )
    table.insert(MARKED, [table[MARKED][0], *[""] * 14, "/Marker/1"])
    header = [
        "TimeStamp",
        *bands,
        *(f"RAW_{site}" for site in MUSE),
        "AUX_RIGHT",
        "Battery",
        "Elements",
    ]
    return Sample("Mind Monitor", 256, MUSE, "/Marker/1", [header, *table])


EXG = tuple(f"EXG Channel {at}" for at in range(8))
CYTON = ("Fp1", "Fp2", "C3", "C4", "P7", "P8", "O1", "O2")
UNICORN = ("Fz", "C3", "Cz", "C4", "Pz", "PO7", "Oz", "PO8")
DAISY = (*CYTON, "F7", "F8", "F3", "F4", "T7", "T8", "P3", "P4")
EMOTIV_COLUMNS = """Timestamp EEG.Counter EEG.Interpolated EEG.AF3 EEG.FC5 EEG.T8 EEG.RawCq
EEG.Battery MarkerIndex MarkerType MarkerValueInt CQ.AF3 MOT.Q0"""

SAMPLES = {
    "openbci v2": Sample(
        "OpenBCI GUI",
        250,
        numbered(8),
        None,
        rows(8, lambda at, eeg, _: [at % 256, *eeg, 0.0, 0.0, 0.0]),
        ["%OpenBCI Raw EEG Data", "%", "%Sample Rate = 250.0 Hz", "%First Column = SampleIndex"],
        ", ",
    ),
    "openbci v3 ganglion": Sample(
        "OpenBCI GUI",
        200,
        numbered(4),
        None,
        rows(4, lambda at, eeg, _: [at // 2 % 101, *eeg, 0.0, 0.0, 0.0, clock(at / 200)]),
        ["%OpenBCI Raw EEG Data", "%Sample Rate = 200.0 Hz"],
        ", ",
    ),
    "openbci v6": Sample(
        "OpenBCI GUI",
        250,
        EXG,
        "3",
        [
            [
                "Sample Index",
                *EXG,
                "Other",
                "Other",
                "Timestamp",
                "Marker Channel",
                "Timestamp (Formatted)",
            ],
            *rows(
                8,
                lambda at, eeg, on: [
                    at % 256,
                    *eeg,
                    0,
                    0,
                    bursty(at, 250),
                    3.0 * on,
                    clock(at / 250),
                ],
            ),
        ],
        ["%OpenBCI Raw EXG Data", "%Number of channels = 8", "%Sample Rate = 250 Hz"],
        ", ",
    ),
    "brainflow cyton": Sample(
        "BrainFlow",
        250,
        CYTON,
        "7",
        rows(8, lambda at, eeg, on: [at % 256.0, *eeg, *[0.0] * 13, bursty(at, 250), 7.0 * on]),
        [],
        "\t",
    ),
    "brainflow daisy 2020": Sample(
        "BrainFlow",
        125,
        DAISY,
        None,
        rows(16, lambda at, eeg, _: [2 * at % 256.0, *eeg, *[0.0] * 13, bursty(at, 125)]),
    ),
    "muse-lsl": Sample(
        "muse-lsl",
        256,
        MUSE,
        "2",
        [
            ["timestamps", *MUSE, "Right AUX", "Marker0"],
            *rows(4, lambda at, eeg, on: [f"{UNIX + at / 256:.3f}", *eeg, 9.5, 2 * on]),
        ],
    ),
    "mind monitor": mind_monitor(1 / 256),
    "emotiv": Sample(
        "EmotivPRO",
        128,
        ("AF3", "FC5", "T8"),
        "22",
        [
            EMOTIV_COLUMNS.split(),
            *rows(
                3,
                lambda at, eeg, on: [
                    f"{UNIX + at / 128:.6f}",
                    at % 128,
                    0,
                    *eeg,
                    500,
                    4,
                    *([1, 1, 22] if on else [""] * 3),
                    4,
                    "" if at % 2 else 0.5,
                ],
            ),
        ],
        ["title:me, headset type:EPOCX, sampling rate:eeg_128;mot_64, samples:640"],
    ),
    "unicorn": Sample(
        "Unicorn",
        250,
        UNICORN,
        None,
        [
            [
                *(f"EEG {at + 1}" for at in range(8)),
                "Accelerometer X",
                "Gyroscope X",
                "Battery Level",
                "Counter",
                "Validation Indicator",
            ],
            *rows(8, lambda at, eeg, _: [*eeg, 0.1, 0.2, 93.3, at + 1, 1]),
        ],
    ),
    "openvibe": Sample(
        "OpenViBE CSV",
        512,
        ("C3", "C4"),
        "769",
        [
            ["Time:512Hz", "Epoch", "C3", "C4", "Event Id", "Event Date", "Event Duration"],
            *rows(
                2,
                lambda at, eeg, on: [
                    f"{at / 512:.6f}",
                    at // 32,
                    *eeg,
                    *([769, f"{at / 512:.6f}", 0.0] if on else [""] * 3),
                ],
            ),
        ],
    ),
    "plain": Sample(
        "table",
        160,
        ("C3", "Cz"),
        "left",
        [
            ["time", "C3 (µV)", "Cz (µV)", "label"],
            *rows(2, lambda at, eeg, _: [at / 160, *eeg, "left" if at >= MARKED else ""]),
        ],
    ),
}
