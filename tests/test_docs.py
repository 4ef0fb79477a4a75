import re
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists()
        if anchor:
            text = (page.parent / target).read_text(encoding="utf-8").lower()
            assert f"# {anchor.replace('-', ' ')}\n" in text


def test_the_python_example_runs(calibration_path, tmp_path, monkeypatch, capsys):
    shutil.copytree(calibration_path.parent, tmp_path, dirs_exist_ok=True)
    (tmp_path / calibration_path.name).rename(tmp_path / "calibration.vhdr")
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
    assert capsys.readouterr().out.splitlines()[-1] == "499 rest"
