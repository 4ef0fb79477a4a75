# PyInstaller runs this file, and supplies the names that it does not define. See build.py.
import sys
from importlib.metadata import version
from pathlib import Path

from app.flows.launcher import MAC_APP_FACTS, WINDOW_PROGRAM
from bundle import contents
from bundle.icon import write_icon
from bundle.libraries import needed_libraries, other_modules
from bundle.licences import write_licences

with_torch = "--with-torch" in sys.argv
libraries = needed_libraries(with_torch)
icon = str(write_icon(Path(workpath)))

found = Analysis(
    ["entry.py"],
    pathex=[str(contents.ROOT)],
    hiddenimports=contents.modules_loaded_by_name(with_torch),
    excludes=other_modules(libraries) + contents.UNUSED_MODULES,
    datas=contents.data_files(libraries),
    binaries=contents.native_libraries(),
    hooksconfig={"matplotlib": {"backends": ["Agg", "SVG"]}},
    # A comparison's report gives a digest of this source.
    module_collection_mode={"acquisition": "pyz+py", "classifiers": "pyz+py"},
)
code = PYZ(found.pure)
programs = [
    EXE(code, found.scripts, exclude_binaries=True, name=name, console=console, icon=icon)
    for name, console in ((WINDOW_PROGRAM, False), ("muball", True))
]
folder = COLLECT(*programs, found.binaries, found.datas, name="muball")
write_licences(Path(DISTPATH, "muball", "licences"), libraries, [Path(at) for _, at, _ in found.binaries])
