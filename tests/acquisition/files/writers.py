"""Writing one session in every format, by each format's own library or its specification."""

import gzip
import struct
from dataclasses import dataclass, field

import h5py
import mne
import numpy as np
import openpyxl
import scipy.io

from acquisition.channels import without_shared_reference
from acquisition.files.hints import Hints
from acquisition.units import MICROVOLTS_PER

LSL_START = 5000.0


@dataclass
class Session:
    """`signal` is in µV. `cues` are (sample, code). `pauses` maps a whole second to a wait in s."""

    signal: np.ndarray = field(repr=False)
    rate: int
    names: tuple = ("C3", "Cz", "C4")
    unit: str = "uV"
    spelling: str = "uV"
    cues: tuple = ()
    pauses: dict = field(default_factory=dict)

    @property
    def values(self):
        return self.signal / MICROVOLTS_PER[self.unit]

    @property
    def times(self):
        times = np.arange(self.signal.shape[1]) / self.rate
        for second, wait in self.pauses.items():
            times[second * self.rate :] += wait
        return times

    @property
    def codes(self):
        codes = np.zeros(self.signal.shape[1])
        for sample, code in self.cues:
            codes[sample] = code
        return codes


def noise(seconds=4, rate=128, channels=3, seed=0):
    return np.random.default_rng(seed).normal(10, 20, (channels, seconds * rate))


def edf_bytes(signals, annotations=(), starts=None, bdf=False, encoding="utf-8"):
    """`signals` are (label, unit, rate, values). `starts` are the records' times, for EDF+D."""
    width, top = (3, 2**23 - 1) if bdf else (2, 2**15 - 1)
    count = len(signals[0][3]) // signals[0][2] if signals else 1
    records = [
        f"+{at:.6f}\x14\x14\0".encode() for at in (range(count) if starts is None else starts)
    ]
    for onset, lasts, text in annotations:
        records[0] += f"+{onset:.6f}\x15{lasts}\x14{text}\x14\0".encode(encoding)
    room = len(max(records, key=len)) // width + 1
    rows, blocks = [], []
    for label, unit, rate, values in signals:
        peak = top if label == "Trigger" else float(f"{1.1 * np.abs(values).max():.1e}") or 1
        digital = np.round(values / peak * top).astype("<i4")
        blocks.append(digital.view("u1").reshape(count, rate, 4)[..., :width].reshape(count, -1))
        rows.append([label, "", unit, f"{-peak:.7g}", f"{peak:.7g}", -top, top, "", rate, ""])
    rows.append([f"{'BDF' if bdf else 'EDF'} Annotations", "", "", -1, 1, -top, top, "", room, ""])
    variant = f"{'BDF' if bdf else 'EDF'}+{'C' if starts is None else 'D'}"
    general = [
        "X",
        "X",
        "01.01.20",
        "00.00.00",
        256 * (len(rows) + 1),
        variant,
        count,
        1,
        len(rows),
    ]

    def padded(texts, sizes):
        return b"".join(
            str(t).encode("latin-1").ljust(n) for t, n in zip(texts, sizes, strict=True)
        )

    content = b"\xffBIOSEMI" if bdf else b"0       "
    content += padded(general, (80, 80, 8, 8, 8, 44, 8, 8, 4))
    for column, size in enumerate((16, 80, 8, 8, 8, 8, 8, 80, 8, 32)):
        content += padded([row[column] for row in rows], [size] * len(rows))
    for at, record in enumerate(records):
        content += b"".join(block[at].tobytes() for block in blocks) + record.ljust(
            room * width, b"\0"
        )
    return content


