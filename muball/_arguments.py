"""What a caller gives, in the form that muball works with; and muball's remedies, in Python."""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from acquisition.errors import MuballError, listing
from acquisition.files.hints import Hints
from acquisition.labels import CLASSES, NOT_A_CUE, is_class, parse_label_map, spelt_out
from acquisition.units import MICROVOLTS_PER, named_unit

Labels = Mapping[Any, str] | str | None
"""The class of each label: {"T0": "rest", "T1": "left"}, or "T0=rest,T1=left"."""
Names = Iterable[str] | str
"""Such as ["C3", "C4"], or "C3,C4"."""

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

# A flag, and the example that may follow it: one in capitals, in quotes, or a map of labels.
_FLAG = re.compile(r"""(?<=\s)--([a-z][a-z-]*)(?: ("[^"]*"|\S*=[^\s;]*\w|[A-Z][A-Z\d]+\b))?""")


def label_map(labels: Labels) -> dict[str, str]:
    """Each label as text, with its class in muball's own spelling."""
    if isinstance(labels, str):
        return parse_label_map(labels)
    if not isinstance(labels, Mapping | None):
        raise MuballError('Say which label is which class, as in labels={"T1": "left"}.')
    pairs = labels.items() if labels else ()
    mapping = {str(label): spelt_out(str(name)) for label, name in pairs}
    for label, name in mapping.items():
        if not (is_class(name) or name == NOT_A_CUE):
            raise MuballError(
                f"The label {label} is mapped to '{name}', which is no class; choose among "
                f"{listing([*CLASSES, NOT_A_CUE])}, or a light such as 13Hz."
            )
    return mapping


def name_list(names: Names) -> tuple[str, ...]:
    """The names, whether they came one by one or with commas between."""
    if not isinstance(names, Iterable):
        raise MuballError(f"{names!r} is no list of names; check the order of the arguments.")
    each_one = names.split(",") if isinstance(names, str) else map(str, names)
    return tuple(name.strip() for name in each_one if name.strip())


def known_unit(unit: str | None) -> str | None:
    """The unit in muball's own spelling."""
    if unit and not named_unit(unit):
        raise MuballError(f"'{unit}' is no unit of voltage; use one of {listing(MICROVOLTS_PER)}.")
    return named_unit(unit)


def naming_keywords(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Its errors' remedies name keyword arguments, where they would name a command's flags."""

    @wraps(function)
    def reworded(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        try:
            return function(*arguments, **keywords)
        except MuballError as error:
            error.args = (with_keywords(str(error), inspect.signature(function).parameters),)
            raise

    return reworded


def with_keywords(text: str, keywords: Iterable[str] = ()) -> str:
    """With `rate=HZ` for `--rate HZ`. A hint goes to `read`, unless it is in `keywords`."""

    def as_keyword(flag: re.Match[str]) -> str:
        name, example = flag[1].replace("-", "_"), flag[2] or "…"
        if not (example.isalpha() or example[0] in '"…'):  # it is neither a placeholder nor quoted
            example = f'"{example}"'
        is_for_reading = hasattr(Hints, name) and name not in keywords
        return f"muball.read(…, {name}={example})" if is_for_reading else f"{name}={example}"

    return _FLAG.sub(as_keyword, text)
