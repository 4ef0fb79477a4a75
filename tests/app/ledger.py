"""Keeps account of all that a library has ever held, and checks that none of it is lost."""

from acquisition.files.reading import read_recording
from app.library.history import read_history
from app.library.library import Library
from app.library.recordings import Kind
from classifiers.model_file import load_model


class Ledger:
    def __init__(self):
        self.library = Library()
        self.contents = {}  # of every model, and of the files of every recording
        self.names = {}  # of players, and the titles that were typed
        self.games = {}
        self.deleted = set()

    def may_go(self, *paths):
        """The user has agreed to delete these files and folders. They must never come back."""
        gone = [path for path in paths if not path.exists()]
        self.deleted.update(gone)
        for kept in (self.contents, self.names, self.games):
            for path in [path for path in kept if any(map(path.is_relative_to, gone))]:
                del kept[path]

    def check(self, unplayed_game=None):
        """`unplayed_game` is the recording of a game that may have ended before its first round."""
        if unplayed_game and not unplayed_game.exists():
            markers = self.contents.get(unplayed_game.with_suffix(".vmrk"), b"")
            assert not any(cue in markers for cue in (b",rest,", b",left,", b",right,", b"target,"))
            self.may_go(*(unplayed_game.with_suffix(each) for each in (".eeg", ".vmrk", ".vhdr")))
        assert [path for path in self.deleted if path.exists()] == []
        for path, content in self.contents.items():
            now = path.read_bytes()
            assert now == content if path.suffix == ".muball" else now.startswith(content), path
        names, games = self._take_stock()
        assert self.names.items() <= names.items(), self.names.items() - names.items()
        assert all(games[path][: len(known)] == known for path, known in self.games.items())
        self.names, self.games = names, games

    def renamed(self, path, title):
        self.names[path] = title

    def check_that_all_opens(self):
        for player in self.library.players():
            for model in player.models():
                load_model(model.path)
            for stored in player.recordings():
                if stored.seconds:
                    assert read_recording(stored.path).n_samples
                if stored.kind is Kind.IMPORT:
                    assert stored.trials

    def _take_stock(self):
        names, games = {}, {}
        for player in self.library.players():
            names[player.profile_path] = player.name
            games[player.history_path] = read_history(player.history_path)
            models, kept = player.models(), player.recordings()
            names |= {each.path: each.title for each in (*models, *kept)}
            parts = [each.path.with_suffix(suffix) for each in kept for suffix in (".eeg", ".vmrk")]
            for path in [*(model.path for model in models), *parts]:
                if path.is_relative_to(player.root):
                    self.contents[path] = path.read_bytes()
        return names, games