def gdf_bytes(session, events):
    """Version 1.25. `events` are (sample, code, length)."""
    count, n = len(session.names), session.signal.shape[1]
    header = b"GDF 1.25".ljust(168) + b"2020010100000000" + struct.pack("<q", 256 * (count + 1))
    header = header.ljust(236, b"\0") + struct.pack("<qIII", n // session.rate, 1, 1, count)
    header += b"".join(name.encode().ljust(16) for name in session.names) + b" " * 80 * count
    header += session.spelling.encode("latin-1").ljust(8) * count
    for form, value in (("<d", -1), ("<d", 1), ("<q", -1), ("<q", 1)):
        header += struct.pack(form, value) * count
    header += b" " * 80 * count + struct.pack("<i", session.rate) * count
    header += struct.pack("<i", 17) * count + b" " * 32 * count
    records = session.values.reshape(count, -1, session.rate).transpose(1, 0, 2)
    samples, codes, lengths = np.array(events, int).reshape(-1, 3).T
    columns = [(samples + 1, "<u4"), (codes, "<u2"), (0 * codes, "<u2"), (lengths, "<u4")]
    table = b"\x03" + struct.pack("<I", session.rate)[:3] + struct.pack("<I", len(codes))
    table += b"".join(column.astype(kind).tobytes() for column, kind in columns)
    return header + records.astype("<f8").tobytes() + table


def xdf_chunk(tag, content):
    return b"\x04" + struct.pack("<IH", len(content) + 2, tag) + content


def xdf_stream(number, kind, rate, labels, times, rows, unit="", name=None):
    """`rows` has the values of each sample: text or numbers."""
    is_text = isinstance(rows[0][0], str)
    channels = "".join(f"<channel><label>{n}</label><unit>{unit}</unit></channel>" for n in labels)
    header = (
        f"<info><name>{name or f'S{number}'}</name><type>{kind}</type>"
        f"<channel_count>{len(labels)}</channel_count><nominal_srate>{rate}</nominal_srate>"
        f"<channel_format>{'string' if is_text else 'double64'}</channel_format>"
        f"<desc><channels>{channels}</channels></desc></info>"
    )

    def packed(row):
        if is_text:
            return b"".join(bytes([1, len(text.encode())]) + text.encode() for text in row)
        return np.asarray(row, "<f8").tobytes()

    pairs = zip(times, rows, strict=True)
    samples = b"".join(b"\x08" + struct.pack("<d", at) + packed(row) for at, row in pairs)
    identity = struct.pack("<I", number)
    return (
        xdf_chunk(2, identity + header.encode())
        + xdf_chunk(4, identity + struct.pack("<dd", LSL_START, 0))
        + xdf_chunk(3, identity + b"\x04" + struct.pack("<I", len(times)) + samples)
    )


def xdf_bytes(*streams):
    return b"XDF:" + xdf_chunk(1, b"<info><version>1.0</version></info>") + b"".join(streams)


def bci2000_bytes(session, states=None):
    """`states` maps each name to its value at every sample. Each takes 11 bits."""
    states, count = states or {"StimulusCode": session.codes}, len(session.names)
    gain = f"{0.5 * MICROVOLTS_PER['uV'] / MICROVOLTS_PER[session.unit]:g}{session.unit}"
    places = {name: divmod(3 + 11 * at, 8) for at, name in enumerate(states)}
    names = " ".join(name.replace(" ", "%20") for name in session.names)
    lines = [
        "[ State Vector Definition ]",
        *(f"{name} 11 0 {byte} {bit}" for name, (byte, bit) in places.items()),
        "[ Parameter Definition ]",
        f"Source:Signal%20Properties float SamplingRate= {session.rate}Hz 256Hz 0 % // in Hz",
        f"Source floatlist SourceChGain= {count} {f'{gain} ' * count}0.003 % % // gains",
        f"Source floatlist SourceChOffset= {count} {'7 ' * count}0 % %",
        f"Source list ChannelNames= {count} {names} // names",
    ]
    first = "BCI2000V= 1.1 HeaderLen= {:6} SourceCh= {} StatevectorLen= 8 DataFormat= float32\r\n"
    rest = "\r\n".join([*lines, "", ""])
    header = first.format(len(first.format(0, count) + rest), count) + rest
    bits = sum(v.astype("<u8") << np.uint64(3 + 11 * at) for at, v in enumerate(states.values()))
    counts = np.ascontiguousarray((2 * session.signal + 7).T, "<f4")
    return header.encode() + np.hstack([counts.view("u1"), bits[:, None].view("u1")]).tobytes()


def sd_card_bytes(signal):
    counts = np.round(signal / (4.5e6 / 24 / (2**23 - 1))).astype(int) & 0xFFFFFF
    lines = [
        ",".join([f"{at % 256:02X}", *(f"{count:06X}" for count in sample)])
        + (",FFF0,0120,1F40" if at % 10 == 0 else "")
        for at, sample in enumerate(counts.T)
    ]
    return "\n".join(["", "%START AT", "00001F40", *lines, "%STOP AT", "00009F40", ""]).encode()


def save_mat73(path, variables):
    """MATLAB's HDF5: arrays lie transposed, and a cell array holds references."""

    def put(group, name, value):
        if isinstance(value, list):
            cells = [
                put(file.require_group("#refs#"), f"{name}{at}", v) for at, v in enumerate(value)
            ]
            data, kind = np.array([[cell.ref] for cell in cells], h5py.ref_dtype), "cell"
        elif isinstance(value, str):
            data, kind = np.array([[ord(letter)] for letter in value], "u2"), "char"
        else:
            data, kind = np.atleast_2d(np.asarray(value, float)).T, "double"
        dataset = group.create_dataset(name, data=data)
        dataset.attrs["MATLAB_class"] = np.bytes_(kind)
        return dataset

    with h5py.File(path, "w", userblock_size=512) as file:
        for name, value in variables.items():
            put(file, name, value)
    with path.open("r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")


def _edf(path, session, bdf=False):
    pairs = zip(session.names, session.values, strict=True)
    signals = [(name, session.spelling, session.rate, row) for name, row in pairs]
    notes = [(session.times[sample], 0, code) for sample, code in session.cues]
    starts = session.times[:: session.rate] if session.pauses else None
    path.write_bytes(edf_bytes(signals, notes, starts, bdf))


def _xdf(path, session, pack=bytes):
    times, (samples, codes) = LSL_START + session.times, np.array(session.cues).T
    jitter = np.random.default_rng(0).uniform(-0.3, 0.3, len(times)) / session.rate
    eeg = xdf_stream(
        1, "EEG", session.rate, session.names, times + jitter, session.values.T, session.spelling
    )
    cues = xdf_stream(2, "Markers", 100, ["cue"], times[samples], codes[:, None])
    path.write_bytes(pack(xdf_bytes(cues, eeg)))


def _rows(session):
    header = ["time", *(f"{name} ({session.spelling})" for name in session.names), "marker"]
    return [header, *np.vstack([session.times, session.values, session.codes]).T.tolist()]


def _csv(path, session):
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in _rows(session)), "utf-8")


