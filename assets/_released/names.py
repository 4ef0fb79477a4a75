"""Released constants that functions have replaced. Only `aliases` leads here."""

from collections.abc import Iterator, Mapping

from acquisition.classes import CLASS_FACTS
from assets.cautions import caution_about
from assets.palette import class_colour

FLASHING = caution_about("pictures")
CLASS_TITLES = {name: facts.title for name, facts in CLASS_FACTS.items()}


class _ClassColours(Mapping[str, str]):
    """A view, so that it changes with the theme."""

    def __getitem__(self, name: str) -> str:
        if name not in CLASS_FACTS:
            raise KeyError(name)
        return class_colour(name)

    def __iter__(self) -> Iterator[str]:
        return iter(CLASS_FACTS)

    def __len__(self) -> int:
        return len(CLASS_FACTS)


CLASS_COLOURS = _ClassColours()
