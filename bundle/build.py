import sys

import PyInstaller.__main__

PyInstaller.__main__.run(
    ["--noconfirm", "--log-level=WARN", "bundle/muball.spec", "--", *sys.argv[1:]]
)