def _csv_with_events(path, session):
    path.write_text(
        "".join("\t".join(map(str, row[:-1])) + "\n" for row in _rows(session)), "utf-8"
    )
    lines = [f"{session.times[sample]}\tn/a\t{code}\n" for sample, code in session.cues]
    path.with_name(f"{path.stem}_events.tsv").write_text(
        "".join(["onset\tduration\tvalue\n", *lines])
    )


def _excel(path, session):
    book = openpyxl.Workbook(write_only=True)
    book.create_sheet("Notes").append(["Recorded on a Monday", 1])
    sheet = book.create_sheet("EEG")
    for row in _rows(session):
        sheet.append(row)
    book.save(path)


def _variables(session, first_sample):
    samples, codes = np.array(session.cues).T
    return {
        "eeg": session.values.T,
        "fs": session.rate,
        "unit": session.spelling,
        "channels": list(session.names),
        "t": session.times,
        "pos": samples + first_sample,
        "y": codes,
    }


def _raw(session):
    info = mne.create_info(list(session.names), session.rate, "eeg")
    raw = mne.io.RawArray(session.signal / 1e6, info, verbose="error")
    samples, codes = np.array(session.cues).T
    return raw.set_annotations(mne.Annotations(samples / session.rate, 0, codes.astype(str)))


def _brainvision(path, session):
    channels = [f"Ch{at}={n},,1,{session.spelling}" for at, n in enumerate(session.names, start=1)]
    marks = [("New Segment", "", second * session.rate) for second in (0, *session.pauses)]
    marks += [("Comment", code, sample) for sample, code in session.cues]
    common = f"[Common Infos]\nCodepage=UTF-8\nDataFile={path.stem}.eeg\n"
    path.write_text(
        f"Brain Vision Data Exchange Header File Version 1.0\n{common}MarkerFile={path.stem}.vmrk\n"
        f"DataFormat=BINARY\nDataOrientation=MULTIPLEXED\nNumberOfChannels={len(channels)}\n"
        f"SamplingInterval={1e6 / session.rate}\n[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32\n"
        "[Channel Infos]\n" + "\n".join(channels),
        "utf-8",
    )
    lines = [f"Mk{at}={kind},{text},{n + 1},1,0\n" for at, (kind, text, n) in enumerate(marks, 1)]
    path.with_suffix(".vmrk").write_text(
        f"Brain Vision Data Exchange Marker File, Version 1.0\n{common}[Marker Infos]\n"
        + "".join(lines)
    )
    path.with_suffix(".eeg").write_bytes(session.values.T.astype("<f4").tobytes())


def _npy(path, session):
    np.save(path, np.vstack([session.values, session.times, session.codes]))
    return Hints(unit=session.unit, electrodes=tuple(without_shared_reference(session.names)))


# Each writes a session to a path of this name, and returns the hints that it needs, if any.
WRITERS = {
    "a.edf": _edf,
    "a.bdf": lambda path, session: _edf(path, session, bdf=True),
    "a.xdf": _xdf,
    "a.xdfz": lambda path, session: _xdf(path, session, gzip.compress),
    "a.csv": _csv,
    "a.tsv": _csv_with_events,
    "a.xlsx": _excel,
    "a.mat": lambda path, session: scipy.io.savemat(path, _variables(session, 1)),
    "z.mat": lambda path, s: scipy.io.savemat(path, {"s": _variables(s, 1)}, do_compression=True),
    "v73.mat": lambda path, session: save_mat73(path, _variables(session, 1)),
    "a.npz": lambda path, session: np.savez(path, **_variables(session, 0)),
    "a.npy": _npy,
    "a.vhdr": _brainvision,
    "a.gdf": lambda path, s: path.write_bytes(gdf_bytes(s, [(*cue, 1) for cue in s.cues])),
    "a.dat": lambda path, session: path.write_bytes(bci2000_bytes(session)),
    "a_raw.fif": lambda path, session: _raw(session).save(path, verbose="error"),
    "a.set": lambda path, session: _raw(session).export(path, verbose="error"),
}
WITHOUT_PAUSES = ("a.gdf", "a.dat", "a_raw.fif", "a.set")  # these have no way to note one


def write(folder, name, session):
    """The path, and the hints to read it with."""
    hints = WRITERS[name](folder / name, session)
    return folder / name, hints if isinstance(hints, Hints) else Hints()
