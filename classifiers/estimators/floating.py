"""Sequential forward floating selection. scikit-learn's selector never takes a feature back."""

from collections.abc import Callable


def floating_selection(merit: Callable[[list[int]], float], total: int, most: int) -> list[int]:
    """The best set found of up to `most` of the features 0 to `total` - 1.

    After each addition, features are taken back for as long as that beats every earlier set of
    the smaller size.
    """
    best: dict[int, tuple[float, list[int]]] = {}
    chosen: list[int] = []

    def is_record(candidates: list[list[int]]) -> tuple[bool, list[int]]:
        score, features = max(((merit(each), each) for each in candidates), key=lambda x: x[0])
        beats = len(features) not in best or score > best[len(features)][0]
        if beats:
            best[len(features)] = score, features
        return beats, features

    while len(chosen) < min(most, total):
        _, chosen = is_record([[*chosen, new] for new in range(total) if new not in chosen])
        while len(chosen) > 2:
            beats, fewer = is_record([[f for f in chosen if f != out] for out in chosen])
            if not beats:
                break
            chosen = fewer
    return sorted(max(best.values(), key=lambda record: record[0])[1])
