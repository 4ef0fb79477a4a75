"""In place of PyInstaller's own hook: the same, less Qt's plugin for GTK.

That would bring the GTK of the building computer, which need not get on with a player's desktop.
"""

from PyInstaller.utils.hooks.qt import add_qt6_dependencies

hiddenimports, _libraries, datas = add_qt6_dependencies(__file__)
binaries = [(path, folder) for path, folder in _libraries if "qgtk" not in path]
