"""What PyInstaller builds. `bundle.build` has it run this file."""

import sys
from pathlib import Path

from PyInstaller.building.api import COLLECT, EXE, PYZ
from PyInstaller.building.build_main import Analysis
from PyInstaller.building.osx import BUNDLE
from PyInstaller.config import CONF

from app.flows.launcher import MAC_APP_FACTS, WINDOW_PROGRAM
from bundle import ROOT, contents
from bundle.icon import write_icon
from bundle.libraries import needed_libraries, other_modules
from bundle.licences import write_licences

libraries = needed_libraries(with_torch="--with-torch" in sys.argv)
work = Path(CONF["workpath"])

found = Analysis(
    ["entry.py"],
    pathex=[str(ROOT)],
    hookspath=[str(ROOT / "bundle/hooks")],
    hiddenimports=contents.modules_loaded_by_name(),
    excludes=other_modules(libraries) + contents.UNUSED_MODULES,
    datas=contents.data_files(libraries),
    binaries=contents.native_libraries(),
    hooksconfig={"matplotlib": {"backends": ["Agg", "SVG"]}},
    # A comparison's report gives a digest of this source.
    module_collection_mode={"acquisition": "pyz+py", "classifiers": "pyz+py"},
)
write_licences(work / "licences", libraries, [Path(source) for _, source, _ in found.binaries])

data = [each for each in found.datas if contents.is_used(each[0], libraries)]
icon = None if sys.platform == "linux" else str(write_icon(work))  # Linux's programs hold none
code = PYZ(found.pure)
programs = [
    EXE(code, found.scripts, exclude_binaries=True, name=name, console=has_console, icon=icon)
    for name, has_console in ((WINDOW_PROGRAM, False), ("muball", True))
]
folder = COLLECT(*programs, found.binaries, data, name="muball")
if sys.platform == "darwin":
    facts = {
        "CFBundleExecutable": WINDOW_PROGRAM,
        "LSBackgroundOnly": False,
        "NSHighResolutionCapable": True,
    }
    version = libraries["muball"].version
    BUNDLE(folder, name="muball.app", icon=icon, version=version, info_plist=MAC_APP_FACTS | facts)
