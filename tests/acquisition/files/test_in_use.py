"""Files that are open elsewhere. Only Windows minds, and there Python's own `open` will do."""

import sys
import threading

import pytest

from acquisition.errors import MuballError, writing_to
from acquisition.files.in_use import remove, scratch_folder
from acquisition.files.tables import write_rows

windows_only = pytest.mark.skipif(sys.platform != "win32", reason="only Windows minds open files")


@pytest.fixture
def table(tmp_path):
    write_rows(path := tmp_path / "scores.csv", [["old"]])
    return path


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.parametrize(
    ("change", "left"), [(lambda path: write_rows(path, [["new"]]), [b"new\n"]), (remove, [])]
)
def test_a_file_that_is_open_for_a_moment_is_waited_for(table, change, left):
    scanner = threading.Timer(0.1, table.open("rb").close)
    scanner.start()
    change(table)
    scanner.join()
    assert [path.read_bytes() for path in table.parent.iterdir()] == left


@windows_only
def test_a_table_that_stays_open_is_named_and_left_as_it_was(table):
    with table.open("rb"), pytest.raises(MuballError) as refusal:
        write_rows(table, [["new"]])
    assert str(refusal.value).startswith(f"{table} is open in another program")
    assert (names_in(table.parent), table.read_bytes()) == ([table.name], b"old\n")


@windows_only
def test_nothing_is_deleted_while_any_part_is_open(tmp_path):
    (first := tmp_path / "a.vhdr").touch()
    write_rows(last := tmp_path / "folder" / "events.tsv", [["onset"]])
    with last.open("rb"), pytest.raises(MuballError, match=r"events\.tsv is open in another"):  # noqa: SIM117
        with writing_to(first):
            remove(first, last.parent)
    assert first.exists()


def test_files_and_folders_are_removed_and_missing_ones_are_no_error(tmp_path, table):
    write_rows(tmp_path / "folder" / "deep" / "a.csv", [["a"]])
    remove(table, tmp_path / "folder", tmp_path / "never there")
    assert names_in(tmp_path) == []


def test_a_scratch_folder_goes_but_for_a_file_that_stays_open(tmp_path):
    with scratch_folder(tmp_path) as folder:
        for name in ("a", "held", "z"):
            (folder / name).touch()
        held = (folder / "held").open("rb")
    held.close()
    left = [path.name for path in tmp_path.rglob("*") if path.is_file()]
    assert left == (["held"] if sys.platform == "win32" else [])
